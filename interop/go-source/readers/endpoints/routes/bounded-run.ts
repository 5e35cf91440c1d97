// Follows the code that leads to a router to its end, and any other code only a little way.
import type { Environment } from '../../../analysis/environment.js'
import { Interpreter } from '../../../analysis/interpreter.js'
import { MAX_STEPS, type Outcome, type Program } from '../../../analysis/statements.js'
import { type Argument, type Func, is, Lost, plain, unknownAt, type Value } from '../../../analysis/values.js'
import { declarationAt } from '../../../syntax/parse.js'
import type { Declaration, FuncDeclaration, Statement } from '../../../syntax/tree.js'
import { nodesIn } from '../../../syntax/walk.js'
import type { Place } from '../../../workspace/text.js'
import type { Routers } from './routers.js'
import type { Sites } from './sites.js'
import { holdsRouter, isCallable } from './stores.js'

/** For an aside: a call that has nothing to do with routers, and may only give a path or a handler. */
const MAX_ASIDE_STEPS = 3_000
const MAX_ASIDE_DEPTH = 3

/** A program makes many asides before it comes to its routes, so their steps count for little. */
const ASIDE_WEIGHT = 1 / 20

export abstract class BoundedRun extends Interpreter {
  /** How many asides are running. */
  asides = 0
  /** The present loop adds routes, so what it ranges over is worth looking for. */
  needsTable = false
  /** The declarations that lead to a router and have run, each with what it last gave. */
  readonly results = new Map<Declaration, Value>()
  /** The function of one argument that made a closure, by the closure's environment. */
  readonly makers = new WeakMap<Environment, Func>()
  /** The calls that are running, the outermost first. */
  protected readonly stack: { code: object; args: readonly Argument[]; place: Place }[] = []
  /** The branches of unknown conditions that the present statement is inside. */
  protected branches: readonly object[] = []
  private readonly helpers: Set<FuncDeclaration>

  constructor(
    program: Program,
    protected readonly sites: Sites,
    protected readonly routers: Routers,
  ) {
    const helpers = new Set<FuncDeclaration>()
    super(program, { sites: sites.nodes, helpers })
    this.helpers = helpers
  }

  /** Does some work with all the steps that a run may take. Then it calls the closures that lead to a router. */
  afresh(work: () => void, argumentsOf: (closure: Extract<Func, { literal: unknown }>) => Argument[]): void {
    this.steps = 0
    work()
    for (const closure of this.uncalled) {
      this.uncalled.delete(closure)
      if ('literal' in closure && this.isWanted(closure.literal))
        this.call(closure, argumentsOf(closure), closure.environment.placeOf(closure.literal))
    }
  }

  override call(callee: Value, args: readonly Argument[], place: Place): Value {
    if (is(callee, 'outside') || (is(callee, 'func') && 'native' in callee))
      return super.call(callee, args, place)
    const result = is(callee, 'func') ? this.bounded(callee, args, place) : super.call(callee, args, place)
    if (!is(result, 'unknown') || result.perhaps !== undefined || !this.takesHandler(args)) return result
    // A wrapper that cannot be followed still holds its handler.
    const name =
      is(callee, 'func') && 'declaration' in callee
        ? callee.declaration.name
        : is(callee, 'unknown') && callee.name
    return { kind: 'outside', path: '', links: [{ name: name || 'wrapper', args, place }] }
  }

  protected takesHandler = (args: readonly Argument[]): boolean =>
    args.some(({ value }) => isCallable(value, this.routers))

  private bounded(callee: Exclude<Func, { native: string }>, args: readonly Argument[], place: Place): Value {
    const code = 'literal' in callee ? callee.literal : callee.declaration
    const declaration = 'declaration' in callee ? callee.declaration : undefined
    const isWanted =
      'literal' in callee ? this.isWanted(callee.literal) : this.sites.users.has(callee.declaration)
    const takesRouter = args.some(({ value }) => holdsRouter(value, this.routers))
    // A server may restart itself. Only a function that is handed a router has a reason to come round again.
    if (isWanted && !takesRouter && this.stack.some((each) => each.code === code))
      return unknownAt(place, 'it calls itself')
    const { steps, limit, asides } = this
    const isAside = !isWanted && !takesRouter
    const isFar = asides >= MAX_ASIDE_DEPTH || declaration?.file.package.isDependency === true
    this.limit = isAside
      ? Math.min(limit, steps + (isFar && !this.takesHandler(args) ? 0 : MAX_ASIDE_STEPS))
      : MAX_STEPS
    this.asides = isAside ? asides + 1 : 0
    this.stack.push({ code, args, place })
    if (declaration) this.helpers.add(declaration)
    if (declaration && isWanted) this.results.set(declaration, null)
    try {
      const result = super.call(callee, args, place)
      if (declaration && isWanted) this.results.set(declaration, result)
      // It may be inside a conversion, such as `http.HandlerFunc`.
      const made = plain(is(result, 'outside') ? result.links[0]!.args?.[0]?.value : result)
      if (args.length === 1 && is(made, 'func') && 'literal' in made && !this.makers.has(made.environment))
        this.makers.set(made.environment, callee)
      return result
    } finally {
      if (isAside && asides === 0) this.steps = steps + (this.steps - steps) * ASIDE_WEIGHT
      this.stack.pop()
      this.limit = limit
      this.asides = asides
    }
  }

  protected override branch(test: Value, place: Place, yes: () => Outcome, no?: () => Outcome): Outcome {
    if (typeof plain(test) === 'boolean') return super.branch(test, place, yes, no)
    const inside = (work: () => Outcome) => (): Outcome => {
      const { branches } = this
      this.branches = [...branches, work]
      try {
        return work()
      } finally {
        this.branches = branches
      }
    }
    return super.branch(test, place, inside(yes), no && inside(no))
  }

  private mayAddRoutes(statement: Statement, environment: Environment): boolean {
    const within = declarationAt(environment.file, statement.from)!
    const wanted = nodesIn(statement).filter((node) => this.sites.nodes.has(node))
    if (wanted.length > 0) return wanted.some((node) => this.sites.calls.get(node)?.call.does !== 'use')
    return (
      environment.capturedBy(statement).some(([, { value }]) => holdsRouter(value, this.routers)) ||
      nodesIn(statement).some(
        (node) => node.kind === 'call' && node.args.some((arg) => this.sites.routerOf(arg, within)),
      )
    )
  }

  /** A statement that cannot be followed, such as a `select`, does not hide the routes after it. */
  protected override step(statement: Statement, environment: Environment): Outcome {
    if (this.asides > 0) return super.step(statement, environment)
    const { needsTable } = this
    this.needsTable = statement.kind === 'range' && this.mayAddRoutes(statement, environment)
    try {
      if (statement.kind !== 'for' || statement.condition) return super.step(statement, environment)
      // A server that starts afresh in a loop has the same routes each time.
      if (this.isWanted(statement)) this.run(statement.body, environment)
    } catch (error) {
      if (!(error instanceof Lost) || this.steps > this.limit) throw error
    } finally {
      this.needsTable = needsTable
    }
    return { next: true }
  }
}
