// Declarations and assignments.

import { literalKey } from '../../print/text.js'
import { itemOf, mapKey } from '../expressions/collections.js'
import { assigned, heldAs, isInterface, widened, zeroValue } from '../expressions/conversions.js'
import { fieldOf, findMember } from '../expressions/members.js'
import { placed } from '../expressions/messages.js'
import { forgotten, losing, noteChange } from '../model/flow.js'
import type { Frame } from '../model/frame.js'
import { type Line, typeOnly, written } from '../model/lines.js'
import { isHeld } from '../model/output.js'
import {
  ERROR,
  holdsReferences,
  INT,
  isErrorList,
  isNullable,
  isScalar,
  isUnsigned,
  pointee,
  TUPLE,
  type Type,
} from '../model/types.js'
import {
  boundOf,
  firstFlaw,
  flawOf,
  type Lean,
  mayPanic,
  operand,
  steadyPart,
  unknown,
  type Value,
  type Variable,
} from '../model/values.js'
import type { Expr, StatementOf, SyntaxNode, ValueSpec } from '../syntax/tree.js'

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

function store(frame: Frame, variable: Variable, value: Value, isFirst: boolean): void {
  const { name } = variable
  const isSteady = isFirst && !variable.mayChange
  for (const fact of frame.flow.facts)
    if (fact === name || fact.startsWith(`${name}.`)) frame.flow.facts.delete(fact)
  const {
    unknown,
    isWindow,
    lean,
    isNil,
    isFixed,
    isFresh,
    isFailure,
    isDense,
    isBoxed,
    pending,
    words,
    path,
  } = value
  const about = path ?? value.about
  const parts =
    isSteady && (value.isStable || value.isGlobal)
      ? { items: value.items, keys: value.keys, fields: value.fields, pattern: value.pattern }
      : {}
  const type = isSteady || (isFirst && value.type.kind === 'struct') ? value.type : variable.type
  frame.flow.values.set(variable, {
    ...{
      type,
      code: name,
      variable,
      unknown,
      isWindow,
      lean,
      isNil,
      isFixed,
      isFresh,
      isFailure,
      isDense,
      isBoxed,
      pending,
      ...parts,
    },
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
      if (variable.isUnused || !isHeld(variable.type)) return discarded(value)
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
      return [`${head}${isEvident ? '' : typeOnly(`: ${type}`)} = ${start}`]
    },
  ]
}

/** How a variable errs if this assignment is skipped. */
function directionOf(
  variable: Variable,
  value: Value,
  source: Expr | undefined,
  goName: string,
): Lean | 'any' {
  if (typeof value.constant === 'boolean') return value.constant ? 'under' : 'over'
  if (variable.type.kind !== 'error' && !isErrorList(variable.type)) return 'any'
  const [first] =
    source?.kind === 'call' && 'name' in source.callee && /^(?:append|Append|Join)$/.test(source.callee.name)
      ? source.args
      : []
  return (first?.kind === 'name' && first.name === goName) || value.isFailure ? 'under' : 'any'
}

function assignment(frame: Frame, variable: Variable, code: string): Line[] {
  variable.isAssigned = true
  // A function literal is printed before it is known whether the function around it reads the variable.
  if (variable.owner !== frame) return [`${variable.name} = ${code}`]
  const short = code.replace(
    new RegExp(`^${variable.name} ([+-]) (\\w+)$`),
    (_, sign: string, step: string) => (step === '1' ? sign + sign : ` ${sign}= ${step}`),
  )
  return [
    () =>
      variable.isUnused
        ? discarded({ type: variable.type, code, level: 0 })
        : [written(variable.name) + (short === code ? ` = ${code}` : short)],
  ]
}

function assignVariable(
  frame: Frame,
  goName: string,
  variable: Variable,
  given: Value,
  source?: Expr,
): Line[] {
  const old = frame.flow.values.get(variable)
  if (!old) return []
  const value = placed(assigned(frame, given, variable.type))
  const direction = directionOf(variable, value, source, goName)
  noteChange(frame.effects, variable, direction)
  frame.effects.mayFail ||= direction !== 'any'
  frame.share(value)
  frame.release(value)
  if (variable === frame.subject) frame.mutates ||= holdsReferences(variable.type)
  const code = heldAs(frame, value, variable.type)
  const isNew =
    variable.owner === frame && !frame.lessons.has(variable.id) && !variable.id.startsWith('param')
  if (code === undefined && !flawOf(value) && isNew && !value.isBoxed && !isInterface(variable.type))
    frame.learn(variable.id, { type: widened(value.type) })
  const reason =
    code === undefined ? (flawOf(value) ?? `${goName} holds values of several forms`) : variable.escaped
  store(
    frame,
    variable,
    { ...value, unknown: reason, isBoxed: false, isFresh: value.isFresh && !value.variable },
    false,
  )
  return code === undefined ? [] : assignment(frame, variable, code)
}

/** `x.F = value`. The decoded value stays as it is: the variable gets a copy. */
function assignField(frame: Frame, owner: Value, name: string, given: Value): Line[] | undefined {
  const { variable } = owner
  const struct = pointee(owner.type)
  const [field, deeper] = findMember(struct, name)?.trail ?? []
  if (!variable || !field || deeper || struct.kind !== 'struct' || owner.unknown) return undefined
  const old = fieldOf(frame, owner, field)
  const value = assigned(frame, given, old.type)
  const isCopyable =
    field.key !== undefined &&
    !field.missing &&
    struct.shape.fields.every(({ marker }) => !marker) &&
    variable.owner === frame
  const code =
    isCopyable && !value.lean && !struct.lost?.includes(name) ? heldAs(frame, value, field.type()) : undefined
  frame.share(value)
  if (owner.type.kind === 'pointer') frame.mutate(owner, `Go may have changed the field ${name}`, [name])
  if (owner.path) frame.changed.add(owner.path[0]?.field ?? name)
  noteChange(frame.effects, variable, [name])
  for (const fact of frame.flow.facts) if (fact.startsWith(`${variable.name}.`)) frame.flow.facts.delete(fact)
  const type = code === undefined ? losing(owner.type, [name]) : owner.type
  frame.flow.values.set(variable, {
    ...owner,
    type,
    fields: undefined,
    isFixed: owner.isFixed && value.isFixed,
  })
  if (code === undefined) return []
  const base =
    owner.type.kind === 'pointer' && isNullable(owner.type) ? `std.deref(${owner.code})` : owner.code
  return assignment(frame, variable, `{ ...${base}, ${literalKey(field.key!)}: ${code} }`)
}

/** `x[i] = value`, where nothing else holds `x`. */
function assignItem(frame: Frame, owner: Value, index: Value, given: Value): Line[] | undefined {
  const { type, variable } = owner
  if (!variable || !owner.isFresh || (type.kind !== 'map' && type.kind !== 'slice')) return undefined
  const key = type.kind === 'map' ? mapKey(frame, index, type) : assigned(frame, index, INT)
  const value = placed(assigned(frame, given, type.elem))
  const code = heldAs(frame, value, type.elem)
  const flaw = firstFlaw([owner, key, value])
  if (
    code === undefined &&
    !flaw &&
    !value.isBoxed &&
    variable.owner === frame &&
    !frame.lessons.has(variable.id)
  )
    frame.learn(variable.id, { type: { ...type, elem: widened(value.type) } })
  frame.share(value)
  noteChange(frame.effects, variable, 'any')
  if (flaw || code === undefined) {
    frame.flow.values.set(variable, {
      ...forgotten(owner, flaw ?? `${variable.name} holds values of several forms`),
      isFresh: true,
    })
    return []
  }
  frame.flow.values.set(variable, {
    type,
    code: owner.code,
    variable,
    isFresh: true,
  })
  return [`std.${type.kind === 'map' ? 'mapSet' : 'setAt'}(${owner.code}, ${key.code}, ${code})`]
}

function assignTo(frame: Frame, target: Expr, value: Value, source?: Expr): Line[] {
  if (target.kind === 'name') {
    if (target.name === '_') return discarded(value)
    const local = frame.lookUp(target.name)
    return local && 'id' in local ? assignVariable(frame, target.name, local, value, source) : []
  }
  if (!('operand' in target)) return []
  const owner = frame.expression(target.operand)
  // What an error holds decides nothing.
  if (owner.type.kind === 'error' || owner.isFailure) return []
  const index = target.kind === 'index' ? frame.expression(target.indexes[0]!) : undefined
  const lines =
    target.kind === 'select'
      ? assignField(frame, owner, target.name, value)
      : index && assignItem(frame, owner, index, value)
  if (lines) return lines
  frame.share(value)
  frame.release(value)
  // What is not known already has nothing to lose, but the struct around it has changed.
  const changed =
    index && owner.path
      ? itemOf(frame, owner, index)
      : target.kind === 'select' && owner.path?.length === 0
        ? frame.expression(target)
        : owner
  const reached = changed.path
    ? changed
    : owner.unknown
      ? owner.about && !owner.isFresh && { ...owner, variable: undefined, path: owner.about }
      : owner
  if (reached) frame.mutate(reached, `Go changes ${frame.textOf(target)}`)
  let root: Expr = target
  while ('operand' in root) root = root.operand
  const local = root.kind === 'name' ? frame.lookUp(root.name) : undefined
  const old = local && 'id' in local && local !== frame.subject ? frame.flow.values.get(local) : undefined
  if (old && !old.unknown)
    frame.flow.values.set(old.variable!, forgotten(old, `Go changes ${frame.textOf(target)}`))
  return []
}

/** The values for several names, and the line that has to run before them. */
function valuesFor(
  frame: Frame,
  count: number,
  sources: readonly Expr[],
  hints: readonly (Type | undefined)[],
): Value[] | Value {
  if (sources.length === count)
    return sources.map((source, i) => settled(frame, frame.expression(source, hints[i]), source))
  const whole = frame.expression(sources[0]!, TUPLE)
  if (whole.type.kind !== 'tuple')
    return Array.from({ length: count }, () => ({
      ...unknown(flawOf(whole) ?? 'a call has too few results'),
      about: whole.about,
    }))
  return whole.code === '' ? [...whole.items!] : whole
}

/** The results of a call, through a constant that holds them. */
export function unpacked(frame: Frame, whole: Value): { lines: Line[]; values: Value[] } {
  if (whole.code === '') return { lines: [], values: [...whole.items!] }
  const holder: Variable = {
    name: frame.claim('results'),
    type: TUPLE,
    mayChange: false,
    id: '',
    owner: frame,
  }
  frame.variables.push(holder)
  return {
    lines: [() => (holder.isUnused ? discarded(whole) : [`const ${written(holder.name)} = ${whole.code}`])],
    values: whole.items!.map((item, i) => ({ ...item, code: `${holder.name}[${i}]` })),
  }
}

function destructured(frame: Frame, names: readonly string[], whole: Value, at: number): Line[] {
  const variables = names.map((name, i) =>
    name === '_' ? undefined : bind(frame, name, whole.items![i]!, `${at} ${name}`),
  )
  return [
    () => {
      const pattern = variables
        .map((variable) => (!variable || variable.isUnused ? '' : written(variable.name)))
        .join(', ')
        .replace(/[, ]+$/, '')
      return pattern ? [`const [${pattern}] = ${whole.code}`] : discarded(whole)
    },
  ]
}

export function assignStatement(frame: Frame, node: StatementOf<'assign'>): Line[] {
  const { operator, targets, values: sources } = node
  const [first] = targets
  if (operator !== '=' && operator !== ':=')
    return assignTo(
      frame,
      first!,
      frame.expression({
        ...node,
        kind: 'binary',
        operator: operator.slice(0, -1),
        left: first!,
        right: sources[0]!,
      }),
    )
  const nameOf = (target: Expr): string => (target.kind === 'name' ? target.name : '')
  const isNew = targets.map(
    (target) => nameOf(target) === '_' || (operator === ':=' && !frame.scope.names.has(nameOf(target))),
  )
  const hints = targets.map((target, i) => {
    const local = isNew[i] ? undefined : frame.lookUp(nameOf(target))
    return local && isScalar(local.type) ? local.type : undefined
  })
  frame.growing = targets.length === 1 && !isNew[0] ? frame.lookUp(nameOf(first!)) : undefined
  const found = valuesFor(frame, targets.length, sources, hints)
  frame.growing = undefined
  if (
    !Array.isArray(found) &&
    targets.every((target, i) => isNew[i] && !frame.assignments.has(nameOf(target)))
  )
    return destructured(frame, targets.map(nameOf), found, node.from)

  const { lines, values } = Array.isArray(found)
    ? { lines: [] as Line[], values: found }
    : unpacked(frame, found)
  // Go works out every value before it assigns the first.
  const isAssignedBefore = (value: Value, i: number): boolean =>
    targets.slice(0, i).some((target, j) => {
      const local = isNew[j] ? undefined : frame.lookUp(nameOf(target))
      return (
        !isNew[j] &&
        (!local || !('id' in local) || value.code.split(/[^\p{ID_Continue}]+/u).includes(local.name))
      )
    })
  if (Array.isArray(found) && values.some(isAssignedBefore)) {
    values.forEach((value, i) => {
      if (value.isGlobal || value.unknown) return
      frame.scoped(() => {
        lines.push(...declare(frame, ' next', value, `${node.from} next ${i}`))
        values[i] = frame.flow.values.get(frame.lookUp(' next') as Variable) ?? value
      })
    })
  }
  targets.forEach((target, i) => {
    // Of `_, ok`, the second value makes the same lookup.
    if (nameOf(target) === '_' && sources.length < targets.length && i === 0 && nameOf(targets[1]!) !== '_')
      return
    const source = targets.length === 1 ? sources[0] : undefined
    lines.push(
      ...(isNew[i]
        ? declare(frame, nameOf(target), values[i]!, `${node.from} ${nameOf(target)}`)
        : assignTo(frame, target, values[i]!, source)),
    )
  })
  return lines
}

export function varSpec(
  frame: Frame,
  { names, type: syntax, values: sources }: ValueSpec,
  at: number,
): Line[] {
  const type = syntax && frame.type(syntax)
  const found =
    sources.length === 0
      ? names.map(() => zeroValue(frame, type!))
      : valuesFor(
          frame,
          names.length,
          sources,
          names.map(() => type),
        )
  const { lines, values } = Array.isArray(found)
    ? { lines: [] as Line[], values: found }
    : unpacked(frame, found)
  names.forEach((name, i) => {
    const value = type ? assigned(frame, values[i]!, type) : values[i]!
    const isLost = value.isBoxed && frame.assignments.has(name)
    lines.push(
      ...declare(
        frame,
        name,
        isLost ? unknown(`${name} is an interface that changes`, type) : value,
        `${at} ${name}`,
      ),
    )
  })
  return lines
}
