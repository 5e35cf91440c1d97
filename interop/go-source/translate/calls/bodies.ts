// The translation of one function for one list of arguments.

import * as ts from '../../../typescript/build.js'
import { withoutDeadVariables } from '../../../typescript/liveness.js'
import { neverCompletes, nodesIn as outputNodesIn } from '../../../typescript/walk.js'
import type { Block, Parameter } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import { zeroValue } from '../expressions/conversions.js'
import { forPanic, mayPanic, NO_CODE, returning } from '../model/code.js'
import { newScope, type TypeSite } from '../model/declared-types.js'
import {
  FunctionState,
  type Program,
  type Representations,
  type Summary,
  TooLarge,
} from '../model/function-state.js'
import { isHeld } from '../model/output.js'
import { isScalar, pointee, type Type } from '../model/types.js'
import {
  PARTLY,
  type Binding,
  type Scope,
  type SourceCallee,
  unknown,
  type Value,
  type Variable,
} from '../model/values.js'
import { resultsOnStopping, verdictIndex } from '../statements/returns.js'
import { bind, declaration, declare } from '../statements/variables.js'
import { typeArguments } from './generics.js'
import { isIdle } from '../statements/deferred.js'

/** How deep calls are followed. */
export const MAX_CALL_DEPTH = 32

/** How often one function may be translated for one call. */
export const MAX_PASSES = 60

/** TypeScript follows the flow of a function for 2,000 levels, and each of these may take two. */
const MAX_JUNCTIONS = 900

const isJunction = (node: ts.Node): boolean =>
  node.kind === 'binary'
    ? ['&&', '||', '??'].includes(node.operator)
    : ['if', 'conditional', 'switch', 'for', 'forOf', 'assign'].includes(node.kind)

/** Functions that each call the next twice need no loop to take hours. */
const MAX_CALLS = 10_000_000

/** Whether an argument exists when the code runs. The others are known only while translating, or not at all. */
export const isPassed = (value: Value): boolean =>
  !value.unknown && isHeld(value.type) && value.type.kind !== 'nil'

/** The argument that paths inside the function start from. */
export const subjectIndex = (args: readonly Value[]): number =>
  args.findIndex(({ path, type }) => path && !isScalar(pointee(type)) && pointee(type).kind !== 'library')

export const parametersOf = ({ syntax }: SourceCallee): Parameter[] => [
  ...(syntax.receiver ? [syntax.receiver] : []),
  ...syntax.signature.params,
]

/** What a function may take for granted of an argument. */
export function asParameter(value: Value): Value {
  const { type, unknown, approximation, isFixed, isFailure, isDense, isBoxed, callee } = value
  const isStatic = value.isGlobal || (callee?.kind === 'source' && !callee.receiver)
  const items =
    !isPassed(value) && value.items?.every((item) => item.isGlobal || item.unknown) ? value.items : undefined
  return {
    type,
    code: ts.NULL,
    unknown,
    approximation,
    isFixed: isFixed && !value.isNil,
    isFailure,
    isDense,
    isBoxed,
    callee: isStatic ? callee : undefined,
    items,
    keys: items && value.keys,
    isGlobal: !isPassed(value),
    isNil: type.kind === 'nil',
  }
}

/** The names around a literal, as far as they mean something outside the function that it is written in. */
function lifted(scope: Scope | undefined): Scope | undefined {
  if (!scope) return undefined
  const outside = ({ name }: Binding, local: Variable | Value): Value =>
    unknown(
      ('unknown' in local && local.unknown) || `${name} belongs to the function around this one`,
      local.type,
    )
  return {
    ...scope,
    locals: new Map(
      [...scope.locals].map(([binding, local]) => [
        binding,
        !('id' in local) && local.isGlobal ? local : outside(binding, local),
      ]),
    ),
  }
}

/**
 * Finds how a function's variables and results are held. A pass that meets a value which the present representation
 * cannot hold revises it, and gives nothing. Revisions go one way only, from the first guess to another type and
 * from there to none, so the passes come to a fixed point.
 */
export function fixedPoint<T>(pass: (representations: Representations) => T | undefined): T {
  const representations: Representations = new Map()
  for (let count = 0; count < MAX_PASSES; count++) {
    const result = pass(representations)
    if (result !== undefined) return result
  }
  throw new TooLarge()
}

/** Where the types in a function's signature are resolved, for one call. */
export function siteOf({ checker }: Program, callee: SourceCallee, args: readonly Value[]): TypeSite {
  return { file: callee.file, scope: newScope(callee.scope, typeArguments(checker, callee, args)) }
}

export const resultTypesOf = (program: Program, callee: SourceCallee, args: readonly Value[]): Type[] =>
  callee.syntax.signature.results.map(({ type }) =>
    program.types.resolve(type, siteOf(program, callee, args)),
  )

/** Notes which variables a body assigns to, and which it takes the address of. */
export function readBody(state: FunctionState, body: Block): void {
  state.body = body
  for (const [binding, nodes] of state.assignmentsIn(body))
    if (!state.assignments.has(binding)) state.assignments.set(binding, nodes)
  for (const node of nodesIn(body)) {
    if (node.kind !== 'unary' || node.operator !== '&') continue
    for (const inner of nodesIn(node.operand))
      if (inner.kind === 'name') state.addressed.add(state.bindingOf(inner))
  }
}

export function openFunction(
  program: Program,
  callee: SourceCallee,
  args: readonly Value[],
  representations: Representations,
  outer = lifted(callee.scope),
): FunctionState {
  const { signature, body = [] } = callee.syntax
  const state = new FunctionState(
    program,
    callee.file,
    newScope(outer, typeArguments(program.checker, callee, args)),
    representations,
  )
  state.label = callee.label.replace(/^.*\$/, '')
  readBody(state, body)
  state.resultTypes = signature.results.map(({ type }) => state.type(type))
  return state
}

const heldResults = ({ resultTypes, representations }: FunctionState): Type[] =>
  resultTypes.map((type, i) => representations.get(`result ${i}`)?.type ?? type)

/** That of a function which does nothing but give these results. */
export function plainSummary(results: readonly Value[]): Summary {
  const flags = { acts: false, mayPanic: false, refuses: false, mutates: false }
  return { results, notes: [], ...flags, writes: new Set(), changed: new Set() }
}

function summarise(state: FunctionState, body: ts.Block): Summary {
  const panics = mayPanic(body)
  const { effects, returned, writes, mutates, changed } = state
  const verdict = verdictIndex(state.resultTypes)
  // If it fails whatever happens, what is left out can change only the message.
  const isSure = state.resultTypes.length === 1 && verdict === 0 && !effects.mayPass && !effects.stops
  const isPartial = state.isPartial && !isSure
  const results = heldResults(state).map((type, i): Value => {
    const all = (flag: keyof Value): boolean => !effects.stops && returned.every((values) => values[i]![flag])
    const lost =
      state.representations.get(`result ${i}`)?.lost ?? (isPartial && i !== verdict ? PARTLY : undefined)
    if (lost) return unknown(lost, state.resultTypes[i])
    const approximation = isPartial ? (type.kind === 'bool' ? 'over' : 'under') : undefined
    const isBoxed = type !== state.resultTypes[i] && all('isBoxed')
    const isNil = all('isNil') && !isPartial && !effects.acts && !panics
    return {
      type,
      code: NO_CODE,
      approximation,
      isBoxed,
      isNil,
      isFailure: all('isFailure'),
      isDense: all('isDense') && !isPartial,
      hasChain: all('hasChain'),
      isFixed: all('isFixed'),
    }
  })
  const notes = !isSure && (verdict >= 0 || effects.mayFail) ? effects.notes : []
  return {
    isVague: state.isPartial,
    isTangled: state.isTangled,
    calls: state.calls,
    results,
    notes,
    acts: effects.acts,
    mayPanic: panics,
    refuses: effects.refuses,
    writes,
    mutates,
    changed,
  }
}

interface Translated {
  readonly state: FunctionState
  readonly summary: Summary
  readonly fn: ts.Arrow & { readonly body: ts.Block }
}

/** One pass over a function. It gives nothing if it has revised a representation. */
export function translate(
  state: FunctionState,
  callee: SourceCallee,
  args: readonly Value[],
  subject: number,
): Translated | undefined {
  const { output } = state.program
  const { signature, body = [] } = callee.syntax
  const statements: ts.Statement[] = []
  const passed = parametersOf(callee).flatMap((param, i) => {
    const [value, binding] = [args[i]!, state.bindingOf(param)]
    if (value.callee && !state.assignments.has(binding)) return (state.scope.locals.set(binding, value), [])
    const variable = bind(state, binding.name === '_' ? { name: 'unnamed' } : binding, value, `param ${i}`)
    if (i === subject) state.subject = variable
    if (!isPassed(value) && variable.mayChange)
      statements.push(...declaration(state, variable, value, undefined))
    return isPassed(value) ? [{ variable, isNumber: value.bound !== undefined }] : []
  })
  const defers = body.some((node) => node.kind === 'defer' && !isIdle(state, node.value))
  signature.results.forEach((result, i) => {
    if (result.name === undefined && !defers) return
    const binding = result.name === '_' || !result.name ? { name: `result${i}` } : state.bindingOf(result)
    state.addressed.add(binding)
    if (defers) state.assignments.set(binding, [...body])
    statements.push(...declare(state, binding, zeroValue(state, state.resultTypes[i]!), `named ${i}`))
    state.namedResults = [...state.namedResults, state.lookUp(binding) as Variable]
  })
  statements.push(...state.program.block(state, body))
  if (!state.flow.isDead) {
    state.exits.push(state.flow)
    // What ended the function in Go was left out.
    const codes = resultsOnStopping(state, PARTLY)
    if (codes.length > 0) state.isPartial = state.effects.stops = true
    if (codes.length > 0 && !neverCompletes(statements)) statements.push(returning(codes))
  }
  if (state.isStale) return undefined
  const { body: code, live, assigned } = withoutDeadVariables(statements, forPanic)
  if (outputNodesIn(code).filter(isJunction).length > MAX_JUNCTIONS)
    throw new TooLarge(`a function has more than ${MAX_JUNCTIONS} branches and assignments`)
  if (state.calls > MAX_CALLS) throw new TooLarge(`it makes more than ${MAX_CALLS} calls`)
  const params = passed.map(({ variable: { name, type, bound }, isNumber }) => {
    const held = bound !== undefined || (isNumber && !assigned.has(name)) ? ts.NUMBER : output.typeOf(type)
    return ts.parameter(live.has(name) ? name : state.claim(`_${name}`), held)
  })
  const members = heldResults(state).map((type, i) =>
    state.representations.get(`result ${i}`)?.lost ? ts.NULL : output.typeOf(type),
  )
  const result: ts.Type = members.length > 1 ? { kind: 'tuple', members } : (members[0] ?? ts.named('void'))
  return { state, summary: summarise(state, code), fn: { kind: 'arrow', params, result, body: code } }
}
