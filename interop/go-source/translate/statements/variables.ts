// Declarations, and what is known of a variable.

import * as ts from '../../../typescript/build.js'
import type { SyntaxNode } from '../../syntax/tree.js'
import { heldAs, widened } from '../expressions/conversions.js'
import { placed } from '../expressions/messages.js'
import { forPanic, PLACEHOLDER } from '../model/code.js'
import { forgetFacts } from '../model/flow.js'
import type { FunctionState } from '../model/function-state.js'
import { isHeld } from '../model/output.js'
import { isUnsigned, pointee } from '../model/types.js'
import { type Binding, boundOf, steadyPart, type Value, type Variable } from '../model/values.js'
import { asMessageList } from './message-lists.js'

/** How far a counter can get from its start: by steps below 1,000, and fewer than 2^34 of them. */
const COUNTED = 2 ** 44

const isStep = (node: SyntaxNode): boolean =>
  node.kind === 'assign' &&
  /^[+-]?=$/.test(node.operator) &&
  node.values.every((value) => value.kind === 'number' && /^\d{1,3}$/.test(value.text))

/** What is left of a value that nothing needs. */
export const discarded = (value: Value): ts.Statement[] => (value.unknown ? [] : forPanic(value.code))

/** Notes why a value is approximate, once it is put to use. */
export function settled(state: FunctionState, value: Value, node: SyntaxNode): Value {
  if (value.gap && !value.unknown) state.omit(node, value.gap)
  return value.gap ? { ...value, gap: undefined } : value
}

export function store(state: FunctionState, variable: Variable, value: Value, isFirst: boolean): void {
  const isSteady = isFirst && !variable.mayChange
  forgetFacts(state.flow, variable)
  const { path } = value
  const about = path ?? value.about
  const parts = isSteady && (value.isStable || value.isGlobal) ? value : undefined
  const keepsPath = isFirst || (variable !== state.subject && !path?.some((step) => step.varies))
  state.flow.values.set(variable, {
    type: isSteady || (isFirst && value.type.kind === 'struct') ? value.type : variable.type,
    code: ts.name(variable.name),
    variable,
    about: isFirst ? about : steadyPart(about),
    path: keepsPath ? path : undefined,
    words: isFirst ? value.words : undefined,
    bound: isSteady ? value.bound : variable.bound,
    isStable: isSteady,
    items: parts?.items,
    keys: parts?.keys,
    fields: parts?.fields,
    pattern: parts?.pattern,
    // These stay true of a value once a variable holds it.
    unknown: value.unknown,
    approximation: value.approximation,
    pending: value.pending,
    isNil: value.isNil,
    isFixed: value.isFixed,
    isFresh: value.isFresh,
    isApart: value.isApart,
    isWindow: value.isWindow,
    isFailure: value.isFailure,
    isDense: value.isDense,
    hasChain: value.hasChain,
    isBoxed: value.isBoxed,
  })
}

/** A variable that starts with a value. No code is printed. */
export function bind(state: FunctionState, binding: Binding, value: Value, id: string): Variable {
  const assignments = state.assignments.get(binding)
  const isReplaced = assignments?.some(
    (node) => 'targets' in node && node.targets.some((target) => state.bindingOf(target) === binding),
  )
  const type = state.representations.get(id)?.type ?? (isReplaced ? widened(value.type) : value.type)
  const counts =
    assignments?.every(isStep) && type.kind === 'int' && !isUnsigned(type) && boundOf(value) < COUNTED
  const variable: Variable = {
    binding,
    name: state.claim(binding.name),
    type,
    mayChange: Boolean(assignments),
    id,
    owner: state,
    bound: counts && type.integer === 'int' ? 2 * COUNTED : undefined,
  }
  state.scope.locals.set(binding, variable)
  store(state, variable, value, true)
  return variable
}

/** Without `code`, the variable starts with a value that nothing reads. */
export function declaration(
  state: FunctionState,
  variable: Variable,
  value: Value,
  code: ts.Expression | undefined,
): ts.Statement[] {
  if (!isHeld(variable.type)) return []
  const { output } = state.program
  const isNumber = variable.bound || (!variable.mayChange && value.bound !== undefined)
  const type = isNumber ? ts.NUMBER : output.typeOf(variable.type)
  const start = code ?? output.zeroOf(variable.type) ?? PLACEHOLDER
  // An annotation would not keep TypeScript from taking it for null wherever it sees no assignment.
  if (start === ts.NULL) return [ts.constant(variable.name, ts.cast(start, type))]
  const isInLoop = state.targets.some(({ isLoop }) => isLoop)
  const isLiteral = start.kind === 'object' || start.kind === 'array' || value.constant !== undefined
  const letType = isInLoop || ![ts.STRING, ts.BOOLEAN, ts.NUMBER].includes(type) ? type : undefined
  return [{ ...ts.constant(variable.name, start, isInLoop || isLiteral ? type : undefined), letType }]
}

/** A struct that is made without any variable. Two fields of one type might be the same map or pointer. */
function isApart({ type, isGlobal, isFixed, variable, fields }: Value): boolean {
  const struct = pointee(type)
  if (
    struct.kind !== 'struct' ||
    variable ||
    !isFixed ||
    !(
      isGlobal ||
      [...(fields?.values() ?? [{}])].every((field: Partial<Value>) => field.isFresh && !field.variable)
    )
  )
    return false
  const shared = struct.shape.fields
    .map((field) => field.type())
    .filter(({ kind }) => kind === 'map' || kind === 'pointer')
  return new Set(shared.map(({ text }) => text)).size === shared.length
}

export function declare(state: FunctionState, binding: Binding, given: Value, id: string): ts.Statement[] {
  if (binding.name === '_') return discarded(given)
  let value = placed({ ...given, isUntyped: false })
  value = asMessageList(state, binding, value) ?? value
  const isPlain = !state.assignments.has(binding) && !state.addressed.has(binding)
  if (isPlain && (value.callee || (value.constant !== undefined && !value.type.naming))) {
    if (value.callee?.kind !== 'source' || value.callee.owner !== state.owner || value.callee.home)
      return (state.scope.locals.set(binding, value), [])
    const home = { name: binding.name, namesByText: new Map(), declarations: [] }
    state.scope.locals.set(binding, { ...value, callee: { ...value.callee, home } })
    return [{ kind: 'slot', body: home.declarations }]
  }
  state.share(value)
  state.release(value)
  if (value.variable) value = { ...value, isFresh: false }
  value = { ...value, isApart: isApart(value) }
  const revised = state.representations.get(id)?.type
  const code = revised ? heldAs(state, value, revised) : value.unknown ? undefined : value.code
  if (code === undefined)
    value = { ...value, unknown: value.unknown ?? `${binding.name} holds values of several forms` }
  const variable = bind(state, binding, value, id)
  const isKept = code !== undefined && isHeld(variable.type)
  return [...(isKept ? [] : discarded(given)), ...declaration(state, variable, value, code)]
}
