import { NULL } from '../../core/constants.js'
import type { Def } from '../../core/description.js'
import { append, defOf } from '../../define/schema.js'
import type { FilterNode } from '../../core/nodes.js'
import { SchemaError } from '../../core/schema-error.js'
import { scopeOf } from '../../core/scope.js'
import type { Rule, Schema, Scope } from '../../core/types.js'
import { typeOfValue } from '../../core/value-type.js'
import { textFilter } from '../../define/rule.js'
import { isStep } from '../custom-rule.js'

const SPACE = /\p{White_Space}/u

function trimSpace(text: string): string {
  let [start, end] = [0, text.length]
  while (start < end && SPACE.test(text[start]!)) start++
  while (start < end && SPACE.test(text[end - 1]!)) end--
  return text.slice(start, end)
}

/** Go's `strings.TrimSpace`. Unlike `trim`, it removes U+0085 and keeps U+FEFF. */
export const goTrim = (): Rule<string> => textFilter('goTrim', trimSpace)

/** Gives the new value, which must have the type of the old one. */
export type FilterFunction = (value: never, param: string, scope: Scope) => unknown

/** A custom filter of a tag: a function, any step, or either of them spelt out. */
export type CustomFilter =
  | FilterFunction
  | {
      readonly apply: FilterFunction
      /** Calls it for a nil value too. */
      readonly onNil?: boolean
    }
  | { readonly step: (param: string) => (schema: never) => Schema }

export function spellOutFilter(name: string, filter: CustomFilter): Exclude<CustomFilter, FilterFunction> {
  if (typeof filter === 'function')
    return isStep(filter) ? { step: () => filter as never } : { apply: filter }
  const given: Partial<Record<'apply' | 'step', unknown>> = Object(filter)
  if (typeof (given.apply ?? given.step) === 'function') return filter
  throw new SchemaError(`the filter "${name}" must be a function, a step, { apply } or { step }`)
}

function requireSameType(name: string, { output, nil }: Def, result: unknown): void {
  const type = result == null ? String(result) : result instanceof Promise ? 'promise' : typeOfValue(result)
  const fits =
    result === null
      ? (nil & NULL) !== 0
      : output === 'unknown'
        ? type !== 'undefined' && type !== 'promise'
        : type === (output === 'object' ? 'record' : output) || (type === 'bigint' && output === 'number')
  if (!fits) throw new SchemaError(`the filter "${name}" must keep the type ${output}, but gave ${type}`)
}

/** Makes a step of a custom filter and its param. */
export function goFilter(name: string, filter: CustomFilter, param = ''): Rule<unknown> {
  const given = spellOutFilter(name, filter)
  if ('step' in given) return given.step(param) as Rule<unknown>
  return (schema: Schema) => {
    const def = defOf(schema)
    const apply: FilterNode['apply'] = (value, ctx) => {
      const result = given.apply(value as never, param, scopeOf(ctx))
      if (result !== value) requireSameType(name, def, result)
      return result
    }
    return append(schema, {
      op: 'filter',
      code: 'goFilter',
      params: { name, ...(param && { param }) },
      impure: true,
      seesNil: given.onNil === true,
      apply,
    })
  }
}
