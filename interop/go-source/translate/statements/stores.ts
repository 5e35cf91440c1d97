// An assignment to a part of a variable. The decoded value stays as it is: the variable gets a copy.

import * as ts from '../../../typescript/build.js'
import { assigned, heldAs } from '../expressions/conversions.js'
import { mapKey } from '../expressions/collections.js'
import { valuesAlong } from '../expressions/locations.js'
import { placed } from '../expressions/messages.js'
import { forPanic, stdCall } from '../model/code.js'
import { forgetFacts, forgotten, losing, noteChange } from '../model/flow.js'
import { type FunctionState, isAlone } from '../model/function-state.js'
import { holdsReferences, INT, isBytes, isNullable, pointee, type Type } from '../model/types.js'
import { type Access, flawOf, type Location, type Scope, type Value } from '../model/values.js'

const isField = (step: Access | undefined): step is Extract<Access, { field: unknown }> =>
  typeof step === 'object' && 'field' in step

const isWithin = (scope: Scope | undefined, outer: Scope): boolean =>
  scope !== undefined && (scope === outer || isWithin(scope.outer, outer))

/** A pointer goes on pointing to the old memory where a reference on the way to it is replaced. */
export function detachAliases(state: FunctionState, { variable, steps }: Location): void {
  const isDetached = variable.aliases?.some(
    ({ steps: own, scope }) =>
      (isWithin(state.scope, scope) || isWithin(state.owner.scope, scope)) &&
      steps.every((step, i) => {
        const other = own[i]
        return (
          other !== undefined &&
          other !== '&' &&
          (!isField(step) || (isField(other) && other.field.name === step.field.name))
        )
      }) &&
      (own.at(-1) !== '&' || !own.slice(steps.length, -1).every(isField)),
  )
  if (!isDetached) return
  const reason = `a pointer into ${variable.name} outlives what it points into`
  state.mutate({ type: variable.type, code: ts.NULL }, reason)
  state.escape(variable, reason)
}

/** The type that a step leads to, as its owner holds it. */
const slotOf = ({ type }: Value, step: Access): Type | undefined =>
  isField(step) ? step.field.type() : 'elem' in type ? type.elem : undefined

/** The code of an owner in which one step leads to something else. */
function replaced(
  state: FunctionState,
  owner: Value,
  step: Access,
  code: ts.Expression,
): ts.Expression | undefined {
  const { type } = owner
  if (typeof step === 'string')
    return type.kind === 'pointer' && (type.isAddress || !isNullable(type.elem)) ? code : undefined
  if ('field' in step) {
    const { key, marker } = step.field
    if (type.kind !== 'struct' || marker) return undefined
    // An embedded struct is the same object as the one around it.
    return key === undefined
      ? code
      : ts.object([{ kind: 'spread', value: owner.code }, ts.property(key, code)])
  }
  const key = type.kind === 'map' ? mapKey(state, step.index, type) : assigned(state, step.index, INT)
  const isList = type.kind === 'slice' && type.length === undefined && !isBytes(type)
  return flawOf(key) || !(isList || type.kind === 'map')
    ? undefined
    : stdCall(isList ? 'withItem' : 'withEntry', [owner.code, key.code, code])
}

/** Whether a value that is stored shares no memory with another part of its new owner. */
function isSelfContained(value: Value, slot: Value): boolean {
  const { type, variable, path, about } = value
  if (!holdsReferences(type) || value.isNil || value.isGlobal) return true
  const isFlat = 'elem' in type && !holdsReferences(type.elem)
  const top = (path ?? about)?.[0]?.field
  return (
    isFlat &&
    ((!variable && (value.isFresh === true || (type.kind === 'pointer' && !path))) ||
      (top !== undefined && slot.path?.length === 1 && top === slot.path[0]!.field))
  )
}

/** The input is a tree. So a part of it is spared by a write to another branch, and a copy of a struct by one to its last fields. */
function isBeside({ path, type }: Value, { path: written }: Value, fields: number): boolean {
  if (!path || !written) return false
  const parts = path.some(({ field }, i) => field && written[i]?.field && field !== written[i].field)
  return (
    parts ||
    (type.kind === 'struct' && path.length <= written.length && written.length - path.length <= fields)
  )
}

/** The code for the variable's new value, and what must run before it. No code where the part is lost instead. */
export function storeInto(
  state: FunctionState,
  location: Location,
  given: Value,
  reason: string,
): { checks: ts.Statement[]; code: ts.Expression | undefined } {
  const { variable, steps } = location
  const values = valuesAlong(state, location)
  const [root, slot, last] = [values[0]!, values.at(-1)!, steps.at(-1)!]
  const value = placed(assigned(state, given, slot.type))
  const crossings = steps.flatMap((step, i) => (isField(step) ? [] : [i]))
  // Only the input is known to be a tree. Elsewhere, two references may lead to the same memory.
  const allowed = state.owner.isTangled ? 0 : root.path ? Infinity : Number(root.isApart === true)
  const isTangled = crossings.filter((i) => i > 0).length > allowed
  const held = slotOf(values.at(-2)!, last)
  const isWhole = isField(last) && last.field.key === undefined
  const isSound = variable.mayChange && !isTangled && !isWhole && !value.approximation && !values.some(flawOf)
  let code =
    isSound && held
      ? heldAs(
          state,
          value,
          held.reader && held.reader.name in READS_ITSELF ? { ...held, reader: undefined } : held,
        )
      : undefined
  for (let i = steps.length - 1; code && i >= 0; i--) code = replaced(state, values[i]!, steps[i]!, code)

  const isApart = root.isApart || isAlone(root)
  const isContained = isSelfContained(value, slot)
  state.share(value)
  state.release(value)
  if (!code) state.loseTrackOf(value)
  const { path } = values.findLast((each) => each.path) ?? {}
  if (crossings.length > 0 && !isApart) {
    const target = { ...slot, variable: undefined, path: path ?? (root.unknown ? root.about : undefined) }
    const inLast = steps.length - 1 - crossings.at(-1)!
    state.mutate(
      target,
      reason,
      undefined,
      (other) =>
        other.variable !== state.subject &&
        (!holdsReferences(other.type) || (!state.owner.isTangled && isBeside(other, slot, inLast))),
    )
  } else if (crossings.length > 0 || state.addressed.has(variable.binding) || variable.aliases)
    state.forgetHolders(variable, reason, crossings.length > 0)
  if (path?.[0]?.field) state.changed.add(path[0].field)
  state.owner.isTangled ||= !isContained && !isApart

  const [first] = steps[0] === '*' ? steps.slice(1) : steps
  const top =
    isField(first) && pointee(root.type).kind === 'struct' && !isTangled ? [first.field.name] : undefined
  noteChange(state.effects, variable, top ?? 'any')
  forgetFacts(state.flow, variable, steps.some(isField))
  const after = {
    ...root,
    items: undefined,
    keys: undefined,
    fields: undefined,
    words: undefined,
    isFailure: false,
    isDense: false,
    isFixed: root.isFixed && value.isFixed,
    isApart: root.isApart && isContained,
    isFresh: root.isFresh && isContained,
  }
  if (state.flow.values.has(variable))
    state.flow.values.set(
      variable,
      code
        ? after
        : top
          ? { ...after, type: losing(root.type, top) }
          : forgotten(root, root.unknown ?? reason),
    )
  detachAliases(state, location)
  const mustExist = code ? last === '*' : !slot.unknown
  return { checks: mustExist ? forPanic(slot.code) : [], code }
}

/** These readers give a value that Go has made as it is. */
const READS_ITSELF = { '??': true, '||': true, float32: true }
