import * as go from '../../../src/go/index.js'
import { type GoType, pointee } from '../../go/model.js'
import { call } from '../../go/recipe.js'
import type { Judgement, RuleEntry, RuleSite } from '../../go/rule-entry.js'
import type { RuleUse } from '../../go/rule-use.js'
import { CONTROL_WORDS } from '../../go-playground/parse.js'
import { briefly, type Diagnostic } from '../diagnostics.js'
import type { Registration, Registrations } from '../source/registrations.js'
import type { Place } from '../source/syntax.js'
import type { Translator } from '../translate/index.js'
import { declarationOf } from './definition.js'
import { checksOf } from './whole-checks.js'

export const SUPPLY_RULE = 'export it under `rules` in the --rules file'

/** The field whose tag is being read. */
export interface RuleUser {
  readonly parent: GoType | undefined
  readonly keyTag: string
  /** Without a place of its own, a gap is at the rule in the tag. */
  readonly leave: (use: RuleUse, gap: Omit<Diagnostic, 'place'> & { readonly place?: Place }) => void
  /** The rules after this one may see another value than the one that was sent. */
  readonly endAfter: (use: RuleUse) => void
}

/** The built-in rules that only the server can run. */
const FILE_RULES = ['file', 'dir', 'filepath', 'dirpath', 'image', 'mimetype', 'uds_exists']

/** Go panics when a program registers one of these. */
const isReserved = (name: string): boolean =>
  [...CONTROL_WORDS, '-', 'required', 'isdefault'].includes(name) && name !== 'exists'

const leftRule = (name: string, reason: string): Omit<Diagnostic, 'place'> => ({
  code: 'go-only',
  message: `the rule "${name}" is left to the server: ${reason}`,
  mend: `to check it here, ${SUPPLY_RULE}`,
})

/** The rules that the Go program has and the dialect lacks: each is translated, or named as left to the server. */
export class RegisteredRules {
  constructor(
    private readonly registrations: Registrations,
    /** Without one, every rule passes. */
    private readonly translator: Translator | undefined,
  ) {}

  /** `aliases` are those that the dialect is given. */
  entries(
    aliases: object,
    isBuiltIn: (name: string) => boolean,
    user: () => RuleUser | undefined,
  ): Map<string, RuleEntry> {
    const left = (reason: string, place?: Place): RuleEntry => ({
      atSite(use) {
        user()?.leave(use, { ...leftRule(use.name, reason), ...(place && { place }) })
        return true
      },
    })
    const { rules, aliasPlaces } = this.registrations
    const entries: [string, RuleEntry][] = [
      ...FILE_RULES.filter(isBuiltIn).map((name): [string, RuleEntry] => [
        name,
        left("it reads the server's file system"),
      ]),
      ...['validateFn']
        .filter(isBuiltIn)
        .map((name): [string, RuleEntry] => [
          name,
          { atSite: (use, site) => this.method(use, site, user()) },
        ]),
      ...[...aliasPlaces].map(([name, place]): [string, RuleEntry] => [
        name,
        { ...left('it is an alias whose meaning cannot be worked out', place), runsOnNil: true } as RuleEntry,
      ]),
      ...[...rules].map(([name, registration]): [string, RuleEntry] => [
        name,
        {
          runsOnNil: registration.onNil || registration.rival !== undefined,
          atSite: (use, site) => this.judge(registration, use, site, user()),
        },
      ]),
    ]
    return new Map(entries.filter(([name]) => !isReserved(name) && !Object.hasOwn(aliases, name)))
  }

  /** `validateFn` calls a method of the field's own type. */
  private method(use: RuleUse, { subject }: RuleSite, user: RuleUser | undefined): Judgement {
    if (!user || !this.translator) return true
    const [type, name] = [pointee(subject.declared), use.param || 'Validate']
    const declaration = declarationOf(type)
    const translation = declaration && this.translator.method(declaration, name, type, user.keyTag)
    if (!translation)
      user.leave(use, leftRule(use.name, `${type.text} has no method ${name} that gives an error`))
    for (const gap of translation ? checksOf(translation).gaps : []) user.leave(use, gap)
    return translation?.recipe ?? true
  }

  private judge(
    { place, code, onNil, rival }: Registration,
    use: RuleUse,
    { subject, seesNil }: RuleSite,
    user: RuleUser | undefined,
  ): Judgement {
    if (!user || !this.translator) return true
    const { name, param } = use
    if (rival) {
      const reason = `another function is registered under that name, at ${briefly(rival)}`
      user.leave(use, { ...leftRule(name, reason), place })
      return true
    }
    const { parent, keyTag } = user
    const { recipe, omissions, changesValue } = this.translator.rule(code, {
      type: subject.declared,
      param,
      keyTag,
      onNil,
      ...(parent && { parent }),
    })
    for (const { place, reason } of omissions) {
      const message = `part of the rule "${name}" is left to the server: ${reason}`
      user.leave(use, { ...leftRule(name, reason), ...(recipe && { message }), place })
    }
    if (changesValue) user.endAfter(use)
    if (!recipe) return true
    // A nil slice or map is a value to Go, and a rule that did not ask for a nil pointer fails it.
    if (seesNil && (onNil || subject.nil === 'collection'))
      return call(go.goRule, name, recipe, param, { onNil: true })
    const step = call(go.goRule, name, recipe, ...(param === '' ? [] : [param]))
    return seesNil ? call(go.failOnNil, step) : step
  }
}
