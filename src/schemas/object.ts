import { enter, leave, nest, report } from '../core/context.js'
import type { Def, Finish, LeafDef, ObjectDef, Run } from '../core/description.js'
import { faultOf } from '../core/fault.js'
import { general } from '../core/general.js'
import { runnerOf } from '../core/interpreter.js'
import { SchemaError } from '../core/schema-error.js'
import { defOf, make, plainBase } from '../core/schema.js'
import type { Plain, Schema } from '../core/types.js'
import { getField, isInherited, isObject, setOwn } from '../core/value-type.js'
import type { CheckedFields, Fields, InputOfFields, OuterReads, OutputOfFields } from './object-types.js'
import { refuser, typeFault } from './wrong-type.js'

/** Small enough for a simple form. An object that is not plain, or has a field that is not, gets another parser. */
export function objectParser(def: ObjectDef): Run {
  const other =
    def.link?.parser(def) ?? [def, ...def.children].find((part) => part.general)?.general!.parser(def)
  if (other) return other
  const { keys, children } = def
  const runs = children.map(runnerOf)
  // A scalar without steps needs only its test.
  const tests = children.map(({ steps, around, accepts }: Def & Partial<LeafDef>) =>
    steps[0] || around ? undefined : accepts,
  )
  const refuse = refuser(def)
  const careful = keys.some(isInherited)
  return (input, ctx) => {
    if (!isObject(input)) return refuse(input, ctx)
    const before = enter(ctx)
    let output: Record<string, unknown> = {}
    for (let i = 0; i < keys.length && !ctx.halted; i++) {
      const key = keys[i]!
      let value = careful ? getField(input, key) : input[key]
      if (!tests[i]?.(value)) {
        const found = ctx.findings.length
        value = runs[i]!(value, ctx)
        nest(ctx, found, key)
      }
      if (value === undefined) continue
      // Assigning to `__proto__` would change the prototype.
      if (key === '__proto__') output = { ...output, [key]: value }
      else output[key] = value
    }
    return leave(ctx, before, output)
  }
}

type ObjectSettings = Pick<
  ObjectDef,
  'unknownKeys' | 'finisher' | 'preparer' | 'hidden' | 'embedded' | 'zero'
>

/** An object with these fields. Unknown keys are dropped. */
export function object<F extends Fields>(
  fields: F & NoInfer<CheckedFields<F>>,
): Schema<OutputOfFields<F>, InputOfFields<F>, OuterReads<F>> {
  const keys = Object.keys(fields)
  const schema: Schema = plainBase<ObjectDef>(
    { kind: 'object', output: 'object', fault: typeFault('object', 'an object'), keys, parser: objectParser },
    keys.map((key) => {
      if (!fields[key]?.def) throw new SchemaError(`field "${key}" is not a schema`)
      return fields[key].def as Def
    }),
  )
  const def = schema.def as ObjectDef
  def.link?.check(def)
  return schema as never
}

export const objectOf = (fields: Fields, settings?: ObjectSettings): never =>
  make({ ...defOf(object(fields as never)), general, ...settings })

export const forStrayKeys = <F extends object>(run: F, onlyForStrayKeys = true): F =>
  Object.assign(run, { onlyForStrayKeys })

export function rejectUnknown(isKnown: (key: string) => boolean): Finish {
  const inner = faultOf('unknownKey', 'is not a known field')
  return (input, _output, ctx) => {
    for (const key of Object.keys(input)) if (!isKnown(key)) report(ctx, { key, inner })
  }
}

function rejecter({ keys }: ObjectDef): Finish {
  const known = new Set(keys)
  return forStrayKeys(rejectUnknown((key) => known.has(key)))
}

/** An object with these fields. Each unknown key is an issue with code `unknownKey`. */
export const strictObject = <F extends Fields>(
  fields: F & NoInfer<CheckedFields<F>>,
): Schema<OutputOfFields<F>, InputOfFields<F>, OuterReads<F>> =>
  objectOf(fields, { unknownKeys: 'reject', finisher: rejecter })

function keeper({ keys }: ObjectDef): Finish {
  const known = new Set(keys)
  return forStrayKeys<Finish>((input, output) => {
    for (const key of Object.keys(input)) if (!known.has(key)) setOwn(output, key, input[key])
  })
}

type Loose<T> = Plain<T & { [key: string]: unknown }>

/** An object with these fields. Unknown keys are kept, with their values as they are. */
export const looseObject = <F extends Fields>(
  fields: F & NoInfer<CheckedFields<F>>,
): Schema<Loose<OutputOfFields<F>>, Loose<InputOfFields<F>>, OuterReads<F>> =>
  objectOf(fields, { unknownKeys: 'keep', finisher: keeper })
