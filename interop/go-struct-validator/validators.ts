import * as dates from '../../src/dates/index.js'
import { concealed, goLowerAlphanum, goParsedUuid, goStrictEmail } from '../../src/go/library/index.js'
import * as v from '../../src/index.js'
import type { RuleUse } from '../go/rule-use.js'
import type { RuleEntry, ValueRule } from '../go/rule-entry.js'
import { type GoType, isCollection } from '../go/model.js'
import { isNumeric, plainInteger } from '../go/params.js'
import { call } from '../go/recipe.js'
import { needs } from '../go/flat-rules.js'

type Combinator = (...args: never[]) => unknown

export function requireNoArguments({ name, hasParam, refuse }: RuleUse): void {
  if (hasParam) refuse(`${name} takes no arguments`)
}

const onText = (combinator: Combinator, ...args: readonly unknown[]): ValueRule => ({
  judge(use, type) {
    requireNoArguments(use)
    return type.kind === 'string' ? call(combinator, ...args) : undefined
  },
})

/** Go reads a limit in base 10, so `010` is ten. */
function limitOf(use: RuleUse, type: GoType): number | bigint {
  const isFloat = isNumeric(type) && type.kind !== 'int'
  if (isFloat && /^[+-]?\d{1,19}\.\d+$/.test(use.param)) return Number(use.param)
  const limit = /^[+-]?\d{1,40}$/.test(use.param) ? BigInt(use.param) : undefined
  if (limit === undefined || limit !== BigInt.asIntN(64, limit))
    return needs(use, isFloat ? 'one number' : 'one integer')
  if (type.kind === 'int' && type.integer.startsWith('uint') && /^[+-]/.test(use.param))
    needs(use, 'an integer without a sign')
  return plainInteger(limit)
}

const bound = (onValue: Combinator, onBytes: Combinator, passesBelowZero: boolean): ValueRule => ({
  judge(use, type) {
    if (isNumeric(type)) return call(onValue, limitOf(use, type))
    if (type.kind !== 'string' && !isCollection(type)) return undefined
    const size = Number(limitOf(use, type))
    return size < 0 ? passesBelowZero : call(type.kind === 'string' ? onBytes : onValue, size)
  },
})

const enumeration = (exposesValues: boolean): ValueRule => ({
  judge(use, type) {
    if (!use.hasParam) use.refuse('enum needs one or more values')
    const words = [...new Set(use.param.split(','))]
    const isInteger = type.kind === 'int' || (type.kind === 'float64' && type.maybeInteger)
    if (!isInteger && type.kind !== 'string') return undefined
    // Go compares the number's decimal text, so `01` matches nothing.
    const values = isInteger
      ? words.filter((word) => /^(?:0|-?[1-9]\d{0,19})$/.test(word)).map((word) => plainInteger(BigInt(word)))
      : words
    if (values.length === 0) needs(use, 'decimal integers')
    return exposesValues ? call(v.oneOf, ...values) : call(concealed, call(v.oneOf, ...values))
  },
})

const onDay = (combinator: Combinator): ValueRule => ({
  judge({ param }, type) {
    if (type.kind === 'time') return call(combinator)
    return type.kind === 'string' ? call(combinator, { layout: param || '2006-01-02' }) : undefined
  },
})

const required: RuleEntry = {
  atSite(use, { subject }) {
    requireNoArguments(use)
    const isPointer = subject.nil === 'pointer' || subject.nil === 'invalid'
    return isPointer ? call(v.required, { empty: 'nil' }) : true
  },
}

const validators = (exposeEnumValues: boolean) =>
  ({
    required,
    alphanum: onText(goLowerAlphanum),
    email: onText(goStrictEmail),
    uuid1: onText(goParsedUuid, 1),
    uuid2: onText(goParsedUuid, 2),
    uuid3: onText(goParsedUuid, 3),
    uuid4: onText(goParsedUuid, 4),
    uuidv4: onText(goParsedUuid, 4),
    min: bound(v.min, v.minBytes, true),
    max: bound(v.max, v.maxBytes, false),
    enum: enumeration(exposeEnumValues),
    today: onDay(dates.today),
    not_today: onDay(dates.notToday),
    before_today: onDay(dates.beforeToday),
    after_today: onDay(dates.afterToday),
    // The names say the opposite, but this is the mapping that the library documents and runs.
    at_least_today: onDay(dates.todayOrBefore),
    at_most_today: onDay(dates.todayOrAfter),
  }) satisfies Record<string, RuleEntry>

/** The name of any built-in validator. */
export type ValidatorName = keyof ReturnType<typeof validators>

export const builtInValidators = (exposeEnumValues = false): Map<string, RuleEntry> =>
  new Map(Object.entries(validators(exposeEnumValues)))
