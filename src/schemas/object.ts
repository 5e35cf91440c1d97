import { enter, leave, nest, report } from '../core/context.js'
import type { Def, Finish, ObjectDef, Run } from '../core/description.js'
import { faultOf } from '../core/fault.js'
import { runnerOf } from '../core/interpreter.js'
import { settles, shortcutOf } from '../core/shortcut.js'
import { SchemaError } from '../core/schema-error.js'
import { base, defOf, make } from '../define/schema.js'
import type { Plain, Schema } from '../core/types.js'
import { getField, hasFields, isInherited, isObject, setOwn } from '../core/value-type.js'
import type {
  CheckedFields,
  FieldReads,
  Fields,
  InputOfFields,
  OuterReads,
  OutputOfFields,
} from './object-types.js'
import { refuser, typeFault } from '../core/wrong-type.js'

const NO_OBJECT = /* @__PURE__ */ typeFault('object', 'an object')

function objectParser(def: ObjectDef): Run {
  const linked = def.link?.fields(def)
  const { keys } = def
  const runs = def.children.map((field, i) => linked?.runs[i] ?? runnerOf(field))
  const isReadable = def.readsEntries ? isObject : hasFields
  const shortcuts = def.children.map((field, i) => (linked?.runs[i] ? undefined : shortcutOf(field)))
  const careful = keys.some(isInherited)
  const prepare = def.preparer?.(def)
  const finish = def.finisher?.(def)
  const refuse = refuser(def)
  return (given, ctx) => {
    if (!isReadable(given)) return refuse(given, ctx)
    const input = prepare?.(given) ?? given
    const before = enter(ctx)
    const output = {}
    const values = linked?.open(input, ctx)
    let found = ctx.findings.length
    for (let i = 0; i < keys.length && !ctx.halted; i++) {
      const key = keys[i]!
      let value = careful ? getField(input, key) : input[key]
      if (!settles(shortcuts[i], value)) value = runs[i]!(value, ctx)
      if (values) values[i] = value
      if (value !== undefined) setOwn(output, key, value)
      if (ctx.findings.length > found) found = nest(ctx, found, key)
    }
    linked?.close(ctx)
    finish?.(given, output, ctx)
    return leave(ctx, before, output)
  }
}

type ObjectSettings = Pick<
  ObjectDef,
  | 'unknownKeys'
  | 'finisher'
  | 'entriesReader'
  | 'preparer'
  | 'readsEntries'
  | 'hidden'
  | 'embedded'
  | 'zero'
  | 'encoder'
  | 'meta'
>

/**
 * An object with these fields. Unknown keys are dropped. Inherited names such as `constructor` count as absent, and
 * `__proto__` is a key like any other.
 */
export function object<F extends Fields>(
  fields: F & NoInfer<CheckedFields<F>>,
): Schema<OutputOfFields<F>, InputOfFields<F>, OuterReads<F> & FieldReads<F>> {
  const keys = Object.keys(fields)
  const schema: Schema = base<ObjectDef>(
    { kind: 'object', output: 'object', fault: NO_OBJECT, keys, parser: objectParser },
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
  make({ ...defOf(object(fields as never)), ...settings })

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
): Schema<OutputOfFields<F>, InputOfFields<F>, OuterReads<F> & FieldReads<F>> =>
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
): Schema<Loose<OutputOfFields<F>>, Loose<InputOfFields<F>>, OuterReads<F> & FieldReads<F>> =>
  objectOf(fields, { unknownKeys: 'keep', finisher: keeper })
