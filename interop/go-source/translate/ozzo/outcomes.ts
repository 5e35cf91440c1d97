// What a rule gives: an error that may be nil, with paths that start at the value which the rule judges.

import * as ts from '../../../typescript/build.js'
import { select } from '../expressions/members.js'
import { failure } from '../expressions/messages.js'
import { isSameCode, stdCall } from '../model/code.js'
import { type FunctionState, TooLarge } from '../model/function-state.js'
import { ERROR } from '../model/types.js'
import { flawOf, nil, PARTLY, unknown, type Value, type Word } from '../model/values.js'
import { FOLLOWED } from './rules.js'
import type { SyntaxNode } from '../../syntax/tree.js'
import type { Place } from '../../workspace/text.js'

/** One run of rules. */
export interface Run {
  readonly state: FunctionState
  readonly node: SyntaxNode
  /** Where a rule that is left out is named. */
  readonly place: Place
  /** The import path of the library. */
  readonly path: string
  readonly context: Value | undefined
}

export const PASSES = nil(ERROR)

const isNull = ({ code }: Value): boolean => code === ts.NULL

export const outcome = (code: ts.Expression, parts: readonly Value[]): Value => ({
  type: ERROR,
  code,
  approximation: parts.some(({ approximation }) => approximation) ? 'under' : undefined,
  acts: parts.some(({ acts }) => acts),
})

export function leftOut({ state, place }: Run, reason: string): Value {
  state.effects.notes.push({ place, reason })
  return { type: ERROR, code: ts.NULL, approximation: 'under' }
}

export const refusal = ({ state }: Run, words: readonly Word[]): Value => ({
  ...outcome(failure(state, words).code, []),
  isFailure: true,
})

/** The first error, and nothing runs after it. */
export function firstOf(all: readonly Value[]): Value {
  const end = all.findIndex(({ isFailure }) => isFailure)
  const parts = end < 0 ? all : all.slice(0, end + 1)
  const [first = ts.NULL, ...rest] = parts
    .filter((part, i) => !isNull(part) && !isSameCode(part.code, parts[i - 1]?.code))
    .map(({ code }) => code)
  return outcome(
    rest.reduce((left, right) => ts.binary(left, '??', right), first),
    parts,
  )
}

export function allOf(parts: readonly Value[]): Value {
  const codes = parts.filter((part) => !isNull(part)).map(({ code }) => code)
  return outcome(codes.length > 1 ? stdCall('errorsJoin', [ts.array(codes)]) : (codes[0] ?? ts.NULL), parts)
}

export const under = (error: Value, ...keys: ts.Expression[]): Value =>
  isNull(error) ? error : outcome(stdCall('errorUnder', [error.code, ...keys]), [error])

function knowing({ state: { flow } }: Run, facts: readonly string[] = [], translate: () => Value): Value {
  const added = facts.filter((fact) => !flow.facts.has(fact))
  for (const fact of added) flow.facts.add(fact)
  const result = translate()
  for (const fact of added) flow.facts.delete(fact)
  return result
}

export function choice(run: Run, test: Value, whenTrue: () => Value, whenFalse = () => PASSES): Value {
  if (test.constant !== undefined) return test.constant ? whenTrue() : whenFalse()
  const [yes, no] = [knowing(run, test.whenTrue, whenTrue), knowing(run, test.whenFalse, whenFalse)]
  if (isNull(yes) && isNull(no)) return outcome(ts.NULL, [yes, no])
  // A test that is true less often than Go's can still choose an error.
  const isSafe = test.approximation === 'under' && !test.unknown && isNull(no)
  const flaw = isSafe ? undefined : flawOf(test)
  if (flaw) return leftOut(run, flaw)
  return outcome({ kind: 'conditional', test: test.code, yes: yes.code, no: no.code }, [test, yes, no])
}

export function called({ state, node }: Run, target: Value, ...args: Value[]): Value {
  const call = { args, spreads: false, node }
  const { calls } = state
  let reason = flawOf(target) ?? PARTLY
  try {
    const result = target.callee && state.program.call(state, target.callee, call, target.unknown)
    // Code that is left out makes no calls.
    if (result?.unknown) state.calls = calls
    if (result) return (FOLLOWED.add(target.callee!), result)
  } catch (error) {
    // A function that is past a limit costs only its rule.
    if (!(error instanceof TooLarge && error.message)) throw error
    reason = error.message
    state.release(target)
  }
  state.handOver(call, reason)
  return unknown(reason)
}

export const method = (run: Run, receiver: Value, name: string, ...args: Value[]): Value =>
  called(run, select(run.state, receiver, name), ...args)

/** An error that the service's own code gives. */
export function given(run: Run, error: Value): Value {
  if (error.unknown || error.type.kind !== 'error') return leftOut(run, flawOf(error) ?? PARTLY)
  return error.isNil && !error.approximation ? PASSES : outcome(error.code, [error])
}
