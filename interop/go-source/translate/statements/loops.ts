import * as ts from '../../../typescript/build.js'
import type { Block, ExprOf, StatementOf } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import { convert } from '../expressions/conversions.js'
import { dereference, reasonIn } from '../expressions/members.js'
import { mayPanic, NO_CODE, stdCall, TICK } from '../model/code.js'
import { copyOf, type Flow, join, summaryOf, type Target } from '../model/flow.js'
import { type Attempt, type FunctionState, TooLarge } from '../model/function-state.js'
import { holdsReferences, INT, RUNE, STRING, type Type } from '../model/types.js'
import {
  type Binding,
  commonPath,
  constant,
  flawOf,
  LENGTH,
  loaded,
  PARTLY,
  type Path,
  std,
  unknown,
  type Value,
  type Variable,
} from '../model/values.js'
import { breakable, kept, newTarget } from './branches.js'
import { bind, declare, discarded } from './variables.js'
import type { Local } from '../../types/symbols.js'
import { aliasList, aliasOf, extended, followed, locationOf } from '../expressions/locations.js'

/** A longer literal is not unrolled. */
const MAX_UNROLLED = 40

const MAX_ROUNDS = 30

interface Turn {
  readonly statements: ts.Statement[]
  /** What holds where the loop ends by itself. */
  readonly exit: Flow | undefined
  /** Why the loop cannot be kept. */
  readonly flaw?: string | undefined
  /** It was translated on an assumption that does not hold. */
  readonly isStale?: boolean
}

/** Translates a loop until what holds at its start also holds after a turn. */
function settle(
  state: FunctionState,
  label: string | undefined,
  turn: (target: Target) => Turn,
): Attempt & { flaw: string | undefined } {
  const [before, names] = [state.flow, state.names]
  for (let start = copyOf(before), round = 0; round < MAX_ROUNDS; round++) {
    const target = newTarget(label, true)
    let [back, flaw, isStale]: [Flow, string | undefined, boolean | undefined] = [start, undefined, false]
    Object.assign(state, { flow: start, names: new Set(names) })
    const attempt = breakable(state, target, () => {
      const result = turn(target)
      ;[back, flaw, isStale] = [state.flow, result.flaw, result.isStale]
      state.flow = result.exit ?? { ...copyOf(start), isDead: true }
      return result.statements
    })
    const next = join(start, back)
    state.flow = before
    if (!isStale && summaryOf(next) === summaryOf(start)) return { ...attempt, flaw }
    start = next
  }
  throw new TooLarge()
}

function bodyOf(state: FunctionState, body: Block, target: Target): ts.Statement[] {
  const statements = state.scoped(() => state.program.block(state, body))
  state.flow = target.continues.reduce(join, state.flow)
  return statements
}

export function forStatement(state: FunctionState, node: StatementOf<'for'>, label?: string): ts.Statement[] {
  const loop = settle(state, label, (target) => {
    const condition = node.condition && state.expression(node.condition)
    const exit = condition && condition.constant !== true ? copyOf(state.flow) : undefined
    for (const fact of condition?.whenTrue ?? []) state.flow.facts.add(fact)
    const body = bodyOf(state, node.body, target)
    const post = node.post && !state.flow.isDead ? state.program.block(state, [node.post]) : []
    const loop: ts.Statement = { kind: 'for', test: condition?.code, step: post, body: [TICK, ...body] }
    return { statements: [loop], exit, flaw: condition && flawOf(condition) }
  })
  return kept(state, node, loop, loop.flaw ?? loop.effects.blocked)
}

/** Whether a variable keeps its first value, and something is assigned through it. */
const isWrittenThrough = (state: FunctionState, binding: Binding): boolean =>
  state.assignments.has(binding) && (binding as Local).mayChange === false

/** Over a literal of functions, interfaces or fields, each turn is translated for its own item. */
function unrolled(
  state: FunctionState,
  node: StatementOf<'range'>,
  subject: Value,
): ts.Statement[] | undefined {
  const { items, keys } = subject
  const hasPath = (value: Value): boolean =>
    Boolean(value.path) || [...(value.fields?.values() ?? [])].some(hasPath)
  if (!items || items.length > MAX_UNROLLED || !(subject.unknown || items.some(hasPath))) return undefined
  const bindings = node.targets.map((target) => state.bindingOf(target))
  const assigned = state.assignmentsIn(node.body)
  const isLeftAlone =
    node.subject.kind === 'composite' &&
    [...assigned.keys()].every((binding) => !(state.lookUp(binding) as Value | undefined)?.alias) &&
    nodesIn(node.subject).every((inner) => inner.kind !== 'name' || !assigned.has(state.bindingOf(inner)))
  const isSteady = (value: Value): boolean =>
    Boolean(value.isStable || value.isGlobal || value.unknown) ||
    (isLeftAlone && !mayPanic(value.code) && !holdsReferences(value.type))
  if (
    ![...items, ...(keys ?? [])].every(isSteady) ||
    bindings.some(
      (each) =>
        state.assignments.has(each) && !(items.every(({ alias }) => alias) && isWrittenThrough(state, each)),
    )
  )
    return undefined
  if (
    nodesIn(node.body).some(
      (inner) => inner.kind === 'goto' || ('label' in inner && inner.label) || inner.kind === 'break',
    )
  )
    return undefined
  return items.flatMap((item, i) => {
    if (state.flow.isDead) return []
    const target = newTarget(undefined, true, false)
    const attempt = breakable(state, target, () => {
      bindings.forEach((binding, j) =>
        state.scope.locals.set(binding, j === 0 ? (keys?.[i] ?? constant(BigInt(i), INT)) : item),
      )
      return bodyOf(state, node.body, target)
    })
    return kept(state, node, attempt)
  })
}

interface Walk {
  /** The types of what each turn gives, as JavaScript gives it. */
  readonly key: Type
  readonly item?: Type
  /** The functions of the library that give the keys, or else the pairs and the items alone. */
  readonly through: readonly [string] | readonly [pairs: string, items: string]
}

function walkOf({ type, isSequence }: Value): Walk | undefined {
  if (type.kind === 'slice' && isSequence) return { key: type.elem, through: ['items'] }
  if (type.kind === 'slice') return { key: INT, item: type.elem, through: ['entries', 'items'] }
  if (type.kind === 'string') return { key: INT, item: RUNE, through: ['rangeString', 'runes'] }
  if (type.kind === 'map' && (type.key.kind === 'string' || type.key.kind === 'int'))
    return { key: STRING, item: type.elem, through: ['mapEntries', 'mapsValues'] }
  return type.kind === 'int' ? { key: type, through: ['upTo'] } : undefined
}

export function rangeStatement(
  state: FunctionState,
  node: StatementOf<'range'>,
  label?: string,
): ts.Statement[] {
  const itemBinding = state.bindingOf(node.declares ? node.targets[1] : undefined)
  const writesItems = isWrittenThrough(state, itemBinding)
  const isListed = writesItems && node.subject.kind === 'composite' && node.subject.type?.kind === 'slice'
  const given =
    (isListed &&
      aliasList(
        state,
        (node.subject as ExprOf<'composite'>).items.map(({ value }) => value),
      )) ||
    state.expression(node.subject)
  const first = given.type.kind === 'pointer' ? dereference(state, given) : given
  const statements = node.declares ? unrolled(state, node, first) : undefined
  if (statements) return statements
  // Go walks the slice as it was, whatever is appended to it.
  if (
    state
      .assignmentsIn(node.body)
      .get(state.bindingOf(node.subject))
      ?.some((each) => 'targets' in each && each.targets.some(({ kind }) => kind === 'name'))
  )
    state.share(first)

  // A write inside the loop may reach the items that are still to come, unless it is to the present item.
  let isDisturbed = false
  // Whether Go visits a key that is added or deleted meanwhile depends on its order.
  if (first.type.kind === 'map' && state.assignmentsIn(node.body).has(state.bindingOf(node.subject)))
    state.share(first)
  const loop = settle(state, label, (target) => {
    const exit = copyOf(state.flow)
    const subject =
      isDisturbed &&
      holdsReferences(first.type) &&
      (!first.isFresh || first.type.kind === 'map') &&
      !first.isGlobal
        ? unknown('Go changes a collection while it walks it', first.type)
        : first
    const { mutations } = state.owner
    const earlier = mutations.length
    const walk = walkOf(subject)
    const flaw =
      flawOf(subject) ??
      (!walk
        ? reasonIn(subject.type)
        : node.declares || node.targets.length === 0
          ? undefined
          : 'a range that assigns to outer variables is not translated')
    const prelude: ts.Statement[] = []
    const take = (index: number, type: Type | undefined, more: Partial<Value>, adapt = loaded): Variable => {
      const binding = state.bindingOf(node.declares ? node.targets[index] : undefined)
      const raw: Value = {
        ...(flaw || !type ? unknown(flaw ?? PARTLY, type) : { type, code: NO_CODE }),
        isFixed: subject.isFixed,
        about: subject.path ?? subject.about,
        ...more,
      }
      const isDirect = binding.name !== '_' && !state.assignments.has(binding) && adapt(raw) === raw
      const variable = bind(
        state,
        isDirect ? binding : { name: index === 0 ? 'index' : 'item' },
        raw,
        `${node.from} ${index}`,
      )
      if (!isDirect && binding.name !== '_')
        prelude.push(
          ...declare(state, binding, adapt(state.flow.values.get(variable)!), `${node.from} ${binding.name}`),
        )
      return variable
    }
    const { type } = subject
    const asKey = (value: Value): Value =>
      type.kind !== 'map'
        ? value
        : type.key.kind === 'int'
          ? convert(state, std('intKey', INT, [value]), type.key)
          : value
    const isIndex = !subject.isSequence && type.kind !== 'map'
    const key = take(
      0,
      type.kind === 'map' && type.key.kind === 'string' ? type.key : walk?.key,
      isIndex ? { bound: LENGTH, isFixed: false } : {},
      asKey,
    )
    const path =
      subject.path && type.kind !== 'string'
        ? [...subject.path, { key: ts.name(key.name), varies: true }]
        : undefined
    const item = take(1, walk?.item, { path, isFailure: subject.isDense && walk?.item?.kind === 'error' })
    const isKeyed = !flaw && writesItems && (isIndex || (type.kind === 'map' && type.key.kind === 'string'))
    const list = isKeyed ? locationOf(state, node.subject) : undefined
    const alias =
      list && aliasOf(state, extended(followed(state, list), { index: state.flow.values.get(key)! }))
    if (alias) state.scope.locals.set(itemBinding, alias)
    if (!node.declares)
      for (const target of node.targets)
        state.program.block(state, [
          {
            ...node,
            kind: 'assign',
            operator: '=',
            targets: [target],
            values: [{ ...target, kind: 'unary', operator: '<-', operand: target }],
          },
        ])
    state.blame = path ?? subject.path ?? state.blame
    const body = [...prelude, ...bodyOf(state, node.body, target)]
    const isSafe = (changed: Path | undefined): boolean => {
      const shared = changed && path ? commonPath(changed, path)!.length : -1
      return (
        shared === path?.length ||
        (shared >= 0 &&
          shared < changed!.length &&
          shared < path!.length - 1 &&
          path![shared]!.field !== undefined)
      )
    }
    const wasDisturbed = isDisturbed
    isDisturbed ||= !mutations.slice(earlier).every(isSafe)
    const [iterable, values] = walk?.through.map((name) => stdCall(name, [subject.code])) ?? []
    const statements: ts.Statement[] =
      iterable && body.length > 0
        ? [{ kind: 'forOf', target: values ? [key.name, item.name] : key.name, iterable, values, body }]
        : discarded(subject)
    return { statements, exit, flaw, isStale: isDisturbed !== wasDisturbed }
  })
  return kept(state, node, loop, loop.flaw ?? loop.effects.blocked)
}
