import type { FindField } from './field-path.js'
import type { GoType } from './model.js'
import * as go from '../../src/go/index.js'
import * as v from '../../src/index.js'
import { call, evaluate, type Recipe } from './recipe.js'
import type { Subject } from './subject.js'
import type { RuleUse } from './rule-use.js'

/** A step, or the verdict where that does not depend on the value. */
export type Judgement = Recipe | boolean

/** A rule on a value of one known type. Pointers, `any` and nil are handled around it. */
export interface ValueRule {
  /** Gives `undefined` for a type that the rule is not meant for. */
  readonly judge: (use: RuleUse, type: GoType) => Judgement | undefined
  /**
   * What Go says for such a type, or for a nil pointer, whose name is `typeText`: many rules then judge the text
   * `<int Value>`. `undefined` where Go panics.
   */
  readonly otherwise?: (use: RuleUse, typeText: string) => boolean | undefined
}

/** Where a rule stands. */
export interface RuleSite {
  readonly subject: Subject
  readonly find: FindField
  /** A nil value can reach the rule, which must then give Go's verdict on it. */
  readonly seesNil: boolean
}

/** A rule that handles every type and nil by itself. */
export interface SiteRule {
  readonly atSite: (use: RuleUse, site: RuleSite) => Judgement
  /** As the first rule of a tag, it is run for a nil pointer, which would otherwise fail at once. */
  readonly runsOnNil?: boolean
  /** It fails only for a nil value, when the subject can be nil. */
  readonly asksPresence?: boolean
}

export type RuleEntry = ValueRule | SiteRule

/** What Go's reflect package gives as the text of a value that is not a string. */
export const placeholder = (typeText: string): string => `<${typeText} Value>`

/** The step that fails a nil, and nothing else. */
export const notNil = (): Recipe => call(v.required, { empty: 'nil' })

/** The step that fails every value, nil included. */
export const failsAll = (): Recipe => call(go.failOnNil, call(v.never))

/** Whether a step passes a value. */
export const passes = (step: Recipe, value: unknown): boolean =>
  v.is(evaluate<(schema: v.Schema) => v.Schema>(step)(v.unknown()))(value)
