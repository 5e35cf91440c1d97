// Calls of functions whose source is not at hand.
import { NATIVES } from '../../../analysis/natives.js'
import { is, isPrimitive, plain, textOf, type Value } from '../../../analysis/values.js'
import {
  describedPackage,
  HANDLING_PATH,
  intrinsicOf,
  libraryAt,
  libraryWrites,
} from '../../../libraries/index.js'
import { stdName } from '../../../libraries/std-declarations.js'
import { lacksMember } from '../../../types/members.js'
import { isNamed, nameOf, pointee, type Type, underlying } from '../../../types/type.js'
import { likelyName, typeKey } from '../../../types/type-text.js'
import type { Miss, Parameter } from '../model.js'
import type { Site } from './callees.js'
import { FALSE, type Formula } from './formulas.js'
import { Inputs } from './inputs.js'
import { isPorted } from './purity.js'
import { isComplete, isZero, typeOfValue } from './spelling.js'
import {
  isFramework,
  having,
  ERROR,
  IO,
  isStandIn,
  isSymbolic,
  type Named,
  REQUEST,
  symbolicOf,
} from './symbolic.js'
import { go, listed } from './terms.js'

const PARSERS: Readonly<Record<string, Parameter['parsedAs']>> = {
  'strconv.Atoi': 'integer',
  'strconv.ParseInt': 'integer',
  'strconv.ParseUint': 'integer',
  'strconv.ParseFloat': 'number',
  'strconv.ParseBool': 'boolean',
  'github.com/google/uuid.Parse': 'uuid',
}

export const parsedBy = (library: string | undefined): Parameter['parsedAs'] => PARSERS[library ?? '']

/** Code of another module got the means to answer. With a `status` or an error, it is taken to have refused. */
export interface Handover extends Miss {
  readonly when: Formula
  readonly isRefusal: boolean
  readonly args: readonly Value[]
}

export const isErrorStatus = (value: Value | undefined): boolean => {
  const status = plain(value)
  return typeof status === 'bigint' && status >= 400n && status < 600n
}

export abstract class Libraries extends Inputs {
  protected readonly handovers: Handover[] = []
  /** The first I/O with a part of the request, for where no outcome matters. */
  firstIo: Miss | undefined

  protected abstract readonly writer: Value

  /** The functions without a body in the table's stand-ins. */
  protected abstract primitive(name: string, args: readonly Value[]): Value

  protected outside(callee: Named, args: readonly Value[], site: Site | undefined, spelt?: Value): Value {
    const { path, name, receiver } = callee
    if (path === HANDLING_PATH && receiver === undefined) return this.primitive(name, args)
    const known =
      receiver === undefined
        ? this.errorCall(path!, name, args)
        : name === 'Error' && args.length === 0
          ? this.derived('the text of an error is not translated', [receiver])
          : undefined
    if (known !== undefined) return known
    // A writer that was given the answer's own, such as a compressor, passes the JSON on.
    const isJson =
      name === 'Write' &&
      args.length === 1 &&
      this.optionsOf(args[0]!).every(([, data]) => symbolicOf(data).sent !== undefined)
    if (isJson && this.handovers.some(({ when }) => this.logic.implies(this.here, when)))
      return this.invoke(this.member(this.writer, name, this.at), args)
    if (
      path &&
      libraryAt(path).isValidator &&
      receiver !== undefined &&
      /^(?:Struct|Var)(?:Ctx)?$/.test(name)
    ) {
      const [subject, tag] = args.slice(Number(name.endsWith('Ctx')))
      const maker = describedPackage(path)?.functions.get('New')
      const validator = this.termOf(receiver) ?? (maker && go`${this.global(maker)}()`)
      if (validator && name.startsWith('Struct')) return this.runTags(subject!, validator)
      const terms = [this.termOf(subject!), this.termOf(tag ?? null)]
      if (validator && isComplete(terms)) return this.verdictOf(go`${validator}.Var(${listed(terms)})`)
    }
    const library = `${path}.${name}`
    if (
      receiver === undefined &&
      Object.hasOwn(NATIVES, library) &&
      args.every((arg) => isPrimitive(plain(arg)))
    )
      return this.call(
        { kind: 'func', native: library },
        args.map((value) => ({ value })),
        this.at,
      )

    const owner = receiver === undefined ? undefined : typeOfValue(receiver)
    const isComputed =
      path !== undefined &&
      (stdName(path, name, owner && nameOf(pointee(owner))?.name) ?? intrinsicOf(path, name)) !== undefined
    const head = spelt === undefined ? undefined : symbolicOf(spelt).term
    // The type of what a library gives may be known only to the translator.
    const isChained = path === undefined && head?.reads.length && symbolicOf(receiver).term?.call?.library
    const writes =
      path !== undefined &&
      args.some((arg, i) => !isPrimitive(arg) && libraryWrites({ path, name }, i) && libraryAt(path).writes)
    const terms =
      (isComputed || isChained) && head && !writes ? args.map((arg) => this.termOf(arg)) : [undefined]
    if (!isComplete(terms) && isComputed && !writes && !args.some((arg) => this.holdsFramework(arg)))
      return this.derived(
        `this use of ${name} is not translated`,
        receiver === undefined ? args : [receiver, ...args],
      )
    if (!isComplete(terms)) return this.unknownCall(callee, args, site, isComputed)
    if (parsedBy(library)) this.noteParsed(args[0]!, parsedBy(library))
    const dots = site?.node.spreads && isSymbolic(args.at(-1)) ? '...' : ''
    return having(
      this.computed({ ...go`${head!}(${listed(terms)}${dots})`, call: { library, args: terms } }),
      { from: args },
    )
  }

  private errorCall(path: string, name: string, args: readonly Value[]): Value | undefined {
    const [first = null, second = null] = args
    const { logic } = this
    switch (intrinsicOf(path, name) ?? (name === 'As' && intrinsicOf(path, 'Is') && 'as')) {
      case 'newError':
      case 'formatError':
        return this.error(args)
      case 'joinErrors':
        return this.either(
          args.map((arg) => this.isNil(arg)).reduce(logic.and, this.here),
          () => null,
          () => this.error(args),
        )
      case 'isError':
        return this.boolean(this.wraps(first, second))
      case 'as': {
        const type = pointee(typeOfValue(second) ?? { kind: 'unknown' })
        const wanted = typeKey(this.standInFor(pointee(type)) ?? pointee(type))
        return this.each(first, (error) => {
          if (plain(error) === null) return false
          if (is(error, 'struct') && typeKey(error.type) === wanted)
            return (this.storeThrough(second, error), true)
          if (is(error, 'struct') && underlying(type).kind !== 'interface' && !isStandIn(error.type)) {
            const unwrap = this.member(error, 'Unwrap', this.at)
            if (lacksMember(error.type, 'As') && lacksMember(error.type, 'Unwrap')) return false
            const cause = is(unwrap, 'func') ? this.invoke(unwrap, []) : undefined
            if (cause !== undefined && !is(cause, 'list')) return this.errorCall(path, name, [cause, second])!
          }
          const taint = this.taintOf([error]) | ERROR
          const { identity, from = [] } = symbolicOf(error)
          const isAlone = identity && from.every((cause) => isPrimitive(cause))
          const isIt = isAlone
            ? this.hasType(error, type)
            : logic.without(this.truth(this.opaque('errors.As is not followed', taint)), this.isNil(error))
          return this.either(
            isIt,
            () => (
              this.storeThrough(
                second,
                this.opaque('errors.As is not followed', taint, {
                  type,
                  isSet: true,
                  isFilled: symbolicOf(error).isFromValidator === true,
                  from: [error],
                }),
              ),
              true
            ),
            () => false,
          )
        })
      }
    }
    return undefined
  }

  /** `errors.Is`. */
  private wraps(given: Value, target: Value): Formula {
    const { logic } = this
    return this.truth(
      this.each(given, (error) => {
        const { identity, from = [] } = symbolicOf(error)
        if (plain(error) === null || isPrimitive(error)) return false
        if (identity && identity === symbolicOf(target).identity) return true
        const causes = from.filter((cause) => !isPrimitive(plain(cause)) && !symbolicOf(cause).term?.isPath)
        const isMade = identity && symbolicOf(target).identity
        if (isMade && (causes.length === 0 || textOf(from[0])?.includes('%w')))
          return this.boolean(logic.any(causes.map((cause) => this.wraps(cause, target))))
        const terms = [this.termOf(error), symbolicOf(target).term]
        const holds = this.truth(
          isComplete(terms)
            ? this.opaque('errors.Is is not followed', REQUEST)
            : this.derived('errors.Is is not followed', [error]),
        )
        return this.boolean(logic.without(holds, this.isNil(error)))
      }),
    )
  }

  protected unknownCall(
    { path, name, receiver }: Named,
    args: readonly Value[],
    site: Site | undefined,
    isComputed = false,
  ): Value {
    const all = receiver === undefined ? args : [receiver, ...args]
    const shown =
      path && path !== HANDLING_PATH && receiver === undefined ? `${likelyName(path)}.${name}` : name
    const typeAt = (i: number): Type | undefined =>
      site && site.node.args[i] && site.environment.checker.typeOf(site.node.args[i], site.environment.file)
    const takesContext = args.some((_, i) => isNamed(typeAt(i) ?? { kind: 'unknown' }, 'context', 'Context'))
    const standIns = all.flatMap((value) => (isFramework(value) ? nameOf(value.type)!.name : []))
    const isHeld =
      receiver !== undefined &&
      standIns.length === 0 &&
      !(this.taintOf([receiver]) & (REQUEST | ERROR)) &&
      !(path && isPorted(path))
    const isIo =
      !isComputed &&
      (isHeld ||
        takesContext ||
        (path !== undefined && libraryAt(path).doesIo === true) ||
        standIns.includes('Writer'))
    // A context alone, as most loggers and stores take it, says nothing of what was sent.
    const readsRequest = standIns.some((each) =>
      /^(?:Context|Ctx)$/.test(each)
        ? path === HANDLING_PATH || path === this.route.framework
        : each !== 'Writer',
    )
    const isBlank = (value: Value): boolean =>
      is(value, 'struct')
        ? value.isPointer === true && !isStandIn(value.type) && isZero({ ...value, isPointer: false })
        : symbolicOf(value).target !== undefined
    const mayBind = standIns.some((each) => each !== 'Writer') && args.some(isBlank)
    const taint =
      this.taintOf(all) |
      (isIo || (standIns.length > 0 && !readsRequest && !mayBind) ? IO : 0) |
      (readsRequest || mayBind || standIns.includes('Body') ? REQUEST : 0)
    const isSure = (value: Value): boolean =>
      !isSymbolic(value) || value.term?.reads.length === 0 || this.taintOf([value]) & ERROR ? true : false
    const isPresumed =
      receiver === undefined &&
      /^[^/]+\./.test(path ?? '') &&
      (args.some(isErrorStatus) || (/err[^/]*$/i.test(path!) && args.length > 0 && args.every(isSure)))
    const reason = taint & IO ? `it calls ${shown}` : `${shown} is not translated`
    const result = this.opaque(
      mayBind ? `${shown} may bind the request, and its source is not at hand` : reason,
      isPresumed ? taint & ~IO : taint,
      { from: all, isPresumed: isPresumed || symbolicOf(receiver).isPresumed === true },
    )
    if (mayBind) this.miss(result)
    if (taint & IO) this.ioCalls++
    if (taint & IO && taint & REQUEST) this.firstIo ??= result
    if (standIns.some((each) => /^(?:Writer|Context|Ctx)$/.test(each)))
      this.handovers.push({
        when: this.here,
        place: this.at,
        reason: `${shown} may answer the request, and its source is not at hand`,
        args,
        isRefusal: args.some((arg) => isErrorStatus(arg) || this.taintOf([arg]) & ERROR),
      })
    all.forEach((value, i) => {
      const index = receiver === undefined ? i : i - 1
      const isQuiet =
        path !== undefined &&
        (libraryAt(path).isMachinery ? !libraryAt(path).doesIo : !libraryWrites({ path, name }, index))
      if (is(value, 'func') && this.holdsFramework(value)) this.callBack(value, result.taint)
      else if (!isQuiet) this.handOver(value, result)
    })
    return result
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
