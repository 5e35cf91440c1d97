// The translation of one function for one list of arguments.

import { zeroValue } from '../expressions/conversions.js'
import { newScope } from '../model/declared-types.js'
import {
  assignmentsIn,
  Frame,
  type Lessons,
  type Program,
  Retry,
  type Summary,
  TooLarge,
} from '../model/frame.js'
import { DECLARED, type Line, render, typeOnly, written } from '../model/lines.js'
import { isHeld } from '../model/output.js'
import { isScalar, pointee, type Type } from '../model/types.js'
import {
  mayPanic,
  PARTLY,
  type Scope,
  type SourceCallee,
  unknown,
  type Value,
  type Variable,
  withoutStrings,
} from '../model/values.js'
import { successOf, verdictIndex } from '../statements/returns.js'
import { bind, declare } from '../statements/variables.js'
import { nodesIn } from '../../syntax/walk.js'
import type { Parameter } from '../../syntax/tree.js'
import { typeArguments } from './generics.js'

/** How deep calls are followed. */
export const MAX_CALL_DEPTH = 32

export const MAX_TRIES = 60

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
  const { type, unknown, lean, isFixed, isFailure, isDense, isBoxed, callee } = value
  const isStatic = value.isGlobal || (callee?.kind === 'source' && !callee.receiver)
  const items =
    !isPassed(value) && value.items?.every((item) => item.isGlobal || item.unknown) ? value.items : undefined
  return {
    type,
    code: 'null',
    unknown,
    lean,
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
  const outside = (name: string, local: Variable | Value): Value =>
    unknown(
      ('unknown' in local && local.unknown) || `${name} belongs to the function around this one`,
      local.type,
    )
  return {
    ...scope,
    names: new Map(
      [...scope.names].map(([name, local]) => [
        name,
        !('id' in local) && local.isGlobal ? local : outside(name, local),
      ]),
    ),
  }
}

/** Prints lines, less the variables that nothing reads. */
export function printed(frame: Frame, lines: readonly Line[]): string[] {
  for (;;) {
    const text = render(lines)
    const reads = new Set(
      withoutStrings(text.join('\n')).match(
        new RegExp(`(?<![\\p{ID_Continue}$${DECLARED}]|[^.]\\.)\\p{ID_Continue}+`, 'gu'),
      ),
    )
    const unused = frame.variables.filter(({ name, isUnused }) => !isUnused && !reads.has(name))
    if (unused.length === 0) return text
    for (const variable of unused) variable.isUnused = true
  }
}

/** Runs a translation until it has nothing more to learn. */
export function withLessons<T>(translate: (lessons: Lessons) => T): T {
  const lessons: Lessons = new Map()
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    try {
      return translate(lessons)
    } catch (error) {
      if (!(error instanceof Retry)) throw error
    }
  }
  throw new TooLarge()
}

export function openFrame(
  program: Program,
  callee: SourceCallee,
  args: readonly Value[],
  lessons: Lessons,
  outer = lifted(callee.scope),
): Frame {
  const { signature, body = [] } = callee.syntax
  const frame = new Frame(program, callee.file, newScope(outer, typeArguments(callee, args)), lessons)
  const names = [...parametersOf(callee), ...signature.results].flatMap(({ name }) => name ?? [])
  frame.label = callee.label.replace(/^.*\$/, '')
  frame.assignments = assignmentsIn(body, names)
  frame.body = body
  for (const node of nodesIn(body)) {
    if (node.kind !== 'unary' || node.operator !== '&') continue
    for (const inner of nodesIn(node.operand)) if (inner.kind === 'name') frame.addressed.add(inner.name)
  }
  frame.resultTypes = signature.results.map(({ type }) => frame.type(type))
  return frame
}

const heldResults = ({ resultTypes, lessons }: Frame): Type[] =>
  resultTypes.map((type, i) => lessons.get(`result ${i}`)?.type ?? type)

function summarise(frame: Frame, code: string): Summary {
  const { effects, returned, writes, mutates, changed, tagged } = frame
  const verdict = verdictIndex(frame.resultTypes)
  // If it fails whatever happens, what is left out can change only the message.
  const isSure = frame.resultTypes.length === 1 && verdict === 0 && !effects.mayPass && !effects.stops
  const isPartial = frame.isPartial && !isSure
  const results = heldResults(frame).map((type, i): Value => {
    const all = (flag: keyof Value): boolean => !effects.stops && returned.every((values) => values[i]![flag])
    const lost = frame.lessons.get(`result ${i}`)?.lost ?? (isPartial && i !== verdict ? PARTLY : undefined)
    if (lost) return unknown(lost, frame.resultTypes[i])
    const lean = isPartial ? (type.kind === 'bool' ? 'over' : 'under') : undefined
    const isBoxed = type !== frame.resultTypes[i] && all('isBoxed')
    const isNil = all('isNil') && !isPartial && !effects.acts && !mayPanic(code)
    return {
      type,
      code: '',
      lean,
      isBoxed,
      isNil,
      isFailure: all('isFailure'),
      isDense: all('isDense') && !isPartial,
      isFixed: all('isFixed'),
    }
  })
  const notes = !isSure && (verdict >= 0 || effects.mayFail) ? effects.notes : []
  return {
    isVague: frame.isPartial,
    results,
    notes,
    acts: effects.acts,
    mayPanic: mayPanic(code),
    refuses: effects.refuses,
    writes,
    mutates,
    changed,
    tagged,
  }
}

interface Translated {
  readonly frame: Frame
  readonly summary: Summary
  readonly head: string
  readonly body: string
}

export function translate(
  frame: Frame,
  callee: SourceCallee,
  args: readonly Value[],
  subject: number,
): Translated {
  const { output } = frame.program
  const { signature, body = [] } = callee.syntax
  const passed = parametersOf(callee).flatMap(({ name = '_' }, i) => {
    const value = args[i]!
    if (value.callee && !frame.assignments.has(name)) return (frame.scope.names.set(name, value), [])
    const variable = bind(frame, name === '_' ? ' unnamed' : name, value, `param ${i}`)
    if (i === subject) frame.subject = variable
    return isPassed(value) ? [{ variable, isNumber: value.bound !== undefined }] : []
  })
  const lines = signature.results.flatMap(({ name }, i) => {
    if (name === undefined) return []
    const goName = name === '_' ? ` result${i}` : name
    frame.addressed.add(goName)
    const own = declare(frame, goName, zeroValue(frame, frame.resultTypes[i]!), `named ${i}`)
    frame.namedResults = [...frame.namedResults, frame.lookUp(goName) as Variable]
    return own
  })
  lines.push(...frame.program.block(frame, body))
  if (!frame.flow.isDead) {
    frame.exits.push(frame.flow)
    // What ended the function in Go was left out.
    const verdict = verdictIndex(frame.resultTypes)
    frame.resultTypes.forEach(
      (_, i) =>
        i === verdict ||
        frame.lessons.get(`result ${i}`)?.lost ||
        frame.learn(`result ${i}`, { lost: PARTLY }),
    )
    const codes = frame.resultTypes.map((type, i) => (i === verdict ? successOf(type).code : 'null'))
    if (codes.length > 0) frame.isPartial = frame.effects.stops = true
    if (codes.length > 0 && !/^return\b/.test(String(lines.at(-1))))
      lines.push(`return ${codes.length > 1 ? `[${codes.join(', ')}]` : codes[0]}`)
  }
  const text = printed(frame, [lines]).join('\n')
  const params = passed.map(({ variable: { name, type, isUnused, isAssigned, bound }, isNumber }) => {
    const held = bound !== undefined || (isNumber && !isAssigned) ? 'number' : output.typeText(type)
    return written(isUnused ? frame.claim(`_${name}`) : name) + typeOnly(`: ${held}`)
  })
  const results = heldResults(frame).map((type, i) =>
    frame.lessons.get(`result ${i}`)?.lost ? 'null' : output.typeText(type),
  )
  const result = results.length > 1 ? `[${results.join(', ')}]` : (results[0] ?? 'void')
  return {
    frame,
    summary: summarise(frame, text),
    head: `(${params.join(', ')})${typeOnly(`: ${result}`)}`,
    body: text ? `{\n${text}\n}` : '{}',
  }
}
