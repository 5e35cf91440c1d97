import { format } from '../../define/rule.js'
import type { Message, Rule } from '../../core/types.js'
import { consistingOf, matching } from './define.js'

/** One or more ASCII letters. */
export function alpha(message?: Message): Rule<string> {
  return consistingOf('alpha', 'letters', /^[A-Za-z]+$/, message)
}

/** One or more ASCII letters and digits. */
export function alphanum(message?: Message): Rule<string> {
  return consistingOf('alphanum', 'letters and digits', /^[A-Za-z\d]+$/, message)
}

/** One or more ASCII digits. */
export function digits(message?: Message): Rule<string> {
  return consistingOf('digits', 'digits', /^\d+$/, message)
}

/** A decimal number as text: an optional sign, digits and an optional fraction. No exponent. */
export function numeric(message?: Message): Rule<string> {
  return matching('numeric', 'decimal number', /^[+-]?\d+(?:\.\d+)?$/, { custom: message })
}

/** Only ASCII characters, control characters included. The empty string passes. */
export function ascii(message?: Message): Rule<string> {
  // eslint-disable-next-line no-control-regex -- control characters are ASCII
  return consistingOf('ascii', 'ASCII characters', /^[\x00-\x7f]*$/, message)
}

/** Text that `toLowerCase` leaves unchanged. */
export function lowercase(message?: Message): Rule<string> {
  return format({
    code: 'lowercase',
    message: 'must be lowercase',
    test: (text) => text === text.toLowerCase(),
    custom: message,
  })
}

/** Text that `toUpperCase` leaves unchanged. */
export function uppercase(message?: Message): Rule<string> {
  return format({
    code: 'uppercase',
    message: 'must be uppercase',
    test: (text) => text === text.toUpperCase(),
    custom: message,
  })
}
