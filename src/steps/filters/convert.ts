import type { Either } from 'fp-ts/lib/Either.js'
import { BROKEN, DONE, FAILED, INNER_FAILED, SKIP_FILTERS } from '../../core/constants.js'
import type { Context } from '../../core/context.js'
import type { Def, Run } from '../../core/description.js'
import { faultOf } from '../../core/fault.js'
import { append, defOf, make } from '../../define/schema.js'
import type { ConvertNode } from '../../core/nodes.js'
import { isRefusal, reasonsOf, refusal, reportReasons } from '../../core/refusal.js'
import { SchemaError } from '../../core/schema-error.js'
import { scopeFor } from '../../core/scope.js'
import { takesOptions } from '../../core/decode-mark.js'
import { allNodes } from '../../core/walk.js'
import { allNarrowing } from '../logic/narrowing.js'
import type {
  DecodeOptions,
  Gives,
  NeedsContext,
  Omitted,
  OnceKnown,
  Provides,
  Schema,
  Scope,
} from '../../core/types.js'
import { requireFunction } from '../logic/check.js'

/** Leaves a value without a usable result: later steps, and other fields, expect the converted one. */
export function abandon(ctx: Context): undefined {
  ctx.status |= BROKEN | DONE
  ctx.unfit++
}

function buildConvert({ apply, fault }: ConvertNode, owner: Def): Run {
  return (value, ctx) => {
    if (ctx.status & SKIP_FILTERS) return value
    // The function is written for values that passed the rules before it.
    if (ctx.status & (FAILED | INNER_FAILED | BROKEN)) return abandon(ctx)
    const result = apply(value, ctx)
    if (!isRefusal(result)) return result
    reportReasons(ctx, result.reasons, fault, owner)
    ctx.status |= FAILED
    return abandon(ctx)
  }
}

/** Whether an empty value may have left the steps early, and so have escaped what later steps promise. */
export const afterOmit = ({ steps }: Def): boolean => allNodes(steps).some(({ op }) => op === 'omit')

/** Calls a user's function on a value. Another schema's `decode` gets the options of this decode too. */
export const callWith = <T>(
  change: (value: never, options?: DecodeOptions) => T,
  value: unknown,
  ctx: Context,
): T => (takesOptions(change) ? change(value as never, ctx.options) : change(value as never))

/** Whether a conversion that comes next is the first step to deal with an absent input. */
export const hidesAbsence = ({ steps, undefinedAt }: Def): boolean =>
  undefinedAt !== undefined &&
  !allNodes(steps.slice(undefinedAt)).some(
    (node) => node.code === 'withDefault' || (node.op === 'rule' && node.onNil !== 'pass'),
  )

type ConvertSpec = Pick<ConvertNode, 'code' | 'apply' | 'back' | 'is' | 'async' | 'link'>

export function conversion(spec: ConvertSpec): never {
  const fault = faultOf(spec.code, 'is invalid')
  const step = (schema: Schema): Schema =>
    append(
      schema,
      { op: 'convert', params: {}, fault, impure: true, build: buildConvert, ...spec },
      {
        output: 'unknown',
        nil: 0,
        converted: true,
        view: undefined,
        hidesAbsence: hidesAbsence(defOf(schema)),
      },
    )
  return step as never
}

export function unwrap(code: string, result: Either<unknown, unknown>): unknown {
  if (result?._tag === 'Right') return result.right
  if (result?._tag === 'Left') return refusal(reasonsOf(result.left))
  throw new SchemaError(`the function given to ${code} must return an Either`)
}

/** A step that turns an `A` into a `B`. Inside a stored `flow`, a wrong `A` can only show in the output type. */
export type Conversion<A, B, C = unknown> = <O, I, R>(
  schema: Schema<O, I, R> & Gives<A, O> & Provides<C>,
) => Schema<
  | B
  | Omitted<R>
  | OnceKnown<
      O,
      [O] extends [A] ? never : { readonly mistake: 'the function does not take every value of the schema' },
      never
    >,
  I,
  R & NeedsContext<C>
>

/** Replaces a value that has passed the steps before. It has no way back: see `codec`. */
export function map<A, B, C = unknown>(change: (value: A, scope: Scope<C>) => B): Conversion<A, B, C> {
  requireFunction('map', change)
  const scope = scopeFor(change, 1)
  return conversion({ code: 'map', apply: (value, ctx) => change(value as A, scope(ctx) as Scope<C>) })
}

/**
 * Like `map`, for a function that may fail. Its `Left` may be a message, an Error, or one or more issues, whose
 * paths continue this value's; so another schema's `decode` fits, and gets the options too. `into` keeps more.
 */
export function chain<A, B>(change: (value: A) => Either<unknown, B>): Conversion<A, B> {
  requireFunction('chain', change)
  return conversion({ code: 'chain', apply: (value, ctx) => unwrap('chain', callWith(change, value, ctx)) })
}

/** A `chain` with a way back, which `encode` takes. `is` recognises the output, for `encode` inside a union. */
export function codec<A, B>(
  decode: (value: A) => Either<unknown, B>,
  encode: (value: B) => A,
  is?: (value: unknown) => boolean,
): Conversion<A, B> {
  requireFunction('codec', decode)
  requireFunction('codec', encode)
  return conversion({
    code: 'codec',
    apply: (value, ctx) => unwrap('codec', callWith(decode, value, ctx)),
    back: (value) => encode(value as B),
    is,
  })
}

/** Marks a type as checked, so that a plain value cannot be passed in its place. */
export interface Brand<Name extends string> {
  readonly '~brand': { readonly [K in Name]: true }
}

/** An empty value that `omitEmpty` let past the rules has not earned the brand. */
export type Branded<O, Name extends string, R> =
  | (O extends null | undefined ? O : O & Brand<Name>)
  | (unknown extends O ? null | undefined : never)
  | (O & Omitted<R>)

/** Brands the output type: `brand('UserId')` gives `string & Brand<'UserId'>`. Changes no value. */
export const brand =
  <const Name extends string>(name?: Name) =>
  <O, I, R>(schema: Schema<O, I, R>): Schema<Branded<O, Name, R>, I, R> => {
    const def = defOf(schema)
    return make({ ...allNarrowing(def), meta: { ...def.meta, brand: name } })
  }
