// A pointer is held as what it points to. One that is written through stands for a location instead.

import type { Expr, Statement } from '../../syntax/tree.js'
import type { FunctionState } from '../model/function-state.js'
import { pointee, sliceOf } from '../model/types.js'
import { aboutOf, type Access, type Location, unknown, type Value } from '../model/values.js'
import { itemOf } from './collections.js'
import { address, dereference, fieldOf, findMember } from './members.js'
import { nodesIn } from '../../syntax/walk.js'

/** The value of the variable, and then that after each step. */
export function valuesAlong(state: FunctionState, { variable, steps }: Location): Value[] {
  const values = [
    state.flow.values.get(variable) ??
      unknown(`${variable.name} belongs to the function around this one`, variable.type),
  ]
  for (const step of steps) {
    const owner = values.at(-1)!
    if (typeof step === 'string') values.push(step === '&' ? address(owner) : dereference(state, owner))
    else values.push('field' in step ? fieldOf(state, owner, step.field) : itemOf(state, owner, step.index))
  }
  return values
}

export const valueAt = (state: FunctionState, location: Location): Value =>
  valuesAlong(state, location).at(-1)!

export const extended = ({ variable, steps }: Location, step: Access): Location => ({
  variable,
  steps: step === '*' && steps.at(-1) === '&' ? steps.slice(0, -1) : [...steps, step],
})

/** What a location points to, if it is a pointer. */
export const followed = (state: FunctionState, location: Location): Location =>
  valueAt(state, location).type.kind === 'pointer' ? extended(location, '*') : location

/** That of a field, or of the embedded struct that has a method. */
export function memberLocation(state: FunctionState, owner: Location, name: string): Location | undefined {
  const { trail } = findMember(pointee(valueAt(state, owner).type), name) ?? {}
  return trail?.reduce((outer, field) => extended(followed(state, outer), { field }), owner)
}

/** The part of a variable that an expression is, or is the address of. */
export function locationOf(state: FunctionState, node: Expr): Location | undefined {
  if (node.kind === 'name') {
    const local = state.lookUp(state.bindingOf(node))
    return local && ('id' in local ? { variable: local, steps: [] } : local.alias)
  }
  const owner = 'operand' in node && locationOf(state, node.operand)
  if (!owner) return undefined
  if (node.kind === 'select')
    return state.program.checker.memberAt(node, state.file)?.kind === 'method'
      ? undefined
      : memberLocation(state, owner, node.name)
  if (node.kind === 'unary')
    return node.operator === '&' || node.operator === '*' ? extended(owner, node.operator) : undefined
  return node.kind === 'index'
    ? extended(followed(state, owner), { index: state.expression(node.indexes[0]!) })
    : undefined
}

/** Whether only the end of each turn changes a variable, which its loop declares. */
function isCounter(state: FunctionState, { variable, code }: Value): boolean {
  const [only, other] = (variable && code.kind === 'name' && state.assignments.get(variable.binding)) || []
  const declares = (init: Statement | undefined): boolean =>
    init?.kind === 'assign' &&
    init.operator === ':=' &&
    init.targets.some((target) => state.bindingOf(target) === variable!.binding)
  return (
    !!only &&
    !other &&
    nodesIn(state.body).some((node) => node.kind === 'for' && node.post === only && declares(node.init))
  )
}

/** A name for a location. Nothing where one of its indexes may change. */
export function aliasOf(state: FunctionState, location: Location | undefined): Value | undefined {
  const isSteady = (step: Access): boolean =>
    typeof step === 'string' ||
    'field' in step ||
    step.index.isStable === true ||
    isCounter(state, step.index)
  if (!location?.steps.every(isSteady)) return undefined
  const { type, path, about, unknown: flaw } = valueAt(state, location)
  if (flaw || !['pointer', 'map', 'slice'].includes(type.kind) || 'length' in type) return undefined
  ;(location.variable.aliases ??= []).push({ steps: location.steps, scope: state.scope })
  return { ...unknown('a pointer is handed on', type), about: path ?? about, alias: location }
}

/** Pointers into the input, such as `&r.A, &r.B`, as a list that only `range` can use. */
export function aliasList(state: FunctionState, nodes: readonly Expr[]): Value | undefined {
  const locations = nodes.map((node) => locationOf(state, node))
  if (!locations.every((each) => each && valueAt(state, each).path)) return undefined
  const items = locations.flatMap((each) => aliasOf(state, each) ?? [])
  if (items.length === 0 || items.length < nodes.length) return undefined
  return { ...items[0]!, type: sliceOf(items[0]!.type), alias: undefined, about: aboutOf(items), items }
}
