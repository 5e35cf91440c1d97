import { isDictionary, setOwn } from '../core/value-type.js'

/** What is left of a field's name, such as `[0].sku` or `.city`, and its value. */
type Entry = readonly [rest: string, value: unknown]

export type Item = readonly [index: number, item: Part]

/** How far a name is split where no schema says what it holds. The rest of it stays one key. */
const MAX_UNGUIDED_DEPTH = 32

/**
 * What a form sent under one name. Names are split one key at a time, as the schema asks, so no name can build
 * more structure than the schema describes.
 */
export class Part {
  /** Sent under the name itself, or under `name[]`. */
  readonly values: unknown[] = []
  /** Sent under longer names. */
  readonly nested: Entry[] = []
  /** The name ended in `[]`, or a parser that came before us made a list of it. */
  isList = false
  // Both are kept once made, since a recursive union remembers its results by the identity of the input.
  fields: Map<unknown, Map<string, Part>> | undefined
  items: readonly Item[] | undefined
}

function add(part: Part, rest: string, value: unknown): Part {
  if (rest !== '' && rest !== '[]') part.nested.push([rest, value])
  else if (Array.isArray(value)) value.forEach((item) => part.values.push(item))
  else if (value !== undefined) part.values.push(value)
  part.isList ||= rest === '[]' || (rest === '' && Array.isArray(value))
  return part
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1)

const isForm = (input: unknown): input is Iterable<Entry> =>
  ['FormData', 'URLSearchParams'].includes(tagOf(input)) && Symbol.iterator in (input as object)

export function partOf(input: unknown): Part {
  if (input instanceof Part) return input
  if (!isForm(input)) return add(new Part(), '', input)
  const part = new Part()
  for (const [name, value] of input) part.nested.push([`.${name}`, value])
  // A form without fields is still there.
  return part.nested.length > 0 ? part : add(part, '', {})
}

/** A file input with no file chosen sends a file without a name or content. */
export const isBlank = (value: unknown): boolean =>
  value === '' || (tagOf(value) === 'File' && (value as File).name === '' && (value as File).size === 0)

export const isAbsent = ({ values, nested, isList }: Part): boolean =>
  values.length + nested.length === 0 && !isList

/** Whether the controls under this name were sent, and all left empty. */
export const isUntouched = ({ values, nested }: Part): boolean =>
  values.length + nested.length > 0 && values.every(isBlank) && nested.every(([, value]) => isBlank(value))

/** The first key of a name and the rest. Brackets keep a dot in the key; one that never closes is text. */
function splitName(name: string): readonly [key: string, rest: string] {
  const [head, key] = /^\[([^\]]*)\](?=$|[.[])/.exec(name) ?? /^\.?(.?[^.[]*)/s.exec(name)!
  const rest = name.slice(head.length)
  return rest.startsWith('[') && !rest.includes(']') ? [key + rest, ''] : [key!, rest]
}

function group(entries: readonly Entry[], split: typeof splitName): Map<string, Part> {
  const fields = new Map<string, Part>()
  for (const [name, value] of entries) {
    const [key, rest] = split(name)
    fields.set(key, add(fields.get(key) ?? new Part(), rest, value))
  }
  return fields
}

/**
 * The parts one key down, or `undefined` when a plain value stands where fields should. `isWhole` picks the names
 * that are one key in spite of their dots and brackets.
 */
export function fieldsOf(part: Part, isWhole?: (name: string) => boolean): Map<string, Part> | undefined {
  if (part.fields?.has(isWhole)) return part.fields.get(isWhole)
  const entries = [...part.nested]
  for (const value of part.values) {
    if (isBlank(value)) continue
    if (!isDictionary(value) || part.values.length > 1) return undefined
    for (const [name, item] of Object.entries(value)) entries.push([`.${name}`, item])
  }
  const fields = group(entries, (name) =>
    name[0] === '.' && isWhole?.(name.slice(1)) ? [name.slice(1), ''] : splitName(name),
  )
  part.fields = (part.fields ?? new Map()).set(isWhole, fields)
  return fields
}

/** The items of a list with their indexes: repeated values first, then `name[0]` and the like, in order. */
export function itemsOf(part: Part): readonly Item[] | undefined {
  if (part.items) return part.items
  // A lone empty value is an empty control, such as a file input, and not a list of one.
  const values = part.values.length === 1 && isBlank(part.values[0]) ? [] : part.values
  const indexed = [...group(part.nested, splitName)]
  if (!indexed.every(([key]) => /^(?:0|[1-9]\d{0,14})$/.test(key))) return undefined
  return (part.items = [
    ...values.map((value, index) => [index, partOf(value)] as const),
    ...indexed.map(([key, item]) => [Number(key), item] as const).sort(([a], [b]) => a - b),
  ])
}

/** A part as plain data, for a schema that does not say what it holds. Values beside fields go under `''`. */
export function plainOf(part: Part, depth = 0): unknown {
  const { values, nested, isList } = part
  const own = isList || values.length > 1 ? values : values[0]
  if (nested.length === 0) return own
  const output: Record<string, unknown> = values.length > 0 ? { '': own } : {}
  for (const [key, field] of group(nested, depth < MAX_UNGUIDED_DEPTH ? splitName : (name) => [name, ''])) {
    setOwn(output, key, plainOf(field, depth + 1))
  }
  return output
}
