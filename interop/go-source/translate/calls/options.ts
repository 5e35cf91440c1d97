// The methods of samber/mo's Option.

import * as ts from '../../../typescript/build.js'
import { assigned, heldAs, zeroValue } from '../expressions/conversions.js'
import { dereference } from '../expressions/members.js'
import { not } from '../expressions/operators.js'
import type { Call, FunctionState } from '../model/function-state.js'
import { BOOL, pointerTo } from '../model/types.js'
import { derived, loaded, type OutsideCallee, std, tuple, type Value } from '../model/values.js'

export function optionCall(
  state: FunctionState,
  { name, receiver }: OutsideCallee,
  { args }: Call,
): Value | undefined {
  const option =
    receiver?.type.kind === 'pointer' && receiver.type.elem.kind === 'option'
      ? dereference(state, receiver)
      : receiver
  if (option?.type.kind !== 'option') return undefined
  const { elem } = option.type
  const { path } = option
  const isPresent = derived(BOOL, ts.binary(option.code, '!=', ts.NULL), [option])
  const orElse = (other: Value): Value | undefined => {
    const code = heldAs(state, assigned(state, other, elem), elem)
    return code === undefined
      ? undefined
      : loaded(derived(elem, ts.binary(option.code, '??', code), [option], { path }))
  }
  switch (name) {
    case 'IsPresent':
    case 'IsSome':
      return isPresent
    case 'IsAbsent':
    case 'IsNone':
      return not(isPresent)
    case 'OrEmpty':
      return orElse(zeroValue(state, elem))
    case 'OrElse':
      return args[0] && !args[0].approximation ? orElse(args[0]) : undefined
    case 'MustGet':
      return loaded(std('deref', elem, [option], { path }))
    case 'ToPointer':
      return derived(pointerTo(elem), ts.binary(option.code, '??', ts.NULL), [option], { path })
    case 'Get': {
      const value = orElse(zeroValue(state, elem))
      return value && tuple([value, isPresent])
    }
    default:
      return undefined
  }
}
