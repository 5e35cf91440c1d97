import { compareText } from '../core/measure.js'
import { isDictionary } from '../core/value-type.js'
import { wellFormed } from './text.js'

/** Go escapes these too, so that JSON is safe inside HTML and scripts. */
const UNSAFE_IN_HTML = /[<>&\u2028\u2029]/g

export const quoted = (text: string): string =>
  JSON.stringify(wellFormed(text)).replace(
    UNSAFE_IN_HTML,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

export const numberText = (value: number): string => (Object.is(value, -0) ? '-0' : String(value))

/** An object of the members whose text is not `undefined`. */
export const objectText = (members: readonly (readonly [string, string | undefined])[]): string =>
  `{${members.flatMap(([key, text]) => (text === undefined ? [] : `${quoted(key)}:${text}`)).join(',')}}`

/** A map's entries in the order in which Go writes them. */
export const sortedEntries = (map: object): [string, unknown][] =>
  Object.entries(map).sort(([a], [b]) => compareText(a, b))

/** What `json.Marshal` writes for plain data. Throws for what JSON cannot hold, where `JSON.stringify` loses it. */
export function jsonText(value: unknown): string {
  if (value == null) return 'null'
  if (typeof value === 'string') return quoted(value)
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value)
  if (typeof value === 'number' && Number.isFinite(value)) return numberText(value)
  if (Array.isArray(value)) return `[${Array.from(value, jsonText).join(',')}]`
  const { toJSON } = value as { toJSON?: unknown }
  if (typeof toJSON === 'function') return jsonText(toJSON.call(value))
  if (isDictionary(value))
    return objectText(
      sortedEntries(value).map(([key, item]) => [key, item === undefined ? undefined : jsonText(item)]),
    )
  const what = typeof value === 'number' ? value : `a ${Object.prototype.toString.call(value).slice(8, -1)}`
  throw new TypeError(`JSON cannot hold ${what}`)
}
