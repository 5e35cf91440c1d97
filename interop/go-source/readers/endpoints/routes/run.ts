// Runs a program as far as it builds routers.
import type { Environment } from '../../../analysis/environment.js'
import type { Evaluator } from '../../../analysis/evaluator.js'
import { Interpreter } from '../../../analysis/interpreter.js'
import { binary, MAX_STEPS, type Outcome, type Program } from '../../../analysis/statements.js'
import {
  type Argument,
  doubtOf,
  type Func,
  type Holder,
  is,
  isPrimitive,
  Lost,
  type Outside,
  plain,
  possible,
  unknownAt,
  type Value,
} from '../../../analysis/values.js'
import type { RouterCall } from '../../../libraries/modules/routers/router.js'
import { declarationAt } from '../../../syntax/parse.js'
import type {
  Declaration,
  Expr,
  ExprOf,
  FuncDeclaration,
  Statement,
  SyntaxNode,
} from '../../../syntax/tree.js'
import { basicName, type Field, type Type } from '../../../types/type.js'
import { cached } from '../../../workspace/cached.js'
import type { Place } from '../../../workspace/text.js'
import { byRole, type Moment, type Router, type Routers } from './routers.js'
import { callIn, routerAt, routerTypeOf, type Sites } from './sites.js'
import { sketched } from './sketches.js'
import { holdsRouter, instanceOf, isCallable, placeOf, type Stores } from './stores.js'

/** For a call that has nothing to do with routers, and may only give a path or a handler. */
const MAX_SIDE_STEPS = 3_000
const MAX_SIDE_DEPTH = 3

/** They give text from text, so a hole passes through them. */
const TEXT_FUNCTIONS = /^(?:fmt\.Sprintf|path\.Join|strings\.Trim)/

export class RouterRun extends Interpreter {
  /** How many calls that have nothing to do with routers are running. */
  asides = 0
  /** The declarations that have run, each with what it last gave. */
  readonly results = new Map<Declaration, Value>()
  /** The function of one argument that made a closure, by the closure's environment. */
  readonly makers = new WeakMap<object, Func>()
  /** The routers of which only the type is known, by what holds them. */
  private readonly adopted = new Map<object, Router>()
  /** The interface that a method of an unknown value belongs to. */
  private readonly interfaces = new WeakMap<object, Type>()
  private readonly helpers: Set<FuncDeclaration>
  private branches: readonly object[] = []
  private readonly running: object[] = []
  private time = 0

  constructor(
    private readonly evaluator: Evaluator,
    program: Program,
    private readonly sites: Sites,
    private readonly routers: Routers,
    private readonly stores: Stores,
  ) {
    const helpers = new Set<FuncDeclaration>()
    super(program, { sites: sites.nodes, helpers })
    this.helpers = helpers
  }

  hasReached = (node: SyntaxNode): boolean => this.reached.has(node)

  /** Does some work with all the steps that a run may take. Then it calls the closures that lead to a router. */
  afresh(work: () => void, argumentsOf: (closure: Func) => Argument[]): void {
    this.steps = 0
    work()
    for (const closure of this.uncalled) {
      this.uncalled.delete(closure)
      if ('literal' in closure && this.isWanted(closure.literal))
        this.call(closure, argumentsOf(closure), closure.environment.placeOf(closure.literal))
    }
  }

  override evaluate(node: Expr, environment: Environment): Value {
    if (node.kind === 'binary' && node.operator === '+') {
      const place = environment.placeOf(node)
      return this.nested(node, environment, () =>
        sketched(
          [node.left, node.right].map((side) => this.evaluate(side, environment)),
          place,
          ([left, right]) => binary('+', left!, right!, place),
        ),
      )
    }
    const value = super.evaluate(node, environment)
    if (node.kind === 'composite') this.stores.noteFields(value)
    return node.kind === 'select' ? this.selected(node, environment, value) : value
  }

  /** Says more of `x.name` where the evaluator cannot. */
  private selected(node: ExprOf<'select'>, environment: Environment, value: Value): Value {
    const { checker, file } = environment
    const place = environment.placeOf(node)
    if (!is(value, 'unknown') && !is(value, 'outside')) return value
    if (is(value, 'unknown') && value.holder) return this.stores.soleIn(value.holder) ?? value
    const { receiver } = value
    if (receiver === undefined) {
      const library = is(value, 'outside') && value.links.length === 1 ? routerAt(value.path) : undefined
      if (library?.shared === node.name)
        return this.routers.valueOf(this.shared((value as { path: string }).path, place))
      return library?.constants?.[node.name] ?? value
    }
    if (this.routers.of(receiver)) return value
    const member = checker.memberAt(node, file)
    const isInterface = member?.kind === 'interfaceMethod'
    const type = isInterface ? checker.typeOf(node.operand, file) : undefined
    const options = type && this.asides === 0 ? this.evaluator.implementations.of(type) : []
    if (options.length === 1)
      return this.member(instanceOf(options[0]!, doubtOf(value, place)), node.name, place)
    if (options.length > 1) this.interfaces.set(value, type!)
    const within = this.sites.methodNames.has(node.name) && declarationAt(file, node.from)
    const kind = within && this.sites.receiverOf(node, within)
    if (!kind) return value
    const holder = member?.through.at(-1)
    const held = holder && this.stores.soleIn(holder)
    const router = this.routers.of(held) ?? this.adopt(receiver, holder, kind.path, kind.isRoot, place)
    return this.member(this.routers.valueOf(router), node.name, place)
  }

  private adopt(
    value: Value,
    field: Field | undefined,
    origin: string,
    isRoot: boolean,
    place: Place,
  ): Router {
    const holder = field ?? (is(value, 'unknown') ? value.holder : undefined)
    const key = holder
      ? placeOf(holder)
      : is(value, 'struct')
        ? value.fields
        : isPrimitive(value)
          ? place
          : value
    const reason = `the router may have a prefix and middleware that are not seen: ${doubtOf(value, place).reason}`
    const miss = isRoot || is(value, 'struct') ? undefined : { place, reason }
    const router = cached(this.adopted, key, () =>
      this.routers.add(origin, 'make', this.moment(place), undefined, miss),
    )
    if (!field) this.routers.adopt(value, router)
    return router
  }

  private shared = (origin: string, place: Place): Router =>
    cached(this.adopted, routerAt(origin)!, () => this.routers.add(origin, 'make', this.moment(place)))

  private moment = (place: Place): Moment => ({ time: this.time++, branches: this.branches, place })

  override member(given: Value, name: string, place: Place): Value {
    const router = this.routers.of(given)
    if (!router) return super.member(given, name, place)
    const receiver = this.routers.valueOf(router)
    const isField = routerTypeOf({ kind: 'unknown', outside: { path: router.origin, name, args: [] } })
    if (isField && callIn(router.library.methods, name)?.does === 'keep') return receiver
    return { kind: 'outside', path: router.origin, links: [{ name, place }], receiver }
  }

  /** Code that is not followed may change a struct's settings, but hardly swaps its routers and handlers. */
  protected override field(owner: Value, holder: Field, place: Place): Value {
    const value = super.field(owner, holder, place)
    if (!is(value, 'unknown')) return value
    const own = is(owner, 'struct') ? owner.fields.get(holder.syntax.name) : undefined
    const kept = own !== undefined && plain(possible(own))
    if (is(kept, 'struct') || is(kept, 'func') || is(kept, 'list')) return possible(own!)
    return this.stores.soleIn(holder) ?? value
  }

  protected override store(target: Expr, value: Value, environment: Environment): void {
    const { checker, file } = environment
    if (holdsRouter(value, this.routers)) {
      const [symbol, member] = [checker.symbolOf(target, file), checker.memberAt(target, file)]
      const holder: Holder | undefined =
        symbol?.kind === 'var' ? symbol : member?.kind === 'field' ? member.field : undefined
      if (holder) this.stores.note(holder, value)
    }
    super.store(target, value, environment)
  }

  override call(target: Value, args: readonly Argument[], place: Place): Value {
    const callee = plain(possible(target))!
    const values = args.map(({ value }) => value)
    if (is(callee, 'func') && 'native' in callee && TEXT_FUNCTIONS.test(callee.native))
      return sketched(values, place, (parts) =>
        super.call(
          callee,
          parts.map((value) => ({ value })),
          place,
        ),
      )
    if (is(callee, 'func'))
      return 'native' in callee ? super.call(callee, args, place) : this.enterFunction(callee, args, place)
    const own = is(callee, 'outside') ? this.routerCall(callee, args, place) : undefined
    if (own !== undefined) return own
    const type = !isPrimitive(callee) && this.interfaces.get(callee)
    const name = is(callee, 'unknown')
      ? callee.name
      : is(callee, 'outside')
        ? callee.links.at(-1)!.name
        : undefined
    const doubt = doubtOf(callee, place)
    // Any of them may be the one, as in a list of modules that each add their routes.
    for (const option of type ? this.evaluator.implementations.of(type) : []) {
      const method = this.member(instanceOf(option, doubt), name!, place)
      if (is(method, 'func') && 'declaration' in method && this.sites.users.has(method.declaration))
        this.call(method, args, place)
    }
    return this.keeping(super.call(target, args, place), name ?? '', args, place)
  }

  /** A wrapper that cannot be followed still holds its handler. */
  private keeping(result: Value, name: string, args: readonly Argument[], place: Place): Value {
    const isWrapper =
      is(result, 'unknown') &&
      result.perhaps === undefined &&
      args.some(({ value }) => isCallable(value, this.routers))
    return isWrapper ? { kind: 'outside', path: '', links: [{ name, args, place }] } : result
  }

  private enterFunction(callee: Func, args: readonly Argument[], place: Place): Value {
    const declaration = 'declaration' in callee ? callee.declaration : undefined
    const isWanted = 'literal' in callee ? this.isWanted(callee.literal) : this.sites.users.has(declaration!)
    const takesRouter = args.some(({ value }) => holdsRouter(value, this.routers))
    const isAside = !isWanted && !takesRouter
    // A server may restart itself. Only a function that is handed a router has a reason to come round again.
    const code = 'literal' in callee ? callee.literal : declaration!
    if (isWanted && !takesRouter && this.running.includes(code)) return unknownAt(place, 'it calls itself')
    this.running.push(code)
    const { steps, limit, asides } = this
    const isFar = asides >= MAX_SIDE_DEPTH || declaration?.file.package.isDependency === true
    const budget = isFar && !args.some(({ value }) => isCallable(value, this.routers)) ? 0 : MAX_SIDE_STEPS
    if (declaration) this.helpers.add(declaration)
    if (isWanted && declaration) this.results.set(declaration, null)
    this.limit = !isAside ? MAX_STEPS : Math.min(limit, steps + budget)
    this.asides = isAside ? asides + 1 : 0
    try {
      const result = super.call(callee, args, place)
      if (isWanted && declaration) this.results.set(declaration, result)
      const made = [plain(result), ...(is(result, 'outside') ? [result.links[0]!.args?.[0]?.value] : [])]
      for (const closure of args.length === 1 ? made : [])
        if (is(closure, 'func') && 'literal' in closure && !this.makers.has(closure.environment))
          this.makers.set(closure.environment, callee)
      return this.keeping(result, declaration?.name ?? '', args, place)
    } finally {
      // A program makes many such calls before it comes to its routes, so each counts for little.
      if (isAside && asides === 0) this.steps = steps + (this.steps - steps) / 20
      this.running.pop()
      this.limit = limit
      this.asides = asides
    }
  }

  /** What a call gives, if it is one of a router. */
  private routerCall(
    callee: Outside,
    given: readonly Argument[],
    place: Place,
  ): Value | undefined {
    const { routers } = this
    const { name } = callee.links.at(-1)!
    const receiver = routers.of(callee.receiver)
    const library = routerAt(callee.path)
    const isFunction = callee.receiver === undefined && callee.links.length === 1
    const call: RouterCall | undefined = callIn(
      receiver ? library?.methods : isFunction ? library?.functions : undefined,
      name,
    )
    const values = given.map(({ value }) => value)
    // A conversion, such as `http.Handler(mux)`.
    if (!call)
      return isFunction && values.length === 1 && name === 'Handler' && routers.of(values[0])
        ? values[0]
        : undefined
    const isString = (index: number): boolean => {
      const { node, environment } = given[index]!.source ?? {}
      return (
        environment !== undefined &&
        basicName(environment.checker.typeOf(node!, environment.file)) === 'string'
      )
    }
    const args = byRole(call.takes ?? [], values, isString, (owner, field) =>
      is(owner, 'struct') ? (owner.fields.get(field) ?? null) : doubtOf(owner, place),
    )
    const [other] = args.router ?? []
    const isAlone = call.does === 'strip' || (call.does === 'make' && other === undefined)
    const target =
      other !== undefined
        ? (routers.of(other) ?? this.adopt(other, undefined, callee.path, false, place))
        : (receiver ?? (isAlone ? undefined : this.shared(callee.path, place)))
    const router = routers.apply(callee.path, call, target, args, this.moment(place))
    const value = routers.valueOf(router)
    for (const callback of args.callback ?? []) this.call(callback, [{ value }], place)
    if (call.does !== 'strip') return value
    // It is a wrapper like any other, unless a router turns out to be inside.
    const wrapper = super.call(callee, given, place)
    routers.adopt(wrapper, router)
    return wrapper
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

  /** A statement that cannot be followed, such as a `select`, does not hide the routes after it. */
  protected override step(statement: Statement, environment: Environment): Outcome {
    if (this.asides > 0) return super.step(statement, environment)
    try {
      // A server that starts afresh in a loop has the same routes each time.
      if (statement.kind === 'for' && !statement.condition) {
        if (this.isWanted(statement)) this.run(statement.body, environment)
        return { next: true }
      }
      return super.step(statement, environment)
    } catch (error) {
      if (error instanceof Lost && this.steps <= this.limit) return { next: true }
      throw error
    }
  }
}
