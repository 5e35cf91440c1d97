import { type FieldModel, type GoType, pointee } from '../../../go/model.js'
import { knownTypeOf } from '../../../go/request-fields.js'
import type { TagError } from '../../../go/tag-error.js'
import type { RuleUse } from '../../../go/rule-use.js'
import { isBefore } from '../../../go-playground/versions/index.js'
import { HUMA_PATH } from '../../libraries/modules/routers/huma.js'
import { briefly, type Code, type Diagnostic } from '../diagnostics.js'
import type { Registrations } from '../registrations.js'
import type { Place } from '../../workspace/text.js'
import { definitionOf, type SourceField } from './definition.js'
import type { DialectEntry } from './dialects.js'
import type { FieldNotes } from './field-notes.js'
import { placeInTag } from './fields.js'
import { type RegisteredRules, type RuleUser, SUPPLY_RULE } from './registered-rules.js'
import { dependentsOf, ruleAt, rulesIn, type RuleText } from './rule-text.js'
import type { ForeignTag } from '../setup.js'
import { isUnreadable, type Unreadable } from './unreadable.js'
import { leftCheck } from './whole-checks.js'
import type { FieldSyntax } from '../../syntax/tree.js'

export interface ReadingContext {
  readonly entry: DialectEntry
  /** What the dialect's `create` takes. */
  readonly options: {
    readonly rules?: object
    readonly aliases?: object
    readonly requiredStruct?: boolean
    readonly version?: string | undefined
  }
  readonly ruleTags: readonly string[]
  readonly notes: FieldNotes
  readonly registrations: Registrations
  readonly registered: RegisteredRules
  /** Otherwise the tags are read only for their mistakes. */
  readonly makesSchemas: boolean
  readonly foreignUses: (field: FieldSyntax) => readonly ForeignTag[]
  /** Why the source does not show that go-playground runs the rules under a key as they are read here. */
  readonly doubtAbout: (key: string) => Diagnostic | undefined
  /** Why a rule would mean something else here than in Go, for a reason of the dialect's own. */
  readonly obstacleTo?: (rule: RuleText) => string | undefined
  /** Whether the Go source has this text as a string literal. */
  readonly spells: (text: string) => boolean
}

/** The struct whose fields are being read. */
export interface Holder {
  readonly type?: GoType | undefined
  readonly keyTag: string
  /** Whether Go may write to a field before it runs the tags. */
  readonly changes?: ((field: string) => boolean) | undefined
  /** The fields that no request fills, which a handler may. */
  readonly unfilled?: readonly FieldModel[]
}

const SKIPPED: RuleText = { text: '-', name: '-', column: 1, type: undefined }

const SUPPLY_TYPE = 'describe the type under `types` in the --rules file'

const MENDS: Partial<Record<Code, string>> = {
  'unknown-rule': `if Go registers it, ${SUPPLY_RULE}`,
  'missing-field': 'name a field by its Go name',
  'wrong-type': "remove the rule, or change the field's type",
  'unreadable-type': SUPPLY_TYPE,
  version: 'a newer validator in go.mod removes the difference',
}

/** A dialect's reason may end in advice. Where that is about `create`, the command has its own way. */
function wordsOf(code: Code, { reason, suggestion }: TagError): { message: string; mend: string } {
  const [message = '', advice] = reason.split(/: (?=put |pass |supply |give )/)
  if (advice) return { message, mend: advice.includes('create(') ? SUPPLY_RULE : advice }
  if (suggestion !== undefined) return { message, mend: `did you mean ${JSON.stringify(suggestion)}?` }
  return { message, mend: MENDS[code] ?? 'correct or remove the rule' }
}

/** Whether a struct has a field with rules, or holds a struct that has. */
function hasRulesInside(root: GoType, keys: readonly string[], entersItems: boolean): boolean {
  const found = new Set([root])
  for (const type of found) {
    if (entersItems && 'elem' in type) found.add(type.elem)
    for (const field of (type.kind === 'struct' && type.model()?.fields) || []) {
      if (keys.some((key) => field.tag.has(key))) return true
      found.add(pointee(knownTypeOf(field) ?? root))
    }
  }
  return false
}

/** The rules under one key of a field's tag, less those that had to be left out. */
export class Reading implements RuleUser {
  readonly parent: GoType | undefined
  readonly keyTag: string
  private rules: readonly RuleText[]

  constructor(
    private readonly field: SourceField,
    private readonly key: string,
    type: GoType,
    holder: Holder,
    private readonly context: ReadingContext,
  ) {
    this.rules = rulesIn(field.tag.get(key) ?? '', type, context.entry)
    this.parent = holder.type
    this.keyTag = holder.keyTag
    if (field.isServers && !field.isChanged) {
      this.rules = [SKIPPED]
      return
    }
    if (field.isChanged || holder.changes?.(field.name))
      this.skip(pointee(type), `Go may change ${field.name} first`)
    if (holder.unfilled?.includes(field))
      this.skip(type, `no request fills ${field.name}, and the handler may`)
    for (const tag of context.foreignUses(field.syntax))
      if (!tag.isOnlyName || holder.keyTag !== 'json') this.leaveForeign(tag)
    const doubt = !['', '-'].includes(this.text()) && context.doubtAbout(key)
    if (doubt) context.notes.share(field, doubt)
    for (const rule of this.rules) if (this.rules.includes(rule)) this.screen(rule)
  }

  text(rules = this.rules): string {
    const { separator, idleRule = '' } = this.context.entry
    return rules.map(({ text }) => text).join(separator) || (this.field.tag.get(this.key) ? idleRule : '')
  }

  /** Leaves out the rule that an error is about, if it is one of these. */
  dropAt(code: Code, error: TagError): boolean {
    const rule = error.text === this.text() ? ruleAt(this.rules, error.column)?.rule : undefined
    if (!rule) return false
    const dropped = dependentsOf(rule, this.rules)
    this.complain(code, error, `${JSON.stringify(this.text(dropped))} is not checked`)
    this.replace(dropped, [])
    return true
  }

  unknownRule(name: string, error: TagError): void {
    const { registrations, spells, notes } = this.context
    const [unnamed] = registrations.unnamed
    if (!unnamed || (error.suggestion !== undefined && !spells(name)))
      return this.complain('unknown-rule', error, 'not checked')
    const message = `the rule "${name}" is left to the server: it may be what ${briefly(unnamed)} registers under a computed name`
    const mend = `to check it here, ${SUPPLY_RULE}`
    notes.add(this.field, { code: 'go-only', place: this.placeOf(error), message, mend })
  }

  /** `outcome` is what the schema does about it. */
  complain(code: Code, error: TagError, outcome: string): void {
    const diagnostic = { code, place: this.placeOf(error), ...wordsOf(code, error) }
    this.context.notes.add(this.field, diagnostic, `${diagnostic.message}: ${outcome}`)
  }

  /** For a mistake on which Go has a verdict, which the schema gives too. */
  followGo(code: Code, error: TagError): void {
    const diagnostic = { code, place: this.placeOf(error), ...wordsOf(code, error) }
    this.context.notes.remark(this.field, diagnostic, `${diagnostic.message}: kept as Go judges it`)
  }

  leave: RuleUser['leave'] = (use, gap) => {
    const place = gap.place ?? placeInTag(this.field.syntax, this.key, this.ruleOf(use)?.column)
    this.context.notes.add(this.field, { ...gap, place })
  }

  endAfter(use: RuleUse): void {
    const rule = this.ruleOf(use)
    if (rule)
      this.drop(
        this.rules.slice(this.rules.indexOf(rule) + 1),
        `the rule "${use.name}" may change the value first`,
      )
  }

  /** Leaves out all the rules of the field, and those inside its struct. */
  private skip(type: GoType, reason: string): void {
    const judgesUntagged = this.context.entry.idleRule !== undefined
    const hasInner = this.text() !== '-' && hasRulesInside(type, this.context.ruleTags, judgesUntagged)
    if (hasInner)
      this.context.notes.add(
        this.field,
        leftCheck(this.field.syntax.place, `the rules inside ${type.text} are not checked, since ${reason}`),
      )
    this.drop(this.rules, reason)
    if (hasInner || judgesUntagged) this.rules = [SKIPPED]
  }

  private leaveForeign({ key, module, effect, place }: ForeignTag): void {
    if (['changes', 'fills'].includes(effect) && this.rules.length === 0) return
    const message = place
      ? `${module} binds and checks requests in its own way, which is left to the server`
      : `the ${key} tag is for ${module}, and is left to the server`
    const mend =
      module === HUMA_PATH
        ? 'pass --endpoints to follow it'
        : 'to follow it here, pipe the schema through checkFields'
    this.context.notes.add(this.field, {
      code: 'go-only',
      place: place ?? placeInTag(this.field.syntax, key),
      message,
      mend,
    })
    const [first] = this.rules
    if (effect === 'changes' || effect === 'binds')
      this.drop(this.rules, `the ${key} tag may change the value first`)
    // The default takes the place of the zero value before the rules see it.
    if (effect === 'fills' && first && first.text !== '-' && this.context.entry.isBuiltIn('omitempty'))
      this.rules = [{ ...first, text: 'omitempty', name: 'omitempty' }, ...this.rules]
  }

  /** A rule inside an alias is not found, and then the first rule that is not built in stands for it. */
  private ruleOf({ name }: RuleUse): RuleText | undefined {
    const names = ({ text }: RuleText): string[] => text.split('|').map((each) => each.split('=')[0]!)
    return (
      this.rules.find((rule) => names(rule).includes(name) || rule.name === name) ??
      this.rules.find((rule) => Object.hasOwn(this.context.options.aliases ?? {}, rule.name))
    )
  }

  /** Leaves out the last rules of the tag, or one rule. `rest` takes their place. */
  private drop(
    rules: readonly RuleText[],
    reason: string,
    code: Code = 'go-only',
    rest: readonly RuleText[] = [],
  ): void {
    if (rules.every(({ text }) => /^(?:omit\w+|optional|-)$/.test(text)))
      return this.replace(rules, rest.length > 0 ? rest : rules)
    const message = `${JSON.stringify(this.text(rules))} is not checked, since ${reason}`
    const place = placeInTag(this.field.syntax, this.key, rules[0]!.column)
    const mend = code === 'go-only' ? 'to check it here, pipe the schema through checkFields' : SUPPLY_TYPE
    this.context.notes.add(this.field, { code, place, message, mend })
    this.replace(rules, rest)
  }

  private placeOf({ text, column }: TagError): Place {
    const { syntax, tag } = this.field
    if (text === this.text()) return placeInTag(syntax, this.key, ruleAt(this.rules, column)?.column)
    // The mistake is under another key, such as that of the filters.
    return placeInTag(syntax, [...tag].find(([, value]) => value === text)?.[0] ?? this.key, column)
  }

  private replace(old: readonly RuleText[], replacement: readonly RuleText[]): void {
    this.rules = this.rules.flatMap((rule) =>
      rule === old[0] ? replacement : old.includes(rule) ? [] : [rule],
    )
  }

  /** Deals with a rule that would mean something else here than in Go. */
  private screen(rule: RuleText): void {
    const { entry, options, registrations } = this.context
    if (!rule.type || Object.hasOwn({ ...options.rules, ...options.aliases }, rule.name)) return
    const obstacle = this.context.obstacleTo?.(rule)
    if (obstacle) return this.drop([rule], obstacle)
    const type = pointee(rule.type)
    const rest = this.rules.slice(this.rules.indexOf(rule))
    if (this.context.registered.isUnprojected(type)) {
      const skips = rule === this.rules[0] ? '-' : 'nostructlevel'
      return this.drop(rest, `Go's rules judge ${type.text} through a function`, 'unreadable-type', [
        { ...rule, text: skips },
      ])
    }
    if (!entry.isBuiltIn(rule.name, options.version) || registrations.rules.has(rule.name)) return
    if (rule.type.kind === 'custom' && rule.type.zeroIs === 'unknown' && entry.presence.test(rule.name)) {
      // Go passes over a leading `required` on a struct.
      const isIgnored =
        rule.text === 'required' && rule === this.rules[0] && !rule.type.mayBeNil && !options.requiredStruct
      if (!isIgnored) this.drop(rest, `the zero value of ${type.text} is not known`, 'unreadable-type')
    } else if (isUnreadable(type)) {
      const reason = type.isWireKnown
        ? `the Go value of ${type.text} is not known`
        : `${type.text} is read as unknown`
      if (!entry.presence.test(rule.name) || !isPresenceKnown(rule, type, options.requiredStruct))
        return this.drop(dependentsOf(rule, this.rules), reason, 'unreadable-type')
      if (
        type.isWireKnown &&
        type.mayBeNil &&
        rule.type.kind !== 'pointer' &&
        !rule.name.startsWith('omit')
      ) {
        const message = `"${rule.name}" passes any value that is sent, since ${reason}`
        const place = placeInTag(this.field.syntax, this.key, rule.column)
        this.context.notes.add(this.field, { code: 'unreadable-type', place, message, mend: SUPPLY_TYPE })
      }
    } else if (
      definitionOf(type)?.name === 'uuid$UUID' &&
      /^uuid(?:_rfc4122)?$/.test(rule.text) &&
      !isBefore(options.version, '10.16.0')
    ) {
      // Every value of the type passes, the zero one too. Only a nil pointer does not.
      this.replace([rule], rule.type.kind === 'pointer' ? [{ ...rule, text: 'required' }] : [])
    } else if (
      rule.name === 'required' &&
      rule.type.kind === 'struct' &&
      registrations.requiredStruct &&
      !('requiredStruct' in options)
    ) {
      const message = 'this validator makes `required` refuse an empty struct, which is not checked'
      const place = registrations.requiredStruct
      this.context.notes.add(this.field, { code: 'go-only', place, message, mend: 'pass --required-struct' })
    }
  }
}

/** Whether a rule on presence refuses here only what Go refuses, on a type that is read as unknown. */
function isPresenceKnown(
  { name, type: declared }: RuleText,
  type: Unreadable,
  requiresStructs = false,
): boolean {
  if (declared?.kind === 'pointer') return true
  // What was sent may decode to the zero value.
  if (/^(?:excluded_|isdefault$|empty$)/.test(name)) return false
  // It may be a struct, on which Go passes over `required`.
  return name !== 'required' || type.unreadable !== 'outside' || requiresStructs
}
