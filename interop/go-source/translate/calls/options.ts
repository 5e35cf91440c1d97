// The methods of samber/mo's Option.

import { assigned, heldAs, zeroValue } from '../expressions/conversions.js'
import { dereference } from '../expressions/members.js'
import { not } from '../expressions/operators.js'
import type { Call, Frame } from '../model/frame.js'
import { BOOL, pointerTo } from '../model/types.js'
import {
  derived,
  LEVEL,
  loaded,
  operand,
  type OutsideCallee,
  std,
  tuple,
  type Value,
} from '../model/values.js'

export function optionCall(
  frame: Frame,
  { name, receiver }: OutsideCallee,
  { args }: Call,
): Value | undefined {
  const option =
    receiver?.type.kind === 'pointer' && receiver.type.elem.kind === 'option'
      ? dereference(frame, receiver)
      : receiver
  if (option?.type.kind !== 'option') return undefined
  const { elem } = option.type
  const { path } = option
  const isPresent = derived(BOOL, `${operand(option)} != null`, [option], { level: LEVEL.equality })
  const orElse = (other: Value): Value | undefined => {
    const code = heldAs(frame, assigned(frame, other, elem), elem)
    return code === undefined
      ? undefined
      : loaded(derived(elem, `(${operand(option)} ?? ${code})`, [option], { path }))
  }
  switch (name) {
    case 'IsPresent':
    case 'IsSome':
      return isPresent
    case 'IsAbsent':
    case 'IsNone':
      return not(isPresent)
    case 'OrEmpty':
      return orElse(zeroValue(frame, elem))
    case 'OrElse':
      return args[0] && !args[0].level ? orElse(args[0]) : undefined
    case 'MustGet':
      return loaded(std('deref', elem, [option], { path }))
    case 'ToPointer':
      return derived(pointerTo(elem), `(${operand(option)} ?? null)`, [option], { path })
    case 'Get': {
      const value = orElse(zeroValue(frame, elem))
      return value && tuple([value, isPresent])
    }
    default:
      return undefined
  }
}
