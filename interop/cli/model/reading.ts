import { type GoType, pointee } from '../../go/model.js'
import type { TagError } from '../../go/tag-error.js'
import { type Code, located } from '../diagnostics.js'
import type { Registrations } from '../source/registrations.js'
import type { Place } from '../source/syntax.js'
import { definitionOf, type SourceField } from './definition.js'
import type { DialectEntry } from './dialects.js'
import type { FieldNotes } from './field-notes.js'
import { placeInTag } from './fields.js'
import { dependentsOf, ruleAt, rulesIn, type RuleText } from './rule-text.js'
import { isUnreadable } from './unreadable.js'

export interface ReadingContext {
  readonly entry: DialectEntry
  /** What the dialect's `create` takes. */
  readonly options: { readonly rules?: object; readonly aliases?: object }
  readonly ruleTags: readonly string[]
  readonly notes: FieldNotes
  readonly registrations: Registrations
}

const SUPPLY_RULE = 'export it under `rules` in the --rules file'
const SUPPLY_TYPE = 'describe the type under `types` in the --rules file'

const MENDS: Partial<Record<Code, string>> = {
  'unknown-rule': `if Go registers it, ${SUPPLY_RULE}`,
  'missing-field': 'name a field by its Go name',
  'wrong-type': "remove the rule, or change the field's type",
  'unreadable-type': SUPPLY_TYPE,
}

/** A dialect's reason may end in advice. Where that is about `create`, the command has its own way. */
function wordsOf(code: Code, { reason, suggestion }: TagError): { message: string; mend: string } {
  const [message = '', advice] = reason.split(/: (?=put |pass |supply |give )/)
  if (advice) return { message, mend: advice.includes('create(') ? SUPPLY_RULE : advice }
  if (suggestion !== undefined) return { message, mend: `did you mean ${JSON.stringify(suggestion)}?` }
  return { message, mend: MENDS[code] ?? 'correct or remove the rule' }
}

/** The rules under one key of a field's tag, less those that had to be left out. */
export class Reading {
  private rules: readonly RuleText[]

  constructor(
    private readonly field: SourceField,
    private readonly key: string,
    type: GoType,
    private readonly context: ReadingContext,
  ) {
    this.rules = rulesIn(field.tag.get(key) ?? '', type, context.entry)
    const supplied = { ...context.options.rules, ...context.options.aliases }
    for (const rule of this.rules) {
      const isBuiltIn = context.entry.isBuiltIn(rule.name) && !Object.hasOwn(supplied, rule.name)
      if (isBuiltIn && this.rules.includes(rule)) this.screen(rule)
    }
  }

  text(rules = this.rules): string {
    return rules.map(({ text }) => text).join(this.context.entry.separator)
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
    const registered = this.context.registrations.rules.get(name)
    const mend = registered && `Go registers it at ${located(registered)}: ${SUPPLY_RULE}`
    this.complain('unknown-rule', error, 'not checked', mend)
  }

  /** `outcome` is what the schema does about it. */
  complain(code: Code, error: TagError, outcome: string, ownMend?: string): void {
    const { message, mend } = wordsOf(code, error)
    const diagnostic = { code, place: this.placeOf(error), message, mend: ownMend ?? mend }
    this.context.notes.add(this.field, diagnostic, `${message}: ${outcome}`)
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

  /** Deals with a built-in rule that would mean something else here than in Go. */
  private screen(rule: RuleText): void {
    const { entry, notes, registrations } = this.context
    const replaced = registrations.rules.get(rule.name)
    if (replaced) {
      const message = `Go replaces the built-in rule "${rule.name}", and here the built-in one is checked`
      notes.add(this.field, { code: 'go-only', place: replaced, message, mend: SUPPLY_RULE })
    }
    if (!rule.type) return
    const type = pointee(rule.type)
    if (isUnreadable(type)) {
      if (entry.presence.test(rule.name)) return
      const dropped = dependentsOf(rule, this.rules)
      const message = `${JSON.stringify(this.text(dropped))} is not checked, since ${type.text} is read as unknown`
      const place = placeInTag(this.field.syntax, this.key, rule.column)
      notes.add(this.field, { code: 'unreadable-type', place, message, mend: SUPPLY_TYPE })
      this.replace(dropped, [])
    } else if (definitionOf(type)?.name === 'uuid$UUID' && /^uuid(?:_rfc4122)?$/.test(rule.text)) {
      // Every value of the type passes, the zero one too. Only a nil pointer does not.
      this.replace([rule], rule.type.kind === 'pointer' ? [{ ...rule, text: 'exists' }] : [])
    }
  }
}
