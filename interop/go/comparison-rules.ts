import { holds, type Relation } from '../../src/steps/fields/compare.js'
import { parseGoBool } from '../../src/go/text.js'
import * as v from '../../src/index.js'
import { type GoType, isCollection } from './model.js'
import { integerParam, isNumeric, numberParam, paramPhrase, plainInteger } from './params.js'
import { call } from './recipe.js'
import { type RuleUse, wordsOf } from './rule-use.js'
import type { Judgement, ValueRule } from './rule-entry.js'

const needs = (use: RuleUse, phrase: string): never =>
  use.refuse(`${use.name} needs ${phrase}, not ${JSON.stringify(use.param)}`)

/** The verdict where no size or number can reach the limit from the other side. */
const foregone = (relation: Relation, limit: number): boolean =>
  Number.isNaN(limit) ? relation === 'ne' : holds(relation, -Math.sign(limit))

function onSize(use: RuleUse, relation: Relation, step: (limit: number) => Judgement): Judgement {
  const limit = Number(integerParam(use.param) ?? needs(use, 'an integer'))
  return limit < 0 ? foregone(relation, limit) : step(limit)
}

function onNumber(
  use: RuleUse,
  type: GoType,
  relation: Relation,
  combinator: (limit: never) => unknown,
): Judgement {
  const limit = numberParam(use.param, type) ?? needs(use, paramPhrase(type))
  return typeof limit === 'number' && !Number.isFinite(limit)
    ? foregone(relation, limit)
    : call(combinator, limit)
}

const bound = (relation: Relation, combinator: (limit: never) => unknown): ValueRule => ({
  judge(use, type) {
    if (type.kind === 'string' || isCollection(type))
      return onSize(use, relation, (limit) => call(combinator, limit))
    if (type.kind === 'time') return call(combinator, 'now')
    return isNumeric(type) ? onNumber(use, type, relation, combinator) : undefined
  },
})

const length: ValueRule = {
  judge(use, type) {
    if (type.kind === 'string' || isCollection(type)) return onSize(use, 'eq', (size) => call(v.len, size))
    return isNumeric(type) ? onNumber(use, type, 'eq', v.eq) : undefined
  },
}

const equality = (relation: 'eq' | 'ne', combinator: (value: never) => unknown): ValueRule => ({
  judge(use, type) {
    if (type.kind === 'string') return call(combinator, use.param)
    if (type.kind === 'bool') return call(combinator, parseGoBool(use.param) ?? needs(use, 'true or false'))
    if (isNumeric(type)) return onNumber(use, type, relation, combinator)
    const sized = (size: number): Judgement =>
      relation === 'eq' ? call(v.len, size) : call(v.not, call(v.len, size))
    return isCollection(type) ? onSize(use, relation, sized) : undefined
  },
})

const caseless = (combinator: (...args: never[]) => unknown, read: (use: RuleUse) => unknown): ValueRule => ({
  judge: (use, type) =>
    type.kind === 'string' ? call(combinator, read(use), { ignoreCase: true }) : undefined,
})

function choices(use: RuleUse): string[] {
  const words = [...new Set(wordsOf(use.param))]
  return words.length > 0 ? words : needs(use, 'one or more values')
}

const membership = (combinator: (...args: never[]) => unknown): ValueRule => ({
  judge(use, type) {
    if (type.kind === 'string') return call(combinator, ...choices(use))
    if (type.kind !== 'int' && !(type.kind === 'float64' && type.maybeInteger)) return undefined
    // Go compares the number's decimal text, so `01` and `0x1` match nothing.
    const integers = choices(use).filter((word) => /^(?:0|-?[1-9]\d{0,19})$/.test(word))
    if (integers.length === 0) needs(use, 'decimal integers')
    return call(combinator, ...integers.map((word) => plainInteger(BigInt(word))))
  },
})

/** The rules that compare a value, or its size, with the param. */
export const comparisonRules = {
  len: length,
  min: /* @__PURE__ */ bound('gte', v.min),
  max: /* @__PURE__ */ bound('lte', v.max),
  gt: /* @__PURE__ */ bound('gt', v.gt),
  gte: /* @__PURE__ */ bound('gte', v.gte),
  lt: /* @__PURE__ */ bound('lt', v.lt),
  lte: /* @__PURE__ */ bound('lte', v.lte),
  eq: /* @__PURE__ */ equality('eq', v.eq),
  ne: /* @__PURE__ */ equality('ne', v.ne),
  eq_ignore_case: /* @__PURE__ */ caseless(v.eq, ({ param }) => param),
  ne_ignore_case: /* @__PURE__ */ caseless(v.ne, ({ param }) => param),
  oneof: /* @__PURE__ */ membership(v.oneOf),
  noneof: /* @__PURE__ */ membership(v.noneOf),
  oneofci: /* @__PURE__ */ caseless(v.oneOf, choices),
  noneofci: /* @__PURE__ */ caseless(v.noneOf, choices),
}
