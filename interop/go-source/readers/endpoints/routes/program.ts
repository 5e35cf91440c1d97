// Decides what to run, and with which arguments.
import { Environment } from '../../../analysis/environment.js'
import { Evaluator } from '../../../analysis/evaluator.js'
import type { Program } from '../../../analysis/statements.js'
import {
  type Argument,
  type Func,
  type Holder,
  is,
  listOf,
  possible,
  unknownAt,
  type Value,
} from '../../../analysis/values.js'
import { syntaxOf } from '../../../syntax/parse.js'
import type { Declaration, FuncDeclaration, GoFile, Parameter, VarDeclaration } from '../../../syntax/tree.js'
import { nodesIn } from '../../../syntax/walk.js'
import type { Checker } from '../../../types/checker.js'
import { basicName, fieldsOf, nameOf, pointee, type Type, underlying } from '../../../types/type.js'
import { typeKey } from '../../../types/type-text.js'
import { cached } from '../../../workspace/cached.js'
import type { Place } from '../../../workspace/text.js'
import { located } from '../../diagnostics.js'
import type { Miss } from '../model.js'
import { type Router, Routers } from './routers.js'
import { RouterRun } from './run.js'
import { Sites } from './sites.js'
import { holdsRouter, instanceOf, placeOf, Stores } from './stores.js'

/** A struct that embeds one of these stands for its fields, each of which is injected. */
const INJECTED = ['go.uber.org/fx.In', 'go.uber.org/dig.In']

const MAX_TABLE_STEPS = 30_000

const isStart = (each: Declaration): boolean =>
  each.kind === 'var' || (each.kind === 'func' && !each.receiver && ['init', 'main'].includes(each.name))

/** Runs `main`, and then whatever else leads to a router, such as a constructor that only an injector calls. */
export class RouterProgram implements Program {
  depth = 0
  readonly isStrict = false
  readonly checker: Checker
  readonly routers = new Routers()
  readonly stores = new Stores(this.routers)
  /** What was made by running a function that nothing in the module mentions, and that function. */
  readonly unused = new Map<Router, Declaration>()
  private readonly hasMain: boolean
  readonly run: RouterRun
  private readonly sites: Sites
  /** Works out variables, and gives up sooner than the project's own evaluator. */
  private readonly tables: Evaluator
  /** Whether only `init` stores in a variable. */
  private readonly steady = new Map<VarDeclaration, boolean>()

  constructor(private readonly evaluator: Evaluator) {
    this.checker = evaluator.checker
    this.tables = new Evaluator(this.checker, evaluator.filesWith, { maxSteps: MAX_TABLE_STEPS })
    const { users, common } = (this.sites = new Sites(evaluator))
    this.run = new RouterRun(evaluator, this, this.sites, this.routers, this.stores, (each) =>
      this.resultOf(each),
    )
    this.hasMain = [...users.keys()].some((each) => isStart(each) && each.name === 'main')
    const used = new Set(
      [...users.keys()].filter((each) => isStart(each) || common.has(each) || each.name === 'ServeHTTP'),
    )
    for (const user of used) for (const [each, own] of users) if (own.has(user)) used.add(each)
    // What makes a router goes before what adds to it.
    const makers = new Set(this.sites.makers)
    for (const each of makers) for (const user of users.get(each)!) makers.add(user)
    const rank = (each: Declaration): number =>
      (used.has(each) ? 0 : 8) +
      (each.name === 'ServeHTTP' ? 4 : 0) +
      (each.name === 'init' ? -3 : 0) +
      (makers.has(each) ? 0 : 2) +
      // Arguments are a guess, which is not needed if what takes none calls it through a table.
      (each.kind === 'func' && syntaxOf(each)?.signature.params.length ? 1 : 0)
    const waiting = new Set([...users.keys()].sort((a, b) => rank(a) - rank(b)))
    while (waiting.size > 0) {
      const isReady = (each: Declaration): boolean =>
        [...users.get(each)!].every((user) => !waiting.has(user) || used.has(user) !== used.has(each))
      const next = [...waiting].find(isReady) ?? [...waiting][0]!
      const before = this.routers.all.length
      this.run.afresh(
        () => void this.resultOf(next),
        ({ literal, environment }) => this.injected(literal.signature.params, environment.file),
      )
      if (!used.has(next)) for (const router of this.routers.all.slice(before)) this.unused.set(router, next)
      for (const each of waiting) if (this.run.results.has(each)) waiting.delete(each)
    }
  }

  heldBy(holder: Holder): Value {
    if (!('syntax' in holder) && this.sites.users.has(holder)) this.resultOf(holder)
    const kept = this.stores.soleIn(holder)
    if (kept !== undefined || this.mayMatter(holder)) return kept ?? this.tables.heldBy(holder)
    return {
      ...unknownAt(
        placeOf(holder),
        `${('syntax' in holder ? holder.syntax : holder).name} is known only when the program runs`,
      ),
      holder,
    }
  }

  /** To work out a variable is to run all that stores in it, so only paths, tables and handlers are worth it. */
  private mayMatter(variable: Holder): boolean {
    if ('syntax' in variable) return this.run.needsTable

    if (this.run.needsTable && underlying(this.checker.typeOfSymbol(variable)).kind !== 'basic') return true
    const isLiteral = nodesIn(variable.spec.values).some(
      ({ kind }) => kind === 'composite' || kind === 'func',
    )
    const type = this.checker.typeOfSymbol(variable)
    const isWanted =
      basicName(type) === 'string' ||
      (this.run.asides === 0 && (isLiteral || underlying(type).kind === 'func'))
    return (
      isWanted &&
      cached(this.steady, variable, () =>
        this.evaluator.writes.to(variable).every(({ within }) => within.name === 'init'),
      )
    )
  }

  /** Whether nothing can call what nothing mentions. Another module may call a library, or a method that it is handed. */
  isDead(declaration: Declaration): boolean {
    const isMethod = declaration.kind === 'func' && declaration.receiver !== undefined
    return this.hasMain && (!isMethod || declaration.file.package.name === 'main')
  }

  /** The registrations that no run made. One that only passes its path on is in a wrapper that is not used. */
  unreached(): Miss[] {
    return [...this.sites.calls.values()].flatMap(({ within, place, call, args }) => {
      if (!['route', 'build', 'mount'].includes(call.does) || this.run.called.has(located(place))) return []
      const hasPath =
        nodesIn(args).some(({ kind }) => kind === 'string') ||
        args.some((arg) => typeof this.checker.constantOf(arg, within.file) === 'string')
      return hasPath ? { place, reason: 'the code that registers it is not reached' } : []
    })
  }

  /** Runs a declaration, unless it has run. */
  private resultOf(declaration: Declaration): Value {
    const { results } = this.run
    if (!results.has(declaration)) {
      results.set(declaration, null)
      const work = (): Value =>
        declaration.kind === 'func' ? this.called(declaration) : this.initial(declaration as VarDeclaration)
      results.set(declaration, this.run.following(declaration.place, work))
    }
    return results.get(declaration)!
  }

  private initial(variable: VarDeclaration): Value {
    const { spec, index, file } = variable
    const value =
      this.run.spread(spec.values, spec.names.length, new Environment(this.checker, file))[index] ?? null
    if (holdsRouter(value, this.routers)) this.stores.note(variable, value)
    return value
  }

  private called(declaration: FuncDeclaration): Value {
    const { file, place } = declaration
    const syntax = syntaxOf(declaration)
    const [receiver] = this.injected(syntax?.receiver ? [syntax.receiver] : [], file)
    const callee: Func = { kind: 'func', declaration, typeArgs: new Map(), receiver: receiver?.value ?? null }
    return this.run.call(callee, this.injected(syntax?.signature.params ?? [], file), place)
  }

  private injected(params: readonly Parameter[], file: GoFile): Argument[] {
    return params.map(({ name = 'it', type, from }) => ({
      value: this.provided(this.checker.resolve(type, file), name, { source: file.source, offset: from }),
    }))
  }

  /** What an injector gives for a type: the result of the one function that makes it, or each type of a group. */
  private provided(type: Type, name: string, place: Place): Value {
    const doubt = { ...unknownAt(place, `${name} comes from a caller that is not seen`), isParameter: true }
    if (type.kind === 'slice') {
      const options = this.evaluator.implementations.of(type.elem)
      return options.length > 0 ? listOf(options.map((each) => this.provided(each, name, place))) : doubt
    }
    const own = pointee(type)
    if (!nameOf(own)) return doubt
    const fields = fieldsOf(own)
    if (fields.some((field) => field.syntax.embedded && INJECTED.includes(typeKey(field.type())))) {
      const values = fields.map(
        ({ syntax, type: of }) => [syntax.name, this.provided(of(), syntax.name, syntax.place)] as const,
      )
      return { kind: 'struct', type: own, fields: new Map(values) }
    }
    const [maker, other] = this.makersOf(own)
    const result = maker && !other ? this.resultOf(maker) : null
    const made = possible(is(result, 'tuple') ? result.items[0]! : result)
    if (made !== null && !is(made, 'unknown')) return made
    return underlying(own).kind === 'struct' ? instanceOf(own, doubt) : doubt
  }

  private makersOf(type: Type): Declaration[] {
    const gives = (each: Declaration): boolean => {
      const signature = each.kind === 'func' && !each.receiver ? this.checker.typeOfSymbol(each) : undefined
      if (signature?.kind !== 'func') return false
      const isIt = (part: Type | undefined): boolean =>
        part !== undefined && typeKey(pointee(part)) === typeKey(type)
      return isIt(signature.results[0]) && !signature.params.some(isIt)
    }
    const all = [...this.sites.users.keys()].filter(gives)
    // One constructor may be written with another.
    return all.filter((each) => !all.some((user) => this.sites.users.get(each)!.has(user)))
  }
}
