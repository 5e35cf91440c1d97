// One run of a route's middleware and handler, on any request.
import { copied } from '../../../analysis/environment.js'
import type { Evaluator } from '../../../analysis/evaluator.js'
import {
  type Func,
  is,
  itemsOf,
  type Lost,
  plain,
  type Struct,
  textOf,
  type Value,
  zeroOf,
} from '../../../analysis/values.js'
import { handlingPackage, libraryType } from '../../../libraries/index.js'
import { declarationAt, syntaxOf } from '../../../syntax/parse.js'
import { ownMethod } from '../../../types/members.js'
import { basicName, isNamed, nameOf, pointee, pointerTo, type Type, underlying } from '../../../types/type.js'
import type { Place } from '../../../workspace/text.js'
import type { Binding, Miss, Route } from '../model.js'
import { FALSE, type Formula } from './formulas.js'
import { ABSENT } from './paths.js'
import { isErrorStatus, Libraries } from './libraries.js'
import type { Purity } from './purity.js'
import { typeOfValue } from './spelling.js'
import { isFramework, type Option, IO, having, ERROR, isSymbolic, REQUEST, symbolicOf } from './symbolic.js'

/** How many statements and expressions one route may take. */
const MAX_STEPS = 60_000

/** The first answer on some paths. */
export interface Ending {
  readonly when: Formula
  readonly place: Place
  readonly status: number | undefined
  /** `null` if nothing is written. */
  readonly body: Value
  readonly isRefusal: boolean
  /** Why it is not certain whether it refuses. */
  readonly doubt?: Miss | undefined
}

export interface Middleware {
  readonly value: Value
  readonly answersAfterwards: boolean
}

type Rest = (args: readonly Value[]) => Value

/** How a parameter's type is spelt to the stand-ins, as in `int64` or `[]uuid`. */
function kindOf(written: Type): string {
  const type = pointee(written)
  const form = underlying(type)
  if (libraryType(nameOf(type))?.is === 'uuid') return 'uuid'
  if (isNamed(type, 'time', 'Time')) return 'time'
  if (['UnmarshalText', 'Bind'].some((name) => ownMethod(type, name))) return ''
  return form.kind === 'slice' ? kindOf(form.elem) && `[]${kindOf(form.elem)}` : (basicName(type) ?? '')
}

export class HandlerRun extends Libraries {
  readonly endings: Ending[] = []
  /** Middleware that is tried has changed the request, or hands on a context of its own. */
  hasEffects = false
  protected override limit = MAX_STEPS
  protected readonly writer: Struct
  private readonly request: Value
  /** What the framework calls a handler with. */
  private readonly args: readonly Value[]
  /** What `Next` does in the middleware that is running. */
  private next = (): Value => null
  /** The middleware has handed the request on. */
  private isLast = false
  /** What middleware has kept of the request for the handler. */
  private readonly kept = new Map<unknown, Value>()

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
      const result = handler ? handler(args) : this.serve(this.frozen(this.route.handler), args)
      this.isLast = false
      if (this.entered === before) this.entered = this.logic.or(before, start)
      this.next = next
      return result
    }
    this.refuseOn(from(0, this.args))
    this.end()
  }

  /** Tries middleware on a handler that fails. It gives whether the middleware then answers in its own way. */
  answersAfterwards(middleware: Value): boolean {
    const [context] = this.args as [Value]
    const note = this.member(context, 'IsAborted', this.at)
    let count = Infinity
    this.serveAll([{ value: middleware, answersAfterwards: true }], (args) => {
      this.hasEffects ||= [...this.rewritten.values()].some((when) => this.logic.overlap(when, this.here))
      this.hasEffects ||= args.some(
        (arg, i) => !is(arg, 'struct') || arg.fields !== (this.args[i] as Struct).fields,
      )
      count = Math.min(count, this.endings.length)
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

  private around(middleware: Value, args: readonly Value[], rest: Rest): Value {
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

  private signatureOf(fn: Func): Type[] | undefined {
    if ('native' in fn) return undefined
    const [signature, file] =
      'literal' in fn
        ? [fn.literal.signature, fn.environment.file]
        : [syntaxOf(fn.declaration)?.signature, fn.declaration.file]
    return signature?.params.map(({ type }) => this.evaluator.checker.resolve(type, file))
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
      const inner = depth < 5 ? parts.find((part) => this.mayServe(part)) : undefined
      if (inner !== undefined) return this.serve(inner, args, depth + 1)
      this.miss({ place: this.at, reason: 'the function that answers is not known' })
      return this.finish(undefined, this.opaque('the function that answers is not known', 0), false)
    })
  }

  private mayServe(value: Value, depth = 0): boolean {
    const fn = plain(value)!
    if (is(fn, 'func'))
      return this.signatureOf(fn)?.some((type) => this.provided(type) !== undefined) ?? false
    const { native, known, type, from = [] } = symbolicOf(fn)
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
    this.entered = this.logic.or(this.entered, this.here)
    for (const [i, each] of this.handovers.entries())
      this.handovers[i] = { ...each, when: this.logic.without(each.when, this.here) }
    this.depthInHandler++
    const result = enter()
    this.depthInHandler--
    return result
  }

  /** A handler that returns an error leaves it to the framework to say so. */
  private refuseOn(result: Value): void {
    if (is(result, 'tuple') || this.here === FALSE) return
    this.either(
      this.isNil(result),
      () => null,
      () => this.each(result, (error) => this.finish(this.statusIn(error), error, true)),
    )
  }

  private statusIn(error: Value): number | undefined {
    const { status = null, from = [] } = symbolicOf(error)
    const found = [status, ...from, ...(is(error, 'struct') ? error.fields.values() : [])]
      .map((each) => this.settled(each))
      .find(isErrorStatus)
    return found === undefined ? undefined : Number(plain(found))
  }

  private finish(status: number | undefined, body: Value, isRefusal: boolean, doubt?: Miss): null {
    if (this.here !== FALSE)
      this.endings.push({ when: this.here, place: this.at, status, body, isRefusal, doubt })
    this.finished = this.logic.or(this.finished, this.here)
    this.here = FALSE
    return null
  }

  protected giveUp({ unknown: { place, reason } }: Lost): void {
    const miss = { place, reason: `the rest is not read: ${reason}` }
    if (!this.stop) this.miss(miss)
    this.finish(undefined, this.opaque(miss.reason, 0), false)
  }

  /** Ends the paths on which nothing has been written. */
  private end(): void {
    const status = this.member(this.writer, 'status', this.at)
    for (const handover of this.handovers.splice(0).reverse()) {
      const { when, isRefusal, args, reason } = handover
      const isSilent = this.logic.and(
        this.truth(this.operate('<', status, 400n)),
        this.isNil(this.member(this.writer, 'body', this.at)),
      )
      const body: Value = isRefusal ? { kind: 'list', items: [...args] } : this.opaque(reason, 0)
      this.either(
        this.logic.and(when, isSilent),
        () => this.finish(undefined, body, isRefusal, handover),
        () => null,
      )
    }
    this.limit = Infinity
    if (this.here !== FALSE) this.invoke(this.member(this.writer, 'end', this.at), [])
    this.limit = MAX_STEPS
  }

  private answer(given: Value, body: Value): Value {
    return this.each(given, (option) => {
      const status = plain(option)
      const showsError = (): boolean => Boolean(this.taintOf([symbolicOf(body).sent ?? body]) & ERROR)
      if (typeof status !== 'bigint') {
        const isRefusal = Boolean(this.taintOf([option]) & ERROR) || showsError()
        return this.finish(
          undefined,
          body,
          isRefusal,
          isRefusal ? undefined : { place: this.at, reason: 'the status of this answer is not known' },
        )
      }
      const doubt =
        status < 400n && showsError()
          ? { place: this.at, reason: `it answers an error with the status ${status || 200}` }
          : undefined
      return this.finish(Number(status) || 200, body, status >= 400n, doubt)
    })
  }

  protected primitive(name: string, args: readonly Value[]): Value {
    const [first = null, second = null] = args
    const part = textOf(first)!
    switch (name) {
      case 'text':
      case 'texts':
      case 'has':
        return this.parameter(part, second, name === 'text' ? 'first' : name === 'has' ? 'presence' : 'all')
      case 'hasFile':
        return this.parameter('body', first, 'file')
      case 'rewrite':
        return (this.rewrite(part, textOf(second)), null)
      case 'method':
        this.asksRoute = true
        return this.route.method
      case 'isEmpty':
        return this.boolean(this.isEmpty())
      case 'bind': {
        const [binder, parts, ...options] = args.slice(1).map((each) => textOf(each) ?? '')
        return this.each(first, (target) =>
          this.bind(target, binder as Binding['binder'], parts!.split(' ') as never, options),
        )
      }
      case 'bindOther':
        return this.bindOther(first, textOf(second)!)
      // The words of these answers are never shown, and most of a service's answers are such.
      case 'commit':
        return this.each(first, (status) =>
          isErrorStatus(status) && /^(?:40[13]|5..)$/.test(`${plain(status)}`)
            ? this.answer(status, null)
            : null,
        )
      case 'answer':
        return this.answer(first, second)
      case 'marshalled':
        return this.opaque('it is JSON', 0, { sent: copied(first), isSet: true })
      case 'failure':
        return this.error(args.slice(1), { status: first })
      case 'endOfInput':
        return this.endOfInput()
      case 'server':
        return this.server()
      case 'positive':
        return this.opaque('the length of a body is not followed', REQUEST, { isFilled: true })
      case 'unread': {
        const doubt = this.opaque(
          `${part} is not followed`,
          args.length > 1
            ? this.taintOf(args) | (args.some((arg) => this.holdsFramework(arg)) ? REQUEST : 0)
            : REQUEST,
        )
        for (const value of args) this.handOver(value, doubt)
        return doubt
      }
      case 'handOn':
        return this.derived('it is computed in a way that is not followed', args)
      case 'passOn':
        return this.next()
      case 'keep':
        if ((this.taintOf([second]) & (REQUEST | IO)) !== REQUEST && !this.kept.has(textOf(first)))
          return null
        return (this.journal.set(this.kept, textOf(first), second), null)
      case 'kept':
        return this.each(this.kept.get(textOf(first) ?? null) ?? ABSENT, (value) =>
          value === ABSENT ? this.server() : value,
        )
      case 'kindOf':
        return kindOf(pointee(typeOfValue(first) ?? { kind: 'unknown' }))
      case 'assign':
        return (this.assignThrough(first, second), null)
      default:
        return this.callOnly(part, args.slice(1))
    }
  }

  /** A pointer on the way gets a variable to point to. */
  private assignThrough(pointer: Value, value: Value): void {
    const type = pointee(typeOfValue(pointer)!)
    const inner = this.each(value, (option) => {
      const term = this.termOf(option)
      if (!term) return isSymbolic(option) ? having(option, { type, isSet: true }) : option
      const own = basicName(pointee(type))
        ? { ...term, text: `${this.typeTerm(pointee(type)).text}(${term.text})` }
        : term
      if (underlying(type).kind !== 'pointer') return this.computed(own, type)
      const variable = this.variable(own)
      return having(this.computed({ ...variable, text: `(&${variable.text})` }, type), { isSet: true })
    })
    this.storeThrough(pointer, inner)
  }

  /** Calls the method that the service has for a framework's interface, such as `Validate(any) error`, if it has just one. */
  private callOnly(name: string, args: readonly Value[]): Value {
    const { implementations } = this.evaluator
    const [only, other] = implementations.withMethod(name).filter((type) => {
      const method = ownMethod(type, name)
      const params =
        (method && this.signatureOf({ kind: 'func', declaration: method, typeArgs: new Map() })) ?? []
      return (
        params.length === args.length &&
        params.some((param) => underlying(param).kind === 'interface' && !nameOf(param)) &&
        params.every((param) => !nameOf(param) || this.provided(param))
      )
    })
    if (!only || other)
      return {
        kind: 'tuple',
        items: [
          other ? this.opaque(`the service has several methods ${name}`, REQUEST) : null,
          other !== undefined,
        ],
      }
    const method = this.member(
      this.opaque('it depends on the state of the server', 0, { type: pointerTo(only) }),
      name,
      this.at,
    )
    return { kind: 'tuple', items: [this.invoke(method, args), true] }
  }
}
