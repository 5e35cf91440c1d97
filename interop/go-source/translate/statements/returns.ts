import { assigned, heldAs, widened } from '../expressions/conversions.js'
import { read } from '../expressions/expression.js'
import { placed } from '../expressions/messages.js'
import { copyOf, REPORTED } from '../model/flow.js'
import type { Frame } from '../model/frame.js'
import type { Line } from '../model/lines.js'
import { isErrorList, keyOf, TUPLE, type Type } from '../model/types.js'
import { flawOf, nil, PARTLY, truth, unknown, type Value } from '../model/values.js'
import type { StatementOf, SyntaxNode } from '../../syntax/tree.js'
import { unpacked } from './value-lists.js'
import { settled } from './variables.js'

/** The index of the result that says whether a function failed: its error, or its one boolean. */
export function verdictIndex(results: readonly Type[]): number {
  const last = results.at(-1)
  return last &&
    (last.kind === 'error' || isErrorList(last) || (last.kind === 'bool' && results.length === 1))
    ? results.length - 1
    : -1
}

export const successOf = (type: Type): Value => (type.kind === 'bool' ? truth(true) : nil(type))

const returning = (codes: readonly string[]): string =>
  codes.length === 0 ? 'return' : `return ${codes.length === 1 ? codes[0] : `[${codes.join(', ')}]`}`

/** Returns success where Go may go on, or may fail in a way that is not known. */
export function stop(frame: Frame, node: SyntaxNode, reason: string): Line[] {
  const verdict = verdictIndex(frame.resultTypes)
  const codes = frame.resultTypes.map((type, i) => {
    if (i === verdict) return successOf(type).code
    return frame.lessons.get(`result ${i}`)?.lost ? 'null' : frame.learn(`result ${i}`, { lost: reason })
  })
  frame.omit(node, `${reason}, and it may end the function, so the checks after it are left out too`)
  frame.isPartial = frame.effects.stops = frame.effects.mayPass = true
  frame.stopReason ??= reason
  return [returning(codes)]
}

function verdictOf(frame: Frame, node: SyntaxNode, given: Value, type: Type): Value {
  const value = placed(settled(frame, given, node))
  const leansWrong = value.lean === (type.kind === 'bool' ? 'under' : 'over')
  const flaw =
    value.unknown ??
    (leansWrong ? PARTLY : value.type.kind === type.kind ? undefined : (flawOf(value) ?? PARTLY))
  const isFailure = type.kind === 'bool' ? value.constant === false : value.isFailure
  const mayFail = flaw !== undefined || value.lean !== undefined || !(value.isNil || value.constant === true)
  frame.effects.mayPass ||= !isFailure
  frame.effects.mayFail ||= mayFail
  frame.effects.refuses ||= mayFail && !flaw && !value.isNil
  frame.isPartial ||= Boolean(flaw ?? value.lean)
  if (!flaw) return value
  frame.omit(node, flaw)
  return { ...successOf(type), isDense: value.isDense }
}

function resultOf(frame: Frame, value: Value, index: number): Value {
  const id = `result ${index}`
  const lesson = frame.lessons.get(id)
  if (lesson?.lost) return { ...value, code: 'null' }
  const flaw = flawOf(value)
  frame.release(value)
  if (flaw && !value.isNil) frame.learn(id, { lost: flaw })
  const type = lesson?.type ?? frame.resultTypes[index]!
  const code = heldAs(frame, value, type)
  if (code !== undefined && !(value.isBoxed && keyOf(value.type) !== keyOf(type) && type.kind !== 'any'))
    return { ...value, code }
  return frame.learn(
    id,
    lesson?.type || value.isNil
      ? { lost: `a result of the type ${frame.resultTypes[index]!.text} has several forms` }
      : { type: value.isBoxed ? value.type : widened(value.type) },
  )
}

export function returnStatement(frame: Frame, node: StatementOf<'return'>): Line[] {
  const types = frame.resultTypes
  let lines: Line[] = []
  let given =
    node.values.length > 0
      ? node.values.map((value, i) =>
          frame.expression(value, node.values.length < types.length ? TUPLE : types[i]),
        )
      : frame.namedResults.map((variable) => read(frame, variable))
  if (given.length < types.length) {
    const whole = given[0]!
    if (whole.type.kind === 'tuple') ({ lines, values: given } = unpacked(frame, whole))
    else given = types.map((type) => unknown(flawOf(whole) ?? PARTLY, type))
  }
  const verdict = verdictIndex(types)
  const values = types.map((type, i) => {
    const value = assigned(frame, given[i]!, type)
    return i === verdict ? verdictOf(frame, node, value, type) : resultOf(frame, value, i)
  })
  if (verdict < 0) frame.effects.mayPass ||= !frame.flow.facts.has(REPORTED)
  frame.returned.push(values)
  frame.exits.push(copyOf(frame.flow))
  frame.flow.isDead = true
  return [...lines, returning(values.map(({ code }) => code))]
}
