// Runs translated Go functions as steps of a schema.

import { escapeKey } from '../../core/fields/path.js'
import type { Rule, Schema, Scope } from '../../core/types.js'
import { getField, setOwn } from '../../core/value-type.js'
import { rule, textFilter } from '../../define/rule.js'
import type { ObjectRuleNode } from '../../core/nodes.js'
import { append, defOf } from '../../define/schema.js'
import { scopeOf } from '../../core/scope.js'
import { type Blame, objectRule } from '../../steps/fields/check-fields.js'
import { unknown } from '../../schemas/primitives.js'
import { allOf } from '../../steps/logic/group.js'
import { type RuleScope, type SpeltOut, valueRule } from '../custom-rule.js'
import { rulesOf } from '../rules-of.js'
import { errorsJoin, type GoError } from './errors.js'
import { blamesOf, errorOfIssue, keyOf, newError, type PathKey } from './failures.js'
import { located } from './named-fields.js'
import { panic, recover } from './panic.js'

/** How many turns of loops and recursive calls one check may take. */
const MAX_TURNS = 10_000_000

/** A turn can take long, if it works on long text. */
const MAX_MILLISECONDS = 5000
const TURNS_PER_LOOK = 64

/** The check that is running. Translated code is synchronous, and calls nothing of the user's. */
interface Run {
  readonly scope: Scope | undefined
  readonly reported: Blame[]
  turns: number
  /** The turn at which the limits are next looked at. */
  nextLook: number
  deadline?: number
  /** The schemas that `tagErrors` can run. */
  schemas?: Readonly<Record<string, () => Schema>>
  /** What `setField` was given. */
  text?: string
}

let current: Run | undefined

function running<T>(scope: Scope | undefined, body: (run: Run) => T, onPanic: (message: string) => T): T {
  const outer = current
  const run: Run = (current = { scope, reported: [], turns: 0, nextLook: TURNS_PER_LOOK })
  try {
    return recover(
      () => body(run),
      ({ message }) => onPanic(`cannot be checked: ${message}`),
    )
  } finally {
    current = outer
  }
}

/** Counts the turns of a loop, and ends a check after ten million of them or five seconds. */
export function tick(turns = 1): void {
  if (!current || (current.turns += turns) < current.nextLook) return
  current.nextLook = current.turns + TURNS_PER_LOOK
  const time = Date.now()
  if (current.turns > MAX_TURNS || time > (current.deadline ??= time + MAX_MILLISECONDS))
    panic('it takes too many steps')
}

/** Go's `time.Now`: the option `now` of the decode. */
export const now = (): Date => current?.scope?.now ?? new Date()

/** `FieldLevel.Parent`, for a rule that {@link ruleOf} made with `parent`. */
export const parent = <T>(): T =>
  ((current?.scope as RuleScope | undefined)?.parent ?? panic('the field has no parent')) as T

/** `StructLevel.ReportError`. */
export function reportError(tag: string, param: string, ...path: PathKey[]): void {
  const message = tag === 'required' ? 'is required' : tag === '' ? 'is invalid' : `fails the rule ${tag}`
  const params = tag === 'required' ? {} : { rule: tag, ...(param && { param }) }
  current?.reported.push({ path: path.map(keyOf), code: tag || 'checkFields', message, params, tag })
}

const judgeOf =
  (test: (value: never) => boolean) =>
  (value: unknown, scope: Scope): boolean =>
    running(
      scope,
      () => test(value as never),
      () => false,
    )

/** A translated `validator.Func` that reads only its field, as the step of the rule `name`. One that panics fails. */
export const judgedBy = (
  name: string,
  test: (value: never) => boolean,
  param = '',
  { onNil = false } = {},
): Rule<unknown> => valueRule(name, judgeOf(test), param, onNil)

/** A translated `validator.Func` as a custom rule for `goRule`, which can give it the `parent`. One that panics fails. */
export function ruleOf(test: (value: never) => boolean, { parent = false } = {}): SpeltOut {
  const judge = judgeOf(test)
  // Only a rule that declares three parameters is given its parent.
  return {
    test: parent
      ? (value, _param, scope) => judge(value, scope)
      : (value, _param, ...[scope]) => judge(value, scope),
  }
}

/** `Field().SetString`, for a step that {@link rewrittenBy} made. */
export function setField(text: string): void {
  if (current) current.text = text
}

/** A translated `validator.Func` that sets its text field. Later rules and the output get the new text. */
export function rewrittenBy(name: string, test: (value: never) => boolean, param = ''): Rule<unknown> {
  const rewrite = textFilter(name, (text) =>
    running(
      undefined,
      (run) => (test(text as never), run.text ?? text),
      () => text,
    ),
  )
  return allOf<string>(judgedBy(name, test, param), rewrite) as Rule<unknown>
}

/** {@link rewrittenBy} as a custom rule for `goRule`. */
export const rewritingRule = (name: string, test: (value: never) => boolean): SpeltOut => ({
  step: (param) => rewrittenBy(name, test, param),
})

/** Gives a translated function the schemas whose tags it runs through {@link tagErrors}. */
export const usingTags =
  <Result>(schemas: Readonly<Record<string, () => Schema>>, translated: (value: never) => Result) =>
  (value: never): Result => {
    if (current) current.schemas = schemas
    return translated(value)
  }

const rulesBySchema = /* @__PURE__ */ new WeakMap<() => Schema, Schema>()

function ruleErrors(name: string, value: unknown, depth: number): GoError | null {
  const make = current?.schemas?.[name] ?? panic(`there is no schema ${name}`)
  if (!rulesBySchema.has(make)) rulesBySchema.set(make, unknown().pipe(rulesOf(make())))
  const result = rulesBySchema.get(make)!.decode(value, { now: now() })
  return result._tag === 'Left'
    ? errorsJoin(result.left.map((issue) => errorOfIssue(issue, issue.path.slice(depth))))
    : null
}

/** `validate.Struct`, for a decoded struct whose tags the schema has not run. */
export const tagErrors = (name: string, value: unknown): GoError | null =>
  value === null ? newError('is required') : ruleErrors(name, value, 0)

/** `validate.Var`. The schema is that of an object, whose key `value` has the rules. */
export const varErrors = (name: string, value: unknown): GoError | null => ruleErrors(name, { value }, 1)

/** A translated `validator.CustomTypeFunc`, as the function that `judgeAs` takes. One that panics gives nil. */
export const projectionOf =
  (project: (value: never) => unknown) =>
  (value: unknown): unknown =>
    running(
      undefined,
      () => project(value as never),
      () => null,
    )

/** A step that keeps its schema's type. */
export type Keeping = <S extends Schema>(schema: S) => S

function onFields(keys: readonly string[], judge: (value: never, run: Run) => readonly Blame[]): Keeping {
  const paths = keys.map(escapeKey)
  const step = objectRule(paths, (values, ...[scope]) => {
    const value: Record<string, unknown> = {}
    keys.forEach((key, i) => setOwn(value, key, getField(values, paths[i]!)))
    return running(
      scope,
      (run) => judge(value as never, run),
      (message) => [{ message }],
    )
  })
  return step as Keeping
}

/** A translated `Validate` method of a struct. It runs whenever the fields that it reads have the right type. */
export const fieldsValidatedBy =
  (keys: readonly string[], validate: (value: never) => GoError | null): Keeping =>
  (schema) =>
    onFields(keys, (value) => blamesOf(validate(value)).map((blame) => located(defOf(schema), blame)))(schema)

/** A part of such a method whose verdict depends on one field alone, so JSON Schema can tell if that is required. */
export const fieldValidatedBy =
  (key: string, validate: (value: never) => GoError | null): Keeping =>
  (schema) => {
    const node = defOf(fieldsValidatedBy([key], validate)(schema)).steps.at(-1) as ObjectRuleNode
    const refuses = (value: unknown): boolean =>
      running(
        undefined,
        () => validate({ [key]: value } as never) !== null,
        () => true,
      )
    return append(schema, { ...node, soleField: { key, refuses } }) as typeof schema
  }

/** The parts of a method as one step. */
export const inTurn =
  (...steps: Keeping[]): Keeping =>
  (schema) =>
    steps.reduce((before, step) => step(before), schema)

/** A translated `validator.StructLevelFunc`. */
export const structLevel = (keys: readonly string[], validate: (value: never) => void): Keeping =>
  onFields(keys, (value, { reported }) => (validate(value), reported))

/** A translated `func(T) error`, on a value of any type. Its issue has the first message of the error. */
export function validatedBy(validate: (value: never) => GoError | null): Keeping {
  let message: string | undefined
  return rule<unknown>({
    code: 'check',
    message: 'is invalid',
    params: { custom: true },
    onNil: 'test',
    impure: true,
    test(value, ctx) {
      const judge = (): string | undefined => blamesOf(validate(value as never))[0]?.message
      message = value === undefined ? undefined : running(scopeOf(ctx), judge, (text) => text)
      return message === undefined
    },
    refine: () => ({ message: message!, params: { custom: true } }),
  }) as Keeping
}
