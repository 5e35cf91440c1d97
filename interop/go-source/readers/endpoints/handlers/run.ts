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
import {
  basicName,
  fieldsOf,
  isNamed,
  nameOf,
  pointee,
  pointerTo,
  type Type,
  underlying,
} from '../../../types/type.js'
import type { Place } from '../../../workspace/text.js'
import type { Binding, Miss, Route } from '../model.js'
import { FALSE, type Formula } from './formulas.js'
import { isErrorStatus, Libraries } from './libraries.js'
import type { Purity } from './purity.js'
import { typeOfValue } from './spelling.js'
import { having, ERROR, isStandIn, isSymbolic, type Option, REQUEST, symbolicOf } from './symbolic.js'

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
  protected override limit = MAX_STEPS
  private readonly writer: Struct
  private readonly request: Value
  /** What the framework calls the next handler with. */
  private args: readonly Value[]
  /** What the running middleware has handed on. Absent in a handler, and where middleware is run for what it does afterwards. */
  private passed: Option[] | undefined
  private phase: 'before' | 'handler' | 'again' | 'after' = 'before'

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

  /** Middleware is run one at a time, up to where it hands the request on, so that the handler is read only once. */
  serveAll(middleware: readonly Value[]): void {
    const known = middleware.map((each) => this.frozen(each)).filter((each) => is(plain(each), 'func'))
    for (const each of known) this.intercept(each)
    this.phase = 'handler'
    this.at = this.route.named.place
    const start = this.here
    this.refuseOn(this.serve(this.frozen(this.route.handler), this.args))
    if (this.entered === FALSE) this.entered = start
    // Under gin, middleware may answer for a handler that has not.
    const hasNext = is(this.member(this.args[0]!, 'Abort', this.at), 'func')
    for (const each of hasNext ? known.toReversed() : []) this.resume(each)
    this.phase = 'after'
    this.end()
  }

  private intercept(middleware: Value): void {
    const passed: Option[] = (this.passed = [])
    const [start, count] = [this.here, this.endings.length]
    if (this.takesHandler(middleware)) {
      const next = this.opaque('it is the next handler', 0, {
        isSet: true,
        native: (args) => this.primitive('passOn', args),
      })
      this.refuseOn(this.serve(this.invoke(middleware, [next]), this.args))
    } else {
      this.refuseOn(this.invoke(middleware, this.args))
      // gin goes on unless it is told not to.
      const isAborted = this.member(this.args[0]!, 'IsAborted', this.at)
      if (is(isAborted, 'func'))
        this.either(
          this.truth(this.invoke(isAborted, [])),
          () => null,
          () => this.primitive('passOn', []),
        )
    }
    this.end()
    this.passed = undefined
    // Middleware that seems to let nothing through has been misread.
    if (passed.length === 0) this.endings.length = count
    this.here = passed.length > 0 ? this.logic.any(passed.map(([when]) => when)) : start
    this.finished = this.logic.not(this.here)
    const given = this.choice(passed)
    if (is(given, 'tuple') && given.items.length === this.args.length)
      this.args = given.items.map((value, i) =>
        this.optionsOf(value).every(([, option]) => is(option, 'struct')) ? value : this.args[i]!,
      )
  }

  /** Runs middleware again, for what follows its call of `Next`. */
  private resume(middleware: Value): void {
    const { here: start, logic } = this
    if (start === FALSE) return
    const aborted = (this.args[0] as Struct).fields
    aborted.set('isAborted', false)
    const count = this.endings.length
    this.resumed = FALSE
    this.phase = 'again'
    this.invoke(middleware, this.args)
    const endings = this.endings
      .splice(count)
      .map((ending) => ({ ...ending, when: logic.and(ending.when, this.resumed) }))
    this.endings.push(...endings.filter(({ when }) => when !== FALSE))
    this.here = logic.and(this.here, this.resumed)
    if (this.resumed === FALSE) this.here = start
    this.finished = logic.not(this.here)
  }

  private resumed: Formula = FALSE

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
          ? [this.frozen(this.evaluator.heldBy(holder))]
          : from
      const inner = depth < 5 ? parts.find((part) => this.mayServe(part)) : undefined
      if (inner !== undefined) return this.serve(inner, args, depth + 1)
      const reason = 'the function that answers is not known'
      if (this.phase === 'handler') this.misses.push({ place: this.at, reason })
      return this.phase === 'before'
        ? this.primitive('passOn', [])
        : this.unknownCall({ path: undefined, name: 'the handler' }, [this.writer], undefined) && null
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
    const member = super.member(value, name, place, written)
    if (name !== 'ServeHTTP' || is(member, 'func')) return member
    return this.opaque('it is a handler', 0, {
      native: (args) => (this.refuseOn(this.serve(value, args)), null),
    })
  }

  protected entering(callee: Func): void {
    const { place, name } = this.route.named
    if (this.phase !== 'handler' || 'native' in callee) return
    const [file, from] =
      'literal' in callee
        ? [callee.environment.file, callee.literal.from]
        : [callee.declaration.file, callee.declaration.from]
    const within = declarationAt(file, from)
    const isIt =
      within?.name === name || (file.source === place.source && within === declarationAt(file, place.offset))
    if (isIt) this.entered = this.logic.or(this.entered, this.here)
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
    if (this.phase !== 'handler') return void this.primitive('passOn', [])
    if (!this.stop) this.misses.push(miss)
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
        if (this.phase === 'again') this.resumed = this.logic.or(this.resumed, this.here)
        if (!this.passed || this.here === FALSE) return null
        this.passed.push([
          this.here,
          { kind: 'tuple', items: args.length === this.args.length ? args : this.args },
        ])
        this.finished = this.logic.or(this.finished, this.here)
        this.here = FALSE
        return null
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
    const { checker, implementations } = this.evaluator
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
