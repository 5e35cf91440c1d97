// A Go function is translated once for each way that its arguments are held.

import { newScope } from '../model/declared-types.js'
import { allowForSkipped, copyOf, join, type Note, noteChange, summaryOf } from '../model/flow.js'
import { Frame, type Instance, type Program, Retry, type Summary, TooLarge } from '../model/frame.js'
import { DECLARED, written } from '../model/lines.js'
import { SELF } from '../model/output.js'
import { isErrorList, keyOf, opaque } from '../model/types.js'
import {
  type SourceCallee,
  steadyPart,
  tagsReach,
  unknown,
  type Value,
  type Variable,
} from '../model/values.js'
import { typeArguments } from './generics.js'
import {
  MAX_CALL_DEPTH,
  MAX_TRIES,
  subjectIndex,
  asParameter,
  withLessons,
  openFrame,
  translate,
} from './bodies.js'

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
