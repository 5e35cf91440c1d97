import { NULL } from '../../core/constants.js'
import type { Def, Encode, Input, ObjectDef } from '../../core/description.js'
import { getField, setOwn } from '../../core/value-type.js'
import { mapChildren, memoized, shapeOf } from '../../core/walk.js'
import { isGoZero } from '../../steps/rules/emptiness.js'
import { jsonText } from '../json-text.js'
import type { FormBinding } from './binding.js'
import type { AnyBinder, Readable } from './text.js'

type Value = string | File

/** A form as `encode` gives it: a list has an array. */
export type FormRecord = Record<string, Value | Value[]>

type EncoderOf = (def: Def) => Encode

export const entriesOf = (record: FormRecord): [string, Value][] =>
  Object.entries(record).flatMap(([name, values]) =>
    [values].flat().map((value): [string, Value] => [name, value]),
  )

/** From 1.11 on, gin puts a default in place of empty text, though not of an empty item. */
const defaultsEmptyText = ({ default: fallback, list, ginMinor = 12 }: FormBinding): boolean =>
  Boolean(fallback) && list === undefined && ginMinor > 10

/** Writes one value that is not nil. */
function textWriter(
  binding: Readable<FormBinding>,
  binder: AnyBinder,
  encodeJson: Encode,
): (value: unknown) => Value {
  const { as, reader } = binding
  if (reader)
    return reader.write(binding, binder === 'gin' && !defaultsEmptyText(binding), encodeJson) as (
      value: unknown,
    ) => string
  return (value) => {
    if (as === 'file') return value as File
    if (as === 'none') throw new TypeError('has a type that the service cannot read from text')
    const encoded = typeof value === 'string' ? value : encodeJson(value)
    return typeof encoded === 'string' ? encoded : jsonText(encoded)
  }
}

/** A type that reads its own text may refuse that of its zero value. */
export function leavesZeroOut(binding: FormBinding, def: Def): boolean {
  const readsItself = def.kind === 'sealed' || 'method' in binding || 'byMethod' in binding
  return binding.as === 'none' || (readsItself && binding.default === undefined && !(def.nil & NULL))
}

/** Gives `undefined` for a value that is sent by leaving its name out. */
function fieldWriter(
  binding: FormBinding,
  binder: AnyBinder,
  def: Def,
  encoderOf: EncoderOf,
): (value: unknown) => Value | Value[] | undefined {
  const { list, separator, default: fallback } = binding
  const own = (list === undefined ? undefined : shapeOf(def, true)?.children[0]) ?? def
  const write = textWriter(binding, binder, (value) => encoderOf(own)(value))
  return (value) => {
    if (leavesZeroOut(binding, def) && isGoZero(def, value)) return undefined
    const texts =
      list === undefined || typeof value === 'string'
        ? [write(value)]
        : Array.from(value as Iterable<unknown>, (item) => (item == null ? '' : write(item)))
    if (separator && texts.some((text) => typeof text === 'string' && text.includes(separator)))
      throw new TypeError(
        `has an item that holds ${JSON.stringify(separator)}, at which the service splits it`,
      )
    if (defaultsEmptyText(binding) ? texts[0] === '' : fallback && texts.length === 0)
      throw new TypeError('is empty, and the service would put its default in place of that')
    if (list === undefined || texts.length === 0) return texts[0]
    return separator ? texts.join(separator) : texts
  }
}

/** The way back of a form: the text that its binder reads as the same value. A nested struct's fields stand beside the others. */
export function formEncoder(def: Def, _usual: Encode, encoderOf: EncoderOf): Encode {
  const { keys, children, hidden = [], meta } = def as ObjectDef
  const { bindings, binder = 'gin' } = meta as { bindings: Input; binder?: AnyBinder }
  const fields = keys.flatMap((key, i) => {
    const [binding, field] = [getField(bindings, key) as FormBinding | undefined, children[i]!]
    if (!binding || hidden.includes(key) || field.omitOnEncode) return []
    const { name = key, nested } = binding
    const write = fieldWriter(binding, binder, field, encoderOf)
    const entries = (value: unknown): [string, unknown][] => {
      if (nested) return Object.entries(encoderOf(field)(value) as FormRecord)
      try {
        return [[name, write(value)]]
      } catch (error) {
        throw error instanceof TypeError
          ? new TypeError(`cannot write the form: ${name} ${error.message}`)
          : error
      }
    }
    return [{ key, entries }]
  })
  return (struct) => {
    const record = {}
    for (const { key, entries } of fields) {
      const value = getField(struct as Input, key)
      // Fields that share a name are filled from the same text.
      for (const [name, texts] of value == null ? [] : entries(value))
        if (texts !== undefined && !Object.hasOwn(record, name)) setOwn(record, name, texts)
    }
    return record
  }
}

/** The schema of a form, which `encode` then writes as text throughout. */
export const asText: (def: Def) => Def = /* @__PURE__ */ memoized((def) => {
  const bindings = def.meta?.bindings as Input | undefined
  if (!bindings) return def.kind === 'lazy' || def.kind === 'sealed' ? mapChildren(def, asText) : def
  const isNested = (i: number): unknown =>
    (getField(bindings, def.keys![i]!) as FormBinding | undefined)?.nested
  const children = def.children.map((child, i) => (isNested(i) ? asText(child) : child))
  return { ...def, children, encoder: formEncoder }
})

/** The way back of `goForm`, which takes values as JSON holds them. Only a duration and a time with a layout need text. */
export function fieldsEncoder(def: Def, usual: Encode, encoderOf: EncoderOf): Encode {
  const { keys, children, meta } = def as ObjectDef
  const writers = keys.flatMap((key, i) => {
    const binding = getField(meta!.bindings as Input, key) as FormBinding | undefined
    const needsText = binding?.as === 'duration' || (binding?.as === 'time' && binding.layout !== undefined)
    return needsText ? [[key, fieldWriter(binding, 'gin', children[i]!, encoderOf)] as const] : []
  })
  const lists = keys.filter(
    (key) => (getField(meta!.bindings as Input, key) as FormBinding | undefined)?.list,
  )
  return (struct) => {
    const record = usual(struct) as Record<string, unknown>
    // It would be read as a list of one item.
    for (const key of lists) if (record[key] === null) delete record[key]
    for (const [key, write] of writers)
      if (getField(record, key) != null) setOwn(record, key, write(getField(struct as Input, key)) ?? [])
    return record
  }
}
