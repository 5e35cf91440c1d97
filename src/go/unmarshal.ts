import { isUnfit, unfit } from '../core/context.js'
import type { Run } from '../core/description.js'
import { runnerOf } from '../core/interpreter.js'
import { SchemaError } from '../core/schema-error.js'
import type { InputOf, Nil, Schema, TypeOf } from '../core/types.js'
import { typeFault } from '../core/wrong-type.js'
import { defOf, make } from '../define/schema.js'
import { reader } from '../schemas/reader.js'
import { sealed, withoutRules } from './phases.js'
import { durationString, timeParseDuration } from './std/duration.js'
import { timeFormat, timeParse } from './std/time-text.js'
import { timeIsZero, timeZero } from './std/time.js'
import { orZero } from './zero.js'

/**
 * A type with its own `UnmarshalJSON`, whose checks are the rules of `schema`. They run as part of decoding, so no tag
 * can skip them. Go does not call the method for an absent value, which is the zero value, unchecked; with
 * `skipsNull`, so is `null`.
 */
export function goUnmarshaler<S extends Schema>(
  schema: S,
  { skipsNull = false }: { readonly skipsNull?: boolean } = {},
): Schema<Exclude<TypeOf<S>, undefined>, InputOf<S> | Nil> {
  const zero = defOf(orZero(withoutRules(schema)))
  const around = (run: Run): Run => {
    const runZero = runnerOf(zero)
    return (input, ctx) => {
      if (input === undefined || (skipsNull && input === null)) return runZero(input, ctx)
      const count = ctx.findings.length
      const value = run(input, ctx)
      // There is then no value for the tags to judge, which would find the same faults again.
      return ctx.findings.length > count && !isUnfit(value) ? unfit(ctx) : value
    }
  }
  // The outer seal lets a pointer to the type have its own zero value.
  return sealed(make({ ...defOf(sealed(schema)), around })) as never
}

/** How a type reads its text. */
export interface GoTextOptions {
  /** Empty text is the zero value. */
  readonly allowsEmpty?: boolean
}

/** What `orZero` decodes. No text may stand for the zero value: a layout may lack the year. */
const ZERO = /* @__PURE__ */ Symbol('zero')

/** Text that Go's `time.Parse` reads by a layout, as a Date. */
export function goTimeText(
  layout: string,
  { allowsEmpty = false }: GoTextOptions = {},
): Schema<Date, string> {
  if (typeof layout !== 'string') throw new SchemaError("goTimeText needs a Go layout, such as '2006-01-02'")
  return reader({
    kind: 'goTimeText',
    reads: 'date',
    fault: typeFault('date', `a date written as ${layout}`, { format: layout }),
    read(input) {
      if (input === ZERO || (allowsEmpty && input === '')) return timeZero()
      const [time, error] = typeof input === 'string' ? timeParse(layout, input) : []
      return error ? undefined : time
    },
    write: (time: Date) => (allowsEmpty && timeIsZero(time) ? '' : timeFormat(time, layout)),
    zeroInput: ZERO,
  })
}

/** Text that Go's `time.ParseDuration` reads, such as `1h30m`, as nanoseconds. */
export const goDurationText = ({ allowsEmpty = false }: GoTextOptions = {}): Schema<
  number | bigint,
  string
> =>
  reader({
    kind: 'goDurationText',
    reads: 'number',
    fault: typeFault('duration', 'a duration such as 1h30m'),
    read(input) {
      const [nanos, error] =
        typeof input === 'string' ? timeParseDuration(input || (allowsEmpty ? '0' : '')) : []
      return error ? undefined : nanos
    },
    write: durationString,
    zeroInput: '0',
  })
