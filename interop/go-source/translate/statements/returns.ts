import * as ts from '../../../typescript/build.js'
import type { StatementOf, SyntaxNode } from '../../syntax/tree.js'
import { assigned, heldAs, widened } from '../expressions/conversions.js'
import { read } from '../expressions/expression.js'
import { placed, standIn } from '../expressions/messages.js'
import { returning } from '../model/code.js'
import { copyOf, REPORTED } from '../model/flow.js'
import type { FunctionState } from '../model/function-state.js'
import { isErrorList, keyOf, TUPLE, type Type } from '../model/types.js'
import {
  codesOf,
  flawOf,
  nil,
  PARTLY,
  resultsOf,
  truth,
  unknown,
  type Value,
  type Variable,
} from '../model/values.js'
import { unpacked } from './value-lists.js'
import { settled } from './variables.js'
import { referencesIn } from '../../../typescript/walk.js'
import { assignVariable } from './assignments.js'

/** The index of the result that says whether a function failed: its error, or its one boolean. */
export function verdictIndex(results: readonly Type[]): number {
  const last = results.at(-1)
  return last &&
    (last.kind === 'error' || isErrorList(last) || (last.kind === 'bool' && results.length === 1))
    ? results.length - 1
    : -1
}

const successOf = (type: Type): Value => (type.kind === 'bool' ? truth(true) : nil(type))

/** What a function gives where its translation ends early: success, and no other result. */
export function resultsOnStopping(state: FunctionState, reason: string): ts.Expression[] {
  const verdict = verdictIndex(state.resultTypes)
  return state.resultTypes.map((type, i) => {
    if (i === verdict) return successOf(type).code
    if (!state.representations.get(`result ${i}`)?.lost) state.revise(`result ${i}`, { lost: reason })
    return ts.NULL
  })
}

/** Returns success where Go may go on, or may fail in a way that is not known. */
export function stop(state: FunctionState, node: SyntaxNode, reason: string): ts.Statement[] {
  state.omit(node, `${reason}, and it may end the function, so the checks after it are left out too`)
  state.isPartial = state.effects.stops = state.effects.mayPass = true
  state.stopReason ??= reason
  return [returning(resultsOnStopping(state, reason))]
}

function verdictOf(state: FunctionState, node: SyntaxNode, given: Value, type: Type): Value {
  const value = placed(settled(state, given, node))
  const errsWrongly = value.approximation === (type.kind === 'bool' ? 'under' : 'over')
  const flaw =
    value.unknown ??
    (errsWrongly ? PARTLY : value.type.kind === type.kind ? undefined : (flawOf(value) ?? PARTLY))
  const isFailure = type.kind === 'bool' ? value.constant === false : value.isFailure
  const mayFail =
    flaw !== undefined || value.approximation !== undefined || !(value.isNil || value.constant === true)
  state.effects.mayPass ||= !isFailure
  state.effects.mayFail ||= mayFail
  state.effects.refuses ||= mayFail && !flaw && !value.isNil
  state.isPartial ||= Boolean(flaw ?? value.approximation)
  if (!flaw) return value
  if (value.presumed) return ((state.effects.refuses = true), standIn(state, node, value, flaw))
  state.omit(node, flaw)
  return { ...successOf(type), isDense: value.isDense }
}

function resultOf(state: FunctionState, value: Value, index: number): Value {
  const id = `result ${index}`
  const representation = state.representations.get(id)
  if (representation?.lost) return { ...value, code: ts.NULL }
  const flaw = flawOf(value)
  state.release(value)
  if (flaw && !value.isNil) state.revise(id, { lost: flaw })
  const type = representation?.type ?? state.resultTypes[index]!
  const code = heldAs(state, value, type)
  if (code !== undefined && !(value.isBoxed && keyOf(value.type) !== keyOf(type) && type.kind !== 'any'))
    return { ...value, code }
  state.revise(
    id,
    representation?.type || value.isNil
      ? { lost: `a result of the type ${state.resultTypes[index]!.text} has several forms` }
      : { type: value.isBoxed ? value.type : widened(value.type) },
  )
  return value
}

/** One value for each result of a `return`, and what must run first. */
function givenBy(
  state: FunctionState,
  node: StatementOf<'return'>,
  types: readonly Type[],
  named: readonly Variable[],
): { statements: ts.Statement[]; values: Value[] } {
  const values =
    node.values.length > 0
      ? node.values.map((value, i) =>
          state.expression(value, node.values.length < types.length ? TUPLE : types[i]),
        )
      : named.map((variable) => read(state, variable))
  const [whole] = values
  if (values.length >= types.length) return { statements: [], values }
  if (whole && resultsOf(whole)?.length === types.length) return unpacked(state, whole)
  return { statements: [], values: types.map((type) => unknown((whole && flawOf(whole)) ?? PARTLY, type)) }
}

/** Assigns what a `return` gives to the variables of the results, where more is to run before the caller sees them. */
export function setResults(
  state: FunctionState,
  node: StatementOf<'return'>,
  results: readonly Variable[],
): ts.Statement[] {
  if (node.values.length === 0) return []
  const { statements, values } = givenBy(
    state,
    node,
    results.map(({ type }) => type),
    results,
  )
  return statements.concat(
    results.flatMap((variable, i) => {
      const value = settled(state, values[i]!, node)
      if (value.variable === variable && value.code.kind === 'name') return []
      // A later result would see the new value of this one.
      for (const [j, later] of values.entries())
        if (j > i && referencesIn(later.code).has(variable.name))
          values[j] = unknown('results that change places are not translated', later.type)
      return assignVariable(state, variable, value)
    }),
  )
}

export function returnStatement(state: FunctionState, node: StatementOf<'return'>): ts.Statement[] {
  const types = state.resultTypes
  const { statements, values: given } = givenBy(state, node, types, state.namedResults)
  const verdict = verdictIndex(types)
  const values = types.map((type, i) => {
    const value = assigned(state, given[i]!, type)
    return i === verdict ? verdictOf(state, node, value, type) : resultOf(state, value, i)
  })
  if (verdict < 0) state.effects.mayPass ||= !state.flow.facts.has(REPORTED)
  state.returned.push(values)
  state.exits.push(copyOf(state.flow))
  state.flow.isDead = true
  return [...statements, returning(codesOf(values))]
}
