import type { Rule } from '../../core/types.js'
import { matching } from './define.js'

function calendarDate(): string {
  const everyYear =
    '(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31'
  const byFour = '(?:[02468][048]|[13579][26])'
  const leapYear = `(?:\\d\\d(?!00)${byFour}|${byFour}00)`
  return `(?:\\d{4}-(?:${everyYear})|${leapYear}-02-29)`
}

const HOUR_MINUTE = '(?:[01]\\d|2[0-3]):[0-5]\\d'
const SECOND = ':[0-5]\\d(?:\\.\\d+)?'

/** A day that exists, as `YYYY-MM-DD`. */
export function isoDate(): Rule<string> {
  return matching('isoDate', 'ISO 8601 date', new RegExp(`^${calendarDate()}$`), {
    keywords: { format: 'date' },
  })
}

/** A time of day without a zone: `HH:MM`, or `HH:MM:SS` with an optional fraction. */
export function isoTime(): Rule<string> {
  return matching('isoTime', 'ISO 8601 time', new RegExp(`^${HOUR_MINUTE}(?:${SECOND})?$`))
}

/** An instant as RFC 3339 writes it, with seconds and `Z` or an offset. Leap seconds fail, as in `Date`. */
export function isoDateTime(): Rule<string> {
  const pattern = new RegExp(`^${calendarDate()}T${HOUR_MINUTE}${SECOND}(?:Z|[+-]${HOUR_MINUTE})$`)
  return matching('isoDateTime', 'ISO 8601 date and time', pattern, { keywords: { format: 'date-time' } })
}
