import { SchemaError } from '../../../../src/index.js'
import { type CreateOptions, playground } from '../../../go-playground/dialect.js'
import { namesNoField } from '../../../go-playground/versions/conditions.js'
import { isBefore, isBuiltInAt } from '../../../go-playground/versions/index.js'
import { type GoType, pointee } from '../../../go/model.js'
import { isNumeric } from '../../../go/params.js'
import { evaluate, piped } from '../../../go/recipe.js'
import { wordsOf } from '../../../go/rule-use.js'
import { subjectOf } from '../../../go/subject.js'
import type { Code } from '../diagnostics.js'
import type { SourceField } from '../structs/definition.js'
import type { RuleText } from '../structs/rule-text.js'
import { isUnreadable } from '../structs/unreadable.js'

// Tags that go-playground/validator takes, and that do not do what they seem to say.

/** What a check found. */
export interface Flaw {
  readonly code: Code
  /** Where in the tag. Without one it is the field as a whole. */
  readonly rule?: RuleText | undefined
  readonly message: string
  readonly mend: string
}

/** The rules that judge one value: the field, its items, or their items. */
export interface Level {
  readonly rules: readonly RuleText[]
  readonly type: GoType
  readonly field: SourceField
  readonly version: string | undefined
  /** Whether a name is that of a rule or an alias. */
  readonly isKnown: (name: string) => boolean
  /** Go's verdict on a JSON value under some rules, unless they do not fit the type. */
  readonly passes: (rules: string, type: GoType, value: unknown) => boolean | undefined
}

/** Like a conditional rule that does not apply, it passes, and lets a nil pointer on to the next rule. */
const IDLE = 'tagpipe:idle'

/** A rule that is not built in passes. */
export function judgeOf(options: CreateOptions, replaced: Iterable<string>): Level['passes'] {
  const entries = new Map([IDLE, ...replaced].map((name) => [name, { runsOnNil: true, atSite: () => true }]))
  const ignore = (): void => undefined
  const dialect = playground(options, { entries, onUnknownRule: ignore, onWarning: ignore })
  return (rules, type, value) => {
    try {
      return evaluate(piped(dialect.shape(type), dialect.read(rules)(type))).decode(value)._tag === 'Right'
    } catch (error) {
      if (error instanceof SchemaError) return undefined
      throw error
    }
  }
}

const REQUIRES = /^(?:required_(?:if|unless|with(?:out)?(?:_all)?)|skip_unless)(?:=|$)/
const EXCLUDES = /^excluded_(?:if|unless|with(?:out)?(?:_all)?)(?:=|$)/
const READS_FIELD = /^(?:\w*field|fieldcontains|fieldexcludes)=/

const isConditional = (text: string): boolean => REQUIRES.test(text) || EXCLUDES.test(text)

const isOmit = ({ text }: RuleText): boolean => /^omit(?:empty|nil|zero)$/.test(text)

/** Whether a word such as `omitempty` ends the tag for the type's zero value. */
const skipsZero = (rule: RuleText, type: GoType): boolean =>
  isOmit(rule) && (rule.text !== 'omitnil' || subjectOf(type).nil !== undefined)

function requiredBool({ rules, type }: Level): Flaw[] {
  const rule = type.kind === 'bool' && rules.find(({ text }) => text === 'required')
  const mend = 'make it a *bool, or write eq=true if only true will do'
  return rule
    ? [{ code: 'required-bool', rule, message: 'required on a plain bool refuses false', mend }]
    : []
}

function omitBeforeCondition({ rules, type, version }: Level): Flaw[] {
  const at = rules.findIndex((rule) => skipsZero(rule, type))
  const rule = rules.slice(at + 1).find(({ text }) => REQUIRES.test(text))
  // There a struct that is not a pointer meets neither word.
  if (at < 0 || !rule || (type.kind === 'struct' && isBefore(version, '10.15.2'))) return []
  const omit = rules[at]!.text
  const message = `${rule.name} never fails, since ${omit} before it lets an empty value by`
  return [{ code: 'omitempty-before-condition', rule, message, mend: `put ${omit} after ${rule.text}` }]
}

/** Joined by `|`, each of these makes the other ask for less, where a comma would make it ask for more. */
const WIDENS = /^(?:(?:required|excluded)_(?:if|with(?:_all)?)|skip_unless)=/

function conditionInAlternatives({ rules, isKnown }: Level): Flaw[] {
  return rules.flatMap((rule): Flaw[] => {
    const parts = rule.text.split('|')
    const flaw = (message: string, mend: string): Flaw[] => [
      { code: 'condition-in-alternatives', rule, message, mend },
    ]
    if (parts.length > 1 && parts.every((part) => WIDENS.test(part)))
      return flaw(
        'conditions joined by | apply only when all of them hold at once',
        `join them with a comma: ${parts.join()}`,
      )
    const others = parts.filter((part) => !isConditional(part))
    if (others.length === 0 || !parts.some((part) => REQUIRES.test(part))) return []
    const [, head] = /^(required_if=\S+ )\S+$/.exec(parts[0]!) ?? []
    if (head && !others.some((part) => isKnown(part.split('=')[0]!))) {
      const each = [parts[0], ...others.map((value) => head + value)]
      return flaw('| separates rules, and not the values of required_if', `write ${each.join()}`)
    }
    const conditions = parts.filter(isConditional).join('|')
    return flaw(
      `any value that is given passes ${conditions}, so ${others.join('|')} never refuses it`,
      `write ${conditions},omitempty,${others.join('|')}`,
    )
  })
}

function missingOmitEmpty({ rules, type, passes }: Level): Flaw[] {
  const end = rules.findIndex((rule) => skipsZero(rule, type) || rule.text === 'required')
  const seesZero = rules.slice(0, end < 0 ? undefined : end)
  const at = seesZero.findIndex(({ text }) => isConditional(text))
  if (at < 0 || rules[end]?.text === 'required' || isUnreadable(pointee(type)) || type.kind === 'struct')
    return []
  const refusesZero = ({ text }: RuleText): boolean =>
    text.split('|').some((part) => isConditional(part) || READS_FIELD.test(part))
      ? /^gt(?:cs)?field=[^|]*$/.test(text)
      : passes(`${IDLE},${text}`, type, undefined) === false
  const rule = seesZero.slice(at + 1).find(refusesZero)
  if (!rule) return []
  const risk = type.kind === 'pointer' ? ', or panics on the nil pointer' : ''
  const message = `${rule.name} refuses an empty value even where ${seesZero[at]!.name} allows it${risk}`
  return [{ code: 'missing-omitempty', rule, message, mend: `put omitempty before ${rule.name}` }]
}

function comparesLengths({ rules, type }: Level): Flaw[] {
  if (subjectOf(type).type.kind !== 'string') return []
  return rules.flatMap((rule) =>
    [...rule.text.matchAll(/(?<=^|\|)([gl]te?)field(?==)/g)].map(([name, relation]) => ({
      code: 'compares-lengths',
      rule,
      message: `${name} compares the lengths of two strings, not their text`,
      mend: `write ${relation}csfield to compare the text, or make both fields a time.Time or a number`,
    })),
  )
}

const SAYS_NOT_EMPTY = /\b(?:non-?|(?:not|never|cannot|can't)(?: be)? )(?:empty|blank)\b/i

/** A pointer with `required` is also the way to allow empty text, so this needs a sign that it was not meant. */
function requiredPointerText({ rules, type, field, version, passes }: Level): Flaw[] {
  const at = rules.findIndex(({ text }) => text === 'required')
  if (at < 0 || type.kind !== 'pointer' || pointee(type).kind !== 'string') return []
  const isMeantForText =
    rules.slice(0, at).some(isOmit) ||
    (type === field.type() &&
      (SAYS_NOT_EMPTY.test(field.syntax.doc) || Number(field.tag.get('minLength')) > 0))
  // A custom rule, or one on another field, may well refuse empty text.
  const isPlain = rules.every(({ name, text }) => isBuiltInAt(name, version) && !READS_FIELD.test(text))
  if (!isMeantForText || !isPlain || rules.some(({ text }) => text === 'omitzero')) return []
  if (passes(rules.map(({ text }) => text).join(), type, '') !== true) return []
  const message = 'required on a pointer refuses only nil, so empty text passes'
  return [{ code: 'required-pointer-text', rule: rules[at], message, mend: 'add min=1 to refuse empty text' }]
}

function requiredZero({ rules, type, passes }: Level): Flaw[] {
  const required = rules.find(({ text }) => text === 'required')
  if (!required || rules.some(isOmit) || !(isNumeric(type) || type.kind === 'string')) return []
  const others = rules.filter(
    (rule) => rule !== required && !isConditional(rule.text) && !READS_FIELD.test(rule.text),
  )
  const floor = others.find(({ name }) =>
    ['min', 'gte', 'gt', ...(isNumeric(type) ? ['oneof'] : [])].includes(name),
  )
  if (!floor || passes(others.map(({ text }) => text).join(), type, undefined) !== true) return []
  const [zero, stricter] = isNumeric(type) ? ['0', 'rule 0 out there too'] : ['empty text', 'write min=1']
  const message = `required refuses ${zero}, which ${floor.text} allows`
  const mend = `to allow it, make the field a pointer or drop required; otherwise ${stricter}`
  return [{ code: 'required-zero', rule: required, message, mend }]
}

function severalFields({ rules, version }: Level): Flaw[] {
  const releases: Readonly<Record<string, string>> = {
    required_without: '10.27.0',
    excluded_without: '10.30.6',
  }
  return rules.flatMap((rule): Flaw[] => {
    const [, name = '', param = ''] = /^((?:required|excluded)_without)=([^|]*)$/.exec(rule.text) ?? []
    if (!namesNoField(param) || !isBefore(version, releases[name]!)) return []
    const each = wordsOf(param).map((field) => `${name}=${field}`)
    const message = `before v${releases[name]}, ${name} takes one field, so with several it always applies`
    return [{ code: 'several-fields', rule, message, mend: `write ${each.join()}` }]
  })
}

export const TRAPS = [
  requiredBool,
  omitBeforeCondition,
  conditionInAlternatives,
  missingOmitEmpty,
  comparesLengths,
  requiredPointerText,
  requiredZero,
  severalFields,
]
