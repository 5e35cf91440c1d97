// Assignments to a variable, a field or an item.

import { literalKey } from '../../../typescript/text.js'
import { itemOf, mapKey } from '../expressions/collections.js'
import { assigned, heldAs, isInterface, widened } from '../expressions/conversions.js'
import { fieldOf, findMember } from '../expressions/members.js'
import { placed } from '../expressions/messages.js'
import { forgotten, losing, noteChange } from '../model/flow.js'
import type { Frame } from '../model/frame.js'
import { type Line, written } from '../model/lines.js'
import { holdsReferences, INT, isErrorList, isNullable, pointee } from '../model/types.js'
import { firstFlaw, flawOf, type Lean, type Value, type Variable } from '../model/values.js'
import type { Expr } from '../../syntax/tree.js'
import { discarded, store } from './variables.js'

/** How a variable errs if this assignment is skipped. */
function directionOf(
  variable: Variable,
  value: Value,
  source: Expr | undefined,
  goName: string,
): Lean | 'any' {
  if (typeof value.constant === 'boolean') return value.constant ? 'under' : 'over'
  if (variable.type.kind !== 'error' && !isErrorList(variable.type)) return 'any'
  const [first] =
    source?.kind === 'call' && 'name' in source.callee && /^(?:append|Append|Join)$/.test(source.callee.name)
      ? source.args
      : []
  return (first?.kind === 'name' && first.name === goName) || value.isFailure ? 'under' : 'any'
}

function assignment(frame: Frame, variable: Variable, code: string): Line[] {
  variable.isAssigned = true
  // A function literal is printed before it is known whether the function around it reads the variable.
  if (variable.owner !== frame) return [`${variable.name} = ${code}`]
  const short = code.replace(
    new RegExp(`^${variable.name} ([+-]) (\\w+)$`),
    (_, sign: string, step: string) => (step === '1' ? sign + sign : ` ${sign}= ${step}`),
  )
  return [
    () =>
      variable.isUnused
        ? discarded({ type: variable.type, code, level: 0 })
        : [written(variable.name) + (short === code ? ` = ${code}` : short)],
  ]
}

function assignVariable(
  frame: Frame,
  goName: string,
  variable: Variable,
  given: Value,
  source?: Expr,
): Line[] {
  const old = frame.flow.values.get(variable)
  if (!old) return []
  const value = placed(assigned(frame, given, variable.type))
  const direction = directionOf(variable, value, source, goName)
  noteChange(frame.effects, variable, direction)
  frame.effects.mayFail ||= direction !== 'any'
  frame.share(value)
  frame.release(value)
  if (variable === frame.subject) frame.mutates ||= holdsReferences(variable.type)
  const code = heldAs(frame, value, variable.type)
  const isNew =
    variable.owner === frame && !frame.lessons.has(variable.id) && !variable.id.startsWith('param')
  if (code === undefined && !flawOf(value) && isNew && !value.isBoxed && !isInterface(variable.type))
    frame.learn(variable.id, { type: widened(value.type) })
  const reason =
    code === undefined ? (flawOf(value) ?? `${goName} holds values of several forms`) : variable.escaped
  store(
    frame,
    variable,
    { ...value, unknown: reason, isBoxed: false, isFresh: value.isFresh && !value.variable },
    false,
  )
  return code === undefined ? discarded(value) : assignment(frame, variable, code)
}

/** `x.F = value`. The decoded value stays as it is: the variable gets a copy. */
function assignField(frame: Frame, owner: Value, name: string, given: Value): Line[] | undefined {
  const { variable } = owner
  const struct = pointee(owner.type)
  const [field, deeper] = findMember(struct, name)?.trail ?? []
  if (!variable || !field || deeper || struct.kind !== 'struct' || owner.unknown) return undefined
  const old = fieldOf(frame, owner, field)
  const value = assigned(frame, given, old.type)
  const isCopyable =
    field.key !== undefined &&
    !field.missing &&
    struct.shape.fields.every(({ marker }) => !marker) &&
    variable.owner === frame
  const code =
    isCopyable && !value.lean && !struct.lost?.includes(name) ? heldAs(frame, value, field.type()) : undefined
  frame.share(value)
  if (owner.type.kind === 'pointer') frame.mutate(owner, `Go may have changed the field ${name}`, [name])
  if (owner.path) frame.changed.add(owner.path[0]?.field ?? name)
  noteChange(frame.effects, variable, [name])
  for (const fact of frame.flow.facts) if (fact.startsWith(`${variable.name}.`)) frame.flow.facts.delete(fact)
  const type = code === undefined ? losing(owner.type, [name]) : owner.type
  frame.flow.values.set(variable, {
    ...owner,
    type,
    fields: undefined,
    isFixed: owner.isFixed && value.isFixed,
  })
  if (code === undefined) return []
  const base =
    owner.type.kind === 'pointer' && isNullable(owner.type) ? `std.deref(${owner.code})` : owner.code
  return assignment(frame, variable, `{ ...${base}, ${literalKey(field.key!)}: ${code} }`)
}

/** `x[i] = value`, where nothing else holds `x`. */
function assignItem(frame: Frame, owner: Value, index: Value, given: Value): Line[] | undefined {
  const { type, variable } = owner
  if (!variable || !owner.isFresh || (type.kind !== 'map' && type.kind !== 'slice')) return undefined
  const key = type.kind === 'map' ? mapKey(frame, index, type) : assigned(frame, index, INT)
  const value = placed(assigned(frame, given, type.elem))
  const code = heldAs(frame, value, type.elem)
  const flaw = firstFlaw([owner, key, value])
  if (
    code === undefined &&
    !flaw &&
    !value.isBoxed &&
    variable.owner === frame &&
    !frame.lessons.has(variable.id)
  )
    frame.learn(variable.id, { type: { ...type, elem: widened(value.type) } })
  frame.share(value)
  noteChange(frame.effects, variable, 'any')
  if (flaw || code === undefined) {
    frame.flow.values.set(variable, {
      ...forgotten(owner, flaw ?? `${variable.name} holds values of several forms`),
      isFresh: true,
    })
    return []
  }
  frame.flow.values.set(variable, {
    type,
    code: owner.code,
    variable,
    isFresh: true,
  })
  return [`std.${type.kind === 'map' ? 'mapSet' : 'setAt'}(${owner.code}, ${key.code}, ${code})`]
}

export function assignTo(frame: Frame, target: Expr, value: Value, source?: Expr): Line[] {
  if (target.kind === 'name') {
    if (target.name === '_') return discarded(value)
    const local = frame.lookUp(target.name)
    return local && 'id' in local ? assignVariable(frame, target.name, local, value, source) : []
  }
  if (!('operand' in target)) return []
  const owner = frame.expression(target.operand)
  // What an error holds decides nothing.
  if (owner.type.kind === 'error' || owner.isFailure) return []
  const index = target.kind === 'index' ? frame.expression(target.indexes[0]!) : undefined
  const lines =
    target.kind === 'select'
      ? assignField(frame, owner, target.name, value)
      : index && assignItem(frame, owner, index, value)
  if (lines) return lines
  frame.share(value)
  frame.release(value)
  // What is not known already has nothing to lose, but the struct around it has changed.
  const changed =
    index && owner.path
      ? itemOf(frame, owner, index)
      : target.kind === 'select' && owner.path?.length === 0
        ? frame.expression(target)
        : owner
  const reached = changed.path
    ? changed
    : owner.unknown
      ? owner.about && !owner.isFresh && { ...owner, variable: undefined, path: owner.about }
      : owner
  if (reached) frame.mutate(reached, `Go changes ${frame.textOf(target)}`)
  let root: Expr = target
  while ('operand' in root) root = root.operand
  const local = root.kind === 'name' ? frame.lookUp(root.name) : undefined
  const old = local && 'id' in local && local !== frame.subject ? frame.flow.values.get(local) : undefined
  if (old && !old.unknown)
    frame.flow.values.set(old.variable!, forgotten(old, `Go changes ${frame.textOf(target)}`))
  return []
}
