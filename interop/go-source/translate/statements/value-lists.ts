// Statements that give values to several names at once.

import * as ts from '../../../typescript/build.js'
import { referencesIn } from '../../../typescript/walk.js'
import type { Expr, StatementOf, ValueSpec } from '../../syntax/tree.js'
import { assigned, zeroValue } from '../expressions/conversions.js'
import { NO_CODE } from '../model/code.js'
import type { FunctionState } from '../model/function-state.js'
import { isScalar, TUPLE, type Type } from '../model/types.js'
import { type Binding, flawOf, resultsOf, unknown, type Value, type Variable } from '../model/values.js'
import { assignTo } from './assignments.js'
import { bind, declare, discarded, settled } from './variables.js'
import { aliasOf, locationOf, valueAt } from '../expressions/locations.js'

/** The values for several names, or the call that gives them all. */
function valuesFor(
  state: FunctionState,
  count: number,
  sources: readonly Expr[],
  hints: readonly (Type | undefined)[],
): Value[] | Value {
  if (sources.length === count)
    return sources.map((source, i) => {
      const value = settled(state, state.expression(source, hints[i]), source)
      return resultsOf(value) ? unknown('a call does not have one result') : value
    })
  const whole = state.expression(sources[0]!, TUPLE)
  if (resultsOf(whole)?.length !== count)
    return Array.from({ length: count }, () => ({
      ...unknown(flawOf(whole) ?? 'a call has too few results'),
      about: whole.about,
    }))
  return whole.code === NO_CODE ? [...whole.items!] : whole
}

/** The results of a call, through a constant that holds them. */
export function unpacked(
  state: FunctionState,
  whole: Value | Value[],
): { statements: ts.Statement[]; values: Value[] } {
  if (Array.isArray(whole)) return { statements: [], values: whole }
  if (whole.code === NO_CODE) return { statements: [], values: [...whole.items!] }
  const holder = state.claim('results')
  const values = whole.items!.map((item, i) => ({ ...item, code: ts.member(ts.name(holder), i) }))
  return { statements: [ts.constant(holder, whole.code)], values }
}

function destructured(
  state: FunctionState,
  bindings: readonly Binding[],
  whole: Value,
  at: number,
): ts.Statement[] {
  const pattern = bindings.map((binding, i) =>
    binding.name === '_' ? undefined : bind(state, binding, whole.items![i]!, `${at} ${binding.name}`).name,
  )
  return [ts.constant(pattern, whole.code)]
}

export function assignStatement(state: FunctionState, node: StatementOf<'assign'>): ts.Statement[] {
  const { operator, targets, values: sources } = node
  const [first] = targets
  if (operator !== '=' && operator !== ':=')
    return assignTo(
      state,
      first!,
      state.expression({
        ...node,
        kind: 'binary',
        operator: operator.slice(0, -1),
        left: first!,
        right: sources[0]!,
      }),
    )
  const nameOf = (target: Expr): string => (target.kind === 'name' ? target.name : '')
  const bindings = targets.map((target) => state.bindingOf(target))
  const isNew = targets.map(
    (target, i) => nameOf(target) === '_' || (operator === ':=' && !state.scope.locals.has(bindings[i]!)),
  )
  const [symbol] =
    operator === ':=' && targets.length === 1 ? [state.program.checker.symbolOf(first!, state.file)] : []
  if (symbol?.kind === 'local' && !symbol.mayChange && state.assignments.has(symbol)) {
    const alias = aliasOf(state, locationOf(state, sources[0]!))
    if (alias) return (state.scope.locals.set(symbol, alias), discarded(valueAt(state, alias.alias!)))
  }
  const hints = bindings.map((binding, i) => {
    const local = isNew[i] ? undefined : state.lookUp(binding)
    return local && isScalar(local.type) ? local.type : undefined
  })
  state.growing = targets.length === 1 && !isNew[0] ? state.lookUp(bindings[0]!) : undefined
  const found = valuesFor(state, targets.length, sources, hints)
  state.growing = undefined
  if (!Array.isArray(found) && bindings.every((binding, i) => isNew[i] && !state.assignments.has(binding)))
    return destructured(state, bindings, found, node.from)

  const { statements, values } = unpacked(state, found)
  // Go works out every value before it assigns the first.
  const isAssignedBefore = (value: Value, i: number): boolean =>
    bindings.slice(0, i).some((binding, j) => {
      const local = isNew[j] ? undefined : state.lookUp(binding)
      return !isNew[j] && (!local || !('id' in local) || referencesIn(value.code).has(local.name))
    })
  if (Array.isArray(found) && values.some(isAssignedBefore)) {
    values.forEach((value, i) => {
      if (value.isGlobal || value.unknown) return
      const next = { name: 'next' }
      statements.push(...declare(state, next, value, `${node.from} next ${i}`))
      values[i] = state.flow.values.get(state.lookUp(next) as Variable) ?? value
    })
  }
  targets.forEach((target, i) => {
    // Of `_, ok`, the second value makes the same lookup.
    if (nameOf(target) === '_' && sources.length < targets.length && i === 0 && nameOf(targets[1]!) !== '_')
      return
    statements.push(
      ...(isNew[i]
        ? declare(state, bindings[i]!, values[i]!, `${node.from} ${nameOf(target)}`)
        : assignTo(state, target, values[i]!)),
    )
  })
  return statements
}

export function varSpec(
  state: FunctionState,
  { names, type: syntax, values: sources }: ValueSpec,
  at: number,
): ts.Statement[] {
  const type = syntax && state.type(syntax)
  const found =
    sources.length === 0
      ? names.map(() => zeroValue(state, type!))
      : valuesFor(
          state,
          names.length,
          sources,
          names.map(() => type),
        )
  const { statements, values } = unpacked(state, found)
  names.forEach((each, i) => {
    const [{ name }, binding] = [each, state.bindingOf(each)]
    const value = type ? assigned(state, values[i]!, type) : values[i]!
    const isLost = value.isBoxed && state.assignments.has(binding)
    statements.push(
      ...declare(
        state,
        binding,
        isLost ? unknown(`${name} is an interface that changes`, type) : value,
        `${at} ${name}`,
      ),
    )
  })
  return statements
}
