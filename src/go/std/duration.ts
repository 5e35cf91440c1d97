// A `time.Duration` is an integer of nanoseconds.
import { parseGoDuration } from '../../formats/go/go-duration.js'
import { failed, type Fallible } from './errors.js'
import { div, narrowed, rem, sub } from './integers.js'
import type { Int } from './values.js'

export const timeNanosecond = 1
export const timeMicrosecond = 1e3
export const timeMillisecond = 1e6
export const timeSecond = 1e9
export const timeMinute = 6e10
export const timeHour = 36e11

const LONGEST = 0x7fff_ffff_ffff_ffffn

/** The nearest duration that 64 bits hold. */
export const clamped = (nanos: bigint): Int =>
  narrowed(nanos > LONGEST ? LONGEST : nanos < ~LONGEST ? ~LONGEST : nanos)

export function timeParseDuration(text: string): Fallible<Int> {
  const nanos = parseGoDuration(text)
  return nanos === undefined ? failed(0, 'time: invalid duration') : [narrowed(nanos), null]
}

const inUnits = (duration: Int, unit: number): number =>
  Number(div(duration, unit)) + Number(rem(duration, unit)) / unit

export const durationHours = (duration: Int): number => inUnits(duration, timeHour)
export const durationMinutes = (duration: Int): number => inUnits(duration, timeMinute)
export const durationSeconds = (duration: Int): number => inUnits(duration, timeSecond)
export const durationMilliseconds = (duration: Int): Int => div(duration, timeMillisecond)
export const durationMicroseconds = (duration: Int): Int => div(duration, timeMicrosecond)
export const durationNanoseconds = (duration: Int): Int => duration
export const durationAbs = (duration: Int): Int => clamped(BigInt(duration < 0 ? -duration : duration))
export const durationTruncate = (duration: Int, unit: Int): Int =>
  unit <= 0 ? duration : sub(duration, rem(duration, unit))

export function durationRound(duration: Int, unit: Int): Int {
  if (unit <= 0) return duration
  const [sign, step] = [duration < 0 ? -1n : 1n, BigInt(unit)]
  return clamped(sign * step * ((2n * sign * BigInt(duration) + step) / (2n * step)))
}

export function durationString(duration: Int): string {
  const size = BigInt(duration < 0 ? -duration : duration)
  const decimal = (nanos: bigint, places: number): string => {
    const digits = String(nanos).padStart(places + 1, '0')
    return `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, '')
  }
  const sign = duration < 0 ? '-' : ''
  if (size === 0n) return '0s'
  if (size < timeMicrosecond) return `${duration}ns`
  if (size < timeMillisecond) return `${sign}${decimal(size, 3)}\u00b5s`
  if (size < timeSecond) return `${sign}${decimal(size, 6)}ms`
  const minutes = size / BigInt(timeMinute)
  const larger = minutes >= 60n ? `${minutes / 60n}h${minutes % 60n}m` : minutes > 0n ? `${minutes}m` : ''
  return `${sign}${larger}${decimal(size % BigInt(timeMinute), 9)}s`
}
