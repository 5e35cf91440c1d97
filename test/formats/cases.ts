import { formatRules, type FormatRule, type FormatType } from '../../interop/go-playground/format-rules.js'
import { evaluate } from '../../interop/go/recipe.js'
import { parseGoDuration } from '../../src/formats/go/go-duration.js'
import { parseGoTime } from '../../src/formats/go/go-time.js'
import * as v from 'tagpipe'
import { pick, type Random } from './random.js'
import { timeSample } from './samples-time.js'
import { nearly, sampleFor } from './samples.js'

/** A tag with its param, a Go type and a value. Integers are decimal text and bytes are base64. */
export type Case = readonly [tag: string, type: FormatType, value: string | number | boolean]

const rules: Readonly<Record<string, FormatRule>> = formatRules
const TYPES: readonly FormatType[] = ['string', 'int', 'uint', 'float32', 'float64', 'bool', 'bytes']
const GO_NAMES: Partial<Record<FormatType, string>> = { int: 'int64', uint: 'uint64', bytes: '[]uint8' }

/** Every format, and the two parsers, whose results are compared and not only their verdicts. */
export const SUBJECTS = [...Object.keys(rules), '@duration', '@time']

function valueAs(type: FormatType, text: string): Case[2] {
  if (type === 'string') return text
  if (type === 'bool') return text.length % 2 === 0
  if (type === 'bytes') return Buffer.from(text).toString('base64')
  if (type === 'float32' || type === 'float64') return Math.abs(Number(text)) < 1e30 ? Number(text) : 0
  const whole = BigInt(/^-?\d+/.exec(text)?.[0] ?? 0)
  return String(type === 'int' ? BigInt.asIntN(64, whole) : BigInt.asUintN(64, whole))
}

export function caseFor(subject: string, random: Random): Case {
  if (subject === '@duration') return [subject, 'string', sampleFor('duration', random).value]
  if (subject === '@time') {
    const { param, value } = timeSample(random, random() < 0.8)
    return [`@time=${param}`, 'string', nearly(value, random)]
  }
  const { param, value } = sampleFor(subject, random)
  const type = pick(random, random() < 0.05 ? TYPES : rules[subject]!.on)
  return [param ? `${subject}=${param}` : subject, type, valueAs(type, String(value))]
}

function inputOf([, type, value]: Case): unknown {
  if (type === 'int' || type === 'uint')
    return Number.isSafeInteger(Number(value)) ? Number(value) : BigInt(value)
  if (type === 'bytes') return new Uint8Array(Buffer.from(String(value), 'base64'))
  return type === 'float32' ? Math.fround(Number(value)) : value
}

function instant(layout: string, text: string): string {
  const time = parseGoTime(layout, text)
  if (!time) return 'fail'
  const date = new Date(0)
  date.setUTCFullYear(time.year, time.month - 1, time.day)
  date.setUTCHours(time.hour, time.minute, time.second - (time.offset ?? 0))
  return `${date.getTime() / 1000} ${time.nanosecond}`
}

const schemas = new Map<string, v.Schema>()

function judge(name: string, param: string, type: FormatType, input: unknown): string {
  const key = `${name} ${type} ${param}`
  if (!schemas.has(key)) {
    const step = rules[name]!.step(param, type)
    schemas.set(key, step ? v.unknown().pipe(evaluate<v.Rule<unknown>>(step)) : v.unknown())
  }
  return schemas.get(key)!.decode(input)._tag === 'Right' ? 'pass' : 'fail'
}

/** What tagpipe says about a case, in the oracle's words. */
export function answer(entry: Case): string {
  const [tag, type, value] = entry
  const [, name = '', param = ''] = /^([^=]*)=?([^]*)$/.exec(tag) ?? []
  if (name === '@duration') return String(parseGoDuration(String(value)) ?? 'fail')
  if (name === '@time') return instant(param, String(value))
  const { on, otherwise, onCollections } = rules[name]!
  if (on.includes(type)) return judge(name, param, type, inputOf(entry))
  if (type === 'bytes' && onCollections) return onCollections === 'empty' && value === '' ? 'pass' : 'fail'
  return otherwise === 'text' ? judge(name, param, 'string', `<${GO_NAMES[type] ?? type} Value>`) : otherwise
}

/** Go slices out of range on an address such as `]:80`. Data never makes tagpipe throw, so there it fails. */
export function expected([tag, , value]: Case, fromGo: string): string {
  return fromGo === 'panic' && /^(?:tcp|udp)6?_addr$/.test(tag) && String(value).startsWith(']:')
    ? 'fail'
    : fromGo
}
