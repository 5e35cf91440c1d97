import type { Params } from '../../core/description.js'
import type { OnNil } from '../../core/nodes.js'
import { rule } from '../../define/rule.js'
import { SchemaError } from '../../core/schema-error.js'
import { scopeFor } from '../../core/scope.js'
import type { Scope, Step } from '../../core/types.js'

/** How your own rule reports. */
export interface CheckOptions {
  readonly message?: string | undefined
  /** The code. Default: the name of the step. */
  readonly code?: string | undefined
  /** The params, which must be JSON-safe. */
  readonly params?: Params | undefined
  /** Calls the predicate for `undefined` and `null` too. */
  readonly onNil?: boolean | undefined
}

export function requireFunction(code: string, value: unknown): void {
  if (typeof value !== 'function') throw new SchemaError(`${code} needs a function, got ${typeof value}`)
}

/** A promise is truthy, so an async predicate would pass everything. */
export function settled<T>(code: string, verdict: T): T {
  if (verdict instanceof Promise) throw new SchemaError(`${code} got a promise: use checkAsync`)
  return verdict
}

export function checkWords(
  defaultCode: string,
  given: string | CheckOptions = {},
): { code: string; message: string; params: Params; onNil: OnNil } {
  const {
    message,
    code = defaultCode,
    params,
    onNil,
  }: CheckOptions = typeof given === 'string' ? { message: given } : given
  return {
    code,
    message: message ?? 'is invalid',
    params: { ...params, ...(message !== undefined && code === defaultCode && { custom: true }) },
    onNil: onNil ? 'test' : 'pass',
  }
}

/** Your own rule. Like any rule it lets `undefined` and `null` through. */
export function check<A>(
  predicate: (value: A & {}, scope: Scope) => boolean,
  message?: string | CheckOptions,
): Step<A> {
  requireFunction('check', predicate)
  const scope = scopeFor(predicate, 1)
  return rule<A & {}>({
    ...checkWords('check', message),
    impure: true,
    test: (value, ctx) => Boolean(settled('check', predicate(value, scope(ctx)))),
  }) as Step<A>
}
