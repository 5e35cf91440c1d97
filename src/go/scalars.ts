import type { Schema } from '../core/types.js'
import { digitsAt, startOfDay } from '../schemas/calendar.js'
import { reader } from '../schemas/reader.js'
import { typeFault } from '../core/wrong-type.js'
import { detailOf, withDetail } from './std/time-detail.js'

/** Go is looser than RFC 3339: the hour may have one digit, a comma may start the fraction, an offset may be 24:60. */
const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d?:\d\d:\d\d(?:[.,]\d+)?(?:Z|[+-]\d\d:\d\d)$/

export function readTime(text: unknown): Date | undefined {
  if (typeof text !== 'string' || !TIMESTAMP.test(text)) return undefined
  const day = startOfDay(digitsAt(text, 0, 4), digitsAt(text, 5, 2), digitsAt(text, 8, 2))
  const colon = text[12] === ':' ? 12 : 13
  const hour = digitsAt(text, 11, colon - 11)
  const minute = digitsAt(text, colon + 1, 2)
  const second = digitsAt(text, colon + 4, 2)
  const isUtc = text[text.length - 1] === 'Z'
  const zone = text.length - (isUtc ? 1 : 6)
  const zoneHours = isUtc ? 0 : digitsAt(text, zone + 1, 2)
  const zoneMinutes = isUtc ? 0 : digitsAt(text, zone + 4, 2)
  if (Number.isNaN(day) || hour > 23 || minute > 59 || second > 59 || zoneHours > 24 || zoneMinutes > 60)
    return undefined
  const offset = (text[zone] === '-' ? -60 : 60) * (zoneHours * 60 + zoneMinutes)
  const places = Math.min(zone - colon - 7, 9)
  const nanos = places > 0 ? digitsAt(text, colon + 7, places) * 10 ** (9 - places) : 0
  const seconds = hour * 3600 + minute * 60 + second - offset
  const date = new Date(day + seconds * 1000 + Math.floor(nanos / 1e6))
  return withDetail(date, isUtc ? undefined : offset + 0, nanos % 1e6)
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
