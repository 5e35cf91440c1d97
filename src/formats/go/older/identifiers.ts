import type { Rule } from '../../../core/types.js'
import { matching, tested } from '../../everyday/define.js'
import { e164, ulid } from '../identifiers.js'
import { cron } from '../times.js'
import { BAD_ESCAPE, urn } from '../urn.js'
import { isBefore } from './version.js'

/** `e164` at a version. Before 10.29.0 it needs its `+` and 7 digits, and may start with zero. Then, until 10.30.1, 2 digits do. */
export function e164At(version: string): Rule<string> {
  if (!isBefore(version, '10.30.1')) return e164()
  const pattern = isBefore(version, '10.29.0') ? /^\+(?!0\d{14})\d{7,15}$/ : /^\+?(?!0)\d{2,15}$/
  return matching('e164', 'E.164 phone number', pattern)
}

/** `ulid` at a version. Before 10.30.6 any of its characters may come first, and before 10.20.0 it is in upper case. */
export function ulidAt(version: string): Rule<string> {
  if (!isBefore(version, '10.30.6')) return ulid()
  const pattern = isBefore(version, '10.20.0')
    ? /^(?:(?![ILOU])[\dA-Z]){26}$/
    : /^(?:(?![ILOUilou])[\dA-Za-z\u017f\u212a]){26}$/
  return matching('ulid', 'ULID', pattern)
}

/** `urn(2141)` at a version. Before 10.18.0 its parser reserved just the namespace `urn`. */
export function urn2141At(version: string): Rule<string> {
  if (!isBefore(version, '10.18.0')) return urn(2141)
  const pattern = /^urn:(?!urn:)[a-z\d][a-z\d-]{0,31}:[\w!$%'()*+,.:;=@-]+$/i
  return tested('urn', 'URN', (text) => pattern.test(text) && !BAD_ESCAPE.test(text), {
    params: { rfc: 2141 },
  })
}

const NAMED = /@(?:reboot|annually|(?:year|month|week|dai|hour)ly|every \d+(?:[nu\u00b5]?s|m|h))/

/**
 * `cron` at a version. Before 10.30.3 it is enough that the text holds a name or five numeric fields somewhere, and
 * the spaces between them are optional, so `12345` passes. Before 10.23.0 a step needs a number before its slash.
 */
export function cronAt(version: string): Rule<string> {
  if (!isBefore(version, '10.30.3')) return cron()
  // Each digit can stand as a field, so only the two ends of a list or a range matter.
  const fields = isBefore(version, '10.23.0')
    ? /(?:(?:\d[,/-]\d|[\d*]) ?){5}/
    : /(?:(?:\d,\d|[\d*][/-]\d|[\d*]) ?){5}/
  const test = (text: string): boolean =>
    NAMED.test(text) || fields.test(text.replace(/(?<=\d),\d(?=,\d)/g, ''))
  return tested('cron', 'cron expression', test)
}
