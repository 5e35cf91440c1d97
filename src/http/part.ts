import { isDate, isDictionary, setOwn, timeOf } from '../core/value-type.js'
import { claimsToBeFile } from '../schemas/file.js'
import { isIndex, isUnparsedRest, splitName } from './name.js'

/** One value of a form. */
interface Entry {
  /** Tells it from the form's other values. */
  readonly id: number
  /** What is left of its name, such as `[0].sku` or `.city`. */
  readonly rest: string
  readonly value: unknown
  /** A parser that came before us has found that the rest is one key. */
  readonly isOneKey?: boolean
}

/** What the parts of one form share. */
interface Form {
  lastId: number
  /**
   * By the entries that they hold. A recursive union remembers its results by the identity of the input, so
   * options that split the names in different ways must still arrive at the same parts.
   */
  readonly parts: Map<string, Part>
}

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
  /** It stands in a list. */
  isItem = false
  // These are kept once made, for the same reason as `Form.parts`.
  entries: readonly Entry[] | undefined
  fields: Map<unknown, Map<string, Part>> | undefined
  items: readonly Item[] | undefined

  constructor(
    readonly form: Form,
    readonly isRoot = false,
  ) {}
}

function add(part: Part, entry: Entry): Part {
  const { rest, value } = entry
  if (rest !== '' && rest !== '[]') part.nested.push(entry)
  else if (Array.isArray(value)) value.forEach((item) => part.values.push(item))
  else if (value !== undefined) part.values.push(value)
  part.isList ||= rest === '[]' || (rest === '' && Array.isArray(value))
  return part
}

const holding = (value: unknown, part: Part): Part => add(part, { id: 0, rest: '', value })

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1)

const isForm = (input: unknown): input is Iterable<readonly [string, unknown]> =>
  ['FormData', 'URLSearchParams'].includes(tagOf(input)) && Symbol.iterator in (input as object)

export function partOf(input: unknown): Part {
  if (input instanceof Part) return input
  const part = new Part({ lastId: 0, parts: new Map() }, true)
  if (!isForm(input)) return holding(input, part)
  for (const [name, value] of input) part.nested.push({ id: ++part.form.lastId, rest: `.${name}`, value })
  // A form without fields is still there.
  return part.nested.length > 0 ? part : holding({}, part)
}

/**
 * What an empty control gives. A number input reads as `NaN`, a date input as an invalid Date, and a file input sends
 * a file without a name or content.
 */
export const isBlank = (value: unknown): boolean =>
  value === '' ||
  Number.isNaN(isDate(value) ? timeOf(value) : value) ||
  (claimsToBeFile(value) && !value.name && value.size === 0)

export const isAbsent = ({ values, nested, isList }: Part): boolean =>
  values.length + nested.length === 0 && !isList

/** The same for what a parser has nested. */
function isAllBlank(value: unknown, room = MAX_UNGUIDED_DEPTH): boolean {
  if (!Array.isArray(value) && !isDictionary(value)) return isBlank(value)
  const inside = Object.values(value).filter((item) => item !== undefined)
  return room > 0 && inside.length > 0 && inside.every((item) => isAllBlank(item, room - 1))
}

/** Whether the controls under this name were sent, and all left empty. */
export const isUntouched = ({ values, nested }: Part): boolean =>
  values.length + nested.length > 0 &&
  values.every((value) => isAllBlank(value)) &&
  nested.every(({ value }) => isAllBlank(value))

type IsWhole = (name: string) => boolean

function group(form: Form, entries: readonly Entry[], isWhole?: IsWhole, asItems = false): Map<string, Part> {
  const byKey = new Map<string, Entry[]>()
  for (const { id, rest: name, value, isOneKey } of entries) {
    const whole = name.slice(1)
    const [key, rest] = isOneKey || (name[0] === '.' && isWhole?.(whole)) ? [whole, ''] : splitName(name)
    if (!byKey.has(key)) byKey.set(key, [])
    byKey.get(key)!.push({ id, rest, value })
  }
  const partWith = (members: readonly Entry[]): Part => {
    const contents = `${asItems} ${members.map(({ id, rest }) => `${id}:${rest.length}`).join()}`
    if (!form.parts.has(contents)) form.parts.set(contents, members.reduce(add, emptyPart(form, asItems)))
    return form.parts.get(contents)!
  }
  return new Map([...byKey].map(([key, members]) => [key, partWith(members)]))
}

const emptyPart = (form: Form, isItem: boolean): Part => Object.assign(new Part(form), { isItem })

/** The object that a parser has made of the longer names, if it has. */
const parsedOf = ({ values, isList }: Part): Record<string, unknown> | undefined =>
  values.length === 1 && !isList && isDictionary(values[0]) ? values[0] : undefined

/** All that was sent under longer names, parsed or not. */
function entriesOf(part: Part): readonly Entry[] {
  const entryOf = ([key, value]: [string, unknown]): Entry => {
    const id = ++part.form.lastId
    return !part.isRoot && isUnparsedRest(key)
      ? { id, rest: key, value }
      : { id, rest: `.${key}`, value, isOneKey: !part.isRoot }
  }
  return (part.entries ??= [...part.nested, ...Object.entries(parsedOf(part) ?? {}).map(entryOf)])
}

/**
 * The parts one key down, or `undefined` when a plain value stands where fields should. `isWhole` picks the names
 * that are one key in spite of their dots and brackets.
 */
export function fieldsOf(part: Part, isWhole?: IsWhole): Map<string, Part> | undefined {
  if (part.fields?.has(isWhole)) return part.fields.get(isWhole)
  if (!parsedOf(part) && !part.values.every(isBlank)) return undefined
  const fields = group(part.form, entriesOf(part), isWhole)
  part.fields = (part.fields ?? new Map()).set(isWhole, fields)
  return fields
}

/** Past its limit on indexes, Express's parser makes an object of a list: `{ 0: …, 500: … }`. */
const hasIndexes = (part: Part): boolean =>
  Object.keys(parsedOf(part) ?? {}).some((key) => isIndex(isUnparsedRest(key) ? splitName(key)[0] : key))

/** Whether it is one value, which a list would take for its only item. */
export const isSingle = (part: Part): boolean =>
  part.values.length === 1 && !part.isList && part.nested.length === 0 && !hasIndexes(part)

/** The items of a list with their indexes: repeated values first, then `name[0]` and the like, in order. */
export function itemsOf(part: Part): readonly Item[] | undefined {
  if (part.items) return part.items
  const isParsed = hasIndexes(part)
  // A lone empty value is an empty control, such as a file input, and not a list of one.
  const values = isParsed || (part.values.length === 1 && isBlank(part.values[0])) ? [] : part.values
  const indexed = [...group(part.form, isParsed ? entriesOf(part) : part.nested, undefined, true)]
  if (!indexed.every(([key]) => isIndex(key))) return undefined
  return (part.items = [
    ...values.map((value, index) => [index, holding(value, emptyPart(part.form, true))] as const),
    ...indexed.map(([key, item]) => [Number(key), item] as const).sort(([a], [b]) => a - b),
  ])
}

/** A part as plain data, for a schema that does not say what it holds. Values beside fields go under `''`. */
export function plainOf(part: Part, depth = 0): unknown {
  const { values, nested, isList } = part
  const own = isList || values.length > 1 ? values : values[0]
  if (nested.length === 0) return own
  const output: Record<string, unknown> = values.length > 0 ? { '': own } : {}
  const entries =
    depth < MAX_UNGUIDED_DEPTH
      ? nested
      : nested.map((entry) => ({ ...entry, rest: `.${entry.rest}`, isOneKey: true }))
  for (const [key, field] of group(part.form, entries)) setOwn(output, key, plainOf(field, depth + 1))
  return output
}
