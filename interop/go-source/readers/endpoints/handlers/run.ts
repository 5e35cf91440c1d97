// One run of a route's middleware and handler, on any request.
import type { Evaluator } from '../../../analysis/evaluator.js'
import { type Func, is, itemsOf, plain, type Struct, type Value, zeroOf } from '../../../analysis/values.js'
import { handlingPackage } from '../../../libraries/index.js'
import { declarationAt } from '../../../syntax/parse.js'
import { ownMethod } from '../../../types/members.js'
import { nameOf, pointee, type Type } from '../../../types/type.js'
import type { Place } from '../../../workspace/text.js'
import type { Route } from '../model.js'
import type { Site } from './builtins.js'
import { Endings } from './endings.js'
import { FALSE } from './formulas.js'
import type { Ending } from './primitives.js'
import type { Purity } from './purity.js'
import { typeOfValue } from './spelling.js'
import { having, IO, isFramework, isSymbolic, type Named, type Option, symbolicOf } from './symbolic.js'

export interface Middleware {
  readonly value: Value
  readonly answersAfterwards: boolean
}

export type Rest = (args: readonly Value[]) => Value

const isNext = (value: Value): boolean => symbolicOf(value).native !== undefined

export class HandlerRun extends Endings {
  /** Middleware that is tried has changed the request, or hands on a context of its own. */
  hasEffects = false
  protected readonly writer: Struct
  protected readonly request: Value
  /** What the framework calls a handler with. */
  private readonly args: readonly Value[]
  /** The middleware has handed the request on. */
  private isLast = false

  constructor(
    evaluator: Evaluator,
    purity: Purity,
    protected readonly route: Route,
  ) {
    super(evaluator, purity)
    this.at = route.place
    const library = handlingPackage(route.framework)!
    const call = (name: string, args: Value[]): Value =>
      this.invoke({ kind: 'func', declaration: library.functions.get(name)!, typeArgs: new Map() }, args)
    this.writer = {
      ...(zeroOf(evaluator.checker.declaredType(library.types.get('Writer')!)) as Struct),
      isPointer: true,
    }
    this.request = call('newRequest', [])
    this.args = itemsOf(call('start', [this.writer, this.request]))!
  }

  /** Without `handler`, it runs that of the route. */
  serveAll(middleware: readonly Middleware[], handler?: (args: readonly Value[]) => Value): void {
    const from = (index: number, given: readonly Value[]): Value => {
      // What goes through code of another module is taken to be the same request.
      const args = this.args.map((own, i) =>
        given.length === this.args.length && this.holdsFramework(given[i]!) ? given[i]! : own,
      )
      if (index < middleware.length)
        return this.intercept(middleware[index]!, args, (next) => from(index + 1, next))
      const { next } = this
      this.next = () => null
      this.at = this.route.named.place
      const [start, before] = [this.here, this.entered]
      this.isLast = !handler
      const result = handler ? handler(args) : this.serveRoute(args)
      this.isLast = false
      if (this.entered === before) {
        this.entered = this.logic.or(before, start)
        if (!handler) this.unseen = this.logic.or(this.unseen, start)
      }
      this.next = next
      return result
    }
    this.refuseOn(from(0, this.args))
    this.end()
    this.here = this.panicking
    this.finish(undefined, this.settled(this.panics.get('value')!), true)
  }

  /** Tries middleware on a handler that fails. It gives whether the middleware then answers in its own way. */
  answersAfterwards(middleware: Value): boolean {
    const [context] = this.args as [Value]
    const note = this.member(context, 'IsAborted', this.at)
    let count = Infinity
    const fn = plain(middleware)
    this.isTrial = is(fn, 'func') && this.takesHandler(fn)
    this.serveAll([{ value: middleware, answersAfterwards: true }], (args) => {
      this.hasEffects ||= [...this.rewritten.values()].some((when) => this.logic.overlap(when, this.here))
      this.hasEffects ||= args.some(
        (arg, i) => !is(arg, 'struct') || arg.fields !== (this.args[i] as Struct).fields,
      )
      count = Math.min(count, this.endings.length)
      this.noteArrival()
      const error = this.opaque('the handler fails', IO, { isSet: true })
      return is(note, 'func')
        ? (this.invoke(this.member(context, 'Error', this.at), [error]), null)
        : this.args.length === 1
          ? error
          : null
    })
    const isOwn = ({ when, isRefusal, body, doubt }: Ending): boolean =>
      !(doubt && 'args' in doubt) &&
      this.logic.overlap(when, this.entered) &&
      (this.args.length === 1 && !is(note, 'func') ? !isRefusal : isRefusal || plain(body) !== null)
    return this.endings.slice(count).some(isOwn)
  }

  /** Middleware may hand the request on in several places. Unless it matters what it does next, those paths are joined first. */
  private intercept({ value, answersAfterwards }: Middleware, args: readonly Value[], rest: Rest): Value {
    if (answersAfterwards) return this.around(this.frozen(value), args, rest)
    const { logic } = this
    const passed: Option[] = []
    const result = this.around(this.frozen(value), args, (items) => {
      passed.push([this.here, { kind: 'tuple', items }])
      this.finished = logic.or(this.finished, this.here)
      this.here = FALSE
      return null
    })
    const [kept, all] = [this.here, logic.any(passed.map(([when]) => when))]
    this.finished = logic.without(this.finished, all)
    this.here = logic.or(kept, all)
    const given = args.map((_, i) =>
      this.choice(passed.map(([when, next]) => [when, (is(next, 'tuple') && next.items[i]) || null])),
    )
    return this.either(
      all,
      () => rest(given),
      () => result,
    )
  }

  protected around(middleware: Value, args: readonly Value[], rest: Rest): Value {
    if (!is(plain(middleware), 'func')) return rest(args)
    if (this.takesHandler(middleware))
      return this.serve(
        this.invoke(middleware, [this.opaque('it is the next handler', 0, { isSet: true, native: rest })]),
        args,
      )
    const { next: outer, logic } = this
    let passed = FALSE
    this.next = () => ((passed = logic.or(passed, this.here)), rest(args))
    const result = this.invoke(middleware, args)
    this.next = outer
    // gin goes on unless it is told not to.
    const isAborted = this.member(this.args[0]!, 'IsAborted', this.at)
    if (!is(isAborted, 'func')) return result
    return this.either(
      logic.or(passed, this.truth(this.invoke(isAborted, []))),
      () => null,
      () => rest(args),
    )
  }

  private takesHandler(middleware: Value): boolean {
    const type = this.signatureOf(plain(middleware) as Func)?.[0]
    return type !== undefined && this.provided(type) === undefined
  }

  protected provided(type: Type): Value | undefined {
    const name = nameOf(pointee(type))
    if (name?.path === 'net/http')
      return name.name === 'Request' ? this.request : name.name === 'ResponseWriter' ? this.writer : undefined
    return name?.path === this.route.framework && /^(?:Context|Ctx)$/.test(name.name)
      ? this.args[0]
      : undefined
  }

  /** Calls a function, a value with `ServeHTTP`, or what an adapter of another module was made from. */
  private serve(handler: Value, args: readonly Value[], depth = 0): Value {
    return this.each(handler, (value) => {
      const type = typeOfValue(value)
      const method = type && !is(value, 'func') ? super.member(value, 'ServeHTTP', this.at) : undefined
      const isOwn = args.length === 2 ? args : [this.writer, this.request]
      if (is(method, 'func')) return this.invoke(method, isOwn)
      const fn = plain(value)!
      const { native, known, from = [], holder } = symbolicOf(fn)
      if (native) return native(args)
      if (is(fn, 'func')) {
        const params = this.signatureOf(fn) ?? []
        const given = params.map((param, i) =>
          params.length === args.length && this.provided(param) === this.args[i]
            ? args[i]
            : this.provided(param),
        )
        if (given.every((each) => each !== undefined)) return this.invoke(fn, given)
        if (params.length === args.length && !depth) return this.invoke(fn, args)
      }
      const parts = is(known, 'outside')
        ? known.links
            .toReversed()
            .flatMap((link) => link.args ?? [])
            .map((arg) => this.frozen(arg.value))
        : holder
          ? [this.startOf(holder) ?? null]
          : from
      const inner = depth < 5 ? (parts.find(isNext) ?? parts.find((part) => this.mayServe(part))) : undefined
      if (inner !== undefined) return this.serve(inner, args, depth + 1)
      return this.serveUnknown()
    })
  }

  /** A function that is not known, and gets the request on its way to the handler, passes it on. */
  protected override outside(
    callee: Named,
    args: readonly Value[],
    site: Site | undefined,
    spelt?: Value,
  ): Value {
    const { named, from = [] } = symbolicOf(spelt)
    const isServed = !named && args.some((arg) => this.holdsFramework(arg))
    const next = isServed && args.length === this.args.length ? from.find(isNext) : undefined
    if (next) return this.serve(next, args)
    const { name, value = null } = this.route.named
    const handler = plain(this.frozen(value))
    const isOnItsWay = isServed && this.isLast && !this.logic.overlap(this.here, this.entered)
    if (!isOnItsWay || !is(handler, 'func') || this.signatureOf(handler)?.length !== args.length)
      return super.outside(callee, args, site, spelt)
    this.miss({ place: this.at, reason: `what ${callee.name} does around ${name} is not followed` })
    return this.invoke(handler, args)
  }

  protected serveRoute(args: readonly Value[]): Value {
    return this.serve(this.frozen(this.route.handler), args)
  }

  private mayServe(value: Value, depth = 0): boolean {
    const fn = plain(value)!
    if (is(fn, 'func'))
      return this.signatureOf(fn)?.some((type) => this.provided(type) !== undefined) ?? false
    const { native, known, from = [] } = symbolicOf(fn)
    const type = typeOfValue(fn)
    const parts = is(known, 'outside')
      ? known.links.flatMap((link) => link.args ?? []).map((arg) => this.frozen(arg.value))
      : from
    return (
      native !== undefined ||
      (type !== undefined && ownMethod(pointee(type), 'ServeHTTP') !== undefined) ||
      (depth < 5 && parts.some((part) => this.mayServe(part, depth + 1)))
    )
  }

  override member(value: Value, name: string, place: Place, written?: Type): Value {
    if (name === 'Method' && isFramework(value) && nameOf(value.type)!.name === 'Request')
      return this.primitive('method', [])
    const member = super.member(value, name, place, written)
    if (
      name === 'Path' &&
      isFramework(value) &&
      nameOf(value.type)!.name === 'URL' &&
      !value.fields.has(name) &&
      isSymbolic(member)
    ) {
      this.asksRoute = true
      // A client has a say in a path only through its parameters, or below a subtree.
      return having(member, { isUrlPath: true, taint: /\{|\/$/.test(this.route.path) ? member.taint : 0 })
    }
    if (name !== 'ServeHTTP' || is(member, 'func')) return member
    return this.opaque('it is a handler', 0, {
      native: (args) => (this.refuseOn(this.serve(value, args)), null),
    })
  }

  protected inside(callee: Func, enter: () => Value): Value {
    const { place, name } = this.route.named
    if ('native' in callee) return enter()
    const [file, from] =
      'literal' in callee
        ? [callee.environment.file, callee.literal.from]
        : [callee.declaration.file, callee.declaration.from]
    const within = declarationAt(file, from)
    // A literal that is written beside the route's own, as in `main`, may be middleware.
    const isIt =
      this.isLast &&
      (within?.name === name ||
        (file.source === place.source && within === declarationAt(file, place.offset)))
    if (!isIt) return enter()
    this.noteArrival()
    // The I/O of signing in does not end the reading.
    if (this.entered === FALSE) this.stop = this.firstIo = undefined
    this.entered = this.logic.or(this.entered, this.here)
    this.depthInHandler++
    const result = enter()
    this.depthInHandler--
    return result
  }

  /** What got the request on its way to the handler has not answered it. */
  private noteArrival(): void {
    const first = this.logic.without(this.here, this.entered)
    for (const [i, each] of this.handovers.entries())
      this.handovers[i] = { ...each, when: this.logic.without(each.when, first) }
  }
}
