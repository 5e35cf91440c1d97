import { goDateTime } from '../../src/formats/go/times.js'
import { goNonZero, goPattern } from '../../src/go/library/index.js'
import { roundToFloat32 } from '../../src/go/text.js'
import * as v from '../../src/index.js'
import { comparisonRules } from '../go/comparison-rules.js'
import type { RuleEntry, SiteRule, ValueRule } from '../go/rule-entry.js'
import { needs } from '../go/flat-rules.js'
import { type GoType, isCollection, NUMBER } from '../go/model.js'
import { isNumeric, numberParam, paramPhrase } from '../go/params.js'
import { call } from '../go/recipe.js'
import type { Hooks } from '../go/rule-use.js'
import { suggest } from '../go/tag-error.js'
import { compileRegexp, goRegexp } from './go-regexp.js'
import type { Item } from './parse.js'

/** A rule, and whether a nil pointer fails it. */
export type Entry = RuleEntry & { readonly failsNilPointer?: boolean }

/** To this library a duration is a plain integer. */
const plain = (type: GoType): GoType => (type.kind === 'int' ? { ...type, isDuration: false } : type)

const isScalar = (type: GoType): boolean => type.kind === 'string' || type.kind === 'bool' || isNumeric(type)

const nonZero: SiteRule = {
  atSite(_use, { subject: { type, nil } }) {
    if (!nil && (type.kind === 'struct' || type.kind === 'time')) return true
    return call(isScalar(type) ? v.nonZero : goNonZero)
  },
}

const nonNil: SiteRule = {
  atSite: (_use, { subject: { nil } }) =>
    nil && nil !== 'collection' ? call(v.required, { empty: 'nil' }) : true,
}

/** The nearest float32 to `limit` on the given side of it. */
function float32Toward(limit: number, side: number): number {
  const floats = Float32Array.of(limit)
  if (side * (floats[0]! - limit) < 0) new Int32Array(floats.buffer)[0]! += side * Math.sign(limit)
  return floats[0]!
}

/** `side` is where the values that pass lie: above the limit, below it, or on it. */
const limited = (rule: ValueRule, side: 1 | -1 | 0): ValueRule => ({
  judge(use, type) {
    if (type.kind === 'time') return undefined
    if (type.kind !== 'float32' && type.kind !== 'float64') return rule.judge(use, plain(type))
    const limit = Number(numberParam(use.param, NUMBER))
    if (Number.isNaN(limit)) needs(use, 'a number')
    if (type.kind === 'float64') return rule.judge(use, type)
    // Go widens the float32 and leaves the limit as it is, so 0.1 is more than max=0.1.
    const narrow = float32Toward(limit, side)
    if (side === 0 && narrow !== limit) return false
    return rule.judge({ ...use, param: String(roundToFloat32(narrow)) }, NUMBER)
  },
})

const regexp = ({ nativeRegExp }: Hooks): ValueRule => ({
  judge({ param, refuse }, type) {
    if (type.kind !== 'string') return undefined
    const compiled = compileRegexp(param)
    if (typeof compiled === 'string') return refuse(`regexp is not valid: ${compiled}`)
    const native = nativeRegExp?.(param)
    return native ? call(goPattern, param, native) : call(goRegexp, param)
  },
})

const membership: Entry = {
  failsNilPointer: true,
  judge(use, type) {
    const words = [...new Set((use as Item).values)]
    if (!use.hasParam) use.refuse('in needs one or more values')
    if (type.kind === 'string') return call(v.oneOf, ...words)
    if (!isNumeric(type)) return undefined
    const numbers = words.map((word) => {
      const value = numberParam(word, plain(type))
      return Number.isFinite(Number(value)) ? value : needs({ ...use, param: word }, paramPhrase(plain(type)))
    })
    return call(v.oneOf, ...numbers)
  },
}

const compare: Entry = {
  failsNilPointer: true,
  judge(use, type) {
    if (!use.hasParam) use.refuse('compare needs a value')
    return isCollection(type) ? undefined : comparisonRules.eq.judge(use, plain(type))
  },
}

const TEXT_TYPES = ['base64', 'timestamp']

const textType: Entry = {
  failsNilPointer: true,
  judge({ param, refuse }, type) {
    if (!TEXT_TYPES.includes(param))
      refuse(`type needs base64 or timestamp, not ${JSON.stringify(param)}`, suggest(param, TEXT_TYPES))
    if (param === 'base64') return type.kind === 'string' ? call(v.base64) : undefined
    if (type.kind === 'time') return true
    return type.kind === 'string' ? call(goDateTime, '2006-01-02T15:04:05Z07:00') : undefined
  },
}

const rules = (hooks: Hooks) =>
  ({
    nonzero: nonZero,
    notempty: nonZero,
    empty: nonZero,
    nonnil: nonNil,
    len: limited(comparisonRules.len, 0),
    min: limited(comparisonRules.min, 1),
    max: limited(comparisonRules.max, -1),
    regexp: regexp(hooks),
    in: membership,
    compare,
    type: textType,
  }) satisfies Record<string, Entry>

/** The name of any built-in rule. */
export type RuleName = keyof ReturnType<typeof rules>

export const builtInRules = (hooks: Hooks = {}): Map<string, Entry> => new Map(Object.entries(rules(hooks)))
