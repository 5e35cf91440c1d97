// The functions without a body in the stand-ins for frameworks: libraries/modules/handlers.
import { copied } from '../../../analysis/environment.js'
import { type Func, plain, textOf, type Value } from '../../../analysis/values.js'
import { libraryType } from '../../../libraries/index.js'
import { syntaxOf } from '../../../syntax/parse.js'
import { ownMethod } from '../../../types/members.js'
import { basicName, isNamed, nameOf, pointee, pointerTo, type Type, underlying } from '../../../types/type.js'
import { typeKey } from '../../../types/type-text.js'
import type { Place } from '../../../workspace/text.js'
import { settingsOf } from '../../requests/fiber-settings.js'
import type { Binding, Miss } from '../model.js'
import { entriesOf, type ErrorsInBody, isCode } from './errors-in-body.js'
import { FALSE, type Formula } from './formulas.js'
import { Libraries } from './libraries.js'
import { isAbstract } from './operations.js'
import { ABSENT } from './paths.js'
import { typeOfValue } from './spelling.js'
import { ERROR, having, IO, isSymbolic, REQUEST, symbolicOf } from './symbolic.js'
import { isErrorStatus } from './unknown-calls.js'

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
  /** The code that gives it is not known, and may read the body first. */
  readonly reader?: Miss | undefined
  /** The status that its body tells, beside one of success. */
  readonly told?: number | undefined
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

export abstract class Primitives extends Libraries {
  readonly endings: Ending[] = []
  errorsInBody: ErrorsInBody | undefined
  /** What `Next` does in the middleware that is running. */
  protected next = (): Value => null
  /** The paths on which the handler has left an error for its middleware to answer. */
  private failing = FALSE
  /** What middleware has kept of the request for the handler. */
  private readonly kept = new Map<unknown, Value>()

  protected signatureOf(fn: Func): Type[] | undefined {
    if ('native' in fn) return undefined
    const [signature, file] =
      'literal' in fn
        ? [fn.literal.signature, fn.environment.file]
        : [syntaxOf(fn.declaration)?.signature, fn.declaration.file]
    return signature?.params.map(({ type }) => this.evaluator.checker.resolve(type, file))
  }

  protected finish(
    status: number | undefined,
    body: Value,
    isRefusal: boolean,
    more?: Partial<Ending>,
  ): null {
    if (this.here !== FALSE)
      this.endings.push({ when: this.here, place: this.at, status, body, isRefusal, ...more })
    this.finished = this.logic.or(this.finished, this.here)
    this.here = FALSE
    return null
  }

  private answer(given: Value, body: Value): Value {
    return this.each(given, (option) => {
      const status = plain(option)
      if (typeof status === 'bigint' && status >= 400n) return this.finish(Number(status), body, true)
      const showsError = Boolean(this.taintOf([symbolicOf(body).sent ?? body]) & ERROR)
      if (typeof status === 'bigint') return this.succeed(Number(status) || 200, body, showsError)
      const hasFailed = this.logic.implies(this.here, this.failing) || this.isAfterFailure()
      const isRefusal = showsError || hasFailed || Boolean(this.taintOf([option]) & ERROR)
      const doubt = isRefusal
        ? undefined
        : { place: this.at, reason: 'the status of this answer is not known' }
      return this.finish(undefined, body, isRefusal, { doubt })
    })
  }

  /** An answer with a status of success, whose body may still tell of a failure. */
  private succeed(status: number, body: Value, showsError: boolean): Value {
    const { errorsInBody } = this
    const [key, success] = errorsInBody?.code ?? []
    // Middleware answers so to those who are not signed in, and a code does not show that.
    const mayTell =
      key !== undefined &&
      (showsError || this.isAfterFailure() || this.logic.implies(this.here, this.entered))
    return this.each((mayTell ? entriesOf(body).get(key) : undefined) ?? null, (option) => {
      const code = plain(option)
      const told = isErrorStatus(code) ? Number(code) : undefined
      if (isCode(code)) return this.finish(status, body, code !== success, { told })
      const reason = `it answers an error with the status ${status}; --errors-in-body takes that for a refusal`
      const doubt = showsError && !errorsInBody ? { place: this.at, reason } : undefined
      const isRefusal = errorsInBody !== undefined && (showsError || this.isAfterFailure())
      return this.finish(status, body, isRefusal, { doubt })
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
      case 'noteFailure':
        this.failing = this.logic.or(this.failing, this.here)
        return null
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
      case 'isConfigured':
        return settingsOf(this.evaluator, part).length > 0
      case 'callConfigured': {
        const { checker } = this.evaluator
        const types = settingsOf(this.evaluator, part).map(({ value, file }) =>
          pointee(checker.typeOf(value, file)),
        )
        return this.callOnly(textOf(second)!, args.slice(2), types)
      }
      case 'isStruct':
        return underlying(pointee(pointee(typeOfValue(first) ?? { kind: 'unknown' }))).kind === 'struct'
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

  /** Calls the method that the service has for a framework's interface, such as `Validate(any) error`, if it has just one, or one is configured. */
  private callOnly(name: string, args: readonly Value[], configured: readonly Type[] = []): Value {
    const { implementations } = this.evaluator
    const all = implementations.withMethod(name).filter((type) => {
      const method = ownMethod(type, name)
      const params =
        (method && this.signatureOf({ kind: 'func', declaration: method, typeArgs: new Map() })) ?? []
      return (
        params.length === args.length &&
        params.some((param) => underlying(param).kind === 'interface' && !nameOf(param)) &&
        params.every((param) => !nameOf(param) || this.provided(param))
      )
    })
    const chosen = all.filter((type) => configured.some((each) => typeKey(each) === typeKey(type)))
    // An interface does not say which type it holds.
    const [only, other] = chosen.length > 0 && !configured.some(isAbstract) ? chosen : all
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
