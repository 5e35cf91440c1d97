// What a handler takes from the request: text by its name, and variables that a binder fills.
import type { RequestPart } from '../../../../../src/go/index.js'
import { isExported } from '../../../../go/model.js'
import { BINDING_TAGS } from '../../../../go/request-fields.js'
import { parseStructTag } from '../../../../go/struct-tag.js'
import {
  is,
  isPrimitive,
  plain,
  type Primitive,
  type Struct,
  textOf,
  type Value,
  zeroOf,
} from '../../../analysis/values.js'
import { typeKey } from '../../../types/type-text.js'
import { basic, type Field, fieldsOf, pointee, type Type, underlying } from '../../../types/type.js'
import { cached } from '../../../workspace/cached.js'
import type { Place } from '../../../workspace/text.js'
import { tagsOf } from '../../structs/key-source.js'
import type { Binding, Miss, Parameter } from '../model.js'
import { Callees } from './callees.js'
import { FALSE, type Formula } from './formulas.js'
import { isForeign } from './memory.js'
import { isAbstract } from './operations.js'
import { isZero } from './spelling.js'
import { ERROR, IO, isSymbolic, REQUEST, type Symbolic, symbolicOf } from './symbolic.js'
import { go, inputsOf, type Term } from './terms.js'

/** The variable that holds the parameters, in a guard. */
export const PARAMETERS = 'given'

/** A browser, a proxy or signing in sets these, so a form cannot be held to them. */
export const SET_FOR_THE_CLIENT =
  /^(?:authorization|cookie|content-(?:type|length|encoding)|accept(?:-\w+)?|user-agent|origin|referer|host|connection|upgrade|forwarded|x-(?:forwarded-\w+|real-ip)|sec-.*)$/i

/** What the validator gives is a list of one error or more. */
/** Only go-playground's error has a type that is known. */
const failedTags = (by: Binding['tags'][number]) => ({
  taint: REQUEST | ERROR,
  isFromValidator: by !== 'govalidator',
  isFilled: true,
})

/** One variable, as one call binds it. */
export interface Input extends Pick<Binding, 'type' | 'binder' | 'parts' | 'place'> {
  readonly name: string
  readonly options: readonly string[]
  readonly defaults: Map<string, Primitive>
  readonly filled: Set<string>
  /** The atoms that say that binding fails, and that its tags do. */
  readonly failures: Map<'binding' | Binding['tags'][number], number>
  /** An earlier call has bound the same variable. */
  readonly earlier: Input | undefined
  /** What it leaves out if its tags run. */
  readonly misses: Miss[]
  /** The handler itself binds it. */
  readonly isHandlers: boolean
}

export type Reading = { -readonly [Key in keyof Parameter]: Parameter[Key] } & { isHandlers?: boolean }

const hasRules = (tag: string): boolean => {
  const pairs = parseStructTag(tag, () => undefined)
  return pairs.has('binding') || pairs.has('validate')
}

export abstract class Inputs extends Callees {
  readonly inputs = new Map<string, Input>()
  readonly parameters = new Map<string, Reading>()
  /** Each counts if the handler is reached on its paths. */
  readonly misses: (Miss & { readonly when: Formula })[] = []
  /** The atom that says that the request has no body. */
  emptyAtom: number | undefined
  /** The paths on which the handler itself has started. */
  entered: Formula = FALSE
  protected depthInHandler = 0
  /** What it has read depends on the route's method or parameters. */
  asksRoute = false
  /** It has asked how the path starts. */
  asksPath = false
  /** The paths on which Go has changed a part of the request, or one name in it. */
  protected readonly rewritten = new Map<string, Formula>()
  private readonly bound = new Map<string, Input>()

  protected rewrite(part: string, name = ''): void {
    const key = `${part} ${name.toLowerCase()}`
    this.rewritten.set(key, this.logic.or(this.rewritten.get(key) ?? FALSE, this.here))
  }

  private isRewritten = (key: string): boolean =>
    this.logic.overlap(this.rewritten.get(key) ?? FALSE, this.here)

  protected miss({ place, reason }: Miss): void {
    this.misses.push({ place, reason, when: this.here })
  }

  protected isEmpty(): Formula {
    this.emptyAtom ??= this.logic.latest(
      this.atom({ place: this.at, reason: 'it asks whether there is a body', taint: REQUEST }),
    )
    return this.logic.of([this.emptyAtom, true])
  }

  /** The part `form` is the query, after the body of a POST, a PUT or a PATCH. */
  protected parameter(from: string, given: Value, reads: Parameter['reads']): Value {
    return this.each(given, (option) => {
      const name = textOf(option)
      const part = (from !== 'form' ? from : /^P/.test(this.route.method) ? 'body' : 'query') as RequestPart
      // Middleware takes the name of a proxy's header, or of a token's, from the settings.
      if (name === undefined && part === 'headers' && this.depthInHandler === 0) return this.server()
      if (name === undefined)
        return this.opaque(`the name that it reads from the ${part} is not known`, REQUEST)
      if (part === 'headers' && SET_FOR_THE_CLIENT.test(name)) return this.server()
      this.asksRoute ||= part === 'path' || from === 'form'
      const isInPath = this.route.path.includes(`{${name}}`)
      if (part === 'path' && name === this.route.rest)
        return this.opaque('the rest of a path is not followed', REQUEST)
      if (part === 'path' && (!isInPath || reads === 'presence'))
        return this.route.rest || this.route.misses.length > 0
          ? this.opaque(`the path may have no ${name}`, REQUEST)
          : reads === 'presence'
            ? isInPath
            : ''
      if (this.isRewritten(`${part} `) || this.isRewritten(`${part} ${name.toLowerCase()}`))
        return this.opaque(`Go changes ${name} before it reads it`, REQUEST)
      const reading = cached(
        this.parameters,
        `${from} ${part === 'headers' ? name.toLowerCase() : name} ${reads}`,
        (): Reading => {
          const word = name
            .replace(/[^a-z\d]+(.?)/gi, (_, next: string) => next.toUpperCase())
            .replace(/^[a-z]/, (first) => first.toUpperCase())
          const field = this.claim(
            (reads === 'presence' ? 'Has' : reads === 'all' ? 'All' : /^[A-Z]/.test(word) ? '' : 'The') +
              word,
          )
          return { field, part, name, reads, orQuery: from === 'form' && part === 'body' }
        },
      )
      reading.isHandlers ||= this.depthInHandler > 0
      const path = `${PARAMETERS}.${reading.field}`
      const type: Type =
        reads === 'all'
          ? { kind: 'slice', elem: basic('string') }
          : basic(reads === 'first' ? 'string' : 'bool')
      return this.computed({ text: path, needs: [], reads: [path], isPath: true }, type)
    })
  }

  protected noteParsed(value: Value, as: Parameter['parsedAs']): void {
    const paths = this.optionsOf(value).map(([, option]) => symbolicOf(option).term?.text)
    for (const reading of this.parameters.values())
      if (paths.includes(`${PARAMETERS}.${reading.field}`)) reading.parsedAs ??= as
  }

  protected error(said: readonly Value[], more?: Partial<Symbolic>): Symbolic {
    return this.opaque('what is done with an error is not followed', ERROR | this.taintOf(said), {
      isSet: true,
      identity: {},
      from: said,
      ...more,
    })
  }

  protected endOfInput = (): Symbolic => this.error(['is required'], { identity: 'io.EOF' })

  /** The struct that a pointer leads to, which a binder makes if need be. Any other variable stays a pointer. */
  private destination(target: Value): Value {
    const { target: place, type } = symbolicOf(target)
    if (!place) return target
    const [held, inner] = [this.evaluate(place.node, place.environment), pointee(type!)]
    if (is(held, 'struct') || symbolicOf(held).target) return this.destination(held)
    const made =
      plain(held) === null && underlying(inner).kind === 'pointer' ? zeroOf(pointee(inner)) : undefined
    if (!is(made, 'struct') || isForeign(made)) return target
    this.store(place.node, { ...made, isPointer: true }, place.environment)
    return made
  }

  protected bind(
    given: Value,
    binder: Binding['binder'],
    parts: readonly RequestPart[],
    options: readonly string[],
  ): Value {
    const target = this.destination(given)
    const pointer = symbolicOf(target).type
    const type = is(target, 'struct')
      ? target.type
      : pointer && underlying(pointer).kind === 'pointer'
        ? pointee(pointer)
        : undefined
    this.asksRoute ||= parts.includes('path')
    const isChanged = parts.some(
      (part) =>
        part !== 'headers' &&
        (part !== 'path' || this.route.path.includes('{')) &&
        [...this.rewritten.keys()].some((key) => key.startsWith(part) && this.isRewritten(key)),
    )
    if (!type || type.kind === 'parameter' || isChanged)
      return this.bindOther(
        given,
        isChanged ? 'a request that Go has changed' : 'a value whose type is not known',
      )
    const earlier = is(target, 'struct') ? this.inputs.get(this.originOf(target)?.term.text ?? '') : undefined
    const input = cached(
      this.bound,
      `${this.at.source.path} ${this.at.offset} ${typeKey(type)} ${parts.join()} ${earlier?.name}`,
      (): Input => {
        const name = this.claim(parts.at(-1)!)
        const all = [...new Set([...(earlier?.parts ?? []), ...parts])]
        const textBinder = binder === 'json' && earlier ? earlier.binder : binder
        const [defaults, filled] = [new Map(earlier?.defaults), new Set(earlier?.filled)]
        return {
          name,
          type: pointee(type),
          binder: textBinder,
          parts: all,
          options: earlier?.parts.includes('body')
            ? earlier.options
            : options.filter((each) => each !== 'either' || !earlier?.parts.includes('query')),
          place: this.at,
          defaults,
          filled,
          failures: new Map(),
          earlier,
          misses: [],
          isHandlers: this.depthInHandler > 0,
        }
      },
    )
    this.inputs.set(input.name, input)
    const value = this.computed({ text: input.name, needs: [], reads: [input.name], isPath: true }, type)
    if (is(target, 'struct')) this.fillFrom(target, value, input)
    else if (symbolicOf(target).target && isZero(this.pointee(target))) this.storeThrough(target, value)
    else {
      // It is bound over what the server has.
      this.handOver(target, this.opaque('it is bound over a value of the server', REQUEST))
      for (const { syntax } of fieldsOf(type)) this.leaveToServer(input, syntax.name, syntax.tag)
    }
    const fails = (): Value =>
      this.either(
        this.failure(input, 'binding'),
        () => this.error(['is malformed'], { taint: REQUEST | ERROR }),
        () => (options.includes('tags') ? this.tagsError(input, 'binder') : null),
      )
    return binder === 'json' ? this.either(this.isEmpty(), this.endOfInput, fails) : fails()
  }

  protected bindOther(target: Value, binder: string): Value {
    const doubt = this.opaque(`binding with ${binder} is not followed`, REQUEST)
    this.miss(doubt)
    this.handOver(target, doubt)
    return doubt
  }

  private isFillable({ syntax, type }: Field, { binder, parts }: Input): boolean {
    const tags = tagsOf(syntax)
    const isText =
      binder !== 'json' &&
      BINDING_TAGS.some(
        (key) =>
          (tags.get(key) ??
            (binder !== 'echo' && key === (binder === 'gin' ? 'form' : 'query') && !parts.includes('body')
              ? ''
              : '-')) !== '-',
      )
    return (
      (isExported(syntax.name) || syntax.embedded) &&
      (isText ||
        (binder !== 'json' && fieldsOf(type()).length > 0) ||
        (parts.includes('body') && tags.get('json') !== '-'))
    )
  }

  private leaveToServer(input: Input, path: string, tag: string, place: Place = this.at): void {
    input.filled.add(path)
    if (hasRules(tag))
      input.misses.push({ place, reason: `the rules of ${path} judge a value that Go computes` })
  }

  private fillFrom(struct: Struct, whole: Symbolic, input: Input): void {
    const olds = new Map<string, Value>([[input.name, struct]])
    this.fill(struct, whole, (field, from) => {
      const value = this.field(from, field) as Symbolic
      const owner = olds.get(from.term?.text ?? '')
      if (!is(owner, 'struct') || !value.term) return from
      const old = this.field(owner, field)
      const [path, preset] = [value.term.text.slice(input.name.length + 1), plain(old)!]
      if (!this.isFillable(field, input)) return void (isZero(old) || input.filled.add(path))
      const isEarlier = input.earlier && symbolicOf(old).term?.text === `${input.earlier.name}.${path}`
      if (is(old, 'struct') && !old.isPointer && !isForeign(old)) olds.set(value.term.text, old)
      else if (isPrimitive(preset) && !isZero(old)) input.defaults.set(path, preset)
      else if (!isZero(old) && !isEarlier && !symbolicOf(old).term?.text.startsWith('zero')) {
        this.leaveToServer(input, path, field.syntax.tag)
        return this.opaque(`${path} starts with a value that is not known`, REQUEST, { type: field.type() })
      }
      return value
    })
  }

  private failure(input: Input, kind: 'binding' | Binding['tags'][number]): Formula {
    const reason =
      kind === 'binding'
        ? 'the request is bound only under a condition'
        : 'the tags run only under a condition'
    const atom = cached(input.failures, kind, () =>
      this.logic.latest(this.atom({ place: this.at, reason, taint: REQUEST })),
    )
    return this.logic.of([atom, true])
  }

  /** Whether each path here has failed to bind or to validate a variable. A lack of a body alone is no failure. */
  protected isAfterFailure(): boolean {
    const { logic, emptyAtom } = this
    const atoms = [...this.inputs.values()].flatMap(({ failures }) => [...failures.values()])
    const paths = emptyAtom === undefined ? this.here : logic.given(this.here, [emptyAtom, false])
    return paths !== FALSE && logic.implies(paths, logic.any(atoms.map((atom) => logic.of([atom, true]))))
  }

  private tagsError(input: Input, by: Binding['tags'][number]): Value {
    return this.either(
      this.failure(input, by),
      () => this.error([], failedTags(by)),
      () => null,
    )
  }

  /** `validate.Struct`. Where Go has changed the struct, the translator runs the tags on the changed one. */
  protected runTags(
    given: Value,
    callOn: (subject: Term) => Term,
    by: Binding['tags'][number] = 'validator',
  ): Value {
    return this.each(this.pointee(given), (value) => {
      const origin = is(value, 'struct') ? this.originOf(value) : undefined
      const input = this.inputs.get((origin?.term ?? this.termOf(value))?.text ?? '')
      const changes = (origin?.changes ?? []).filter(
        ({ path, value: own }) => !(isZero(own) && !symbolicOf(own).term && this.isUnfilled(input, path)),
      )
      const isOwn = (change: (typeof changes)[number]): boolean => {
        const terms = this.stepsOf(
          change,
          origin!.term,
        )?.('').flatMap(({ when, statement }) => [...when, statement])
        return (
          terms !== undefined &&
          inputsOf(terms).every((name) => name === input?.name) &&
          !this.isUnfilled(input, change.path)
        )
      }
      if (input && !changes.some(isOwn)) {
        for (const { path, tag, value: own } of changes) {
          if (this.taintOf([own]) & REQUEST && !(this.taintOf([own]) & IO))
            this.leaveToServer(input, path, tag)
          else input.filled.add(path)
        }
        return this.tagsError(input, by)
      }
      const term = isSymbolic(value) || origin ? this.termOf(value) : undefined
      if (!term || isAbstract(symbolicOf(value).type ?? (is(value, 'struct') ? value.type : undefined)))
        return this.opaque('the validator runs on a value that Go has made', this.taintOf([value]))
      return this.verdictOf(callOn(term), by)
    })
  }

  /** What a call of the validator gives. */
  protected verdictOf(call: Term, by: Binding['tags'][number] = 'validator'): Value {
    const passes = this.test(go`${call} == nil`, go`${call} != nil`, call)
    return this.either(
      passes,
      () => null,
      () => this.error([], failedTags(by)),
    )
  }

  /** Whether no request fills the field at a path. */
  private isUnfilled(input: Input | undefined, path: string): boolean {
    let type = input?.type
    return path.split('.').some((name) => {
      const field = type && fieldsOf(type).find(({ syntax }) => syntax.name === name)
      type = field?.type()
      return field !== undefined && !this.isFillable(field, input!)
    })
  }
}
