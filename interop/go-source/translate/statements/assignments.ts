// Assignments to a variable, a field or an item.

import * as ts from '../../../typescript/build.js'
import type { Expr } from '../../syntax/tree.js'
import { itemOf, mapKey } from '../expressions/collections.js'
import { assigned, heldAs, isInterface, widened } from '../expressions/conversions.js'
import { locationOf } from '../expressions/locations.js'
import { isErrorMap } from '../ozzo/rules.js'
import { placed, standIn } from '../expressions/messages.js'
import { rootOf } from '../model/assigned-variables.js'
import { isSameCode, stdCall } from '../model/code.js'
import { forgotten, noteChange } from '../model/flow.js'
import type { FunctionState } from '../model/function-state.js'
import { holdsReferences, INT, isErrorList } from '../model/types.js'
import { type Approximation, firstFlaw, flawOf, type Value, type Variable } from '../model/values.js'
import { detachAliases, storeInto } from './stores.js'
import { isMessageMap, withMessage } from './message-lists.js'
import { discarded, store } from './variables.js'

/** How a variable errs if this assignment is skipped. */
function directionOf(variable: Variable, value: Value): Approximation | 'any' {
  if (typeof value.constant === 'boolean') return value.constant ? 'under' : 'over'
  if (variable.type.kind !== 'error' && !isErrorList(variable.type)) return 'any'
  return value.grows === variable || value.isFailure ? 'under' : 'any'
}

function assignment(state: FunctionState, { name, owner }: Variable, value: ts.Expression): ts.Statement[] {
  const plain = { kind: 'assign', target: name, operator: '=', value, isCaptured: owner !== state } as const
  if (plain.isCaptured || value.kind !== 'binary' || !isSameCode(value.left, ts.name(name))) return [plain]
  const { operator, right } = value
  const isStep = (operator === '+' || operator === '-') && (right.kind === 'name' || right.kind === 'literal')
  return [isStep ? { ...plain, operator: `${operator}=`, value: right } : plain]
}

export function assignVariable(state: FunctionState, variable: Variable, given: Value): ts.Statement[] {
  const old = state.flow.values.get(variable)
  if (!old) return []
  const goName = variable.binding.name
  const value = placed(assigned(state, given, variable.type))
  const direction = directionOf(variable, value)
  noteChange(state.effects, variable, direction)
  state.effects.mayFail ||= direction !== 'any'
  state.share(value)
  state.release(value)
  if (variable === state.subject) state.mutates ||= holdsReferences(variable.type)
  const code = heldAs(state, value, variable.type)
  if (code === undefined && value.isBoxed) state.loseTrackOf(value)
  const isNew = state.mayRevise(variable) && !variable.id.startsWith('param')
  if (code === undefined && !flawOf(value) && isNew && !value.isBoxed && !isInterface(variable.type))
    state.revise(variable.id, { type: widened(value.type) })
  const reason =
    code === undefined ? (flawOf(value) ?? `${goName} holds values of several forms`) : variable.escaped
  store(
    state,
    variable,
    { ...value, unknown: reason, isBoxed: false, isFresh: value.isFresh && !value.variable, isApart: false },
    false,
  )
  if (variable.aliases || state.addressed.has(variable.binding))
    state.forgetHolders(variable, `Go changes ${goName}`, false)
  detachAliases(state, { variable, steps: [] })
  return code === undefined ? discarded(value) : assignment(state, variable, code)
}

/** `x[i] = value`, where nothing else holds `x`. */
function assignItem(
  state: FunctionState,
  owner: Value,
  index: Value,
  given: Value,
  node: Expr,
): ts.Statement[] | undefined {
  const { type, variable } = owner
  if (!variable || !owner.isFresh || (type.kind !== 'map' && type.kind !== 'slice')) return undefined
  const key = type.kind === 'map' ? mapKey(state, index, type) : assigned(state, index, INT)
  const typed = placed(assigned(state, given, type.elem))
  // A map that lacks some errors is still good for reporting the others.
  const mayLack = isErrorMap(type) && !owner.unknown
  const value = mayLack && typed.unknown ? standIn(state, node, typed, typed.unknown) : typed
  const code = heldAs(state, value, type.elem)
  const flaw = firstFlaw(mayLack ? [key] : [owner, key, value])
  const approximation = owner.approximation ?? value.approximation
  if (code === undefined && !flaw && !value.isBoxed && state.mayRevise(variable))
    state.revise(variable.id, { type: { ...type, elem: widened(value.type) } })
  state.share(value)
  noteChange(state.effects, variable, 'any')
  if (flaw || code === undefined) {
    state.flow.values.set(variable, {
      ...forgotten(owner, flaw ?? `${variable.name} holds values of several forms`),
      isFresh: true,
    })
    return []
  }
  state.flow.values.set(variable, { type, code: owner.code, variable, isFresh: true, approximation })
  return [ts.run(stdCall(type.kind === 'map' ? 'mapSet' : 'setAt', [owner.code, key.code, code]))]
}

export function assignTo(state: FunctionState, target: Expr, value: Value): ts.Statement[] {
  if (target.kind === 'name' && target.name === '_') return discarded(value)
  const location = locationOf(state, target)
  if (location?.steps.length === 0) return assignVariable(state, location.variable, value)
  if (!('operand' in target)) return (state.loseTrackOf(value), [])
  const owner = state.expression(target.operand)
  if (target.kind === 'index' && owner.variable && isMessageMap(owner.type)) {
    const grown = withMessage(state, target, owner, value)
    return assignVariable(state, owner.variable, grown)
  }
  // What an error holds decides nothing.
  if (owner.type.kind === 'error' || (owner.isFailure && !location)) return []
  const index = target.kind === 'index' ? state.expression(target.indexes[0]!) : undefined
  const inPlace = index && assignItem(state, owner, index, value, target)
  if (inPlace) return inPlace
  if (location) {
    const { checks, code } = storeInto(state, location, value, `Go changes ${state.textOf(target)}`)
    return code ? [...checks, ...assignment(state, location.variable, code)] : checks
  }
  state.loseTrackOf(value)
  // What is not known already has nothing to lose, but the struct around it has changed.
  const changed =
    index && owner.path
      ? itemOf(state, owner, index)
      : target.kind === 'select' && owner.path?.length === 0
        ? state.expression(target)
        : owner
  const reached = changed.path
    ? changed
    : owner.unknown
      ? owner.about && !owner.isFresh && { ...owner, variable: undefined, path: owner.about }
      : owner
  if (reached) state.mutate(reached, `Go changes ${state.textOf(target)}`)
  const root = rootOf(target)
  const local = state.lookUp(state.bindingOf(root))
  const old = local && 'id' in local && local !== state.subject ? state.flow.values.get(local) : undefined
  if (old && !old.unknown)
    state.flow.values.set(old.variable!, forgotten(old, `Go changes ${state.textOf(target)}`))
  return []
}
