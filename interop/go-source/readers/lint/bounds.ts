import { rangeOf } from '../../../../src/go/numbers.js'
import { type GoType, isCollection, pointee } from '../../../go/model.js'
import { integerParam, isNumeric, numberParam } from '../../../go/params.js'
import { subjectOf } from '../../../go/subject.js'
import { wordsOf } from '../../../go/rule-use.js'
import type { RuleText } from '../structs/rule-text.js'

type Numeric = number | bigint

/** One end of what is allowed, and the rule that sets it. Without one, the type does. */
interface End {
  readonly limit: Numeric
  readonly isOpen?: boolean
  readonly rule?: RuleText
}

/** Rules that no value passes together. */
export interface Contradiction {
  readonly rule: RuleText
  readonly message: string
}

const LOWER = ['min', 'gte', 'gt', 'len', 'eq']
const UPPER = ['max', 'lte', 'lt', 'len', 'eq']

const paramOf = ({ text }: RuleText): string =>
  /^[^=(]*(?:=(.*)|\((.*)\))$/s.exec(text)?.slice(1).join('').trim() ?? ''

const isSized = (type: GoType): boolean => type.kind === 'string' || isCollection(type)

function rangeOfType(type: GoType): readonly [Numeric, Numeric] {
  if (type.kind === 'int') return rangeOf(type.integer)
  if (type.kind === 'array') return [type.length, type.length]
  return [isSized(type) ? 0 : -Infinity, Infinity]
}

/** The least and the most that each rule allows of a number, or of a size. */
function endsOf(rule: RuleText, type: GoType): { low?: End | undefined; high?: End | undefined } {
  const param = paramOf(rule)
  if (rule.name === 'eq' && type.kind === 'string') return {}
  const limit = isSized(type) ? integerParam(param) : numberParam(param, type)
  if (limit === undefined) return {}
  const isOpen = rule.name === 'gt' || rule.name === 'lt'
  const isWhole = type.kind === 'int' || isSized(type)
  const end = (step: bigint): End =>
    isOpen && isWhole ? { limit: BigInt(limit) + step, rule } : { limit, isOpen, rule }
  return {
    low: LOWER.includes(rule.name) ? end(1n) : undefined,
    high: UPPER.includes(rule.name) ? end(-1n) : undefined,
  }
}

const crosses = (low: End, high: End): boolean =>
  low.limit > high.limit || (low.limit >= high.limit && (low.isOpen === true || high.isOpen === true))

/** The size or the number that each of the choices of `oneof` has. */
function choicesOf(rule: RuleText, type: GoType): Numeric[] {
  const words = rule.name === 'oneof' ? wordsOf(paramOf(rule)) : []
  if (type.kind === 'string') return words.map((word) => [...word].length)
  return type.kind === 'int'
    ? words.flatMap((word) => integerParam(word) ?? integerParam(word, false) ?? [])
    : []
}

/** Looks at the rules that judge one value. */
export function contradictionIn(given: readonly RuleText[]): Contradiction | undefined {
  const declared = given[0]?.type
  const type = declared && subjectOf(declared).type
  if (!type || !(isSized(type) || isNumeric(type))) return undefined
  const rules = given.filter(({ text }) => !text.includes('|'))
  const [least, most] = rangeOfType(type)
  const [lows, highs]: [End[], End[]] = [[{ limit: least }], [{ limit: most }]]
  // `omitempty,len=0` is the way to say that a field must be empty.
  const passesEmpty = rules.some(({ name }) => name.startsWith('omit'))
  const required = declared === pointee(declared) && rules.find(({ name }) => name === 'required')
  if (required && !passesEmpty && (type.kind === 'string' || (type.kind === 'int' && least === 0n)))
    lows.push({ limit: 1, rule: required })

  const between = (a: End, b: End): Contradiction => {
    const [rule, other] = a.rule ? [a.rule, b.rule] : [b.rule!, undefined]
    const message = other
      ? `nothing satisfies both ${other.text.trim()} and ${rule.text.trim()}`
      : `no ${type.text} satisfies ${rule.text.trim()}`
    return { rule, message }
  }
  for (const rule of rules) {
    const { low, high } = endsOf(rule, type)
    const [above, below] = [
      low && highs.find((end) => crosses(low, end)),
      high && lows.find((end) => crosses(end, high)),
    ]
    if (low && above) return between(low, above)
    if (high && below) return between(high, below)
    if (low) lows.push(low)
    if (high) highs.push(high)
  }
  const fits = (limit: Numeric): boolean =>
    lows.every((low) => !crosses(low, { limit })) && highs.every((high) => !crosses({ limit }, high))
  const rule = rules.find((each) => choicesOf(each, type).length > 0 && !choicesOf(each, type).some(fits))
  return rule && { rule, message: `no value of ${rule.text} is within the bounds of this field` }
}
