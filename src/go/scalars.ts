import type { Schema } from '../core/types.js'
import { utcDay } from '../schemas/date-from-string.js'
import { reader } from '../schemas/reader.js'
import { typeFault } from '../core/wrong-type.js'
import { detailOf, withDetail } from './std/time-detail.js'

/** Go is looser than RFC 3339: the hour may have one digit, a comma may start the fraction, an offset may be 24:60. */
const TIMESTAMP = /^(\d{4})-(\d\d)-(\d\d)T(\d\d?):(\d\d):(\d\d)(?:[.,](\d+))?(?:Z|([+-])(\d\d):(\d\d))$/

function readTime(input: unknown): Date | undefined {
  const match = typeof input === 'string' ? TIMESTAMP.exec(input) : null
  if (!match) return undefined
  const part = (index: number): number => Number(match[index] ?? 0)
  const date = utcDay(part(1), part(2), part(3))
  if (!date || part(4) > 23 || part(5) > 59 || part(6) > 59 || part(9) > 24 || part(10) > 60) return undefined
  const offset = (match[8] === '-' ? -1 : 1) * (part(9) * 60 + part(10))
  const nanos = Number((match[7] ?? '').slice(0, 9).padEnd(9, '0'))
  date.setUTCHours(part(4), part(5) - offset, part(6), nanos / 1e6)
  return withDetail(date, match[8] === undefined ? undefined : offset * 60 + 0, nanos % 1e6)
}

/** A time as Go writes it in JSON. One that was decoded keeps its zone and its nanoseconds. */
export function timestampOf(date: Date): string {
  const { offset: own = 0, nanos } = detailOf(date)
  // RFC 3339 has no place for the seconds of an offset.
  const offset = own % 60 === 0 && Math.abs(own) < 86_400 ? own : 0
  const wall = new Date(date.getTime() + offset * 1000).toJSON() as string | null
  if (!wall) throw new TypeError('this is not a valid Date')
  const clock = `${wall.slice(0, -1)}${String(nanos).padStart(6, '0')}`.replace(/\.?0*$/, '')
  const zone = new Date(Math.abs(offset) * 1000).toISOString().slice(11, 16)
  return clock + (offset === 0 ? 'Z' : (offset < 0 ? '-' : '+') + zone)
}

/** Go's `time.Time`: RFC 3339 text, as a Date. Digits beyond the millisecond are dropped. */
export const goTime = (): Schema<Date, string> =>
  reader({
    kind: 'goTime',
    reads: 'date',
    fault: typeFault('date', 'a date written as YYYY-MM-DDThh:mm:ssZ', { format: 'YYYY-MM-DDThh:mm:ssZ' }),
    read: readTime,
    write: (date: Date) => date.toISOString().replace('.000Z', 'Z'),
    zeroInput: '0001-01-01T00:00:00Z',
  })

function readBytes(input: unknown): Uint8Array | undefined {
  if (Array.isArray(input)) {
    const isByte = (item: unknown): boolean =>
      item === null || (Number.isInteger(item) && Object.is(item, (item as number) & 255))
    return input.findIndex((item) => !isByte(item)) < 0 ? Uint8Array.from(input) : undefined
  }
  if (typeof input !== 'string') return undefined
  const text = input.replace(/[\r\n]/g, '')
  if (text.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(text)) return undefined
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0))
}

/** Go's `[]byte`: padded base64 text, or an array of numbers from 0 to 255. */
export const goBytes = (): Schema<Uint8Array, string | number[]> =>
  reader({
    kind: 'goBytes',
    reads: 'bytes',
    fault: typeFault('base64', 'base64 text'),
    read: readBytes,
    write: (bytes: Uint8Array) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')),
    zeroInput: '',
  })
