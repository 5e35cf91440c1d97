// A Go function is translated once for each way that its arguments are held.

import { zeroValue } from '../expressions/conversions.js'
import { newScope } from '../model/declared-types.js'
import { allowForSkipped, copyOf, join, type Note, noteChange, summaryOf } from '../model/flow.js'
import {
  assignmentsIn,
  Frame,
  type Instance,
  type Lessons,
  type Program,
  Retry,
  type Summary,
  TooLarge,
} from '../model/frame.js'
import { DECLARED, type Line, render, typeOnly, written } from '../model/lines.js'
import { isHeld, SELF } from '../model/output.js'
import { isErrorList, isScalar, keyOf, opaque, pointee, type Type } from '../model/types.js'
import {
  mayPanic,
  PARTLY,
  type Scope,
  type SourceCallee,
  steadyPart,
  tagsReach,
  unknown,
  type Value,
  type Variable,
  withoutStrings,
} from '../model/values.js'
import { successOf, verdictIndex } from '../statements/returns.js'
import { bind, declare } from '../statements/variables.js'
import { nodesIn, type Parameter } from '../syntax/tree.js'
import { typeArguments } from './generics.js'

/** How deep calls are followed. */
export const MAX_CALL_DEPTH = 32

const MAX_TRIES = 60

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
function asParameter(value: Value): Value {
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

function translate(frame: Frame, callee: SourceCallee, args: readonly Value[], subject: number): Translated {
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

/** What callers rely on, to tell whether a recursive call assumed too much. */
const promisesOf = ({ results, acts, writes, mutates }: Summary): string =>
  JSON.stringify([
    results.map(({ type, unknown, lean }) => [keyOf(type), Boolean(unknown), lean]),
    acts,
    [...writes].sort(),
    mutates,
  ])

interface Open {
  assumed: Summary
  readonly notes: Note[]
  name?: string
}

export class Functions {
  private readonly instances = new Map<string, Instance>()
  private readonly open = new Map<string, Open>()
  private readonly ids = new WeakMap<object, number>()
  private count = 0
  private depth = 0

  constructor(private readonly program: Program) {}

  /** The receiver is the first of `args`. */
  instance(caller: Frame, callee: SourceCallee, args: readonly Value[]): Instance {
    if (this.depth >= MAX_CALL_DEPTH || !callee.syntax.body) {
      const reason = callee.syntax.body
        ? `calls nest more than ${MAX_CALL_DEPTH} levels deep`
        : `${callee.syntax.name} is not written in Go`
      const results = callee.syntax.signature.results.map(() =>
        unknown(reason, opaque('a result', 'is not known')),
      )
      return { ...this.nothing(results), code: '', mutates: true }
    }
    this.depth++
    try {
      return callee.owner === caller.owner
        ? this.literal(caller, callee, args)
        : this.declared(caller, callee, args)
    } finally {
      this.depth--
    }
  }

  private nothing(results: readonly Value[]): Summary {
    return {
      results,
      notes: [],
      acts: false,
      mayPanic: false,
      refuses: false,
      writes: new Set(),
      mutates: false,
      changed: new Set(),
      tagged: [],
    }
  }

  private idOf(thing: object | undefined): number | undefined {
    if (thing && !this.ids.has(thing)) this.ids.set(thing, this.count++)
    return thing && this.ids.get(thing)
  }

  private keyOf(value: Value): unknown {
    const { type, callee, items, path, unknown, lean, isFixed, isFailure, isDense, isBoxed } = value
    const target =
      callee?.kind === 'source'
        ? [this.idOf(callee.syntax.body), this.idOf(callee.scope), this.idOf(callee.receiver)]
        : this.idOf(callee)
    return [
      keyOf(type),
      [
        value.code,
        unknown,
        lean,
        [isFixed, isFailure, isDense && isErrorList(type), isBoxed].map(Boolean),
        value.keys?.map(({ code }) => code),
      ],
      Boolean(path),
      target,
      items?.map((item) => this.keyOf(item)),
    ]
  }

  private declared(caller: Frame, callee: SourceCallee, given: readonly Value[]): Instance {
    const subject = subjectIndex(given)
    const isReached = caller.isReached && tagsReach(given[subject]?.path ?? [])
    const args = given.map((value, i) => ({ ...asParameter(value), path: i === subject ? [] : undefined }))
    const key = JSON.stringify([
      isReached,
      this.idOf(callee.syntax.body),
      this.idOf(callee.scope),
      callee.typeArgs?.map(keyOf),
      args.map((arg) => this.keyOf(arg)),
    ])
    const { output } = this.program
    const running = this.open.get(key)
    if (running)
      return {
        ...running.assumed,
        notes: [running],
        refuses: true,
        code: (running.name ??= output.claim(callee.label)),
      }
    if (this.instances.has(key)) return this.instances.get(key)!

    const site = { file: callee.file, scope: newScope(callee.scope, typeArguments(callee, args)) }
    const resultTypes = callee.syntax.signature.results.map(({ type }) =>
      this.program.types.resolve(type, site),
    )
    const open: Open = { assumed: this.nothing(resultTypes.map((type) => ({ type, code: '' }))), notes: [] }
    const known = this.instances.size
    // What was translated meanwhile may call this function, and count on what was assumed of it.
    const forgetInner = (): void =>
      [...this.instances.keys()].slice(known).forEach((inner) => this.instances.delete(inner))
    this.open.set(key, open)
    try {
      const { summary, head, body } = withLessons((lessons) => {
        const result = translate(
          Object.assign(openFrame(this.program, callee, args, lessons), { isReached }),
          callee,
          args,
          subject,
        )
        if (!open.name || promisesOf(result.summary) === promisesOf(open.assumed)) return result
        open.assumed = {
          ...result.summary,
          tagged: [],
          results: result.summary.results.map(({ type, code, unknown, lean }) => ({
            type,
            code,
            unknown,
            lean,
          })),
        }
        forgetInner()
        throw new Retry()
      })
      open.notes.push(...summary.notes)
      // Recursion can branch without end where no loop does.
      const text =
        `function ${SELF}${head} ${open.name ? body.replace('{', '{\n  std.tick()') : body}`.replaceAll(
          DECLARED,
          '',
        )
      if (open.name) output.define(open.name, text)
      const instance = { ...summary, code: open.name ?? output.declare(callee.label, text) }
      this.instances.set(key, instance)
      return instance
    } catch (error) {
      if (open.name) forgetInner()
      throw error
    } finally {
      this.open.delete(key)
    }
  }

  /** A literal that is called in the function that it is written in, and so shares its variables. */
  private literal(caller: Frame, callee: SourceCallee, given: readonly Value[]): Instance {
    const steady = (path: Value['path']): Value['path'] =>
      callee.home && steadyPart(path) !== path ? undefined : path
    const args = given.map((value) => ({
      ...asParameter(value),
      bound: callee.home ? undefined : value.bound,
      path: steady(value.path),
      about: steadyPart(value.path ?? value.about),
    }))
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const { frame, summary, head, body } = withLessons((lessons) => {
        const inner = openFrame(this.program, callee, args, lessons, callee.scope)
        Object.assign(inner, {
          owner: caller.owner,
          subject: caller.subject,
          isReached: caller.isReached,
          names: new Set(caller.names),
          flow: { ...copyOf(caller.flow), facts: new Set() },
        })
        for (const [name, nodes] of caller.assignments)
          if (!inner.assignments.has(name)) inner.assignments.set(name, nodes)
        for (const name of caller.addressed) inner.addressed.add(name)
        return translate(inner, callee, args, -1)
      })
      // It may be called again, with the variables as it left them.
      const after = { ...frame.exits.reduce(join, caller.flow), facts: caller.flow.facts }
      const changes = [...frame.effects.changes].filter(([variable]) => after.values.has(variable))
      const isCalled = summary.results.length === 0 && !frame.effects.stops
      if (!isCalled)
        allowForSkipped(
          after,
          { ...frame.effects, changes: new Map(changes) },
          frame.stopReason ?? 'a function literal assigns to a variable',
        )
      for (const [{ name }] of changes)
        for (const fact of after.facts) if (fact.split('.')[0] === name) after.facts.delete(fact)
      const isSettled = summaryOf(after) === summaryOf(caller.flow)
      caller.flow = after
      if (!isSettled) continue

      for (const [variable, change] of changes) noteChange(caller.effects, variable, change)
      caller.effects.mayFail ||= changes.length > 0 && frame.effects.mayFail
      caller.isPartial ||= changes.length > 0 && frame.isPartial
      caller.mutates ||= frame.mutates
      for (const name of frame.writes) caller.writes.add(name)
      for (const name of frame.changed) caller.changed.add(name)
      caller.tagged.push(...frame.tagged)
      const notes = [
        ...summary.notes,
        ...(changes.length > 0 && !isCalled && frame.effects.mayFail
          ? [{ place: callee.place, reason: 'a function literal with results assigns to a variable' }]
          : []),
      ]
      const result = {
        ...this.nothing(summary.results),
        notes,
        refuses: summary.refuses,
        mayPanic: summary.mayPanic,
        acts: summary.acts || (isCalled && changes.length > 0),
      }
      const text = `${head} => ${body.replace(/^\{\n {2}return ([^{\n][^\n]*)\n\}$/, '$1')}`
      const { home } = callee
      if (!home) return { ...result, code: text }
      if (!home.versions.has(text)) {
        const variable: Variable = {
          name: caller.owner.claim(home.name),
          type: opaque('', ''),
          mayChange: false,
          id: '',
          owner: caller.owner,
        }
        caller.names.add(variable.name)
        caller.owner.variables.push(variable)
        home.versions.set(text, [
          variable.name,
          () => (variable.isUnused ? [] : [`const ${written(variable.name)} = ${text}`]),
        ])
      }
      return { ...result, code: home.versions.get(text)![0] }
    }
    throw new TooLarge()
  }
}
