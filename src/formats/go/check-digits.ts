import type { Message, Rule } from '../../core/types.js'
import { rule } from '../../define/rule.js'
import { checkChoice, isMessageInstead, tested } from '../everyday/define.js'

/** Sums the digits, with X as ten. `term` is given each digit and its place, counted from 1 at the right. */
function sum(digits: string, term: (digit: number, place: number) => number): number {
  let total = 0
  for (let at = 0; at < digits.length; at++)
    total += term(digits[at] === 'X' ? 10 : Number(digits[at]), digits.length - at)
  return total
}

function passesLuhn(text: string): boolean {
  const term = (digit: number, place: number): number =>
    place % 2 === 1 ? digit : digit * 2 - (digit > 4 ? 9 : 0)
  return /^\d\d+$/.test(text) && sum(text, term) % 10 === 0
}

function passesModulo11(digits: string): boolean {
  return sum(digits, (digit, place) => digit * place) % 11 === 0
}

/** Drops up to `limit` hyphens and up to `limit` spaces, wherever they stand. */
function withoutSeparators(text: string, limit: number): string {
  return limit === 0 ? text : withoutSeparators(text.replace('-', '').replace(' ', ''), limit - 1)
}

function isIsbn10(text: string): boolean {
  const digits = withoutSeparators(text, 3)
  return /^\d{9}[\dX]$/.test(digits) && passesModulo11(digits)
}

function isIsbn13(text: string): boolean {
  const digits = withoutSeparators(text, 4)
  return (
    /^97[89]\d{10}$/.test(digits) &&
    sum(digits, (digit, place) => digit * (place % 2 === 1 ? 1 : 3)) % 10 === 0
  )
}

/** An ISBN with a right check digit, of 10 or 13 digits or by default either. As in Go, a few hyphens and spaces may stand anywhere in it. */
export function isbn(length?: 10 | 13 | Message, message?: Message): Rule<string> {
  if (isMessageInstead(length)) return isbn(undefined, length)
  checkChoice('isbn', length, [10, 13])
  const test = (text: string): boolean =>
    (length !== 13 && isIsbn10(text)) || (length !== 10 && isIsbn13(text))
  return tested('isbn', length ? `ISBN-${length}` : 'ISBN', test, {
    params: length ? { length } : {},
    custom: message,
  })
}

/** An ISSN with its hyphen and a right check digit. */
export function issn(message?: Message): Rule<string> {
  return tested(
    'issn',
    'ISSN',
    (text) => /^\d{4}-\d{3}[\dX]$/.test(text) && passesModulo11(text.replace('-', '')),
    { custom: message },
  )
}

/**
 * 12 to 19 digits with a Luhn check digit, optionally in groups of three or more divided by single spaces. As in Go,
 * hyphens fail; `cardNumber` takes them.
 */
export function creditCard(message?: Message): Rule<string> {
  return tested(
    'creditCard',
    'card number',
    (text) => {
      const groups = text.split(' ')
      const digits = groups.join('')
      return (
        digits.length >= 12 &&
        digits.length <= 19 &&
        groups.every((group) => group.length >= 3) &&
        passesLuhn(digits)
      )
    },
    { custom: message },
  )
}

/** Two or more digits, as text or an integer, that end in a Luhn check digit. */
export function luhn(message?: Message): Rule<string | number | bigint> {
  return rule<string | number | bigint>({
    code: 'luhn',
    message: 'must be a valid Luhn number',
    accepts: ['string', 'number', 'bigint'],
    test: (value) => (typeof value !== 'number' || Number.isSafeInteger(value)) && passesLuhn(String(value)),
    custom: message,
  })
}
