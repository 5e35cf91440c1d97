/**
 * Rules that compare calendar days in `options.timeZone` at `options.now`.
 *
 * @module tagpipe/dates
 */
export {
  afterToday,
  beforeToday,
  type DayOptions,
  type DayRule,
  minAge,
  notToday,
  today,
  todayOrAfter,
  todayOrBefore,
} from './rules.js'
