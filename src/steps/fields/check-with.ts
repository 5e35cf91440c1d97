import { scopeFor } from '../../core/scope.js'
import type { Message, Scope, Step } from '../../core/types.js'
import { checkWords, type CheckOptions, requireFunction, settled } from '../logic/check.js'
import { fieldRule } from './field-rule.js'
import { parsePath } from '../../core/fields/path.js'
import type { Needs } from './types.js'

/**
 * Your own cross-field rule. The predicate gets the value and the values at `paths`, in that order; the path
 * `'.'` gives the whole enclosing object, or `undefined` when there is none.
 */
export function checkWith<const P extends string, A = never>(
  paths: readonly P[],
  predicate: (value: NonNullable<A>, others: readonly unknown[], scope: Scope) => boolean,
  message?: Message | CheckOptions,
): Step<A, Needs<P>> {
  requireFunction('checkWith', predicate)
  const scope = scopeFor(predicate, 2)
  const reads = paths.map((path) => ({ ...parsePath(path), forCallback: !path.endsWith('.') }))
  return fieldRule(() => ({
    ...checkWords('checkWith', message),
    reads,
    impure: true,
    bind: () => (value, others, ctx) =>
      Boolean(settled('checkWith', predicate(value as NonNullable<A>, others, scope(ctx)))),
  }))
}
