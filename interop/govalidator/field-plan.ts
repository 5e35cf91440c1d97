// What `ValidateStruct` does to one field.

import * as go from '../../src/go/index.js'
import * as v from '../../src/index.js'
import { onSubject, reported } from '../go/flat-rules.js'
import type { Shape } from '../go/json-shape.js'
import { ANY, BOOL, type GoType, isCollection, mapOf, pointee, sliceOf, STRING } from '../go/model.js'
import { isNumeric } from '../go/params.js'
import { call, type Recipe } from '../go/recipe.js'
import { failsAll, type Judgement } from '../go/rule-entry.js'
import { subjectOf } from '../go/subject.js'
import type { Option } from './parse.js'
import { asDigits, asDurationText, asFloatText, emptyItems, firstItem } from './steps.js'
import type { Validator } from './validators.js'

/** A tag other than `-`, and the settings that bear on it. */
export interface Demands {
  readonly isTagged: boolean
  /** The option `required`, or one that stands for it under `SetFieldsRequiredByDefault`. */
  readonly required: Pick<Option, 'message'> | undefined
  readonly isRequiredByDefault: boolean
  readonly allowsNil: boolean
  readonly uses: readonly (readonly [Option, Validator])[]
}

/** A type as Go's reflect package sees it, behind its pointers. */
const seen = (type: GoType): GoType => subjectOf(type).type

const isStruct = (type: GoType): boolean =>
  type.kind !== 'pointer' && ['struct', 'time'].includes(seen(type).kind)

/** Without a tag, Go looks only into slices and maps. */
const isWalked = (type: GoType, isTagged: boolean): boolean =>
  isTagged || (type.kind !== 'pointer' && ['slice', 'map'].includes(seen(type).kind))

/** The schema of a type with the rules of the structs that Go reaches. It reaches no item through a pointer. */
export function withInnerRules(type: GoType, shape: Shape, isTagged: boolean, isItem = false): Recipe {
  const target = pointee(type)
  if (!isCollection(target)) return shape(type, { withRules: !isItem || type === target })
  if (!isWalked(type, isTagged)) return shape(type)
  return shape(type, { item: withInnerRules(target.elem, shape, isTagged, true) })
}

/** An array is never empty, and an interface only when it is nil. */
function emptinessOf(type: GoType): { readonly empty: 'nil' | 'zero' | 'zeroOrEmpty' } {
  const target = seen(type)
  if (target.kind === 'any' || type.kind === 'rawMessage' || (target.kind === 'array' && target.length > 0))
    return { empty: 'nil' }
  return { empty: isCollection(target) ? 'zeroOrEmpty' : 'zero' }
}

function presence(type: GoType, { required, allowsNil }: Demands): Recipe[] {
  if (!required) return []
  const step = reported(call(v.required, emptinessOf(type)), 'required', required.message, false)
  const mayBeNil = allowsNil && (type.kind === 'pointer' || type.kind === 'any')
  return mayBeNil ? [call(v.omitEmpty, { empty: 'nil' }), step] : [step]
}

/** What holds for every item: that it is given, and of a type that Go can look into. */
function onItems(type: GoType, demands: Demands): Recipe[] {
  const target = seen(type)
  if (target.kind === 'any') return [call(v.never)]
  if (!isCollection(target) || pointee(type).kind === 'rawMessage') return []
  if (target.kind === 'map' && seen(target.key).kind !== 'string') return [call(v.max, 0)]
  const { elem } = target
  if (isStruct(elem)) return []
  const steps = isWalked(elem, demands.isTagged)
    ? [...presence(elem, demands), ...onItems(elem, demands)]
    : demands.isRequiredByDefault
      ? [failsAll()]
      : []
  return steps.length > 0 ? [call(v.each, ...steps)] : []
}

/** An empty item that passes uses the tag up, so that `required` or `optional` does not hold for the next. */
function onAllItems(type: GoType, demands: Demands): Recipe[] {
  let [depth, item] = [0, type]
  for (let list = seen(item); isCollection(list) && !isStruct(list.elem); list = seen(item))
    [depth, item] = [depth + 1, list.elem]
  const { required, isRequiredByDefault } = demands
  const allowsNil = demands.allowsNil && (item.kind === 'pointer' || item.kind === 'any')
  if (depth === 0 || (isRequiredByDefault ? required : !(required && allowsNil)))
    return onItems(type, demands)
  const passes = required ? 'later' : 'first'
  const step = call(emptyItems, { depth, ...emptinessOf(item), allowsNil, passes })
  return [
    reported(step, 'required', required?.message, false),
    ...onItems(type, { ...demands, required: undefined }),
  ]
}

function stepOf(option: Option, judgement: Judgement | undefined, view = (step: Recipe) => step): Recipe[] {
  const { name, isNegated, message } = option
  if (judgement === undefined || judgement === !isNegated) return []
  const step = typeof judgement === 'boolean' ? call(v.never) : isNegated ? call(v.not, judgement) : judgement
  return [view(reported(step, isNegated ? `!${name}` : name, message, true))]
}

/** Go prints a number, and hands the text to the validator. */
function printed(type: GoType, step: Recipe): Recipe {
  if (type.kind === 'string') return step
  if (type.kind === 'int') return call(type.isDuration ? asDurationText : asDigits, step)
  const isInteger = type.kind === 'float64' && type.maybeInteger
  return isInteger ? call(asDigits, step) : call(asFloatText, type.kind === 'float32' ? 32 : 64, step)
}

/** Each validator runs once, so in a collection it judges only the first item. */
function onText(type: GoType, uses: Demands['uses']): Recipe[] {
  const target = seen(type)
  if (isCollection(target)) {
    const steps = onText(target.elem, uses)
    return steps.length > 0 ? [call(firstItem, call(v.omitEmpty, { empty: 'zero' }), ...steps)] : []
  }
  return uses.flatMap(([option, validator]) => {
    if (!('onText' in validator)) return []
    if (target.kind !== 'string' && !isNumeric(target))
      option.refuse(`${option.name} does not apply to ${target.text}`)
    const isPlain = isNumeric(target) && !(target.kind === 'int' && target.isDuration)
    const plain = isPlain ? validator.onNumber?.(option, target) : undefined
    return plain
      ? stepOf(option, plain)
      : stepOf(option, validator.onText(option), (step) => printed(target, step))
  })
}

function onValue(type: GoType, uses: Demands['uses'], isCustom: boolean): Recipe[] {
  return uses.flatMap(([option, validator]) =>
    'onValue' in validator && validator.isCustom === isCustom
      ? stepOf(option, validator.onValue(option, type))
      : [],
  )
}

/** Go judges what an interface holds as if the field had that type. It has no error for a nil one. */
function onDynamicType(demands: Demands): Recipe[] {
  const textual = demands.uses.find(([, validator]) => 'onText' in validator)
  const others = { ...demands, uses: demands.uses.filter(([, validator]) => !('onText' in validator)) }
  const unprintable = textual
    ? stepOf({ ...textual[0], isNegated: false, message: undefined }, call(v.excluded, { empty: 'zero' }))
    : []
  const cases = {
    string: stepsOf(STRING, demands),
    number: stepsOf({ kind: 'float64', text: 'float64' }, demands),
    boolean: [...stepsOf(BOOL, others), ...unprintable],
    array: stepsOf(sliceOf(ANY), others),
    record: stepsOf(mapOf(STRING, ANY), others),
  }
  if (Object.values(cases).every((steps) => steps.length === 0)) return []
  const entries = Object.entries(cases).map(([name, steps]) => [name, call(v.allOf, ...steps)])
  return [call(v.byType, Object.fromEntries(entries))]
}

export function stepsOf(type: GoType, demands: Demands): Recipe[] {
  const { uses, required } = demands
  if (type.kind === 'any') return onDynamicType(demands)
  if (!isWalked(type, demands.isTagged))
    return demands.isRequiredByDefault ? [call(go.tagged, 'required', failsAll())] : []
  const whole = [...onValue(type, uses, true), ...onValue(type, uses, false)]
  // A pointer that is not nil is given, so what judges the field as a whole sees it even if it leads to a zero.
  const [before, after] = type.kind === 'pointer' ? [whole, []] : [[], whole]
  const judges = [...after, ...onSubject(subjectOf(type), onText(type, uses)), ...onAllItems(type, demands)]
  const skip = required || judges.length === 0 ? [] : [call(v.omitEmpty, emptinessOf(type))]
  return [...before, ...presence(type, demands), ...skip, ...judges]
}
