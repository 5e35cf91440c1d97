import { convert } from '../expressions/conversions.js'
import { dereference, reasonIn } from '../expressions/members.js'
import { copyOf, type Flow, join, summaryOf, type Target } from '../model/flow.js'
import { assignmentsIn, type Attempt, type Frame, TooLarge } from '../model/frame.js'
import { headed, type Line, render, written } from '../model/lines.js'
import { holdsReferences, INT, RUNE, STRING, type Type } from '../model/types.js'
import {
  commonPath,
  constant,
  flawOf,
  LENGTH,
  loaded,
  mayPanic,
  PARTLY,
  type Path,
  std,
  unknown,
  type Value,
  type Variable,
} from '../model/values.js'
import type { Block, Expr, StatementOf } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import { breakable, kept, newTarget } from './branches.js'
import { bind, declare, discarded } from './variables.js'

/** A longer literal is not unrolled. */
const MAX_UNROLLED = 40

const MAX_ROUNDS = 30

interface Turn {
  readonly lines: Line[]
  /** What holds where the loop ends by itself. */
  readonly exit: Flow | undefined
  /** Why the loop cannot be kept. */
  readonly flaw?: string | undefined
  /** It was translated on an assumption that does not hold. */
  readonly isStale?: boolean
}

/** Translates a loop until what holds at its start also holds after a turn. */
function settle(
  frame: Frame,
  label: string | undefined,
  turn: (target: Target) => Turn,
): Attempt & { flaw: string | undefined } {
  const [before, names] = [frame.flow, frame.names]
  for (let start = copyOf(before), round = 0; round < MAX_ROUNDS; round++) {
    const target = newTarget(label, true)
    let [back, flaw, isStale]: [Flow, string | undefined, boolean | undefined] = [start, undefined, false]
    Object.assign(frame, { flow: start, names: new Set(names) })
    const attempt = breakable(frame, target, () => {
      const result = turn(target)
      ;[back, flaw, isStale] = [frame.flow, result.flaw, result.isStale]
      frame.flow = result.exit ?? { ...copyOf(start), isDead: true }
      return result.lines
    })
    const next = join(start, back)
    frame.flow = before
    if (!isStale && summaryOf(next) === summaryOf(start)) {
      if (target.label) attempt.lines.unshift(`${target.label}:`)
      return { ...attempt, flaw }
    }
    start = next
  }
  throw new TooLarge()
}

function bodyOf(frame: Frame, body: Block, target: Target): Line[] {
  const lines = frame.scoped(() => frame.program.block(frame, body))
  frame.flow = target.continues.reduce(join, frame.flow)
  return lines
}

/** Every loop that could run for ever counts its turns. */
const TICK = 'std.tick()'

export function forStatement(frame: Frame, node: StatementOf<'for'>, label?: string): Line[] {
  const loop = settle(frame, label, (target) => {
    const condition = node.condition && frame.expression(node.condition)
    const exit = condition && condition.constant !== true ? copyOf(frame.flow) : undefined
    for (const fact of condition?.whenTrue ?? []) frame.flow.facts.add(fact)
    const body = bodyOf(frame, node.body, target)
    const post = node.post && !frame.flow.isDead ? frame.program.block(frame, [node.post]) : []
    const print = (): Line[] => {
      const steps = render(post)
      const step = steps.some((line) => /^(?:const|let|;)/.test(line))
        ? `(() => { ${steps.join('; ')} })()`
        : steps.join(', ')
      return [
        step ? `for (; ${condition?.code ?? ''}; ${step}) {` : `while (${condition?.code ?? true}) {`,
        [TICK, ...body],
        '}',
      ]
    }
    return { lines: [print], exit, flaw: condition && flawOf(condition) }
  })
  return kept(frame, node, loop, loop.flaw ?? loop.effects.blocked)
}

const nameOf = (target: Expr | undefined): string => (target?.kind === 'name' ? target.name : '_')

/** Over a literal of functions, interfaces or fields, each turn is translated for its own item. */
function unrolled(frame: Frame, node: StatementOf<'range'>, subject: Value): Line[] | undefined {
  const { items, keys } = subject
  const hasPath = (value: Value): boolean =>
    Boolean(value.path) || [...(value.fields?.values() ?? [])].some(hasPath)
  if (!items || items.length > MAX_UNROLLED || !(subject.unknown || items.some(hasPath))) return undefined
  const names = node.targets.map(nameOf)
  const assigned = assignmentsIn(node.body)
  const isLeftAlone =
    node.subject.kind === 'composite' &&
    nodesIn(node.subject).every((inner) => inner.kind !== 'name' || !assigned.has(inner.name))
  const isSteady = (value: Value): boolean =>
    Boolean(value.isStable || value.isGlobal || value.unknown) ||
    (isLeftAlone && !mayPanic(value.code) && !holdsReferences(value.type))
  if (![...items, ...(keys ?? [])].every(isSteady) || names.some((name) => frame.assignments.has(name)))
    return undefined
  if (
    nodesIn(node.body).some(
      (inner) => inner.kind === 'goto' || ('label' in inner && inner.label) || inner.kind === 'break',
    )
  )
    return undefined
  return items.flatMap((item, i) => {
    if (frame.flow.isDead) return []
    const target = newTarget(undefined, true, false)
    const attempt = breakable(frame, target, () => {
      names.forEach((name, j) =>
        frame.scope.names.set(name, j === 0 ? (keys?.[i] ?? constant(BigInt(i), INT)) : item),
      )
      return bodyOf(frame, node.body, target)
    })
    return kept(
      frame,
      node,
      target.label ? { ...attempt, lines: [`${target.label}: {`, attempt.lines, '}'] } : attempt,
    )
  })
}

interface Walk {
  /** The types of what each turn gives, as JavaScript gives it. */
  readonly key: Type
  readonly item?: Type
  readonly head: (key: string, item: string) => string
}

function walkOf({ type, code, isSequence }: Value): Walk | undefined {
  const pairs =
    (items: string, entries: string) =>
    (key: string, item: string): string =>
      key
        ? `const [${key}${item && `, ${item}`}] of std.${entries}(${code})`
        : `const ${item || '_'} of std.${items}(${code})`
  if (type.kind === 'slice' && isSequence)
    return { key: type.elem, head: (key) => `const ${key || '_'} of std.items(${code})` }
  if (type.kind === 'slice') return { key: INT, item: type.elem, head: pairs('items', 'entries') }
  if (type.kind === 'string') return { key: INT, item: RUNE, head: pairs('runes', 'rangeString') }
  if (type.kind === 'map' && (type.key.kind === 'string' || type.key.kind === 'int'))
    return { key: STRING, item: type.elem, head: pairs('mapsValues', 'mapEntries') }
  return type.kind === 'int'
    ? { key: type, head: (key) => `const ${key || '_'} of std.upTo(${code})` }
    : undefined
}

const isWrittenIn = (body: Block, name: string): boolean =>
  assignmentsIn(body).has(name) ||
  nodesIn(body).some(
    (node) => node.kind === 'call' && nameOf(node.callee) === 'delete' && nameOf(node.args[0]) === name,
  )

export function rangeStatement(frame: Frame, node: StatementOf<'range'>, label?: string): Line[] {
  const given = frame.expression(node.subject)
  const first = given.type.kind === 'pointer' ? dereference(frame, given) : given
  const lines = node.declares ? unrolled(frame, node, first) : undefined
  if (lines) return lines
  // Go walks the slice as it was, whatever is appended to it.
  if (
    node.subject.kind === 'name' &&
    assignmentsIn(node.body)
      .get(node.subject.name)
      ?.some((each) => 'targets' in each && each.targets.some(({ kind }) => kind === 'name'))
  )
    frame.share(first)

  // A write inside the loop may reach the items that are still to come, unless it is to the present item.
  let isDisturbed = false
  // Whether Go visits a key that is added or deleted meanwhile depends on its order.
  if (first.type.kind === 'map' && node.subject.kind === 'name' && isWrittenIn(node.body, node.subject.name))
    frame.share(first)
  const loop = settle(frame, label, (target) => {
    const exit = copyOf(frame.flow)
    const subject =
      isDisturbed &&
      holdsReferences(first.type) &&
      (!first.isFresh || first.type.kind === 'map') &&
      !first.isGlobal
        ? unknown('Go changes a collection while it walks it', first.type)
        : first
    const { mutations } = frame.owner
    const earlier = mutations.length
    const walk = walkOf(subject)
    const flaw =
      flawOf(subject) ??
      (!walk
        ? reasonIn(subject.type)
        : node.declares || node.targets.length === 0
          ? undefined
          : 'a range that assigns to outer variables is not translated')
    const prelude: Line[] = []
    const take = (index: number, type: Type | undefined, more: Partial<Value>, adapt = loaded): Variable => {
      const goName = node.declares ? nameOf(node.targets[index]) : '_'
      const raw: Value = {
        ...(flaw || !type ? unknown(flaw ?? PARTLY, type) : { type, code: '' }),
        isFixed: subject.isFixed,
        about: subject.path ?? subject.about,
        ...more,
      }
      const isDirect = goName !== '_' && !frame.assignments.has(goName) && adapt(raw) === raw
      const variable = bind(
        frame,
        isDirect ? goName : index === 0 ? ' index' : ' item',
        raw,
        `${node.from} ${index}`,
      )
      if (!isDirect && goName !== '_')
        prelude.push(
          ...declare(frame, goName, adapt(frame.flow.values.get(variable)!), `${node.from} ${goName}`),
        )
      return variable
    }
    const { type } = subject
    const asKey = (value: Value): Value =>
      type.kind !== 'map'
        ? value
        : type.key.kind === 'int'
          ? convert(frame, std('intKey', INT, [value]), type.key)
          : value
    const isIndex = !subject.isSequence && type.kind !== 'map'
    const key = take(
      0,
      type.kind === 'map' && type.key.kind === 'string' ? type.key : walk?.key,
      isIndex ? { bound: LENGTH, isFixed: false } : {},
      asKey,
    )
    const path =
      subject.path && type.kind !== 'string' ? [...subject.path, { key: key.name, varies: true }] : undefined
    const item = take(1, walk?.item, { path, isFailure: subject.isDense && walk?.item?.kind === 'error' })
    if (!node.declares)
      for (const target of node.targets)
        frame.program.block(frame, [
          {
            ...node,
            kind: 'assign',
            operator: '=',
            targets: [target],
            values: [{ ...target, kind: 'unary', operator: '<-', operand: target }],
          },
        ])
    frame.blame = path ?? subject.path ?? frame.blame
    const body = [...prelude, ...bodyOf(frame, node.body, target)]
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
    const used = (variable: Variable): string => (variable.isUnused ? '' : written(variable.name))
    return {
      lines:
        body.length === 0
          ? discarded(subject)
          : [
              () =>
                render(body).length === 0
                  ? discarded(subject)
                  : headed(`for (${walk!.head(used(key), used(item))})`, body),
            ],
      exit,
      flaw,
      isStale: isDisturbed !== wasDisturbed,
    }
  })
  return kept(frame, node, loop, loop.flaw ?? loop.effects.blocked)
}
