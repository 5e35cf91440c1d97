import { scopeFor } from '../../core/scope.js'
import type { Message, Scope, ScopedStep } from '../../core/types.js'
import { checkWords, type CheckOptions, requireFunction, settled } from '../logic/check.js'
import { fieldRule } from './field-rule.js'
import { parsePath } from '../../core/fields/path.js'
import type { Needs } from './types.js'

/** Records that a callback takes the values `T` of the fields at `Paths`. */
export type Takes<Paths extends readonly string[], T> = {
  [I in keyof Paths & `${number}` as string extends Paths[I] ? never : Paths[I] & string]: {
    '~takes': T[I & keyof T]
  }
}

/**
 * Your own cross-field rule. The predicate gets the value and the values at `paths`, in that order; the path
 * `'.'` gives the whole enclosing object, or `undefined` when there is none. Give those values their types, as
 * `(to: number, [from]: [number])`, and the enclosing `object` checks them.
 */
export function checkWith<const P extends string, A = never, C = unknown>(
  paths: readonly P[],
  predicate: (value: NonNullable<A>, others: readonly unknown[], scope: Scope<C>) => boolean,
  message?: Message | CheckOptions,
): ScopedStep<A, C, Needs<P>>
export function checkWith<
  const Paths extends readonly [string, ...string[]],
  T extends { readonly [I in keyof Paths]: unknown },
  A = never,
  C = unknown,
>(
  paths: Paths,
  predicate: (value: NonNullable<A>, others: T, scope: Scope<C>) => boolean,
  message?: Message | CheckOptions,
): ScopedStep<A, C, Needs<Paths[number]> & Takes<Paths, T>>
export function checkWith(
  paths: readonly string[],
  predicate: (value: never, others: never, scope: never) => boolean,
  message?: Message | CheckOptions,
): unknown {
  requireFunction('checkWith', predicate)
  const scope = scopeFor(predicate, 2)
  const reads = paths.map((path) => ({ ...parsePath(path), forCallback: !path.endsWith('.') }))
  return fieldRule(() => ({
    ...checkWords('checkWith', message),
    reads,
    impure: true,
    bind: () => (value, others, ctx) =>
      Boolean(settled('checkWith', predicate(value as never, others as never, scope(ctx) as never))),
  }))
}
