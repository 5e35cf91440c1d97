import { format } from '../../define/rule.js'
import type { Rule } from '../../core/types.js'
import { consistingOf, matching } from './define.js'

/** One or more ASCII letters. */
export function alpha(): Rule<string> {
  return consistingOf('alpha', 'letters', /^[A-Za-z]+$/)
}

/** One or more ASCII letters and digits. */
export function alphanum(): Rule<string> {
  return consistingOf('alphanum', 'letters and digits', /^[A-Za-z\d]+$/)
}

/** One or more ASCII digits. */
export function digits(): Rule<string> {
  return consistingOf('digits', 'digits', /^\d+$/)
}

/** A decimal number as text: an optional sign, digits and an optional fraction. No exponent. */
export function numeric(): Rule<string> {
  return matching('numeric', 'decimal number', /^[+-]?\d+(?:\.\d+)?$/)
}

/** Only ASCII characters, control characters included. The empty string passes. */
export function ascii(): Rule<string> {
  // eslint-disable-next-line no-control-regex -- control characters are ASCII
  return consistingOf('ascii', 'ASCII characters', /^[\x00-\x7f]*$/)
}

/** Text that `toLowerCase` leaves unchanged. */
export function lowercase(): Rule<string> {
  return format({
    code: 'lowercase',
    message: 'must be lowercase',
    test: (text) => text === text.toLowerCase(),
  })
}

/** Text that `toUpperCase` leaves unchanged. */
export function uppercase(): Rule<string> {
  return format({
    code: 'uppercase',
    message: 'must be uppercase',
    test: (text) => text === text.toUpperCase(),
  })
}
