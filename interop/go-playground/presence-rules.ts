import * as go from '../../src/go/index.js'
import * as v from '../../src/index.js'
import type { FindField, OtherField } from '../go/field-path.js'
import { isCollection } from '../go/model.js'
import { integerParam, isNumeric, numberParam, paramPhrase } from '../go/params.js'
import { call } from '../go/recipe.js'
import { emptinessOf, subjectOf } from '../go/subject.js'
import { type RuleUse, wordsOf } from '../go/rule-use.js'
import { notNil, type SiteRule } from '../go/rule-entry.js'

type Combinator = (...args: never[]) => unknown

/** What another field must be to equal `text`, as Go reads that for the field's type. */
export function matcherFor(use: RuleUse, name: string, other: OtherField, text: string): unknown {
  if (!other.type) return call(go.goEquals, text)
  const { type, nil } = subjectOf(other.type)
  const needs = (phrase: string): never =>
    use.refuse(`${use.name} compares ${name} with ${JSON.stringify(text)}, which is not ${phrase}`)
  const meansNil = text === 'nil' && (nil === 'pointer' || nil === 'collection')
  if (type.kind === 'any') return call(go.goEquals, text, { nil: meansNil ? 'pointer' : 'never' })
  if (type.kind === 'string' || type.kind === 'bool') {
    const value = type.kind === 'string' ? text : text === 'true'
    return meansNil ? [null, value] : value
  }
  if (meansNil) return null
  if (isCollection(type)) {
    if (integerParam(text) === undefined) needs('a number of items, or nil')
    return nil === 'collection' ? call(go.goEquals, text, { nil: 'empty' }) : call(go.goEquals, text)
  }
  if (!isNumeric(type)) return use.refuse(`${use.name} cannot compare ${name}, a ${type.text}, with a value`)
  // Here Go reads even a duration as a plain integer.
  const plain = type.kind === 'int' ? { ...type, isDuration: false } : type
  const value = numberParam(text, plain) ?? needs(paramPhrase(plain))
  return typeof value === 'number' && !Number.isFinite(value) ? call(go.goEquals, text) : value
}

export type Clause = readonly [path: string, matcher: unknown]

/** The fields that a param names, each with what it must be. */
export function clausesOf(use: RuleUse, find: FindField, matcherOf = matcherFor): Clause[] {
  const words = wordsOf(use.param)
  if (words.length === 0 || words.length % 2 === 1)
    use.refuse(`${use.name} needs pairs of a field and a value`)
  return words
    .filter((_, i) => i % 2 === 0)
    .map((name, i) => {
      const other = find(name, use.refuse)
      return [other.path, matcherOf(use, name, other, words[2 * i + 1]!)]
    })
}

/** A rule on other fields' values. `join` combines one such rule for each pair, which by default may each let it pass. */
export const onValues = (
  combinator: Combinator,
  match: 'all' | 'any',
  asksPresence: boolean,
  read = clausesOf,
  join: Combinator = v.anyOf,
): SiteRule => ({
  runsOnNil: true,
  asksPresence,
  atSite(use, { find }) {
    const clauses = read(use, find)
    const options = { empty: 'go', ...(match === 'any' && clauses.length > 1 && { match }) }
    // A condition holds each field once.
    return repeatsField(clauses)
      ? call(
          join,
          ...clauses.map((clause) => call(combinator, Object.fromEntries([clause]), { empty: 'go' })),
        )
      : call(combinator, Object.fromEntries(clauses), options)
  },
})

const repeatsField = (clauses: readonly Clause[]): boolean => new Map(clauses).size < clauses.length

function distinctClauses(use: RuleUse, find: FindField): Clause[] {
  const names = wordsOf(use.param).filter((_, i) => i % 2 === 0)
  return new Set(names).size < names.length
    ? use.refuse(`${use.name} names a field twice`)
    : clausesOf(use, find)
}

const onPresence = (combinator: Combinator, asksPresence: boolean): SiteRule => ({
  runsOnNil: true,
  asksPresence,
  atSite(use, { find }) {
    const paths = wordsOf(use.param).map((name) => find(name, use.refuse).path)
    return paths.length > 0
      ? call(combinator, paths, { empty: 'go' })
      : use.refuse(`${use.name} needs one or more fields`)
  },
})

/** The rules that ask whether a value is given. */
export const presenceRules = {
  required: { asksPresence: true, atSite: (_use, { subject }) => call(v.required, emptinessOf(subject)) },
  isdefault: { atSite: (_use, { subject }) => call(v.excluded, emptinessOf(subject)) },
  // From version 8: only a nil pointer or interface fails.
  exists: {
    asksPresence: true,
    atSite: (_use, { subject }) => !subject.isIndirect || notNil(),
  },
  required_if: /* @__PURE__ */ onValues(v.requiredIf, 'all', true, distinctClauses),
  // Despite its name, Go implements it as required_if.
  skip_unless: /* @__PURE__ */ onValues(v.requiredIf, 'all', true),
  required_unless: /* @__PURE__ */ onValues(v.requiredUnless, 'any', true),
  excluded_if: /* @__PURE__ */ onValues(v.excludedIf, 'all', false),
  excluded_unless: /* @__PURE__ */ onValues(v.excludedUnless, 'any', false),
  required_with: /* @__PURE__ */ onPresence(v.requiredWith, true),
  required_with_all: /* @__PURE__ */ onPresence(v.requiredWithAll, true),
  required_without: /* @__PURE__ */ onPresence(v.requiredWithout, true),
  required_without_all: /* @__PURE__ */ onPresence(v.requiredWithoutAll, true),
  excluded_with: /* @__PURE__ */ onPresence(v.excludedWith, false),
  excluded_with_all: /* @__PURE__ */ onPresence(v.excludedWithAll, false),
  excluded_without: /* @__PURE__ */ onPresence(v.excludedWithout, false),
  excluded_without_all: /* @__PURE__ */ onPresence(v.excludedWithoutAll, false),
} satisfies Record<string, SiteRule>
