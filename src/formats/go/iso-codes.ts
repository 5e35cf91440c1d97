import type { Message, Rule } from '../../core/types.js'
import { rule } from '../../define/rule.js'
import { tested } from '../everyday/define.js'
import {
  COUNTRY_ALPHA2,
  COUNTRY_ALPHA3,
  COUNTRY_NUMERIC,
  CURRENCIES,
  CURRENCY_NUMERIC,
  EU_COUNTRY_ALPHA2,
  EU_COUNTRY_ALPHA3,
  EU_COUNTRY_NUMERIC,
  SUBDIVISIONS,
} from './iso-codes.generated.js'
import { groupedSet, wordSet } from './tables.js'

type Numeric = string | number | bigint

export const subdivisions = /* @__PURE__ */ groupedSet(SUBDIVISIONS)

export function listed(code: string, name: string, list: string, custom?: Message): Rule<string> {
  const words = wordSet(list)()
  return tested(code, name, (text) => words.has(text), { keywords: { enum: [...words] }, custom })
}

export function numbered(
  code: string,
  name: string,
  list: string,
  digitsOf: (value: Numeric) => string,
  custom?: Message,
): Rule<Numeric> {
  const words = wordSet(list)
  const test = (value: Numeric): boolean => words().has(digitsOf(value))
  return rule({
    code,
    message: `must be a valid ${name}`,
    accepts: ['string', 'number', 'bigint'],
    test,
    custom,
  })
}

export function threeDigits(value: Numeric): string {
  return typeof value === 'string' ? value : String(value).padStart(3, '0')
}

/** Go keeps the last three digits of any positive integer. From text, the integer must fit 64 bits. */
function lastThreeDigits(value: Numeric): string {
  const digits = String(value).replace(/^\+?0*/, '')
  const fits = /^\d{1,20}$/.test(digits) && (typeof value !== 'string' || BigInt(digits) < 2n ** 63n)
  return fits ? digits.padStart(3, '0').slice(-3) : ''
}

/** An ISO 3166-1 alpha-2 code in upper case or, as in Go, `XK` for Kosovo. */
export function countryAlpha2(message?: Message): Rule<string> {
  return listed('countryAlpha2', 'two-letter country code', COUNTRY_ALPHA2, message)
}

/** An ISO 3166-1 alpha-3 code in upper case or, as in Go, `UNK` for Kosovo. */
export function countryAlpha3(message?: Message): Rule<string> {
  return listed('countryAlpha3', 'three-letter country code', COUNTRY_ALPHA3, message)
}

/** The `countryAlpha2` of a member of the European Union. */
export function euCountryAlpha2(message?: Message): Rule<string> {
  return listed('euCountryAlpha2', 'two-letter EU country code', EU_COUNTRY_ALPHA2, message)
}

/** The `countryAlpha3` of a member of the European Union. */
export function euCountryAlpha3(message?: Message): Rule<string> {
  return listed('euCountryAlpha3', 'three-letter EU country code', EU_COUNTRY_ALPHA3, message)
}

/** The `iso3166_1_alpha_numeric` tag: an integer, or its text, whose last three digits are an ISO 3166-1 code. */
export function goCountryNumeric(message?: Message): Rule<string | number | bigint> {
  return numbered('countryNumeric', 'numeric country code', COUNTRY_NUMERIC, lastThreeDigits, message)
}

/** The `iso3166_1_alpha_numeric_eu` tag. Go lists Czechoslovakia's 200 in place of Czechia's 203. */
export function goEuCountryNumeric(message?: Message): Rule<string | number | bigint> {
  return numbered('euCountryNumeric', 'numeric EU country code', EU_COUNTRY_NUMERIC, lastThreeDigits, message)
}

/** An ISO 3166-1 numeric code, as an integer or as three digits of text. */
export function countryNumeric(message?: Message): Rule<string | number | bigint> {
  return numbered('countryNumeric', 'numeric country code', COUNTRY_NUMERIC, threeDigits, message)
}

/** An ISO 3166-2 subdivision code such as `US-CA`, from Go's table, which lags behind the standard. */
export function subdivision(message?: Message): Rule<string> {
  return tested('subdivision', 'country subdivision code', (text) => subdivisions().has(text), {
    custom: message,
  })
}

/** An ISO 4217 currency code in upper case, from Go's table. */
export function currency(message?: Message): Rule<string> {
  return listed('currency', 'currency code', CURRENCIES, message)
}

/** An ISO 4217 numeric code, as an integer or as three digits of text. */
export function currencyNumeric(message?: Message): Rule<string | number | bigint> {
  return numbered('currencyNumeric', 'numeric currency code', CURRENCY_NUMERIC, threeDigits, message)
}
