// Declarations, and what is known of a variable.

import { heldAs, widened, zeroValue } from '../expressions/conversions.js'
import { placed } from '../expressions/messages.js'
import type { Frame } from '../model/frame.js'
import { type Line, typeOnly, written } from '../model/lines.js'
import { isHeld } from '../model/output.js'
import { ERROR, isUnsigned } from '../model/types.js'
import { boundOf, mayPanic, operand, steadyPart, type Value, type Variable } from '../model/values.js'
import type { SyntaxNode } from '../../syntax/tree.js'
import { isMessageList } from './message-lists.js'

/** How far a counter can get from its start: by steps below 1,000, and fewer than 2^34 of them. */
const COUNTED = 2 ** 44

const isStep = (node: SyntaxNode): boolean =>
  node.kind === 'assign' &&
  /^[+-]?=$/.test(node.operator) &&
  node.values.every((value) => value.kind === 'number' && /^\d{1,3}$/.test(value.text))

/** Code that runs only for the panic that it may raise. */
export const discarded = (value: Value): Line[] =>
  !value.unknown && mayPanic(value.code) ? [`void ${operand(value)}`] : []

/** Notes why a value leans, once it is put to use. */
export function settled(frame: Frame, value: Value, node: SyntaxNode): Value {
  if (value.gap && !value.unknown) frame.omit(node, value.gap)
  return value.gap ? { ...value, gap: undefined } : value
}

/** What stays true of a value once a variable holds it. */
const KEPT = [
  'unknown',
  'lean',
  'pending',
  'isNil',
  'isFixed',
  'isFresh',
  'isWindow',
  'isFailure',
  'isDense',
  'isBoxed',
] as const

export function store(frame: Frame, variable: Variable, value: Value, isFirst: boolean): void {
  const { name } = variable
  const isSteady = isFirst && !variable.mayChange
  for (const fact of frame.flow.facts)
    if (fact === name || fact.startsWith(`${name}.`)) frame.flow.facts.delete(fact)
  const { words, path } = value
  const about = path ?? value.about
  const parts =
    isSteady && (value.isStable || value.isGlobal)
      ? { items: value.items, keys: value.keys, fields: value.fields, pattern: value.pattern }
      : {}
  const type = isSteady || (isFirst && value.type.kind === 'struct') ? value.type : variable.type
  frame.flow.values.set(variable, {
    ...(Object.fromEntries(KEPT.map((key) => [key, value[key]])) as Partial<Value>),
    type,
    code: name,
    variable,
    ...parts,
    ...(isFirst
      ? { about, path, words }
      : {
          about: steadyPart(about),
          path: variable === frame.subject ? undefined : path?.some((step) => step.varies) ? undefined : path,
        }),
    bound: isSteady ? value.bound : variable.bound,
    isStable: isSteady,
  })
}

/** A variable that starts with a value. No code is printed. */
export function bind(frame: Frame, goName: string, value: Value, id: string): Variable {
  const assignments = frame.assignments.get(goName)
  const isReplaced = assignments?.some(
    (node) =>
      'targets' in node && node.targets.some((target) => target.kind === 'name' && target.name === goName),
  )
  const type = frame.lessons.get(id)?.type ?? (isReplaced ? widened(value.type) : value.type)
  const counts =
    assignments?.every(isStep) && type.kind === 'int' && !isUnsigned(type) && boundOf(value) < COUNTED
  const variable: Variable = {
    name: frame.claim(goName),
    type,
    mayChange: Boolean(assignments),
    id,
    owner: frame,
    bound: counts && type.integer === 'int' ? 2 * COUNTED : undefined,
  }
  frame.scope.names.set(goName, variable)
  frame.variables.push(variable)
  store(frame, variable, value, true)
  return variable
}

export function declare(frame: Frame, goName: string, given: Value, id: string): Line[] {
  if (goName === '_') return discarded(given)
  let value = placed({ ...given, isUntyped: false })
  if (
    value.type.text === '[]string' &&
    (value.isNil || value.items?.length === 0) &&
    isMessageList(frame.body, goName)
  )
    value = { ...zeroValue(frame, { kind: 'slice', text: '[]string', elem: ERROR }), about: undefined }
  const isPlain = !frame.assignments.has(goName) && !frame.addressed.has(goName)
  if (isPlain && (value.callee || (value.constant !== undefined && !value.type.naming))) {
    if (value.callee?.kind !== 'source' || value.callee.owner !== frame.owner || value.callee.home)
      return (frame.scope.names.set(goName, value), [])
    const home = { name: goName, versions: new Map<string, [string, Line]>() }
    frame.scope.names.set(goName, { ...value, callee: { ...value.callee, home } })
    return [() => [...home.versions.values()].map(([, text]) => text)]
  }
  frame.share(value)
  frame.release(value)
  if (value.variable) value = { ...value, isFresh: false }
  const learnt = frame.lessons.get(id)?.type
  const code = learnt ? heldAs(frame, value, learnt) : value.unknown ? undefined : value.code
  if (code === undefined)
    value = { ...value, unknown: value.unknown ?? `${goName} holds values of several forms` }
  const variable = bind(frame, goName, value, id)
  const { output } = frame.program
  const isInLoop = frame.targets.some(({ isLoop }) => isLoop)
  return [
    () => {
      if (variable.isUnused || !isHeld(variable.type)) return discarded(given)
      const type =
        variable.bound || (!variable.mayChange && value.bound !== undefined)
          ? 'number'
          : output.typeText(variable.type)
      const start = code ?? output.zeroOf(variable.type) ?? `null${typeOnly(' as never')}`
      const head = `${variable.isAssigned ? 'let' : 'const'} ${written(variable.name)}`
      // An annotation would not keep TypeScript from taking it for null wherever it sees no assignment.
      if (start === 'null') return [`${head} = null${typeOnly(` as ${type}`)}`]
      const isEvident =
        !isInLoop &&
        (variable.isAssigned
          ? /^(?:string|boolean|number)$/.test(type)
          : !/^[{[]/.test(start) && value.constant === undefined)
      return [
        ...(code === undefined ? discarded(given) : []),
        `${head}${isEvident ? '' : typeOnly(`: ${type}`)} = ${start}`,
      ]
    },
  ]
}
