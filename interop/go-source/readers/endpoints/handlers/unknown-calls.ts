// What a call may do whose source is not at hand, and which the table of libraries does not describe.
import { is, plain, type Value } from '../../../analysis/values.js'
import { HANDLING_PATH, libraryAt, libraryWrites } from '../../../libraries/index.js'
import { likelyName } from '../../../types/type-text.js'
import { isNamed, underlying } from '../../../types/type.js'
import type { Miss } from '../model.js'
import type { Site } from './builtins.js'
import { Errors } from './errors.js'
import { FALSE, type Formula } from './formulas.js'
import { isAbstract } from './operations.js'
import { isPorted } from './purity.js'
import { isZero } from './spelling.js'
import {
  ERROR,
  IO,
  isFramework,
  isStandIn,
  isSymbolic,
  type Named,
  REQUEST,
  type Symbolic,
  symbolicOf,
} from './symbolic.js'

/** Code of another module got the means to answer. With a `status` or an error, it is taken to have refused. */
export interface Handover extends Miss {
  readonly when: Formula
  readonly isRefusal: boolean
  /** It got the request too. */
  readonly mayRead: boolean
  readonly args: readonly Value[]
  /** What it gives, if it may bind. A handler that returns at once on one outcome takes that for a refusal. */
  readonly verdict: Symbolic | undefined
}

export const isErrorStatus = (value: Value | undefined): boolean => {
  const status = plain(value)
  return typeof status === 'bigint' && status >= 400n && status < 600n
}

/** A pointer to a variable that is still to be filled. */
const isBlank = (value: Value): boolean =>
  is(value, 'struct')
    ? value.isPointer === true && !isStandIn(value.type) && isZero({ ...value, isPointer: false })
    : symbolicOf(value).target !== undefined

const isContextType = (name: string): boolean => name === 'Context' || name === 'Ctx'

export abstract class UnknownCalls extends Errors {
  protected readonly handovers: Handover[] = []
  /** The first I/O with a part of the request, for where no outcome matters. */
  firstIo: Miss | undefined

  /** Where another module is shown an error of the request, and gives nothing back. */
  readonly shownErrors: (Miss & { readonly when: Formula })[] = []

  protected abstract finish(
    status: number | undefined,
    body: Value,
    isRefusal: boolean,
    more?: { doubt: Miss },
  ): null

  /** With `isComputed`, it is known to do no I/O. */
  protected unknownCall(
    callee: Named,
    args: readonly Value[],
    site: Site | undefined,
    isComputed: boolean,
  ): Value {
    const { path, name, receiver } = callee
    const all = receiver === undefined ? args : [receiver, ...args]
    const shown = path && receiver === undefined ? `${likelyName(path)}.${name}` : name
    const standIns = all.flatMap((value) => this.standInsOf(value)).filter((each) => each !== 'func')
    if (
      standIns.length === 0 &&
      site &&
      this.unused.has(site.node) &&
      /^[^/]+\./.test(path ?? '') &&
      receiver === undefined
    )
      this.mayPanic(shown, args)
    const readers = standIns.filter((each) => each !== 'Writer')
    // A framework's context, as most loggers and stores take it, says nothing of what was sent.
    const isOwn = path === HANDLING_PATH || path === this.route.framework
    const mayBind = readers.length > 0 && args.some(isBlank)
    const readsRequest = mayBind || readers.some((each) => isOwn || !isContextType(each))
    const isIo =
      standIns.includes('Writer') ||
      (standIns.length > 0 && !readsRequest) ||
      (!isComputed && this.doesIo(callee, site))
    const taint = this.taintOf(all) | (isIo ? IO : 0) | (readsRequest ? REQUEST : 0)
    const isPresumed =
      receiver === undefined ? this.seemsToMakeError(path, args) : symbolicOf(receiver).isPresumed === true
    const reason = mayBind
      ? `${shown} may bind the request, and its source is not at hand`
      : taint & IO
        ? `it calls ${shown}`
        : `${shown} is not translated`
    const result = this.opaque(reason, isPresumed ? taint & ~IO : taint, { from: all, isPresumed })
    if (mayBind) this.miss(result)
    if (taint & IO) this.ioCalls++
    if (taint & IO && taint & REQUEST) this.firstIo ??= result
    if (standIns.some((each) => each === 'Writer' || isContextType(each)))
      this.handovers.push({
        when: this.here,
        place: this.at,
        reason: `${shown} may answer the request, and its source is not at hand`,
        args,
        mayRead: readers.length > 0,
        isRefusal: args.some(
          (arg) => isErrorStatus(arg) || this.taintOf([arg]) & ERROR || this.hasFailed(arg),
        ),
        verdict: mayBind ? result : undefined,
      })
    const { isMachinery, doesIo } = libraryAt(path ?? '')
    all.forEach((value, i) => {
      const index = receiver === undefined ? i : i - 1
      if (is(value, 'func') && this.holdsFramework(value)) this.callBack(value, result.taint)
      else if (isMachinery ? doesIo : libraryWrites({ path: path ?? '', name }, index))
        this.handOver(value, result)
    })
    return result
  }

  /** Some modules refuse a request by a panic, which middleware recovers. */
  private mayPanic(shown: string, args: readonly Value[]): void {
    const place = this.at
    const status = args.find(isErrorStatus)
    if (status !== undefined) {
      const doubt = { place, reason: `${shown} is taken to panic, and its source is not at hand` }
      this.finish(Number(plain(status)), { kind: 'list', items: [...args] }, true, { doubt })
    }
    for (const [when, arg] of args.flatMap((each) => this.optionsOf(each)))
      if (this.taintOf([arg]) === (REQUEST | ERROR))
        this.shownErrors.push({
          place,
          reason: `${shown} may panic, and its source is not at hand`,
          when: this.logic.and(this.here, when),
        })
  }

  /** A result of another module that was asked whether it is nil, and is not. */
  private hasFailed(value: Value): boolean {
    return isSymbolic(value) && isAbstract(value.type) && value.facts.has('nil') && this.isKnownSet(value)
  }

  /** It is a method of something that the server holds, it takes a context, or its package is known for it. */
  private doesIo({ path = '', receiver }: Named, site: Site | undefined): boolean {
    const isHeld =
      receiver !== undefined &&
      !isFramework(receiver) &&
      !(this.taintOf([receiver]) & (REQUEST | ERROR)) &&
      !isPorted(path)
    const takesContext = site?.node.args.some((arg) =>
      isNamed(site.environment.checker.typeOf(arg, site.environment.file), 'context', 'Context'),
    )
    const { doesIo = false, isValidator } = libraryAt(path)
    return !isValidator && (isHeld || takesContext === true || doesIo)
  }

  /** Another module's function that gets an error's status, or only words if it is a package of errors. It is named as a gap. */
  private seemsToMakeError(path = '', args: readonly Value[]): boolean {
    const isWords = (value: Value): boolean =>
      !isSymbolic(value) || value.term?.reads.length === 0 || Boolean(this.taintOf([value]) & ERROR)
    return (
      /^[^/]+\./.test(path) &&
      (args.some(isErrorStatus) || (/err[^/]*$/i.test(path) && args.length > 0 && args.every(isWords)))
    )
  }

  /** Whoever is handed a closure may call it. */
  private callBack(closure: Value & { kind: 'func' }, taint: number): void {
    if (!('literal' in closure) || this.here === FALSE) return
    const { literal, environment } = closure
    const params = literal.signature.params.map(({ type }) =>
      environment.checker.resolve(type, environment.file),
    )
    // A handler is wrapped, and runs when what wraps it is served.
    if (params.some((type) => this.provided(type))) return
    const args = params.map((type) => {
      return this.opaque('it is given to a function literal', taint, {
        type: underlying(type).kind === 'unknown' ? undefined : type,
      })
    })
    this.either(
      this.truth(this.opaque('a function literal is handed on', taint & (REQUEST | IO) || IO)),
      () => (this.invoke(closure, args), null),
      () => null,
    )
  }
}
