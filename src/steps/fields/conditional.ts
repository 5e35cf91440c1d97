import type { Context } from '../../core/context.js'
import { inlined } from '../../core/inline.js'
import { SchemaError } from '../../core/schema-error.js'
import { listOf } from '../../core/show.js'
import { emptyParams, type EmptyOptions, emptyTest } from '../rules/emptiness.js'
import { type Condition, type ConditionReads, parseCondition } from './condition.js'
import { fieldRule } from './field-rule.js'
import { parsePath } from '../../core/fields/path.js'
import type { Message } from '../../core/types.js'
import { isMessage } from '../../define/message.js'
import type { FieldStep, Needs } from './types.js'

/** The options of `requiredIf` and its kin. */
export interface ConditionalOptions extends EmptyOptions {
  /** Whether `all` of the condition's fields must match (the default), or `any` one. */
  readonly match?: 'all' | 'any'
}

/** A presence rule that depends on other fields' values. */
export type IfRule = <const C extends Condition>(
  condition: C,
  options?: ConditionalOptions | Message,
  message?: Message,
) => FieldStep<unknown, ConditionReads<C>>

/** A presence rule that depends on whether other fields are empty. To add a message, give the paths as a list. */
export interface WithRule {
  <const P extends string>(...paths: [P, ...P[]]): FieldStep<unknown, Needs<P>>
  <const P extends string>(
    paths: P | readonly P[],
    options?: EmptyOptions,
    message?: Message,
  ): FieldStep<unknown, Needs<P>>
  <const P extends string>(paths: readonly P[], message: Message): FieldStep<unknown, Needs<P>>
}

type Demand = 'required' | 'excluded'

const demandText = (demand: Demand): string => (demand === 'required' ? 'is required' : 'must be empty')

const ifRule =
  (demand: Demand, word: 'If' | 'Unless'): IfRule =>
  (condition, given = {}, message) => {
    const [options, custom] = isMessage(given) ? [{}, given] : [given, message]
    const code = demand + word
    const { reads, holds, params, words, impure } = parseCondition(code, condition, options.match)
    const appliesWhen = word === 'If'
    const wantsEmpty = demand === 'excluded'
    return fieldRule((def) => {
      const isEmpty = emptyTest(options.empty, def)
      return {
        code,
        params: { ...params, ...emptyParams(options) },
        message: (nameOf) => `${demandText(demand)} ${appliesWhen ? 'when' : 'unless'} ${words(nameOf)}`,
        custom,
        onNil: 'test',
        despite: 'anything',
        reads,
        impure,
        args: [condition, options],
        bind: () =>
          inlined(
            (value: unknown, others: readonly unknown[], ctx: Context) =>
              isEmpty(value) === wantsEmpty || holds(others, ctx) !== appliesWhen,
            (code, value, ...others) =>
              `${code.call(isEmpty, value)} === ${wantsEmpty} || ${code.call(holds, ...others)} !== ${appliesWhen}`,
          ),
      }
    })
  }

const withRule =
  (demand: Demand, word: 'With' | 'WithAll' | 'Without' | 'WithoutAll'): WithRule =>
  (...given: readonly unknown[]) => {
    const code = demand + word
    // Text is a path, unless it comes after the list of paths or after the options.
    const isWorded =
      typeof given.at(-1) === 'function' ||
      (isMessage(given.at(-1)) &&
        (Array.isArray(given.at(-2)) || (given.length > 2 && typeof given.at(-2) !== 'string')))
    const [args, custom] = isWorded ? [given.slice(0, -1), given.at(-1) as Message] : [given]
    const isOptions = (arg: unknown): boolean => typeof arg !== 'string' && !Array.isArray(arg)
    const options = (args.find(isOptions) ?? {}) as EmptyOptions
    const fields = args.filter((arg) => !isOptions(arg)).flat() as string[]
    if (fields.length === 0) throw new SchemaError(`${code} needs the path of at least one field`)
    const reads = fields.map((field) => parsePath(field))
    const [needsAll, countsEmpty, wantsEmpty] = [
      word.endsWith('All'),
      word.includes('out'),
      demand === 'excluded',
    ]
    const verb = needsAll && fields.length > 1 ? 'are' : 'is'
    const cause = (names: string[]): string =>
      `${listOf(names, needsAll ? 'and' : 'or')} ${verb} ${countsEmpty ? 'empty' : 'given'}`

    return fieldRule((def) => {
      const isEmpty = emptyTest(options.empty, def)
      return {
        code,
        params: { fields, ...emptyParams(options) },
        message: (nameOf) => `${demandText(demand)} when ${cause(fields.map(nameOf))}`,
        custom,
        onNil: 'test',
        despite: 'anything',
        reads,
        args: [fields, options],
        bind(targets) {
          const tests = targets.map((target) => emptyTest(options.empty, target))
          return inlined(
            (value: unknown, others: readonly unknown[], ctx: Context) =>
              isEmpty(value) === wantsEmpty ||
              !others[needsAll ? 'every' : 'some']((other, i) => tests[i]!(other, ctx) === countsEmpty),
            (code, value, ...others) => {
              const counted = others.map((other, i) => `${code.call(tests[i]!, other)} === ${countsEmpty}`)
              return `${code.call(isEmpty, value)} === ${wantsEmpty} || !(${counted.join(needsAll ? ' && ' : ' || ')})`
            },
          )
        },
      }
    })
  }

/** Must not be empty when the condition holds. */
export const requiredIf: IfRule = /* @__PURE__ */ ifRule('required', 'If')
/** Must not be empty, unless the condition holds. */
export const requiredUnless: IfRule = /* @__PURE__ */ ifRule('required', 'Unless')
/** Must not be empty when any of these fields is given. */
export const requiredWith: WithRule = /* @__PURE__ */ withRule('required', 'With')
/** Must not be empty when all of these fields are given. */
export const requiredWithAll: WithRule = /* @__PURE__ */ withRule('required', 'WithAll')
/** Must not be empty when any of these fields is empty. */
export const requiredWithout: WithRule = /* @__PURE__ */ withRule('required', 'Without')
/** Must not be empty when all of these fields are empty. */
export const requiredWithoutAll: WithRule = /* @__PURE__ */ withRule('required', 'WithoutAll')
/** Must be empty when the condition holds. */
export const excludedIf: IfRule = /* @__PURE__ */ ifRule('excluded', 'If')
/** Must be empty, unless the condition holds. */
export const excludedUnless: IfRule = /* @__PURE__ */ ifRule('excluded', 'Unless')
/** Must be empty when any of these fields is given. */
export const excludedWith: WithRule = /* @__PURE__ */ withRule('excluded', 'With')
/** Must be empty when all of these fields are given. */
export const excludedWithAll: WithRule = /* @__PURE__ */ withRule('excluded', 'WithAll')
/** Must be empty when any of these fields is empty. */
export const excludedWithout: WithRule = /* @__PURE__ */ withRule('excluded', 'Without')
/** Must be empty when all of these fields are empty. */
export const excludedWithoutAll: WithRule = /* @__PURE__ */ withRule('excluded', 'WithoutAll')
