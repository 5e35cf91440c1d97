import type { Message, Rule } from '../../core/types.js'
import { tested } from './define.js'

/** The countries of the ISO 13616 registry, by the length of their IBANs. */
const IBAN_COUNTRIES: Readonly<Record<number, string>> = {
  15: 'NO',
  16: 'BE',
  18: 'DK FI FK FO GL NL SD',
  19: 'MK SI',
  20: 'AT BA EE KZ LT LU MN XK',
  21: 'CH HR LI LV',
  22: 'BG BH CR DE GB GE IE ME RS VA',
  23: 'AE GI IL IQ OM SO TL',
  24: 'AD CZ ES MD PK RO SA SE SK TN VG',
  25: 'LY PT ST',
  26: 'IS TR',
  27: 'BI DJ FR GR IT MC MR SM',
  28: 'AL AZ BY CY DO GT HN HU LB NI PL SV',
  29: 'BR EG PS QA UA',
  30: 'JO KW MU YE',
  31: 'MT SC',
  32: 'LC',
  33: 'RU',
}

function isIban(text: string): boolean {
  // MOD 97-10 never gives the check digits 00, 01 and 99, though they can leave the right remainder.
  if (!/^[A-Z]{2}(?!0[01]|99)\d\d(?:[A-Z\d]{11,30}|(?: [A-Z\d]{4}){2,7} [A-Z\d]{1,4})$/.test(text))
    return false
  const compact = text.replaceAll(' ', '')
  if (!IBAN_COUNTRIES[compact.length]?.includes(compact.slice(0, 2))) return false
  const digits = [...compact.slice(4), ...compact.slice(0, 4)].map((character) => parseInt(character, 36))
  return digits.reduce((rest, digit) => (rest * (digit > 9 ? 100 : 10) + digit) % 97, 0) === 1
}

/**
 * An IBAN in upper case, of its country's length and with right check digits: unbroken, or in groups of four. A
 * country's own rules for account numbers are not checked.
 */
export function iban(message?: Message): Rule<string> {
  return tested('iban', 'IBAN', isIban, { custom: message })
}

function isCardNumber(text: string): boolean {
  if (!/^\d{1,19}(?:([ -])\d{1,19}(?:\1\d{1,19}){0,4})?$/.test(text)) return false
  const digits = [...text.replace(/\D/g, '')].reverse().map(Number)
  const sum = digits.reduce((total, digit, i) => total + (i % 2 ? digit * 2 - (digit > 4 ? 9 : 0) : digit), 0)
  return digits.length >= 12 && digits.length <= 19 && sum > 0 && sum % 10 === 0
}

/**
 * A payment card number of 12 to 19 digits with a Luhn check digit: unbroken, or grouped by spaces or by hyphens. Go's
 * tag is `creditCard` in `tagpipe/formats`, which refuses hyphens.
 */
export function cardNumber(message?: Message): Rule<string> {
  return tested('creditCard', 'card number', isCardNumber, { custom: message })
}
