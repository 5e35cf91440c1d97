// huma's schema tags, as steps.
import * as formats from '../../../../src/formats/index.js'
import * as go from '../../../../src/go/index.js'
import * as v from '../../../../src/index.js'
import { call, type Recipe } from '../../../go/recipe.js'
import type { StructTag } from '../../../go/struct-tag.js'
import { nativeRegExp } from '../../translate/regexp/native.js'

/** The type of JSON Schema that huma gives a value. */
export type Kind = 'string' | 'integer' | 'number' | 'boolean' | 'array' | 'object'

/** Names a check that is left to the server, by the key of its tag. */
export type Leave = (key: string, reason: string) => void

const layouts = (...all: string[]): Recipe =>
  all.length > 1 ? call(v.anyOf, ...all.map((each) => layouts(each))) : call(formats.goDateTime, all[0])

const pattern = (source: string): Recipe | undefined => {
  const native = nativeRegExp(source)
  return native && call(go.goPattern, source, native.expression)
}

const POINTER = '(?:/(?:[^~/]|~0|~1)*)*'

/** huma ignores any other name. One that gives nothing is not followed. */
const FORMATS: Readonly<Record<string, () => Recipe | undefined>> = {
  'date-time': () => layouts('2006-01-02T15:04:05Z07:00'),
  'date-time-http': () => layouts('Mon, 02 Jan 2006 15:04:05 MST'),
  date: () => layouts('2006-01-02'),
  time: () => layouts('15:04:05', '15:04:05Z07:00'),
  duration: () => call(formats.goDuration),
  email: () => call(go.humaEmail),
  hostname: () => call(go.humaHostname),
  ip: () => call(go.humaIp),
  ipv4: () => call(go.humaIp, 4),
  ipv6: () => call(go.humaIp, 6),
  uri: () => call(go.humaUri),
  'uri-reference': () => call(go.humaUri, 'reference'),
  uuid: () => call(go.humaUuid),
  'json-pointer': () => pattern(`^${POINTER}$`),
  'relative-json-pointer': () => pattern(`^(?:0|[1-9][0-9]*)(?:#|${POINTER})$`),
  'uri-template': () => undefined,
  regex: () => undefined,
}

const BOUNDS: Readonly<Record<string, Readonly<Record<string, (limit: never) => unknown>>>> = {
  string: { minLength: v.min, maxLength: v.max },
  number: { minimum: v.gte, exclusiveMinimum: v.gt, maximum: v.lte, exclusiveMaximum: v.lt },
  array: { minItems: v.min, maxItems: v.max },
  object: { minProperties: v.min, maxProperties: v.max },
}

/** The value that a tag spells for a value of this kind. huma does not start with one that it cannot read. */
export function valueIn(text: string, kind: Kind): string | number | boolean | undefined {
  if (kind === 'string') return text
  if (kind === 'boolean') return text.trim() === 'true' || (text.trim() === 'false' ? false : undefined)
  const number = text.trim() === '' || kind === 'array' || kind === 'object' ? NaN : Number(text)
  return (kind === 'integer' ? Number.isSafeInteger(number) : Number.isFinite(number)) ? number : undefined
}

function formatOf(tag: StructTag): string {
  const layout = tag.get('timeFormat')
  const name = layout ? ({ '2006-01-02': 'date', '15:04:05': 'time' }[layout] ?? layout) : tag.get('format')
  return (name ?? '').replace(/^idn-(?=email$|hostname$)/, '').replace(/^iri(?=$|-reference$)/, 'uri')
}

/** Before 2.39.1, an address may have a name and a URI needs no scheme. The others have changed in several steps. */
const OLDER_FORMATS: typeof FORMATS = {
  ...FORMATS,
  ...Object.fromEntries(
    ['duration', 'hostname', 'ip', 'ipv4', 'ipv6'].map((name) => [name, () => undefined]),
  ),
  email: () => call(go.humaEmail, 'named'),
  uri: FORMATS['uri-reference']!,
}

/** The steps that a tag asks of a value of one kind. Of a list, `enum` and `const` judge only the items. */
export function rulesOf(tag: StructTag, kind: Kind, leave: Leave, isOlder: boolean): Recipe[] {
  const steps: Recipe[] = []
  const add = (key: string, make: (text: string) => Recipe | undefined, text = tag.get(key)): void => {
    const step = text ? make(text) : undefined
    if (step) steps.push(step)
    else if (text)
      leave(key, `${key}:${JSON.stringify(text)} is not followed${isOlder ? ' in this version' : ''}`)
  }
  const isNumber = kind === 'integer' || kind === 'number'
  for (const [key, rule] of Object.entries(BOUNDS[isNumber ? 'number' : kind] ?? {}))
    add(key, (text) => {
      const limit = valueIn(text, isNumber ? 'number' : 'integer') as number | undefined
      return limit === undefined || (limit < 0 && !isNumber) ? undefined : call(rule, limit)
    })
  if (isNumber)
    add('multipleOf', (text) => {
      const step = Number(text)
      const isWhole = kind === 'integer' && Number.isInteger(step)
      return step > 0 && (isWhole || !isOlder)
        ? call(isWhole ? v.multipleOf : go.humaMultipleOf, step)
        : undefined
    })
  if (kind === 'string') {
    const format = formatOf(tag)
    add('pattern', pattern)
    if (Object.hasOwn(FORMATS, format)) add('format', (isOlder ? OLDER_FORMATS : FORMATS)[format]!, format)
    if (tag.get('encoding') === 'base64')
      add('encoding', () => (isOlder ? undefined : pattern('^[a-zA-Z0-9+/_-]*=*$')))
  }
  const among = (texts: readonly string[]): Recipe | undefined => {
    const values = texts.map((text) => valueIn(text, kind))
    return values.includes(undefined) ? undefined : call(v.oneOf, ...new Set(values))
  }
  if (kind !== 'array') add('enum', (text) => among(text.split(',')))
  if (kind !== 'array') add('const', (text) => (isOlder ? undefined : among([text])))
  return steps
}

/** The keys that judge a value, or the items of a list. */
export const VALUE_KEYS = [
  ...Object.keys({ ...BOUNDS.string, ...BOUNDS.number }),
  ...['multipleOf', 'pattern', 'enum', 'const', 'encoding'],
]
