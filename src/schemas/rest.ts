import { type Context, enter, leave, nest, report, unfit } from '../core/context.js'
import type { Def, Finish, ObjectDef, Run } from '../core/description.js'
import { faultOf, labelled } from '../core/fault.js'
import { freeReads } from '../core/fields/reads.js'
import { runnerOf } from '../core/interpreter.js'
import { countOf } from '../core/measure.js'
import { SchemaError } from '../core/schema-error.js'
import type { InputOf, Plain, Schema, TypeOf } from '../core/types.js'
import { setOwn } from '../core/value-type.js'
import { missingFault, refuser, typeFault } from '../core/wrong-type.js'
import { base, defOf, make } from '../define/schema.js'
import type {
  AllReads,
  CheckedFields,
  FieldReads,
  Fields,
  InputOfFields,
  OuterReads,
  OutputOfFields,
} from './object-types.js'
import { object } from './object.js'

function restFinisher({ keys, rest }: ObjectDef): Finish {
  const [known, run] = [new Set(keys), runnerOf(rest!)]
  return (input, output, ctx) => {
    for (const key of Object.keys(input)) {
      if (known.has(key) || ctx.halted) continue
      const found = ctx.findings.length
      setOwn(output, key, run(input[key], ctx))
      nest(ctx, found, key)
    }
  }
}

/** A key that is not known may be a field's, so the index signature has the fields' types too. */
export type WithRest<T, Rest> = Plain<T & { [key: string]: Rest | T[keyof T] }>

/**
 * An object with these fields, whose other keys are kept and have their values decoded by `rest`. `rest` cannot read
 * other fields: use `checkFields`.
 */
export function objectWithRest<F extends Fields, Rest extends Schema>(
  fields: F & NoInfer<CheckedFields<F>>,
  rest: Rest,
): Schema<
  WithRest<OutputOfFields<F>, TypeOf<Rest>>,
  WithRest<InputOfFields<F>, InputOf<Rest>>,
  OuterReads<F> & FieldReads<F>
> {
  const [def, other] = [defOf(object(fields as never)), defOf(rest)]
  const [read] = freeReads(other, false)
  if (read)
    throw new SchemaError(
      `objectWithRest: the rest cannot read a field, as ${read.code} does; use checkFields`,
    )
  return make({ ...def, rest: other, finisher: restFinisher, link: def.link ?? other.link } as ObjectDef)
}

function restTupleParser(def: Def): Run {
  const runs = def.children.map(runnerOf)
  const { length } = runs
  const runRest = def.rest && runnerOf(def.rest)
  const refuse = refuser(def)
  const tooLong = faultOf('max', `must have at most ${countOf(length, 'items')}`, {
    max: length,
    unit: 'items',
  })
  const refuseWith = (fault: Def['fault'], ctx: Context): unknown => (report(ctx, fault), unfit(ctx))
  return (input, ctx) => {
    if (!Array.isArray(input)) return refuse(input, ctx)
    if (!runRest && input.length > length) return refuseWith(labelled(tooLong, def), ctx)
    const output: unknown[] = []
    const before = enter(ctx)
    let found = ctx.findings.length
    for (let i = 0; i < Math.max(length, input.length) && !ctx.halted; i++) {
      // As in an array, a hole is an issue, or `new Array(4e9)` would be copied slot by slot.
      const isHole = i >= length && !(i in input)
      output.push(
        isHole
          ? refuseWith(missingFault(def.rest!.fault, def.rest!), ctx)
          : (runs[i] ?? runRest!)(input[i], ctx),
      )
      found = nest(ctx, found, i)
    }
    return leave(ctx, before, withoutAbsentEnd(output, length))
  }
}

/** Drops the `undefined` items at the end of a tuple that has no more than its `fixed` ones. */
export const withoutAbsentEnd = (items: unknown[], fixed: number): unknown[] =>
  items.length > fixed ? items : items.slice(0, items.findLastIndex((item) => item !== undefined) + 1)

/** Makes the items at the end optional, as far as they may be `undefined`. */
export type OpenEnded<T, End extends unknown[] = []> = T extends [...infer Start, infer Last]
  ? undefined extends Last
    ? OpenEnded<Start, [Last?, ...End]>
    : [...T, ...End]
  : T extends []
    ? End
    : T extends (infer Item)[]
      ? (Item | undefined)[]
      : never

/** A tuple of `Items`, and then any number of `Rest`. */
export type TupleOf<Items, Rest> = [Rest] extends [never]
  ? OpenEnded<Items>
  : OpenEnded<Items> extends infer Fixed extends unknown[]
    ? [...Fixed, ...Rest[]]
    : never

/**
 * A tuple whose last items may be absent if their schemas are optional, and which `rest` may continue. For a fixed
 * length, see `tuple`.
 */
export function tupleOf<const T extends readonly Schema[], Rest extends Schema = never>(
  items: T,
  rest?: Rest,
): Schema<
  TupleOf<{ -readonly [K in keyof T]: TypeOf<T[K]> }, TypeOf<Rest>>,
  TupleOf<{ -readonly [K in keyof T]: InputOf<T[K]> }, InputOf<Rest>>,
  AllReads<T[number] | Rest>
> {
  if (!Array.isArray(items)) throw new SchemaError('tupleOf needs a list of schemas: tupleOf([a, b], rest)')
  const [children, other] = [items.map(defOf), rest === undefined ? rest : defOf(rest)]
  const link = [...children, other].find((part) => part?.link)?.link
  const fault = typeFault('array', 'an array')
  return base<Def>(
    { kind: 'restTuple', output: 'array', fault, rest: other, link, parser: restTupleParser },
    children,
  )
}
