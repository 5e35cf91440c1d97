// Runs a program as far as it builds routers.
import type { Environment } from '../../../analysis/environment.js'
import type { Evaluator } from '../../../analysis/evaluator.js'
import { binary, type Program } from '../../../analysis/statements.js'
import {
  type Argument,
  doubtOf,
  is,
  isPrimitive,
  listOf,
  type Outside,
  plain,
  possible,
  textOf,
  typeOf,
  type Unknown,
  unknownAt,
  type Value,
} from '../../../analysis/values.js'
import { declarationAt } from '../../../syntax/parse.js'
import type { Declaration, Expr, ExprOf, VarDeclaration } from '../../../syntax/tree.js'
import { nodesIn } from '../../../syntax/walk.js'
import { memberOf } from '../../../types/members.js'
import { fieldsOf, type Field, type Type, underlying } from '../../../types/type.js'
import { likelyName } from '../../../types/type-text.js'
import { cached } from '../../../workspace/cached.js'
import type { Place } from '../../../workspace/text.js'
import { located } from '../../diagnostics.js'
import type { Miss } from '../model.js'
import { BoundedRun } from './bounded-run.js'
import { withOperation } from './operations.js'
import { byRole, type Moment, type Router, type Routers } from './routers.js'
import { callIn, constantOf, routerAt, type RouterType, routerTypeOf, type Sites } from './sites.js'
import { HOLE, isOpen, origins, sketched, sketchOf } from './sketches.js'
import { holdsRouter, instanceOf, placeOf, type Stores } from './stores.js'

/** They give text from text, so a hole passes through them. */
const TEXT_FUNCTIONS = /^(?:fmt\.Sprintf|path\.Join|strings\.Trim)/

/** It only decides what is worth a word to the user: most functions that take a router serve it or wrap it. */
const ADDS_ROUTES = /^(?!with)\w*(?:regist|route|mount|install|init|setup)/i

const spellsPath = ({ source }: Argument): boolean =>
  nodesIn(source?.node).some((node) => node.kind === 'string' && /^""|^.(?:[A-Z]+ +)?\//.test(node.text))

export class RouterRun extends BoundedRun {
  /** The calls that hand a router to another module. */
  readonly handovers: Miss[] = []
  /** Where a router's function has been called, by the place of its name. */
  readonly called = new Set<string>()
  /** The routers of which only the type is known, by what holds them. */
  private readonly adopted = new Map<unknown, Router>()
  /** For a method of an interface whose value is not known, each method that it may be. */
  private readonly candidates = new WeakMap<object, Value[]>()
  private readonly done = new Map<Expr, Value>()
  private time = 0

  constructor(
    private readonly evaluator: Evaluator,
    program: Program,
    sites: Sites,
    routers: Routers,
    private readonly stores: Stores,
    private readonly start: (declaration: Declaration) => void,
  ) {
    super(program, sites, routers)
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
    if (node.kind === 'binary' && node.right.kind === 'name' && node.right.name === 'nil') {
      // The zero value of a type of another module is held as a struct, but no struct is compared with nil.
      const left = this.evaluate(node.left, environment)
      const isZero =
        is(left, 'struct') && left.type.kind === 'unknown' && !left.isPointer && left.fields.size === 0
      return binary(node.operator, isZero ? null : left, null, environment.placeOf(node))
    }
    const given = super.evaluate(node, environment)
    if (node.kind === 'composite') {
      this.stores.noteFields(given)
      // Of a type of another module, such as `gin.HandlersChain`, only the items tell that it is a slice.
      if (
        is(given, 'struct') &&
        given.fields.has('0') &&
        this.takesHandler([{ value: given.fields.get('0')! }])
      )
        return listOf([...given.fields.values()])
    }
    const value =
      node.kind === 'select' && (is(given, 'unknown') || is(given, 'outside'))
        ? this.selected(node, environment, given)
        : given
    if (isOpen(value) && !origins.has(value)) origins.set(value, { node, environment })
    if (!this.needsTable || !is(value, 'unknown')) return value
    // A list of modules that is not known is taken to have one of each type.
    const form = underlying(environment.checker.typeOf(node, environment.file))
    const modules = form.kind === 'slice' ? this.instancesOf(form.elem, value) : []
    return modules.length > 0 ? listOf(modules) : value
  }

  private instancesOf = (type: Type, doubt: Unknown): Value[] =>
    this.asides > 0 ? [] : this.evaluator.implementations.of(type).map((each) => instanceOf(each, doubt))

  /** Says more of `x.name` where the evaluator cannot. */
  private selected(node: ExprOf<'select'>, environment: Environment, value: Unknown | Outside): Value {
    const { checker, file } = environment
    const { receiver } = value
    const place = environment.placeOf({ from: node.to - node.name.length })
    if (value.kind === 'unknown' && value.holder) {
      // The constructor that fills the field may be one that only an injector calls, and has not run yet.
      if (!this.stores.soleIn(value.holder) && routerTypeOf(checker.typeOf(node, file)))
        for (const { within } of this.evaluator.writes.to(value.holder))
          if (this.sites.makers.has(within)) this.start(within)
      return this.stores.soleIn(value.holder) ?? value
    }
    if (value.kind === 'outside' && receiver === undefined && routerAt(value.path)?.shared === node.name)
      return this.routers.valueOf(this.shared(value.path, place))
    if (receiver === undefined || this.routers.of(receiver)) return constantOf(value) ?? value
    const member = checker.memberAt(node, file)
    const owners =
      member?.kind === 'interfaceMethod'
        ? this.instancesOf(checker.typeOf(node.operand, file), doubtOf(value, place))
        : []
    const methods = owners.map((owner) => this.member(owner, node.name, place))
    if (methods.length === 1) return methods[0]!
    this.candidates.set(value, methods)
    const within = this.sites.methodNames.has(node.name) && declarationAt(file, node.from)
    const type = within && this.sites.receiverOf(node, within)
    if (!type) return value
    const embedded = member?.through.at(-1)
    const router =
      this.routers.of(embedded && this.stores.soleIn(embedded)) ?? this.adopt(receiver, type, place, embedded)
    return this.member(this.routers.valueOf(router), node.name, place)
  }

  /** The router that a value is, or that it embeds. */
  private routerIn(value: Value | undefined): Router | undefined {
    const own = this.routers.of(value)
    if (own || !is(value, 'struct')) return own
    const embedded = fieldsOf(value.type).filter(({ syntax }) => syntax.embedded)
    return embedded.map(({ syntax }) => this.routers.of(value.fields.get(syntax.name))).find(Boolean)
  }

  /** A router for a value that no run has seen being made. */
  private adopt(value: Value, { path, isRoot }: RouterType, place: Place, embedded?: Field): Router {
    const holder = embedded ?? (is(value, 'unknown') ? value.holder : undefined)
    const router = cached(
      this.adopted,
      holder ? placeOf(holder) : is(value, 'struct') ? value.fields : value,
      () => {
        const made = this.routers.add(path, 'make', this.moment(place))
        const reason = `its router may have a prefix and middleware that are not seen: ${doubtOf(value, place).reason}`
        if (!isRoot && !is(value, 'struct')) made.misses.push({ place, reason })
        return made
      },
    )
    if (!embedded) this.routers.adopt(value, router)
    return router
  }

  private shared = (origin: string, place: Place): Router =>
    cached(this.adopted, routerAt(origin), () => this.routers.add(origin, 'make', this.moment(place)))

  private moment = (place: Place): Moment => ({ time: this.time++, branches: this.branches, place })

  override member(given: Value, name: string, place: Place): Value {
    const router = this.routers.of(given)
    if (!router || router.does === 'strip') return super.member(given, name, place)
    const receiver = this.routers.valueOf(router)
    // gin's `engine.RouterGroup` is an embedded field.
    const isEmbedded = routerTypeOf({ kind: 'unknown', outside: { path: router.origin, name, args: [] } })
    if (isEmbedded && callIn(router.library.methods, name)?.does === 'keep') return receiver
    return { kind: 'outside', path: router.origin, links: [{ name, place }], receiver }
  }

  /** Code that is not followed may change a struct's settings, but hardly swaps its routers and handlers. */
  protected override field(owner: Value, holder: Field, place: Place): Value {
    const value = super.field(owner, holder, place)
    const { name } = holder.syntax
    // A switch that seems never to be set is most often one of the configuration, and would hide its routes.
    const isUnset =
      (plain(value) === false || plain(value) === null) && is(owner, 'struct') && !owner.fields.has(name)
    if (isUnset && this.asides === 0 && ['basic', 'pointer'].includes(underlying(holder.type()).kind))
      return this.stores.soleIn(holder) ?? { ...unknownAt(place, `${name} gets its value elsewhere`), holder }
    if (!is(value, 'unknown')) return value
    const own = possible((is(owner, 'struct') && owner.fields.get(name)) || null)
    if (textOf(own)) return { ...value, either: [own, value] }
    const isKept = (['struct', 'func', 'list'] as const).some((kind) => is(plain(own), kind))
    return isKept ? own : (this.stores.soleIn(holder) ?? value)
  }

  private isSetOnce = (variable: VarDeclaration): boolean =>
    variable.spec.values.length === 0 && this.evaluator.writes.to(variable).length === 1

  protected override store(target: Expr, value: Value, environment: Environment): void {
    const { checker, file } = environment
    const symbol = checker.symbolOf(target, file)
    if (symbol?.kind === 'var' && sketchOf(value) !== HOLE && this.isSetOnce(symbol))
      this.stores.note(symbol, value)
    if (holdsRouter(value, this.routers)) {
      const member = checker.memberAt(target, file)
      if (symbol?.kind === 'var') this.stores.note(symbol, value)
      else if (member?.kind === 'field') this.stores.note(member.field, value)
    }
    super.store(target, value, environment)
  }

  override call(target: Value, args: readonly Argument[], place: Place): Value {
    const callee = plain(possible(target))!
    if (is(callee, 'func') && 'native' in callee && TEXT_FUNCTIONS.test(callee.native))
      return sketched(
        args.map(({ value }) => value),
        place,
        (parts) =>
          super.call(
            callee,
            parts.map((value) => ({ value })),
            place,
          ),
      )
    // `sync.Once` has run its function when it returns.
    const work = is(callee, 'unknown') && callee.name === 'Do' ? args[0]?.value : undefined
    if (is(work, 'func') && 'literal' in work && this.uncalled.delete(work))
      return cached(this.done, work.literal, () => this.call(work, [], place))
    // Any of them may be the one, so each adds its routes.
    for (const method of (!isPrimitive(callee) && this.candidates.get(callee)) || [])
      if (is(method, 'func') && 'declaration' in method && this.sites.users.has(method.declaration))
        this.call(method, args, place)
    return (
      (is(callee, 'outside') ? this.outsideCall(callee, args, place) : undefined) ??
      super.call(callee, args, place)
    )
  }

  /** huma's `AutoRegister`. */
  private register(registrar: Value, router: Value, place: Place): void {
    const names = new Set(
      [...this.sites.users.keys()].map(({ name }) => name).filter((name) => /^Register./.test(name)),
    )
    const type = typeOf(possible(registrar))
    for (const name of [...names].sort())
      if (type && memberOf(type, name)?.kind === 'method')
        this.call(this.member(registrar, name, place), [{ value: router }], place)
  }

  /** What a call gives, if it is one of a router. */
  private outsideCall(callee: Outside, given: readonly Argument[], place: Place): Value | undefined {
    const { routers } = this
    const { path, links } = callee
    const { name } = links.at(-1)!
    const [library, receiver] = [routerAt(path), routers.of(callee.receiver)]
    const isFunction = callee.receiver === undefined && links.length === 1
    const call = callIn(receiver ? library?.methods : isFunction ? library?.functions : undefined, name)
    if (!call) {
      if (!given.some(({ value }) => routers.of(value))) return undefined
      const reason = `${likelyName(path)}.${name} of another module gets the router, and may add routes`
      if (!library && !this.candidates.get(callee)?.length && ADDS_ROUTES.test(name))
        this.handovers.push({ place, reason })
      // A conversion, such as `http.Handler(mux)`.
      return library && isFunction && given.length === 1 ? given[0]!.value : undefined
    }
    this.called.add(located(links.at(-1)!.place))
    const args = byRole(call.takes ?? [], given, place)
    const [other] = args.router ?? []
    const isAlone = call.does === 'strip' || call.does === 'make'
    const target =
      other !== undefined
        ? (this.routerIn(other) ??
          this.adopt(is(other, 'struct') ? doubtOf(other, place) : other, { path, isRoot: false }, place))
        : (receiver ?? (isAlone ? undefined : this.shared(path, place)))
    // A project's own wrapper is no help in finding a route, so it lies where its path is written.
    const caller = [...this.stack, { args: given, place }].findLast(
      ({ args }) =>
        args.some(spellsPath) && this.takesHandler(args.filter(({ value }) => !holdsRouter(value, routers))),
    )
    const moment = this.moment((args.handler ?? args.handlers) && caller ? caller.place : place)
    const modify = (modifier: Value, value: Value): void => void this.call(modifier, [{ value }], place)
    const described =
      library!.isGuest && call.does === 'route'
        ? withOperation(args, call.method, target!, place, modify)
        : undefined
    const router = routers.apply(path, call, target, described?.args ?? args, moment)
    if (call.does === 'make') cached(routers.made, located(links.at(-1)!.place), () => []).push(router)
    if (described) routers.all.at(-1)!.operation = described.operation
    if (call.narrows) router.misses.push({ place, reason: `the router also checks what ${name} says` })
    const value = routers.valueOf(router)
    for (const callback of args.callback ?? []) this.call(callback, [{ value }], place)
    for (const registrar of args.registrar ?? []) this.register(registrar, value, place)
    if (call.does !== 'strip') return value
    // It is a wrapper like any other, unless a router turns out to be inside.
    const wrapper = super.call(callee, given, place)
    routers.adopt(wrapper, router)
    return wrapper
  }
}
