import * as go from '../../../../src/go/index.js'
import * as std from '../../../../src/go/std/index.js'
import * as v from '../../../../src/index.js'
import { type GoType, pointee } from '../../../go/model.js'
import { type Call, call, piped, type Recipe } from '../../../go/recipe.js'
import type { Judgement, RuleEntry, RuleSite } from '../../../go/rule-entry.js'
import type { RuleUse } from '../../../go/rule-use.js'
import { CONTROL_WORDS } from '../../../go-playground/parse.js'
import { briefly, type Diagnostic } from '../diagnostics.js'
import type { Code, Registration, Registrations } from '../registrations.js'
import type { Place } from '../../workspace/text.js'
import type { RuleSite as Calling, Translator } from '../../translate/index.js'
import { DISPUTED } from '../validators.js'
import { declarationOf, definitionOf, distinct } from './definition.js'
import { isUnreadable } from './unreadable.js'
import { isHeld } from './wire-types.js'
import type { StructDialect } from '../../../go/struct-recipe.js'
import { checksOf } from './whole-checks.js'

export const SUPPLY_RULE = 'export it under `rules` in the --rules file'

/** The step of a translated rule. `goRule` brings the cross-field runner, so only a rule that reads its parent gets it. */
function ruleStep({ name, param }: RuleUse, rule: Call, options: readonly object[]): Recipe {
  const rest = param === '' && options.length === 0 ? [] : [param, ...options]
  if (rule.combinator === std.rewritingRule)
    return call(std.rewrittenBy, ...rule.args, ...(param ? [param] : []))
  return rule.args.length === 1
    ? call(std.judgedBy, name, ...rule.args, ...rest)
    : call(go.goRule, name, rule, ...rest)
}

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

export const leftRule = (name: string, reason: string): Omit<Diagnostic, 'place'> => ({
  code: 'go-only',
  message: `the rule "${name}" is left to the server: ${reason}`,
  mend: `to check it here, ${SUPPLY_RULE}`,
})

/** Whether a type says itself how rules see it: one of the rules file, or one that is projected already. */
const isSupplied = (type: GoType): boolean =>
  type.kind === 'custom' && !definitionOf(type) && !('enumOf' in type)

/** The rules that the Go program has and the dialect lacks: each is translated, or named as left to the server. */
export class RegisteredRules {
  constructor(
    private readonly registrations: Registrations,
    /** Those of every validator of the service. */
    private readonly all: Registrations,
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
    const { rules, aliasPlaces, disputed } = this.registrations
    const elsewhere = [...this.all.rules.keys(), ...this.all.aliases.keys()].filter(
      (name) => !isBuiltIn(name),
    )
    const doubted =
      (reason: string) =>
      (name: string): [string, RuleEntry] => [name, { ...left(reason), runsOnNil: true } as RuleEntry]
    const entries: [string, RuleEntry][] = [
      ...elsewhere.map(doubted('it is registered on another validator')),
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
      ...[...rules].map(([name, all]): [string, RuleEntry] => [
        name,
        {
          runsOnNil: all.some(({ onNil }) => onNil),
          atSite: (use, site) => this.judgeAny(all, use, site, user()),
        },
      ]),
      // A validator that lacks any other rule panics, and so is not the one.
      ...[...rules.keys(), ...aliasPlaces.keys()]
        .filter((name) => disputed.has(name) && isBuiltIn(name))
        .map(doubted(DISPUTED)),
    ]
    return new Map(entries.filter(([name]) => !isReserved(name) && !Object.hasOwn(aliases, name)))
  }

  /** A type as rules see it: with the functions of `RegisterCustomTypeFunc` that can be translated. */
  projected(type: GoType, dialect: StructDialect, isPointee = false): GoType {
    const { shape, keyTag } = dialect
    const code = this.registrations.customTypes.get(type.text.replace(/(?<=.)\[.*/, ''))?.code
    const projection = code && !isSupplied(type) ? this.translator?.projection(code, type, keyTag) : undefined
    if (!projection) {
      const elem = 'elem' in type && this.projected(type.elem, dialect, type.kind === 'pointer')
      return elem && elem !== type.elem ? { ...type, elem } : type
    }
    const { recipe, projects } = projection
    const view = call(go.judgeAs, recipe, undefined, ...(isPointee ? [] : [{ onNil: true }]))
    return {
      kind: 'custom',
      text: type.text,
      schema: piped(shape(type), [view]),
      judged: 'projection',
      projects,
      mayBeNil: true,
    }
  }

  /** Whether rules would judge another value than Go's, which a function makes of this type. */
  isUnprojected(type: GoType): boolean {
    const text = type.text.replace(/(?<=.)\[.*/, '')
    const own = this.registrations.customTypes.get(text)
    if (!this.all.customTypes.has(text)) return false
    // The readers of outside types show the value inside, if any validator asks for it.
    const showsValue =
      this.all.customTypes.get(text)!.callsValue &&
      type.kind === 'custom' &&
      !isUnreadable(type) &&
      !isHeld(type) &&
      (text.startsWith('sql.') || (type.judged !== 'projection' && type.judged.kind !== 'struct'))
    return showsValue ? !own?.callsValue : own !== undefined && !isSupplied(type)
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

  /** The step of the functions that are registered under one name. */
  judgeAny(
    all: readonly Registration[],
    use: RuleUse,
    site: RuleSite,
    user: RuleUser | undefined,
    args?: Calling['args'],
  ): Judgement {
    const { translator } = this
    if (!user || !translator) return true
    const steps = distinct(all.map(({ code }) => this.judge(translator, code, use, site, user, args)))
    if (steps.length === 1) return steps[0]!
    const reason = `another function is registered under that name, at ${briefly(all[1]!.place)}, and either may run`
    user.leave(use, { ...leftRule(use.name, reason), place: all[0]!.place })
    return steps.includes(true) || call(v.anyOf, ...steps)
  }

  private judge(
    translator: Translator,
    code: Code,
    use: RuleUse,
    { subject, seesNil }: RuleSite,
    user: RuleUser,
    args: Calling['args'],
  ): Judgement {
    const { name, param } = use
    const { parent, keyTag } = user
    const stepFor = (isNil: boolean, ...options: object[]): Recipe | undefined => {
      const site = { type: subject.declared, name, param, keyTag, parent, onNil: isNil, args }
      const { recipe, omissions, changesValue } = translator.rule(code, site)
      for (const { place, reason } of omissions) {
        const message = `part of the rule "${name}" is left to the server: ${reason}`
        user.leave(use, { ...leftRule(name, reason), ...(recipe && { message }), place })
      }
      if (changesValue) user.endAfter(use)
      return recipe && ruleStep(use, recipe as Call, options)
    }
    if (!seesNil) return stepFor(false) ?? true
    // Go hands a nil value to the rule, unless that comes first in its tag and did not ask for one.
    if (subject.declared.kind !== 'pointer') return stepFor(true, { onNil: true }) ?? true
    const [other, nil] = [stepFor(false), stepFor(true, { onNil: true })]
    return nil ? call(v.byType, { nil, other: other ?? call(v.allOf) }) : (other ?? true)
  }
}
