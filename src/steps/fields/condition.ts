import type { Context } from '../../core/context.js'
import type { Def, Literal, LiteralDef, Params } from '../../core/description.js'
import { inlined } from '../../core/inline.js'
import type { FieldPath } from '../../core/nodes.js'
import { SchemaError } from '../../core/schema-error.js'
import { jsonSafe, listOf, show } from '../../core/show.js'
import { didYouMean } from '../../core/suggest.js'
import { isDate, isDictionary, timeOf } from '../../core/value-type.js'
import { settled } from '../logic/check.js'
import { primitiveKey } from '../../core/equality.js'
import { isLiteralValue, memberOf } from '../../schemas/literal.js'
import { parsePath } from '../../core/fields/path.js'

/** What a condition asks of one field: a value, a list of values, or a predicate. */
export type Matcher = Literal | Date | readonly (Literal | Date)[] | ((value: never) => boolean)

/** Paths of other fields, and what each must be. */
export type Condition = Readonly<Record<string, Matcher>>

/** What a condition reads, and the types that it expects there. */
export type ConditionReads<C> = string extends keyof C
  ? unknown
  : {
      -readonly [P in keyof C]: [
        C[P] extends (value: infer Wanted) => boolean
          ? Wanted
          : C[P] extends readonly (infer Item)[]
            ? Item
            : C[P],
      ]
    }

/** A predicate of the library's own is pure, sees nil, and may say which values to name in a message. */
export interface OwnPredicate {
  (value: unknown, ctx?: Context): boolean
  readonly own?: { readonly shown?: readonly Literal[] }
}

export interface ParsedCondition {
  readonly reads: readonly FieldPath[]
  readonly holds: (others: readonly unknown[], ctx: Context) => boolean
  /** `fields`, and for each of them the `values` that match, or null for a predicate. */
  readonly params: Params
  /** `kind is "company"`. */
  readonly words: (nameOf: (path: string) => string) => string
  readonly impure: boolean
}

/** Why a field can never have a value, where its schema shows that. */
function neverHas(target: Def, value: unknown): string | undefined {
  if (value == null || target.view || target.output === 'unknown') return undefined
  if (target.kind === 'literal' && !target.steps.some(({ op }) => op !== 'rule')) {
    const { values } = target as LiteralDef
    if (values.includes(value as Literal)) return undefined
    return `that is never ${show(value)}${didYouMean(String(value), values.map(String))}`
  }
  const type = isDate(value) ? 'date' : typeof value
  const isNumeric = (name: string): boolean => name === 'number' || name === 'bigint'
  const fits = type === target.output || (isNumeric(type) && isNumeric(target.output))
  return fits ? undefined : `that is of type ${target.output}, and so never ${show(value)}`
}

function matcherOf(values: readonly (Literal | Date)[]): OwnPredicate {
  // A number equals the bigint of the same value.
  const twins = values.map((value) =>
    Number.isSafeInteger(value) ? BigInt(value as number) : primitiveKey(value),
  )
  const isMember = memberOf([...new Set([...values, ...twins])])
  const times = values.filter(isDate).map(timeOf)
  return times.length === 0
    ? isMember
    : (value) => (isDate(value) ? times.includes(timeOf(value)) : isMember(value))
}

export function parseCondition(
  code: string,
  condition: Condition,
  match: 'all' | 'any' = 'all',
): ParsedCondition {
  const entries = isDictionary(condition) ? Object.entries(condition) : []
  if (entries.length === 0) throw new SchemaError(`${code} needs a condition, such as { kind: 'company' }`)
  const clauses = entries.map(([field, matcher]) => {
    if (typeof matcher === 'function') {
      const test = matcher as OwnPredicate
      // A user's predicate is written for the field's own type, so an absent field matches none.
      const matches: OwnPredicate = test.own
        ? test
        : (value: unknown): boolean => value != null && Boolean(settled(code, test(value)))
      return { field, values: undefined, shown: test.own?.shown, matches, impure: !test.own }
    }
    const values = [matcher].flat().map((value) => (isDate(value) ? new Date(value) : value)) as (
      Literal | Date
    )[]
    if (values.length === 0 || !values.every((value) => isLiteralValue(value) || isDate(value))) {
      throw new SchemaError(`${code}: "${field}" needs a value, a list of values or a predicate`)
    }
    return { field, values, shown: values, matches: matcherOf(values), impure: false }
  })

  const decisive = match === 'any'
  return {
    reads: clauses.map(({ field, values, impure }) => ({
      ...parsePath(field, (target) => values?.map((value) => neverHas(target, value)).find(Boolean)),
      forCallback: impure,
    })),
    holds: inlined(
      (others: readonly unknown[], ctx: Context) => {
        for (let i = 0; i < clauses.length; i++)
          if (clauses[i]!.matches(others[i], ctx) === decisive) return decisive
        return !decisive
      },
      (code, ...others) =>
        clauses.map(({ matches }, i) => code.call(matches, others[i]!)).join(decisive ? ' || ' : ' && '),
    ),
    params: {
      fields: clauses.map(({ field }) => field),
      values: clauses.map(({ shown }) => shown?.map(jsonSafe) ?? null),
      ...(decisive && { match }),
    },
    words: (nameOf) =>
      listOf(
        clauses.map(({ field, shown }) =>
          shown
            ? `${nameOf(field)} is ${listOf(shown.map(show), 'or')}`
            : `${nameOf(field)} meets the condition`,
        ),
        decisive ? 'or' : 'and',
      ),
    impure: clauses.some(({ impure }) => impure),
  }
}
