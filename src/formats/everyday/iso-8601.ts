import { format } from '../../define/rule.js'
import { SchemaError } from '../../core/schema-error.js'
import type { Message, MessageOrIndex, Rule } from '../../core/types.js'
import { isMessage } from '../../define/message.js'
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
export function isoDate(message?: Message): Rule<string> {
  return matching('isoDate', 'ISO 8601 date', new RegExp(`^${calendarDate()}$`), {
    keywords: { format: 'date' },
    custom: message,
  })
}

/** The options of `isoTime`. */
export interface IsoTimeOptions {
  /** The exact number of digits in the fraction of a second, from 0 to 9, or `minutes` for no seconds. Default: any. */
  readonly precision?: number | 'minutes'
}

/** The options of `isoDateTime`. */
export interface IsoDateTimeOptions extends IsoTimeOptions {
  /** With `false`, the zone must be `Z`. Default: `true`. */
  readonly offset?: boolean
  /** Also takes a time without a zone, and then without seconds too, as a `datetime-local` control sends it. */
  readonly local?: boolean
}

/** The pattern of the seconds, and how a message shows them. */
function secondsOf(code: string, precision: IsoTimeOptions['precision']): [pattern: string, layout: string] {
  if (precision === undefined) return [SECOND, ':ss']
  if (precision === 'minutes') return ['', '']
  if (!Number.isInteger(precision) || precision < 0 || precision > 9) {
    throw new SchemaError(`${code} takes a precision from 0 to 9, or 'minutes', not ${String(precision)}`)
  }
  return precision === 0
    ? [':[0-5]\\d', ':ss']
    : [`:[0-5]\\d\\.\\d{${precision}}`, `:ss.${'s'.repeat(precision)}`]
}

/** A narrower form than the usual one must be named, or valid ISO 8601 would be called invalid. */
function writtenAs(
  code: string,
  what: string,
  layout: string,
  pattern: RegExp,
  custom: MessageOrIndex | undefined,
  keywords?: object,
): Rule<string> {
  return format({
    code,
    params: { layout },
    message: `must be ${what} written as ${layout}`,
    test: (text) => pattern.test(text),
    keywords: { pattern: pattern.source, ...keywords },
    custom,
  })
}

/** A time of day without a zone: `HH:MM`, or `HH:MM:SS` with an optional fraction. */
export function isoTime(options: IsoTimeOptions | Message = {}, message?: MessageOrIndex): Rule<string> {
  if (isMessage(options)) return isoTime(undefined, options)
  const { precision } = options
  const [seconds, layout] = secondsOf('isoTime', precision)
  return precision === undefined
    ? matching('isoTime', 'ISO 8601 time', new RegExp(`^${HOUR_MINUTE}(?:${seconds})?$`), { custom: message })
    : writtenAs('isoTime', 'a time', `hh:mm${layout}`, new RegExp(`^${HOUR_MINUTE}${seconds}$`), message)
}

/** An instant as RFC 3339 writes it, with seconds and `Z` or an offset. Leap seconds fail, as in `Date`. */
export function isoDateTime(
  options: IsoDateTimeOptions | Message = {},
  message?: MessageOrIndex,
): Rule<string> {
  if (isMessage(options)) return isoDateTime(undefined, options)
  const { precision, offset = true, local } = options
  const [seconds, layout] = secondsOf('isoDateTime', precision)
  const zone = offset ? `(?:Z|[+-]${HOUR_MINUTE})` : 'Z'
  const ending = local ? `(?:${seconds}${zone}?)${precision === undefined ? '?' : ''}` : seconds + zone
  const pattern = new RegExp(`^${calendarDate()}T${HOUR_MINUTE}${ending}$`)
  const keywords = local || precision === 'minutes' ? {} : { format: 'date-time' }
  return offset && precision === undefined
    ? matching('isoDateTime', 'ISO 8601 date and time', pattern, { keywords, custom: message })
    : writtenAs(
        'isoDateTime',
        'a date and time',
        `YYYY-MM-DDThh:mm${layout}${local ? '' : 'Z'}`,
        pattern,
        message,
        keywords,
      )
}

/** An ISO 8601 duration without a sign: `P1Y2M3DT4H5M6S`, or `P2W`. Only its last part may have a fraction. */
export function isoDuration(message?: Message): Rule<string> {
  const parts = (units: string): string => units.replace(/./g, '(?:\\d+(?:[.,]\\d+(?=.$$))?$&)?')
  const pattern = new RegExp(`^P(?!$)(?:${parts('W')}|${parts('YMD')}(?:T(?!$)${parts('HMS')})?)$`)
  return matching('isoDuration', 'ISO 8601 duration', pattern, { custom: message })
}
