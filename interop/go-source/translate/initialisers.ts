// A package variable that only `init` writes to is translated as a local variable of that function.

import * as ts from '../../typescript/build.js'
import { withoutDeadVariables } from '../../typescript/liveness.js'
import type { Effect } from '../analysis/summaries.js'
import { type Declaration, GoSyntaxError, type VarDeclaration } from '../syntax/tree.js'
import { nodesIn } from '../syntax/walk.js'
import { fixedPoint, openFunction } from './calls/bodies.js'
import { assigned } from './expressions/conversions.js'
import { valueOfLocal } from './expressions/expression.js'
import type { Program } from './model/function-state.js'
import type { Value } from './model/values.js'
import { declare } from './statements/variables.js'
import { nodesIn as outputNodesIn, referencesIn } from '../../typescript/walk.js'
import { stdCallee } from './model/code.js'

/** What the variable holds once the program has started. Nothing where any other code may write to it. */
export function filledByInit(
  program: Program,
  variable: VarDeclaration,
  start: Value,
  writers: readonly [Declaration, Effect][],
): Value | undefined {
  const [init] = writers[0]!
  const { file, place } = init
  // Between files, the order of `init` functions is the build's to choose.
  const isOnly = writers.every(([within, effect]) => within === init && effect === 'store')
  if (
    !isOnly ||
    init.kind !== 'func' ||
    init.name !== 'init' ||
    init.receiver ||
    file.package !== variable.file.package
  )
    return undefined
  const syntax = program.packages.syntaxOf(init)
  if (syntax instanceof GoSyntaxError || !syntax.body) return undefined
  const mentions = (part: Parameters<typeof nodesIn>[0]) =>
    nodesIn(part).filter((node) => node.kind === 'name' && program.checker.symbolOf(node, file) === variable)
  const { body } = syntax
  return fixedPoint((representations): { value?: Value } | undefined => {
    const state = openFunction(
      program,
      { kind: 'source', syntax, file, place, label: variable.name },
      [],
      representations,
    )
    // One plain assignment gives a value as a declaration does, such as a pattern that is compiled here.
    const [only, other] = body.filter((node) => mentions(node).length > 0)
    const isSure = body
      .slice(0, body.indexOf(only!))
      .every(({ kind }) => kind === 'expression' || kind === 'assign')
    if (
      isSure &&
      !other &&
      only?.kind === 'assign' &&
      only.operator === '=' &&
      only.targets.length === 1 &&
      mentions(only).length === 1 &&
      mentions(only)[0] === only.targets[0]
    ) {
      const given = state.expression(only.values[0]!)
      const value = assigned(state, given, start.type)
      if (!value.unknown || value.callee) return { value }
    }
    state.assignments.set(variable, mentions(body))
    const statements = [...declare(state, variable, start, 'start'), ...program.block(state, body)]
    if (state.isStale) return undefined
    const { type, code, unknown, approximation } = valueOfLocal(state, state.lookUp(variable)!)
    if (unknown || approximation || state.effects.stops || state.exits.length > 0 || state.flow.isDead)
      return {}
    // Where the program has started, nothing in `init` has panicked.
    const kept = withoutDeadVariables([...statements, ts.returns(code)], () => []).body
    const run = ts.call(ts.arrow([], kept), [])
    return { value: { type, code: run, isFixed: true, isGlobal: true } }
  }).value
}

/** The time at which the program started is not known. */
export function usesTheClock({ declarations }: Program, code: ts.Expression | ts.Block): boolean {
  return [...outputNodesIn(code), ...declarations.stdCallsOf([...referencesIn(code)])].some(
    (node) => stdCallee(node) === 'now',
  )
}
