import type { Def, Params } from '../../core/description.js'
import type { OnNil } from '../../core/nodes.js'
import { rule } from '../../define/rule.js'
import { SchemaError } from '../../core/schema-error.js'
import { scopeFor } from '../../core/scope.js'
import type {
  Accepts,
  Message,
  NeedsContext,
  Nil,
  Omitted,
  Provides,
  Schema,
  Scope,
  ScopedStep,
  Step,
} from '../../core/types.js'
import { isMessage } from '../../define/message.js'

/** How your own rule reports. */
export interface CheckOptions {
  readonly message?: Message | undefined
  /** The code. Default: the name of the step. */
  readonly code?: string | undefined
  /** The params, which must be JSON-safe. */
  readonly params?: Params | undefined
  /** Calls the predicate for `undefined` and `null` too. */
  readonly onNil?: boolean | undefined
  /**
   * For `check`: other callbacks do not get a value that fails it, as a type guard needs. Default: true where the
   * schema has several types, as `unknown` and unions do.
   */
  readonly narrows?: boolean | undefined
}

export function requireFunction(code: string, value: unknown): void {
  if (typeof value !== 'function') throw new SchemaError(`${code} needs a function, got ${typeof value}`)
}

/** A promise is truthy, so an async predicate would pass everything. */
export function settled<T>(code: string, verdict: T, instead = 'checkAsync'): T {
  if (verdict instanceof Promise) throw new SchemaError(`${code} got a promise: use ${instead}`)
  return verdict
}

export function checkWords(
  defaultCode: string,
  given: Message | CheckOptions = {},
): { code: string; message: string; custom: Message | undefined; params: Params; onNil: OnNil } {
  const {
    message,
    code = defaultCode,
    params,
    onNil,
  }: CheckOptions = isMessage(given) ? { message: given } : given
  return {
    code,
    message: typeof message === 'string' ? message : 'is invalid',
    custom: typeof message === 'function' ? message : undefined,
    params: { ...params, ...(message !== undefined && code === defaultCode && { custom: true }) },
    onNil: onNil ? 'test' : 'pass',
  }
}

/** A rule that narrows the output to a `B`. Nil stays, unless the guard is asked about it too. */
export type GuardStep<A, B, SeesNil = false, C = unknown> = <O, I, R>(
  schema: Schema<O, I, R> & Accepts<A, O> & Provides<C>,
) => Schema<O & (B | (SeesNil extends true ? never : Nil) | Omitted<R>), I, R & NeedsContext<C>>

/** A type guard cannot be told from another predicate at run time. These are the schemas that guards are for. */
const hasSeveralTypes = ({ kind, output }: Def): boolean =>
  output === 'unknown' || kind === 'union' || kind === 'variant'

/** Your own rule. Like any rule it lets `undefined` and `null` through, which `refine` does not. A type guard narrows the output. */
export function check<A, B extends A & {}, SeesNil extends boolean = false, C = unknown>(
  guard: (value: A & {}, scope: Scope<C>) => value is B,
  message?: Message | (CheckOptions & { readonly onNil?: SeesNil }),
): GuardStep<A, B, SeesNil, C>
export function check<A, C = unknown>(
  predicate: (value: A & {}, scope: Scope<C>) => boolean,
  message?: Message | CheckOptions,
): ScopedStep<A, C>
export function check<A>(
  predicate: (value: A & {}, scope: Scope) => boolean,
  message?: Message | CheckOptions,
): Step<A> {
  requireFunction('check', predicate)
  const scope = scopeFor(predicate, 1)
  const words = checkWords('check', message)
  const narrows = typeof message === 'object' ? message.narrows : undefined
  return rule<A & {}>((def) => ({
    ...words,
    ...((narrows ?? hasSeveralTypes(def)) && { narrows: true }),
    impure: true,
    test: (value, ctx) => Boolean(settled('check', predicate(value, scope(ctx)))),
  })) as Step<A>
}
