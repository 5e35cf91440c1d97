import { cached } from '../../workspace/cached.js'
import * as ts from '../../../typescript/build.js'
import { printExpression } from '../../../typescript/print.js'
import { allowForSkipped, copyOf, forgetFacts, join, noteChange, summaryOf } from '../model/flow.js'
import { type FunctionState, type Instance, TooLarge } from '../model/function-state.js'
import { type SourceCallee, steadyPart, type Value } from '../model/values.js'
import { asParameter, fixedPoint, MAX_PASSES, openFunction, plainSummary, translate } from './bodies.js'

/** A literal that is called in the function that it is written in, and so shares its variables. */
export function closure(caller: FunctionState, callee: SourceCallee, given: readonly Value[]): Instance {
  const steady = (path: Value['path']): Value['path'] =>
    callee.home && steadyPart(path) !== path ? undefined : path
  const args = given.map((value) => ({
    ...asParameter(value),
    bound: callee.home ? undefined : value.bound,
    path: steady(value.path),
    about: steadyPart(value.path ?? value.about),
  }))
  for (let count = 0; count < MAX_PASSES; count++) {
    const { state, summary, fn } = fixedPoint((representations) => {
      const inner = openFunction(caller.program, callee, args, representations, callee.scope)
      Object.assign(inner, {
        owner: caller.owner,
        subject: caller.subject,
        isReached: caller.isReached,
        names: new Set(caller.names),
        flow: { ...copyOf(caller.flow), facts: new Set() },
      })
      for (const [binding, nodes] of caller.assignments)
        if (!inner.assignments.has(binding)) inner.assignments.set(binding, nodes)
      for (const binding of caller.addressed) inner.addressed.add(binding)
      return translate(inner, callee, args, -1)
    })
    // It may be called again, with the variables as it left them.
    const after = { ...state.exits.reduce(join, caller.flow), facts: caller.flow.facts }
    const changes = [...state.effects.changes].filter(([variable]) => after.values.has(variable))
    const isCalled = summary.results.length === 0 && !state.effects.stops
    if (!isCalled)
      allowForSkipped(
        after,
        { ...state.effects, changes: new Map(changes) },
        state.stopReason ?? 'a function literal assigns to a variable',
      )
    for (const [variable] of changes) forgetFacts(after, variable)
    const isSettled = summaryOf(after) === summaryOf(caller.flow)
    caller.flow = after
    if (!isSettled) continue

    for (const [variable, change] of changes) noteChange(caller.effects, variable, change)
    caller.effects.mayFail ||= changes.length > 0 && state.effects.mayFail
    caller.isPartial ||= changes.length > 0 && state.isPartial
    caller.mutates ||= state.mutates
    for (const name of state.writes) caller.writes.add(name)
    for (const name of state.changed) caller.changed.add(name)
    const notes = [
      ...summary.notes,
      ...(changes.length > 0 && !isCalled && state.effects.mayFail
        ? [{ place: callee.place, reason: 'a function literal with results assigns to a variable' }]
        : []),
    ]
    const result = {
      ...plainSummary(summary.results),
      notes,
      refuses: summary.refuses,
      mayPanic: summary.mayPanic,
      calls: summary.calls,
      acts: summary.acts || (isCalled && changes.length > 0),
    }
    const [first, second] = fn.body
    const code = first?.kind === 'return' && first.value && !second ? { ...fn, body: first.value } : fn
    const { home } = callee
    if (!home) return { ...result, code }
    const name = cached(home.namesByText, printExpression(code), () => {
      const name = caller.owner.claim(home.name)
      caller.names.add(name)
      home.declarations.push(ts.constant(name, code))
      return name
    })
    return { ...result, code: ts.name(name) }
  }
  throw new TooLarge()
}
