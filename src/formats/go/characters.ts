import { format } from '../../define/rule.js'
import type { Message, Rule } from '../../core/types.js'
import { consistingOf, matching } from '../everyday/define.js'
import { runSet } from './tables.js'
import { HAS_LOWER, HAS_UPPER, LETTERS, NUMBERS } from './unicode.generated.js'

// Tables, not \p{L}: the host's Unicode version is rarely Go's.
const isLetter = /* @__PURE__ */ runSet(LETTERS)
const isNumber = /* @__PURE__ */ runSet(NUMBERS)
const hasLower = /* @__PURE__ */ runSet(HAS_LOWER)
const hasUpper = /* @__PURE__ */ runSet(HAS_UPPER)

function eachCodePoint(
  code: string,
  message: string,
  passes: (point: number) => boolean,
  custom?: Message,
): Rule<string> {
  const test = (text: string): boolean => {
    for (const character of text) if (!passes(character.codePointAt(0) as number)) return false
    return text !== ''
  }
  return format({ code, message, test, custom })
}

/** One or more letters of any script, as of Unicode 15.0. Combining marks are not letters. */
export function alphaUnicode(message?: Message): Rule<string> {
  return eachCodePoint('alphaUnicode', 'must contain only letters', isLetter, message)
}

/** One or more letters and numbers of any script, as of Unicode 15.0. */
export function alphanumUnicode(message?: Message): Rule<string> {
  return eachCodePoint(
    'alphanumUnicode',
    'must contain only letters and digits',
    (point) => isLetter(point) || isNumber(point),
    message,
  )
}

/** The `lowercase` tag. The empty string fails. */
export function goLowercase(message?: Message): Rule<string> {
  return eachCodePoint('lowercase', 'must be lowercase', (point) => !hasLower(point), message)
}

/** The `uppercase` tag. The empty string fails, and `ß` passes, because its capital is two letters. */
export function goUppercase(message?: Message): Rule<string> {
  return eachCodePoint('uppercase', 'must be uppercase', (point) => !hasUpper(point), message)
}

/** One or more ASCII letters and spaces. */
export function alphaSpace(message?: Message): Rule<string> {
  return consistingOf('alphaSpace', 'letters and spaces', /^[ A-Za-z]+$/, message)
}

/** One or more ASCII letters, digits and spaces. */
export function alphanumSpace(message?: Message): Rule<string> {
  return consistingOf('alphanumSpace', 'letters, digits and spaces', /^[ A-Za-z\d]+$/, message)
}

/** Only ASCII characters from the space to the tilde. The empty string passes. */
export function printableAscii(message?: Message): Rule<string> {
  return consistingOf('printableAscii', 'printable ASCII characters', /^[ -~]*$/, message)
}

/** Text with at least one character outside ASCII or, as in Go, the empty string. */
export function multibyte(message?: Message): Rule<string> {
  return format({
    code: 'multibyte',
    message: 'must contain a multibyte character',
    test: (text) => text === '' || /[\u0080-\uffff]/.test(text),
    keywords: { pattern: '^$|[^\\x00-\\x7f]' },
    custom: message,
  })
}

/** What Go's `strconv.ParseBool` takes: `1`, `t`, `T`, `true`, `True`, `TRUE`, and the same for false. */
export function booleanText(message?: Message): Rule<string> {
  return matching('booleanText', 'boolean', /^(?:[01tTfF]|[tT]rue|TRUE|[fF]alse|FALSE)$/, { custom: message })
}
