import { format } from '../../define/rule.js'
import type { Message, Rule } from '../../core/types.js'
import { SchemaError } from '../../core/schema-error.js'
import { tested } from '../everyday/define.js'
import { parseGoDuration } from './go-duration.js'
import { goTimeTest } from './go-time.js'
import { groupedSet } from './tables.js'
import { TIME_ZONES } from './time-zones.generated.js'

const timeZones = /* @__PURE__ */ groupedSet(TIME_ZONES)

/** Text that Go's `time.Parse` reads with a layout such as `2006-01-02 15:04`. */
export function goDateTime(layout: string, message?: Message): Rule<string> {
  if (typeof layout !== 'string') throw new SchemaError("goDateTime needs a layout, such as '2006-01-02'")
  return format({
    code: 'goDateTime',
    message: `must be a date or time in the format ${layout}`,
    test: goTimeTest(layout),
    params: { layout },
    custom: message,
  })
}

/** Text that Go's `time.ParseDuration` reads, such as `1h30m`. `isoDuration` reads ISO 8601's. */
export function goDuration(message?: Message): Rule<string> {
  return tested('goDuration', 'duration', (text) => parseGoDuration(text) !== undefined, { custom: message })
}

/** A name in the IANA time zone database, in its exact case. The host's own database is not asked. */
export function timeZone(message?: Message): Rule<string> {
  return tested('timeZone', 'time zone', (text) => timeZones().has(text), { custom: message })
}

function isCron(text: string): boolean {
  if (/^@(?:reboot|annually|(?:year|month|week|dai|hour)ly)$/.test(text)) return true
  // Sticky, so that the terms are removed from the start only, without a search.
  if (/^@every \d/.test(text)) return text.slice(7).replace(/\d+(?:[nu\u00b5m]?s|m|h)/gy, '') === ''
  const fields = text.split(/ +/, 8)
  return (
    fields.length >= 5 &&
    fields.length <= 7 &&
    fields.every((field) => /^(?![A-Za-z]$|[#,/-])[A-Za-z\d#*,/?-]+$/.test(field))
  )
}

/** Five to seven cron fields, a name such as `@daily`, or `@every 1h30m`. As in Go, the ranges of values are not checked. */
export function cron(message?: Message): Rule<string> {
  return tested('cron', 'cron expression', isCron, { custom: message })
}
