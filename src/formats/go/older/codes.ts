import type { Rule } from '../../../core/types.js'
import { tested } from '../../everyday/define.js'
import { CURRENCIES, CURRENCY_NUMERIC } from '../iso-codes.generated.js'
import {
  currency,
  currencyNumeric,
  listed,
  numbered,
  subdivision,
  subdivisions,
  threeDigits,
} from '../iso-codes.js'
import { isBefore } from './version.js'

/** A list as it was before some words came and others went. */
const rewound = (list: string, came: string, went: string): string =>
  [...list.split(' ').filter((word) => !came.includes(word)), ...went.split(' ')].sort().join(' ')

/** `currency` at a version. 10.29.0 took in SLE, VED, XCG and ZWG, and dropped ANG, CUC, HRK, SLL and ZWL. */
export function currencyAt(version: string): Rule<string> {
  if (!isBefore(version, '10.29.0')) return currency()
  return listed('currency', 'currency code', rewound(CURRENCIES, 'SLE VED XCG ZWG', 'ANG CUC HRK SLL ZWL'))
}

/** `currencyNumeric` at a version. 10.29.0 took in 924, 925 and 926, and dropped 191, 694, 931 and 932. */
export function currencyNumericAt(version: string): Rule<string | number | bigint> {
  if (!isBefore(version, '10.29.0')) return currencyNumeric()
  const list = rewound(CURRENCY_NUMERIC, '924 925 926', '191 694 931 932')
  return numbered('currencyNumeric', 'numeric currency code', list, threeDigits)
}

/** `subdivision` at a version. 10.30.1 took in 14 codes, such as `IN-LA`. */
export function subdivisionAt(version: string): Rule<string> {
  if (!isBefore(version, '10.30.1')) return subdivision()
  const later = /^(?:BD-H|ID-PD|IN-LA|KR-50|ME-2[235]|NP-P[1-7])$/
  return tested(
    'subdivision',
    'country subdivision code',
    (text) => subdivisions().has(text) && !later.test(text),
  )
}
