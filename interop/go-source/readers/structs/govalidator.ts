// Which structs asaskevich/govalidator judges, and how their tags are read.

import { RE2JS } from 're2js'
import { compileRegexp } from '../../../go-validator/go-regexp.js'
import { findByKey } from '../../../go/field-path.js'
import { type GoType, STRING } from '../../../go/model.js'
import type { Judgement } from '../../../go/rule-entry.js'
import { subjectOf } from '../../../go/subject.js'
import { isPresence, TAG } from '../../../govalidator/dialect.js'
import type { Option } from '../../../govalidator/parse.js'
import type { Validator } from '../../../govalidator/validators.js'
import type { RuleSite, Translator } from '../../translate/index.js'
import type { Checker } from '../../types/checker.js'
import { memberOf } from '../../types/members.js'
import { type Type, underlying } from '../../types/type.js'
import { codeOf, syntaxOf } from '../../syntax/parse.js'
import type { FuncDeclaration, GoFile, TypeDeclaration } from '../../syntax/tree.js'
import type { GovalidatorSetup } from '../govalidator-setup.js'
import { type Registration, registrationsOf } from '../registrations.js'
import { declaredIn, type Runner, type Validators } from '../validators.js'
import { declarationOf, type Definition, definitionOf } from './definition.js'
import { GOVALIDATOR } from './dialects.js'
import { tagsOf } from './key-source.js'
import { reaches } from './reach.js'
import type { ReadingContext } from './reading.js'
import { leftRule, RegisteredRules, type RuleUser } from './registered-rules.js'
import type { RuleText } from './rule-text.js'
import { isUnreadable } from './unreadable.js'
import { leftCheck } from './whole-checks.js'
import { isHeld } from './wire-types.js'

/** For a nil interface `ValidateStruct` gives false, and no error. */
export const holdsInterface = (type: Type): boolean =>
  reaches(
    type,
    (each, field) => field !== undefined && ['interface', 'unknown'].includes(underlying(each).kind),
  )

/** Whether a type has `valid` tags at any depth, and none under these keys. */
function hasOnlyValidTags(type: Type, rivals: readonly string[]): boolean {
  const has = (key: string): boolean => reaches(type, (_, field) => !!field && tagsOf(field.syntax).has(key))
  return has(TAG) && !rivals.some(has)
}

/** `func (t T) String() string { return string(t) }` */
function givesItself(method: FuncDeclaration): boolean {
  const [first] = codeOf(method)
  const [result] = first?.kind === 'return' ? first.values : []
  const [callee, arg] = result?.kind === 'call' ? [result.callee, ...result.args] : []
  const names = [callee, arg].map((node) => (node?.kind === 'name' ? node.name : ''))
  return names.join() === `string,${syntaxOf(method)?.receiver?.name}`
}

const leafOf = (type: GoType): GoType => ('elem' in type ? leafOf(type.elem) : type)

/** The dialect of the structs that a service hands to `ValidateStruct`. */
export class Govalidated {
  private readonly chosen = new Set<TypeDeclaration>()

  constructor(
    readonly setup: GovalidatorSetup,
    private readonly checker: Checker,
    /** `all` under `--dialect govalidator`, and `tagged` where the source decides. */
    private readonly scope: 'all' | 'tagged' | 'none',
    /** The keys that go-playground reads. */
    private readonly rivals: readonly string[],
  ) {}

  /** Takes the structs that have only its tags, with all that they hold. */
  choose(files: readonly GoFile[], { all: { structs, fieldRules } }: Validators): void {
    const { checker, chosen } = this
    for (const each of this.scope === 'tagged' ? files.flatMap(({ types }) => types) : [])
      if (
        !structs.has(each) &&
        !fieldRules.has(each) &&
        hasOnlyValidTags(checker.declaredType(each), this.rivals)
      )
        chosen.add(each)
    for (const each of chosen) for (const part of declaredIn(checker.definedAs(each))) chosen.add(part)
  }

  /** The validator that code is taken to call on a type. The translator names a call of the other as a gap. */
  callerFor(type: Type): Runner {
    const rivals = this.rivals.filter((key) => key !== 'binding')
    return this.setup.isCalled && hasOnlyValidTags(type, rivals) ? 'govalidator' : 'validator'
  }

  /** Whether a struct's schema is made in this dialect. A handler shows who runs the tags. */
  judges({ manner, declared, content }: Definition): boolean {
    if (manner) return manner.runners.includes('govalidator')
    if (this.scope !== 'tagged') return this.scope === 'all'
    if (declared) return this.chosen.has(declared.declaration)
    const has = (key: string): boolean =>
      'struct' in content && content.struct().fields.some(({ tag }) => tag.has(key))
    return has(TAG) && !this.rivals.some(has)
  }

  /** What a planner of this dialect has in place of go-playground's. */
  context(
    translator: Translator | undefined,
  ): Pick<ReadingContext, 'entry' | 'registrations' | 'registered' | 'doubtAbout' | 'obstacleTo'> {
    const { unnamed, options, doubt } = this.setup
    const registrations = { ...registrationsOf([]), unnamed }
    const registered = new RegisteredRules(registrations, registrations, translator)
    return {
      entry: {
        ...GOVALIDATOR,
        create: (given, hooks) =>
          GOVALIDATOR.create(
            { ...options, ...given },
            { ...hooks, registered: (option) => this.validatorFor(option, registered, hooks.user?.()) },
          ),
      },
      registrations,
      registered,
      doubtAbout: () => doubt && leftCheck(doubt.place, doubt.reason),
      obstacleTo: (rule) => this.obstacleTo(rule),
    }
  }

  private validatorFor(
    option: Option,
    registered: RegisteredRules,
    user: RuleUser | undefined,
  ): Validator | undefined {
    const { tables, patterns } = this.setup
    const { name, text, isNegated } = option
    function judge(
      all: readonly Registration[],
      type: GoType,
      args: RuleSite['args'],
    ): Judgement | undefined {
      let isWhole = true
      const leave: RuleUser['leave'] = (use, gap) => ((isWhole = false), user?.leave(use, gap))
      const watcher = user && {
        parent: user.parent,
        keyTag: user.keyTag,
        leave,
        endAfter: user.endAfter.bind(user),
      }
      const site = { subject: subjectOf(type), find: findByKey, seesNil: false }
      const judgement = registered.judgeAny(all, option, site, watcher, args)
      // What accepts more than Go would refuse more once it is negated.
      return judgement === true || (isNegated && !isWhole) ? undefined : judgement
    }
    const left = (reason: string): Validator => ({
      isCustom: false,
      onValue: () => void user?.leave(option, leftRule(name, reason)),
    })

    const custom = tables.CustomTypeTagMap.get(text)
    if (custom) return { isCustom: true, onValue: (_, type) => judge(custom, type, 'parent') }
    const plain = tables.TagMap.get(text)
    if (plain) return { onText: () => judge(plain, STRING, []) }
    for (const [key, pattern] of patterns) {
      const compiled = pattern === undefined ? undefined : compileRegexp(pattern)
      const match = compiled instanceof RE2JS && compiled.matcher(text)
      if (!match || !match.find()) continue
      const params = Array.from({ length: match.groupCount() }, (_, i) => match.group(i + 1) ?? '')
      const all = tables.ParamTagMap.get(key)
      return all ? { onText: () => judge(all, STRING, params) } : left('its function is not known')
    }
    if (tables.InterfaceParamTagMap.has(name)) return left('InterfaceParamTagMap is not followed')
    if (tables.ParamTagMap.has(name) || patterns.has(name))
      return left('it is not known how its params are read')
    return name === 'rsapub' ? left('it parses a public key') : undefined
  }

  /** Go judges the text that a value prints as, and the zero value of its own type. */
  private obstacleTo({ type, name }: RuleText): string | undefined {
    const leaf = type && leafOf(type)
    if (!leaf || name === 'optional' || name === '-') return undefined
    const isKnown = 'enumOf' in leaf || isHeld(leaf) || !definitionOf(leaf)
    if (isUnreadable(leaf) || (leaf.kind === 'custom' && (!isKnown || leaf.zeroIs)))
      return `the Go value of ${leaf.text} is not known`
    const declaration = declarationOf(leaf)
    const printer =
      declaration &&
      !isPresence(name) &&
      !this.setup.tables.CustomTypeTagMap.has(name) &&
      ['Format', 'Error', 'String']
        .map((each) => memberOf(this.checker.declaredType(declaration), each))
        .find((member) => member?.kind === 'method')
    if (!printer || (leaf.kind === 'string' && givesItself(printer.declaration))) return undefined
    return `Go judges what the method ${printer.declaration.name} of ${leaf.text} gives`
  }
}
