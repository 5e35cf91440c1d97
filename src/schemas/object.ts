import { type Context, enter, leave, nest, report } from '../core/context.js'
import type { Def, Input, ObjectDef, Run } from '../core/description.js'
import { faultOf } from '../core/fault.js'
import { runnerOf } from '../core/interpreter.js'
import { SchemaError } from '../core/schema-error.js'
import { defOf, plainBase } from '../core/schema.js'
import type { Plain, Schema } from '../core/types.js'
import { getField, isInherited, isObject, setOwn } from '../core/value-type.js'
import type { CheckedFields, Fields, InputOfFields, OuterReads, OutputOfFields } from './object-types.js'
import { refuser, typeFault } from './wrong-type.js'

/** Decodes the fields of an input into an output. */
export type FieldsRun = (input: Input, output: Record<string, unknown>, ctx: Context) => void

export function objectParser(def: ObjectDef): Run {
  const linked = def.link?.objectParser(def)
  if (linked) return linked
  const { keys } = def
  const runs = def.children.map(runnerOf)
  const prepare = def.preparer?.(def)
  const finish = def.finisher?.(def)
  const refuse = refuser(def)
  const careful = keys.some(isInherited)
  return (given, ctx) => {
    if (!isObject(given)) return refuse(given, ctx)
    const input = prepare?.(given) ?? given
    const before = enter(ctx)
    let output: Record<string, unknown> = {}
    for (let i = 0; i < keys.length && !ctx.halted; i++) {
      const key = keys[i]!
      const found = ctx.findings.length
      const value = runs[i]!(careful ? getField(input, key) : input[key], ctx)
      nest(ctx, found, key)
      if (value === undefined) continue
      // Assigning to `__proto__` would change the prototype.
      if (key === '__proto__') output = { ...output, [key]: value }
      else output[key] = value
    }
    finish?.(given, output, ctx)
    return leave(ctx, before, output)
  }
}

type ObjectSettings = Pick<
  ObjectDef,
  'unknownKeys' | 'finisher' | 'preparer' | 'hidden' | 'embedded' | 'zero' | 'general'
>

export function objectOf(fields: Fields, settings?: ObjectSettings): never {
  const keys = Object.keys(fields)
  const children = keys.map((key) => {
    if (!fields[key]?.def) throw new SchemaError(`field "${key}" is not a schema`)
    return fields[key].def as Def
  })
  const schema = plainBase<ObjectDef>(
    {
      kind: 'object',
      output: 'object',
      keys,
      fault: typeFault('object', 'an object'),
      parser: objectParser,
      ...settings,
    },
    children,
  )
  const def = defOf(schema) as ObjectDef
  def.link?.checkObject(def)
  return schema
}

/** An object with these fields. Unknown keys are dropped. */
export const object = <F extends Fields>(
  fields: F & NoInfer<CheckedFields<F>>,
): Schema<OutputOfFields<F>, InputOfFields<F>, OuterReads<F>> => objectOf(fields)

export const forStrayKeys = <F extends object>(run: F, onlyForStrayKeys = true): F =>
  Object.assign(run, { onlyForStrayKeys })

export function rejectUnknown(isKnown: (key: string) => boolean): FieldsRun {
  const inner = faultOf('unknownKey', 'is not a known field')
  return (input, _output, ctx) => {
    for (const key of Object.keys(input)) if (!isKnown(key)) report(ctx, { key, inner })
  }
}

function rejecter({ keys }: ObjectDef): FieldsRun {
  const known = new Set(keys)
  return forStrayKeys(rejectUnknown((key) => known.has(key)))
}

/** An object with these fields. Each unknown key is an issue with code `unknownKey`. */
export const strictObject = <F extends Fields>(
  fields: F & NoInfer<CheckedFields<F>>,
): Schema<OutputOfFields<F>, InputOfFields<F>, OuterReads<F>> =>
  objectOf(fields, { unknownKeys: 'reject', finisher: rejecter })

function keeper({ keys }: ObjectDef): FieldsRun {
  const known = new Set(keys)
  return forStrayKeys<FieldsRun>((input, output) => {
    for (const key of Object.keys(input)) if (!known.has(key)) setOwn(output, key, input[key])
  })
}

type Loose<T> = Plain<T & { [key: string]: unknown }>

/** An object with these fields. Unknown keys are kept, with their values as they are. */
export const looseObject = <F extends Fields>(
  fields: F & NoInfer<CheckedFields<F>>,
): Schema<Loose<OutputOfFields<F>>, Loose<InputOfFields<F>>, OuterReads<F>> =>
  objectOf(fields, { unknownKeys: 'keep', finisher: keeper })
