import { SchemaError } from '../core/schema-error.js'
import type { Rule, Schema, Scope } from '../core/types.js'
import { mapNode } from '../core/walk.js'
import { checkWith } from '../steps/fields/check-with.js'
import { message as withMessage } from '../steps/logic/annotate.js'
import { check, type CheckOptions } from '../steps/logic/check.js'
import { allOf } from '../steps/logic/group.js'
import { unknown } from '../schemas/primitives.js'
import { changing, type TagStep } from './steps.js'

/** What a custom rule may know. */
export interface RuleScope extends Scope {
  /** The enclosing object's decoded fields, by key. Given to a rule that declares all three parameters. */
  readonly parent: Readonly<Record<string, unknown>> | undefined
}

/** A custom rule that is spelt out: a predicate as `test`, or a `step` made from the tag's param. */
export type SpeltOut = {
  /** `{param}` stands for the tag's param. */
  readonly message?: string
  /** Calls the rule for a nil pointer too, where it would otherwise fail at once. */
  readonly onNil?: boolean
} & (
  | { readonly test: (value: never, param: string, scope: RuleScope) => boolean }
  | { readonly step: (param: string) => (schema: never) => Schema }
)

/**
 * A custom rule of a tag: a predicate, any step, or either of them spelt out with options. To tell a step from a
 * predicate, a function of under two parameters is called once with a schema; `{ test }` avoids that. A rule runs
 * whenever Go would run it, so its value has the Go type and not the narrowed one. One that changes the value must keep
 * its type.
 */
export type CustomRule = ((value: never, param: string, scope: RuleScope) => boolean | Schema) | SpeltOut

/** Steps and predicates are both functions, so the only way to tell is to offer a schema and see. */
export function isStep(fn: (...args: never[]) => unknown): boolean {
  if (fn.length > 1) return false
  try {
    const offered = unknown()
    const result = fn(offered as never) as Partial<Schema> | undefined
    // A function such as `(flag) => flag` hands the schema back, or a copy of it.
    return typeof result?.decode === 'function' && result.decode !== offered.decode
  } catch (error) {
    return error instanceof SchemaError
  }
}

const spelt = /* @__PURE__ */ new WeakMap<object, SpeltOut>()

export function spellOut(name: string, rule: CustomRule): SpeltOut {
  if (typeof rule !== 'function') {
    const given: Partial<Record<'test' | 'step', unknown>> = Object(rule)
    if (typeof (given.test ?? given.step) === 'function') return rule
    throw new SchemaError(`the rule "${name}" must be a function, a step, { test } or { step }`)
  }
  if (!spelt.has(rule)) spelt.set(rule, (isStep(rule) ? { step: () => rule } : { test: rule }) as SpeltOut)
  return spelt.get(rule)!
}

/** Go calls a rule whatever the earlier ones said, and no type counts on it. */
const asGoCalls = (step: TagStep): Rule<unknown> =>
  changing([step], (root) =>
    mapNode(root, (node) => (node.impure ? { ...node, takesUnproven: true, narrows: false } : node)),
  )

function wordsOf(name: string, param: string, onNil: boolean, message?: string): CheckOptions {
  return {
    code: name,
    message: message ?? `fails the rule ${name}`,
    params: { rule: name, ...(param && { param }), ...(message !== undefined && { custom: true }) },
    onNil,
  }
}

/** The step of a rule that reads only its own value. It brings none of the code that reads other fields. */
export const valueRule = (
  name: string,
  test: (value: unknown, scope: Scope) => boolean,
  param: string,
  onNil: boolean,
  message?: string,
): Rule<unknown> =>
  // The scope comes as a rest argument, which gets a light one that is made anew for each call.
  asGoCalls(
    check((value: unknown, ...[scope]: [Scope]) => test(value, scope), wordsOf(name, param, onNil, message)),
  )

/** Makes a step of a custom rule and its param. A predicate's issues have the rule's name as their code. */
export function goRule(name: string, rule: CustomRule, param = '', { onNil = false } = {}): Rule<unknown> {
  const given = spellOut(name, rule)
  const message = given.message?.replaceAll('{param}', () => param)
  if ('step' in given) {
    const step = asGoCalls(given.step(param))
    return (
      message === undefined ? step : allOf<unknown>(allOf<unknown>(step), withMessage(message))
    ) as Rule<unknown>
  }
  const test = given.test as (value: unknown, param: string, scope: Scope) => boolean
  // Reading the parent costs time, and silences the rule when any sibling has the wrong type.
  if (test.length === 1 || test.length === 2)
    return valueRule(name, (value, scope) => test(value, param, scope), param, onNil, message)
  const within = (value: unknown, [parent]: readonly unknown[], ...[scope]: [Scope]): boolean =>
    test(value, param, Object.assign(scope, { parent }))
  return asGoCalls(checkWith<'.', unknown>(['.'], within, wordsOf(name, param, onNil, message)))
}
