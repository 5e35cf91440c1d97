import type { Context } from '../core/context.js'
import type { Params } from '../core/description.js'
import { countOf, isCount } from '../core/measure.js'
import { rule } from '../define/rule.js'
import { SchemaError } from '../core/schema-error.js'
import { type AnyStep, defOf } from '../define/schema.js'
import { nowOf } from '../core/scope.js'
import type { Message, Rule, Schema } from '../core/types.js'
import { allOf } from '../steps/logic/group.js'
import { isMessage } from '../define/message.js'
import { type Day, dayInZone, YEAR } from './day.js'
import { isoReader, layoutReader, type Moment, momentOfDate, type ReadMoment } from './read.js'

/** The options of every rule on calendar days. */
export interface DayOptions {
  /** How text spells the date, as a Go layout such as `02/01/2006`. Default: ISO 8601. */
  readonly layout?: string | undefined
}

/**
 * A rule on a Date, or on text that holds a date. Other text fails with the code `isoDate`, or `goDateTime` under a
 * layout. An unknown `timeZone` is a `SchemaError`.
 */
export type DayRule = Rule<Date | string>

interface DaySpec {
  readonly code: string
  readonly message: string
  readonly params?: Params
  readonly holds: (day: Day, today: Day) => boolean
}

/** Text that is no date fails this rule alone, under the code of the format that it should have. */
const readable = (read: ReadMoment, layout: string | undefined): Rule<unknown> =>
  rule({
    ...(layout === undefined
      ? { code: 'isoDate', message: 'must be a valid ISO 8601 date' }
      : {
          code: 'goDateTime',
          message: `must be a date or time in the format ${layout}`,
          params: { layout },
        }),
    test: (value) => typeof value !== 'string' || read(value) !== undefined,
  })

function dayRule(spec: DaySpec, options: DayOptions | Message = {}, custom?: Message): DayRule {
  // Text with Go's year in it is a layout in the wrong place, and no message.
  if (isMessage(options) && !(typeof options === 'string' && options.includes('2006')))
    return dayRule(spec, {}, options)
  const { holds, ...words } = spec
  const layout = (options as DayOptions)?.layout
  if (
    typeof options !== 'object' ||
    (layout !== undefined && (typeof layout !== 'string' || layout === ''))
  ) {
    throw new SchemaError(`${words.code} takes a Go layout as an option: { layout: '02/01/2006' }`)
  }
  const read = layout === undefined ? isoReader() : layoutReader(layout)
  const momentOf = (value: Date | string): Moment | undefined =>
    typeof value === 'string' ? read(value) : momentOfDate(value)

  function test(value: Date | string, ctx: Context): boolean {
    const timeZone = ctx.options.timeZone ?? 'UTC'
    const today = dayInZone(nowOf(ctx).getTime(), timeZone)
    const moment = momentOf(value)
    if (!moment) return true
    if ('day' in moment) return holds(moment.day, today)
    return !Number.isNaN(moment.time) && holds(dayInZone(moment.time, timeZone), today)
  }

  const comparison = rule({ ...words, custom, accepts: ['date', 'string'], test }) as AnyStep
  const onText = allOf<unknown>(readable(read, layout), comparison as Rule<unknown>) as AnyStep
  return ((schema: Schema) => (defOf(schema).output === 'date' ? comparison : onText)(schema)) as DayRule
}

/** The day is today. */
export const today = (options?: DayOptions | Message, message?: Message): DayRule =>
  dayRule({ code: 'today', message: 'must be today', holds: (day, now) => day === now }, options, message)

/** The day is any but today. */
export const notToday = (options?: DayOptions | Message, message?: Message): DayRule =>
  dayRule(
    { code: 'notToday', message: 'must not be today', holds: (day, now) => day !== now },
    options,
    message,
  )

/** The day is yesterday or earlier. */
export const beforeToday = (options?: DayOptions | Message, message?: Message): DayRule =>
  dayRule(
    { code: 'beforeToday', message: 'must be before today', holds: (day, now) => day < now },
    options,
    message,
  )

/** The day is tomorrow or later. */
export const afterToday = (options?: DayOptions | Message, message?: Message): DayRule =>
  dayRule(
    { code: 'afterToday', message: 'must be after today', holds: (day, now) => day > now },
    options,
    message,
  )

/** The day is today or earlier. */
export const todayOrBefore = (options?: DayOptions | Message, message?: Message): DayRule =>
  dayRule(
    { code: 'todayOrBefore', message: 'must be today or earlier', holds: (day, now) => day <= now },
    options,
    message,
  )

/** The day is today or later. */
export const todayOrAfter = (options?: DayOptions | Message, message?: Message): DayRule =>
  dayRule(
    { code: 'todayOrAfter', message: 'must be today or later', holds: (day, now) => day >= now },
    options,
    message,
  )

/** Someone born on the day is at least this old today. In a common year, a birthday on 29 February falls on 1 March. */
export function minAge(years: number, options?: DayOptions | Message, message?: Message): DayRule {
  if (!isCount(years)) throw new SchemaError(`minAge: ${String(years)} is not a whole number of years`)
  return dayRule(
    {
      code: 'minAge',
      params: { minAge: years },
      message: `must be at least ${countOf(years, 'years')} ago`,
      holds: (day, now) => day + years * YEAR <= now,
    },
    options,
    message,
  )
}
