// Assignments to a variable, a field or an item.

import * as ts from '../../../typescript/build.js'
import type { Expr } from '../../syntax/tree.js'
import { itemOf, mapKey } from '../expressions/collections.js'
import { assigned, heldAs, isInterface, widened } from '../expressions/conversions.js'
import { fieldOf, findMember } from '../expressions/members.js'
import { placed } from '../expressions/messages.js'
import { rootOf } from '../model/assigned-variables.js'
import { isSameCode, stdCall } from '../model/code.js'
import { forgetFacts, forgotten, losing, noteChange } from '../model/flow.js'
import type { FunctionState } from '../model/function-state.js'
import { holdsReferences, INT, isErrorList, isNullable, pointee } from '../model/types.js'
import { type Approximation, firstFlaw, flawOf, type Value, type Variable } from '../model/values.js'
import { discarded, store } from './variables.js'

/** How a variable errs if this assignment is skipped. */
function directionOf(
  variable: Variable,
  value: Value,
  source: Expr | undefined,
  goName: string,
): Approximation | 'any' {
  if (typeof value.constant === 'boolean') return value.constant ? 'under' : 'over'
  if (variable.type.kind !== 'error' && !isErrorList(variable.type)) return 'any'
  const [first] =
    source?.kind === 'call' && 'name' in source.callee && /^(?:append|Append|Join)$/.test(source.callee.name)
      ? source.args
      : []
  return (first?.kind === 'name' && first.name === goName) || value.isFailure ? 'under' : 'any'
}

function assignment(state: FunctionState, { name, owner }: Variable, value: ts.Expression): ts.Statement[] {
  const plain = { kind: 'assign', target: name, operator: '=', value, isCaptured: owner !== state } as const
  if (plain.isCaptured || value.kind !== 'binary' || !isSameCode(value.left, ts.name(name))) return [plain]
  const { operator, right } = value
  const isStep = (operator === '+' || operator === '-') && (right.kind === 'name' || right.kind === 'literal')
  return [isStep ? { ...plain, operator: `${operator}=`, value: right } : plain]
}

function assignVariable(
  state: FunctionState,
  goName: string,
  variable: Variable,
  given: Value,
  source?: Expr,
): ts.Statement[] {
  const old = state.flow.values.get(variable)
  if (!old) return []
  const value = placed(assigned(state, given, variable.type))
  const direction = directionOf(variable, value, source, goName)
  noteChange(state.effects, variable, direction)
  state.effects.mayFail ||= direction !== 'any'
  state.share(value)
  state.release(value)
  if (variable === state.subject) state.mutates ||= holdsReferences(variable.type)
  const code = heldAs(state, value, variable.type)
  const isNew = state.mayRevise(variable) && !variable.id.startsWith('param')
  if (code === undefined && !flawOf(value) && isNew && !value.isBoxed && !isInterface(variable.type))
    state.revise(variable.id, { type: widened(value.type) })
  const reason =
    code === undefined ? (flawOf(value) ?? `${goName} holds values of several forms`) : variable.escaped
  store(
    state,
    variable,
    { ...value, unknown: reason, isBoxed: false, isFresh: value.isFresh && !value.variable },
    false,
  )
  return code === undefined ? discarded(value) : assignment(state, variable, code)
}

/** `x.F = value`. The decoded value stays as it is: the variable gets a copy. */
function assignField(
  state: FunctionState,
  owner: Value,
  name: string,
  given: Value,
): ts.Statement[] | undefined {
  const { variable } = owner
  const struct = pointee(owner.type)
  const [field, deeper] = findMember(struct, name)?.trail ?? []
  if (!variable || !field || deeper || struct.kind !== 'struct' || owner.unknown) return undefined
  const old = fieldOf(state, owner, field)
  const value = assigned(state, given, old.type)
  const isCopyable =
    field.key !== undefined &&
    !field.missing &&
    struct.shape.fields.every(({ marker }) => !marker) &&
    variable.owner === state
  const code =
    isCopyable && !value.approximation && !struct.lost?.includes(name)
      ? heldAs(state, value, field.type())
      : undefined
  state.share(value)
  if (owner.type.kind === 'pointer') state.mutate(owner, `Go may have changed the field ${name}`, [name])
  if (owner.path) state.changed.add(owner.path[0]?.field ?? name)
  noteChange(state.effects, variable, [name])
  forgetFacts(state.flow, variable, true)
  const type = code === undefined ? losing(owner.type, [name]) : owner.type
  state.flow.values.set(variable, {
    ...owner,
    type,
    fields: undefined,
    isFixed: owner.isFixed && value.isFixed,
  })
  if (code === undefined) return []
  const base =
    owner.type.kind === 'pointer' && isNullable(owner.type) ? stdCall('deref', [owner.code]) : owner.code
  return assignment(
    state,
    variable,
    ts.object([{ kind: 'spread', value: base }, ts.property(field.key!, code)]),
  )
}

/** `x[i] = value`, where nothing else holds `x`. */
function assignItem(
  state: FunctionState,
  owner: Value,
  index: Value,
  given: Value,
): ts.Statement[] | undefined {
  const { type, variable } = owner
  if (!variable || !owner.isFresh || (type.kind !== 'map' && type.kind !== 'slice')) return undefined
  const key = type.kind === 'map' ? mapKey(state, index, type) : assigned(state, index, INT)
  const value = placed(assigned(state, given, type.elem))
  const code = heldAs(state, value, type.elem)
  const flaw = firstFlaw([owner, key, value])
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
  state.flow.values.set(variable, { type, code: owner.code, variable, isFresh: true })
  return [ts.run(stdCall(type.kind === 'map' ? 'mapSet' : 'setAt', [owner.code, key.code, code]))]
}

export function assignTo(state: FunctionState, target: Expr, value: Value, source?: Expr): ts.Statement[] {
  if (target.kind === 'name') {
    if (target.name === '_') return discarded(value)
    const local = state.lookUp(state.bindingOf(target))
    return local && 'id' in local ? assignVariable(state, target.name, local, value, source) : []
  }
  if (!('operand' in target)) return []
  const owner = state.expression(target.operand)
  // What an error holds decides nothing.
  if (owner.type.kind === 'error' || owner.isFailure) return []
  const index = target.kind === 'index' ? state.expression(target.indexes[0]!) : undefined
  const statements =
    target.kind === 'select'
      ? assignField(state, owner, target.name, value)
      : index && assignItem(state, owner, index, value)
  if (statements) return statements
  state.share(value)
  state.release(value)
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
