// A Go function is translated once for each way that its arguments are held.

import * as ts from '../../../typescript/build.js'
import { printExpression } from '../../../typescript/print.js'
import { NO_CODE, TICK } from '../model/code.js'
import type { Note } from '../model/flow.js'
import { FunctionState, type Instance, type Program, type Summary } from '../model/function-state.js'
import { isErrorList, keyOf, opaque } from '../model/types.js'
import { type SourceCallee, tagsReach, unknown, type Value } from '../model/values.js'
import {
  asParameter,
  fixedPoint,
  MAX_CALL_DEPTH,
  openFunction,
  plainSummary,
  resultTypesOf,
  subjectIndex,
  translate,
} from './bodies.js'
import { closure } from './closures.js'

/** What callers rely on, to tell whether a recursive call assumed too much. */
const promisesOf = ({ results, acts, writes, mutates }: Summary): string =>
  JSON.stringify([
    results.map(({ type, unknown, approximation }) => [keyOf(type), Boolean(unknown), approximation]),
    acts,
    [...writes].sort(),
    mutates,
  ])

/** A function that makes more calls than this counts as a turn, so that the clock is looked at. */
const CALLS_PER_TURN = 1000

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
  instance(caller: FunctionState, callee: SourceCallee, args: readonly Value[]): Instance {
    if (this.depth >= MAX_CALL_DEPTH || !callee.syntax.body) {
      const reason = callee.syntax.body
        ? `calls nest more than ${MAX_CALL_DEPTH} levels deep`
        : `${callee.syntax.name} is not written in Go`
      const results = callee.syntax.signature.results.map(() =>
        unknown(reason, opaque('a result', 'is not known')),
      )
      return { ...plainSummary(results), code: NO_CODE, mutates: true }
    }
    this.depth++
    try {
      return callee.owner === caller.owner
        ? closure(caller, callee, args)
        : this.declared(caller, callee, args)
    } finally {
      this.depth--
    }
  }

  private idOf(thing: object | undefined): number | undefined {
    if (thing && !this.ids.has(thing)) this.ids.set(thing, this.count++)
    return thing && this.ids.get(thing)
  }

  private keyOf(value: Value): unknown {
    const { type, callee, items, path, unknown, approximation, isFixed, isFailure, isDense, isBoxed } = value
    const target =
      callee?.kind === 'source'
        ? [this.idOf(callee.syntax.body), this.idOf(callee.scope), this.idOf(callee.receiver)]
        : this.idOf(callee)
    return [
      keyOf(type),
      [
        printExpression(value.code),
        unknown,
        approximation,
        [isFixed, isFailure, isDense && isErrorList(type), isBoxed].map(Boolean),
        value.keys?.map(({ code }) => printExpression(code)),
      ],
      Boolean(path),
      target,
      items?.map((item) => this.keyOf(item)),
    ]
  }

  private declared(caller: FunctionState, callee: SourceCallee, given: readonly Value[]): Instance {
    const subject = subjectIndex(given)
    const isReached = caller.isReached && tagsReach(given[subject]?.path ?? [])
    const args = given.map((value, i) => ({ ...asParameter(value), path: i === subject ? [] : undefined }))
    const key = JSON.stringify([
      isReached,
      caller.owner.isTangled,
      this.program.tagRuns !== undefined,
      this.idOf(callee.syntax.body),
      this.idOf(callee.scope),
      callee.typeArgs?.map(keyOf),
      args.map((arg) => this.keyOf(arg)),
    ])
    const { declarations } = this.program
    const running = this.open.get(key)
    if (running)
      return {
        ...running.assumed,
        notes: [running],
        refuses: true,
        code: ts.topLevel((running.name ??= declarations.claim(callee.label))),
      }
    if (this.instances.has(key)) return this.instances.get(key)!

    const resultTypes = resultTypesOf(this.program, callee, args)
    const open: Open = {
      assumed: plainSummary(resultTypes.map((type) => ({ type, code: NO_CODE }))),
      notes: [],
    }
    const known = this.instances.size
    const runs = this.program.tagRuns?.count
    // What was translated meanwhile may call this function, and count on what was assumed of it.
    const forgetInner = (): void =>
      [...this.instances.keys()].slice(known).forEach((inner) => this.instances.delete(inner))
    this.open.set(key, open)
    try {
      const { summary, fn } = fixedPoint((representations) => {
        const state = Object.assign(openFunction(this.program, callee, args, representations), { isReached })
        state.isTangled = caller.owner.isTangled
        const result = translate(state, callee, args, subject)
        if (!result || !open.name || promisesOf(result.summary) === promisesOf(open.assumed)) return result
        // The recursive calls assumed too much. The next pass assumes what this one found.
        const results = result.summary.results.map(({ type, code, unknown, approximation }) => ({
          type,
          code,
          unknown,
          approximation,
        }))
        open.assumed = { ...result.summary, results }
        forgetInner()
        return undefined
      })
      open.notes.push(...summary.notes)
      // Recursion can branch without end where no loop does.
      const body = open.name || summary.calls! > CALLS_PER_TURN ? [TICK, ...fn.body] : fn.body
      const make = (name: string): ts.Statement => ({ ...fn, kind: 'function', name, body })
      if (open.name) declarations.define(open.name, make)
      const instance = {
        ...summary,
        code: open.name ? ts.topLevel(open.name) : declarations.declare(callee.label, make),
      }
      // What a call of the validator gives depends on the pass.
      if (runs === this.program.tagRuns?.count) this.instances.set(key, instance)
      return instance
    } catch (error) {
      if (open.name) forgetInner()
      throw error
    } finally {
      this.open.delete(key)
    }
  }
}
