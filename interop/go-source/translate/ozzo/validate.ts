// ozzo's `Validate`: the rules in order until one fails, and then the value's own method.

import * as ts from '../../../typescript/build.js'
import { referencesIn } from '../../../typescript/walk.js'
import type { Place } from '../../workspace/text.js'
import { itemOf } from '../expressions/collections.js'
import { assigned } from '../expressions/conversions.js'
import { dereference } from '../expressions/members.js'
import { not } from '../expressions/operators.js'
import { stdCall } from '../model/code.js'
import type { Program } from '../model/function-state.js'
import { ANY, ERROR, isBytes, NIL, TUPLE, type Type } from '../model/types.js'
import { flawOf, loaded, nil, resultsOf, truth, type Value } from '../model/values.js'
import { BUILT_IN, errorOf } from './built-in.js'
import {
  allOf,
  called,
  choice,
  firstOf,
  given,
  leftOut,
  method,
  outcome,
  PASSES,
  refusal,
  type Run,
  under,
} from './outcomes.js'
import { CONTEXT, isInvopop, isSince, oddOption, optionOf, ownContext, type Rule, ruleOf } from './rules.js'
import { byType, hasMethod, isNil } from './values.js'

/** The errors of the items of a slice or a map, each under its index or key. */
function ofItems(run: Run, list: Value, judge: (item: Value) => Value): Value {
  const { type, code, path, about } = list
  if (!('elem' in type) || isBytes(type))
    return leftOut(run, `rules on the items of ${type.text} are not translated`)
  const name = run.state.claim('item')
  const step = { key: ts.literal(0), varies: true }
  const error = judge(loaded({ type: type.elem, code: ts.name(name), path: path && [...path, step], about }))
  if (error.code === ts.NULL) return error
  const params = referencesIn(error.code).has(name) ? [ts.parameter(name)] : []
  return outcome(stdCall('errorsUnder', [code, ts.arrow(params, error.code)]), [error])
}

/** The programs in which a value was judged without a context, though it has a method that takes one. */
export const LACKED_CONTEXT = new WeakSet<Program>()

/** The name of the method by which a type checks itself, `false` for none, and nothing where that is not known. */
function ownMethod({ state, context }: Run, type: Type, params = 0): string | false | undefined {
  if (!context && hasMethod(type, 'ValidateWithContext', params + 1)) LACKED_CONTEXT.add(state.program)
  for (const name of context ? ['ValidateWithContext', 'Validate'] : ['Validate']) {
    const has = hasMethod(type, name, params + Number(name !== 'Validate'))
    if (has !== false) return has && name
  }
  return false
}

const ownError = (run: Run, value: Value, name: string, ...args: Value[]): Value =>
  given(run, method(run, value, name, ...(name === 'Validate' ? [] : [run.context!]), ...args))

function nested(run: Run, value: Value): Value {
  const { type } = value
  if (type.kind === 'nil' || type.kind === 'any') return PASSES
  const own = ownMethod(run, type)
  const ofItem = own === false && (type.kind === 'slice' || type.kind === 'map') && ownMethod(run, type.elem)
  if (own === undefined || ofItem === undefined)
    return leftOut(run, `the source does not show whether ${type.text} validates itself`)
  if (!own && !ofItem && type.kind !== 'pointer') return PASSES
  if (ofItem) {
    const judgeItem = (item: Value): Value => {
      const skipsNil = type.kind === 'slice' && item.type.kind === 'pointer' && isInvopop(run.path)
      return choice(run, skipsNil ? not(isNil(item)) : truth(true), () => ownError(run, item, ofItem))
    }
    return byType(run, value, () => ofItems(run, value, judgeItem))
  }
  const judge = (): Value => (own ? ownError(run, value, own) : nested(run, dereference(run.state, value)))
  return type.kind === 'pointer' ? choice(run, not(isNil(value)), judge) : judge()
}

/** It follows no pointer to the collection. Before 4.4, ozzo's own follows one that is an item. */
function each(run: Run, { args, path }: Rule, whole: Value): Value {
  const keepsPointers = isInvopop(path) || isSince(run.state, path, 4)
  function judge(item: Value): Value {
    if (item.type.kind !== 'pointer') return validate(run, item, args)
    const held = (): Value => validate(run, keepsPointers ? item : dereference(run.state, item), args)
    return choice(run, isNil(item), () => validate(run, nil(NIL), args), held)
  }
  return byType(run, whole, (list) => {
    const { kind, text } = list.type
    if (kind === 'slice' || kind === 'map') return ofItems(run, list, judge)
    if (kind === 'library' || kind === 'option') return leftOut(run, `Each is not translated for ${text}`)
    return refusal(run, ['must be an iterable (map, slice or array)'])
  })
}

/** From 4.5 on, a message of the service's for `Required` or `NotNil` is that of a missing key too. */
function missingKey(run: Run, [first, ...rest]: readonly Value[]): Value {
  const [rule, standard] = [first && ruleOf(first), 'required key is missing']
  if (!first || (rule && !isSince(run.state, rule.path, 5))) return refusal(run, [standard])
  const isTold =
    rule &&
    /^(?:Required|NotNil)$/.test(rule.name) &&
    rule.options.some(({ name }) => name.startsWith('Error'))
  if (!isTold && rule?.name !== 'Skip') return missingKey(run, rest)
  const applies = optionOf(rule, 'When')?.[0] ?? truth(true)
  return choice(
    run,
    applies,
    () => errorOf(run, rule, standard),
    () => missingKey(run, rest),
  )
}

function ofKeys(run: Run, rule: Rule, map: Value): Value {
  const keys = rule.args.map(ruleOf)
  const isPlain = (key: Rule | undefined): key is Rule =>
    key !== undefined &&
    !oddOption(key) &&
    key.args[0]?.type.text === 'string' &&
    key.args[0].constant !== undefined
  if (map.type.kind !== 'map' || map.type.key.text !== 'string' || !keys.every(isPlain))
    return leftOut(run, 'Map is translated only for keys that are constant strings')
  const errors = keys.map((key) => {
    const [name, ...rules] = key.args as [Value, ...Value[]]
    const found = itemOf(run.state, map, name, TUPLE)
    const [item, isThere] = resultsOf(found)! as [Value, Value]
    const missing = (): Value =>
      optionOf(key, 'Optional') || key.name === 'OptionalKey' ? PASSES : missingKey(run, rules)
    return under(
      choice(run, isThere, () => validate(run, item, rules), missing),
      name.code,
    )
  })
  const names = ts.array(keys.map(({ args }) => args[0]!.code))
  const extra = outcome(stdCall('unexpectedKeys', [map.code, names]), [])
  return allOf(optionOf(rule, 'AllowExtraKeys') || rule.name === 'DynamicMap' ? errors : [...errors, extra])
}

const map = (run: Run, rule: Rule, whole: Value): Value =>
  byType(run, whole, (value) => {
    const notMap = (): Value => refusal(run, ['only a map can be validated'])
    const judge = (held: Value): Value =>
      held.type.kind === 'map' ? choice(run, not(isNil(held)), () => ofKeys(run, rule, held)) : notMap()
    return value.type.kind === 'pointer'
      ? choice(run, isNil(value), notMap, () => judge(dereference(run.state, value)))
      : judge(value)
  })

/** What one rule says. Nothing for one that is not known, which may be `Skip`. */
export function applied(outer: Run, source: Value, value: Value): Value | undefined {
  const rule = ruleOf(source)
  const run = { ...outer, context: outer.context ?? (rule && ownContext(outer.path)) }
  const boxed = assigned(run.state, value, ANY)
  if (!rule) {
    const own = source.type.kind !== 'opaque' && ownMethod(run, source.type, 1)
    return own ? ownError(run, source, own, boxed) : undefined
  }
  if (oddOption(rule)) return leftOut(run, `the option ${oddOption(rule)} of a rule is not translated`)
  const [first, ...rest] = rule.args as [Value, ...Value[]]
  switch (rule.name) {
    case 'When':
      return choice(
        run,
        first,
        () => validate(run, value, rest),
        () => validate(run, value, optionOf(rule, 'Else') ?? []),
      )
    case 'Each':
      return each(run, rule, value)
    case 'Map':
    case 'DynamicMap':
      return map(run, rule, value)
    case 'By':
      return given(run, assigned(run.state, called(run, first, boxed), ERROR))
    case 'WithContext':
      return given(run, assigned(run.state, called(run, first, CONTEXT, boxed), ERROR))
    default:
      return BUILT_IN.get(rule.name)?.(run, rule, value)
  }
}

/** `places` says where each rule is written. */
export function validate(whole: Run, value: Value, rules: readonly Value[], places: Place[] = []): Value {
  const errors: Value[] = []
  for (const [i, source] of rules.entries()) {
    const rule = ruleOf(source)
    const run = { ...whole, place: rule?.place ?? places[i] ?? whole.place }
    const rest = (): Value => validate(whole, value, rules.slice(i + 1), places.slice(i + 1))
    if (rule?.name === 'Skip')
      return firstOf([...errors, choice(run, not(optionOf(rule, 'When')?.[0] ?? truth(true)), rest)])
    const error = applied(run, source, value)
    if (error) {
      errors.push(error)
      continue
    }
    const reason = rule
      ? `the rule ${rule.name} is not translated`
      : (flawOf(source) ?? 'a rule is not known')
    whole.state.handOver({ args: [value], spreads: false, node: whole.node }, reason)
    // What follows may still change the value.
    const isLast = rest().code === ts.NULL
    return firstOf([
      ...errors,
      leftOut(run, isLast ? reason : `${reason}, so the rules after it are left out too`),
    ])
  }
  return firstOf([...errors, nested(whole, value)])
}
