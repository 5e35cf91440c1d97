// A run of a route of huma, which fills an input struct for the handler, and writes the output struct that it gives.
import { isExported } from '../../../../go/model.js'
import { type Func, is, itemsOf, plain, type Struct, type Value, zeroOf } from '../../../analysis/values.js'
import { handlingPackage } from '../../../libraries/index.js'
import { HUMA_PATH } from '../../../libraries/modules/routers/huma.js'
import { memberOf } from '../../../types/members.js'
import {
  basicName,
  type Field,
  fieldsOf,
  isNamed,
  pointee,
  pointerTo,
  substitute,
  type Type,
  underlying,
} from '../../../types/type.js'
import { typeText } from '../../../types/type-text.js'
import { defaultOf, hasDefault, isPlainParameter, locationOf } from '../../huma/input.js'
import { reaches } from '../../structs/reach.js'
import { tagsOf } from '../../structs/key-source.js'
import type { Formula } from './formulas.js'
import { PARAMETERS, SET_FOR_THE_CLIENT } from './inputs.js'
import { HandlerRun, type Rest } from './run.js'
import { REQUEST, symbolicOf } from './symbolic.js'

const hasResolver = (type: Type): boolean => memberOf(pointerTo(pointee(type)), 'Resolve')?.kind === 'method'

export class OperationRun extends HandlerRun {
  private knownContext: Value | undefined

  private standIn(name: string, ...args: Value[]): Value {
    const declaration = handlingPackage(HUMA_PATH)!.functions.get(name)!
    return this.invoke({ kind: 'func', declaration, typeArgs: new Map() }, args)
  }

  private get context(): Value {
    return (this.knownContext ??= itemsOf(this.standIn('start', this.writer, this.request))![0]!)
  }

  protected override provided(type: Type): Value | undefined {
    return isNamed(type, HUMA_PATH, 'Context') ? this.context : super.provided(type)
  }

  /** huma's middleware runs inside that of the router beneath, and is handed what comes next. */
  protected override around(middleware: Value, args: readonly Value[], rest: Rest): Value {
    const fn = plain(middleware)
    const [first] = (is(fn, 'func') && this.signatureOf(fn)) || []
    if (!first || !isNamed(first, HUMA_PATH, 'Context')) return super.around(middleware, args, rest)
    const native = (): Value => (this.refuseOn(rest(args)), null)
    this.invoke(fn!, [this.context, this.opaque('it is the next handler', 0, { isSet: true, native })])
    return null
  }

  protected override serveRoute(): Value {
    const handler = plain(this.frozen(this.route.handler))
    const signature = is(handler, 'func') ? this.typeOfFunction(handler) : undefined
    const [input, output] = signature?.kind === 'func' ? [signature.params[1], signature.results[0]] : []
    if (!input || !output || underlying(pointee(input)).kind !== 'struct') return this.serveUnknown()
    for (const name of this.route.operation!.unread)
      this.miss({ place: this.route.place, reason: `huma also follows the ${name} of the operation` })
    this.entered = this.logic.or(this.entered, this.here)
    const struct = this.withParameters(pointee(input))
    const steps = [
      () => this.bindBody(struct),
      () => this.resolve(struct),
      () => this.answerWith(this.invoke(handler!, [this.server(), struct]), pointee(output)),
    ]
    for (const step of steps) this.refuseOn(step())
    return null
  }

  private typeOfFunction(fn: Func): Type | undefined {
    const { checker } = this.evaluator
    if ('literal' in fn) return fn.environment.instantiated(checker.typeOf(fn.literal, fn.environment.file))
    return 'declaration' in fn ? substitute(checker.typeOfSymbol(fn.declaration), fn.typeArgs) : undefined
  }

  private unfollowed({ syntax, type }: Field, reason: string, isGap = false): Value {
    if (isGap) this.miss({ place: syntax.place, reason })
    return this.opaque(reason, REQUEST, { type: type() })
  }

  private withParameters(type: Type): Struct {
    const struct = { ...(zeroOf(type) as Struct), isPointer: true }
    for (const field of fieldsOf(type)) {
      const { name, embedded } = field.syntax
      const value = !isExported(name) || name === 'Body' ? undefined : this.filled(field, embedded)
      if (value !== undefined) struct.fields.set(name, value)
    }
    if (underlying(type).kind === 'unknown')
      this.miss({ place: this.at, reason: `the fields of the embedded ${typeText(type)} are not known` })
    return struct
  }

  private filled(field: Field, isEmbedded: boolean): Value | undefined {
    const { name } = field.syntax
    const type = field.type()
    if (name === 'RawBody') return this.unfollowed(field, 'huma reads RawBody, which is not described', true)
    // Whether a precondition holds is for the database to say.
    if (isNamed(type, `${HUMA_PATH}/conditional`, 'Params')) return { ...this.server(), type } as Value
    // huma passes over the parameters behind a nil pointer.
    if (isEmbedded)
      return ['struct', 'unknown'].includes(underlying(type).kind)
        ? { ...this.withParameters(type), isPointer: false }
        : undefined
    const location = locationOf(field)
    if (!location) return undefined
    const { part } = location
    if (part === 'cookie' || (part === 'headers' && SET_FOR_THE_CLIENT.test(location.name)))
      return { ...this.server(), type } as Value
    if (part === 'path' && !this.route.path.includes(`{${location.name}}`))
      return this.unfollowed(field, `the path has no ${location.name}, which huma requires`, true)
    const own = this.claim(name)
    const declared = { field, isChecked: !this.route.operation!.skipsParams }
    this.parameters.set(own, {
      field: own,
      part,
      name: location.name,
      reads: 'first',
      isHandlers: true,
      declared,
    })
    if (!isPlainParameter(type))
      return this.unfollowed(field, `a parameter of the type ${typeText(type)} is not followed`)
    const path = `${PARAMETERS}.${own}`
    return this.computed({ text: path, needs: [], reads: [path], isPath: true }, type)
  }

  /** Gives the error of reading the body. */
  private bindBody(input: Struct): Value {
    const member = memberOf(input.type, 'Body')
    if (member?.kind !== 'field') return null
    const { field } = member
    const owner = member.through.reduce<Value>((outer, each) => this.field(outer, each), input)
    if (!is(owner, 'struct')) return (this.unfollowed(field, 'Body is behind a pointer', true), null)
    const [type, tags] = [field.type(), tagsOf(field.syntax)]
    const set = (value: Value): null => (this.journal.set(owner.fields, 'Body', value), null)
    if (!/json/.test(tags.get('contentType') ?? 'json'))
      return set(this.unfollowed(field, 'the body is not JSON', true))
    const read = (): Value => {
      const inner = pointee(type)
      const isStruct = underlying(inner).kind === 'struct'
      const target = isStruct
        ? { ...(zeroOf(inner) as Struct), isPointer: true }
        : this.opaque('it is the body', 0, { type: pointerTo(inner) })
      const error = this.bind(target, 'json', ['body'], [])
      const bound = [...this.inputs.values()].at(-1)!
      Object.assign(bound, { declared: { field, isChecked: !this.route.operation!.skipsBody } })
      const { name } = bound
      if (is(target, 'struct')) set({ ...this.withDefaults(target), isPointer: inner !== type })
      else if (inner !== type || reaches(type, hasDefault))
        set(this.unfollowed(field, 'this body is not followed'))
      else set(this.computed({ text: name, needs: [], reads: [name], isPath: true }, type))
      return error
    }
    const mayLack =
      ['pointer', 'interface'].includes(underlying(type).kind) && tags.get('required') !== 'true'
    return mayLack ? this.either(this.isEmpty(), () => null, read) : read()
  }

  /** huma puts a default in the place of a zero value, also of one that was sent. */
  private withDefaults(struct: Struct): Struct {
    for (const field of fieldsOf(struct.type)) {
      const type = field.type()
      if (!isExported(field.syntax.name) || !(hasDefault(type, field) || reaches(type, hasDefault))) continue
      const [sent, preset] = [this.field(struct, field), basicName(type) && defaultOf(field)]
      const value =
        preset === undefined || !basicName(type)
          ? this.unfollowed(field, `the default in ${field.syntax.name} is not followed`)
          : this.choice([
              [this.logic.not(this.isZeroValue(sent, type)), sent],
              [this.isZeroValue(sent, type), { kind: 'typed', type, value: preset }],
            ])
      this.journal.set(struct.fields, field.syntax.name, value)
    }
    return struct
  }

  private isZeroValue = (value: Value, type: Type): Formula =>
    this.truth(this.operate('==', value, plain(zeroOf(type))!))

  /** Runs the `Resolve` methods of a value and of its fields. */
  private resolve(value: Value, type = (value as Struct).type): null {
    const member = memberOf(pointerTo(pointee(type)), 'Resolve')
    const method = member?.kind === 'method' ? this.member(value, 'Resolve', this.at) : undefined
    if (is(method, 'func')) {
      const takesPath = this.signatureOf(method)!.length > 1
      // What it reads of the request belongs to the endpoint, as if the handler had started.
      this.depthInHandler++
      const errors = this.standIn('resolve', this.context, method, takesPath)
      this.refuseOn(
        this.each(errors, (list) =>
          itemsOf(list)?.length ? this.error(itemsOf(list)!, { status: 422n }) : this.standIn('joined', list),
        ),
      )
      this.depthInHandler--
    } else if (method !== undefined) this.miss({ place: this.at, reason: 'a Resolve method is not followed' })
    for (const field of fieldsOf(pointee(type))) {
      const { name, embedded, place } = field.syntax
      const own = field.type()
      if (!isExported(name) || (embedded && method !== undefined) || !reaches(own, hasResolver)) continue
      if ('elem' in underlying(own) && !(name === 'Body' && underlying(pointee(own)).kind === 'struct'))
        this.miss({ place, reason: `huma runs the Resolve methods inside ${name}` })
      else
        this.each(this.member(value, name, place), (part) =>
          plain(part) === null ? null : this.resolve(part, own),
        )
    }
    return null
  }

  /** Writes the output, or gives the error. */
  private answerWith(result: Value, type: Type): Value {
    const itemAt = (index: number): Value =>
      this.each(result, (option) =>
        is(option, 'tuple') ? option.items[index]! : this.resultAt(option, index, type),
      )
    const [output, error] = [itemAt(0), itemAt(1)]
    this.refuseOn(error)
    const [body, status] = ['Body', 'Status'].map((name) => {
      const member = memberOf(type, name)
      return member?.kind === 'field' ? member.field.type() : undefined
    })
    const isStream = isNamed(type, HUMA_PATH, 'StreamResponse')
    const given = this.route.operation!.status
    const usual = body || isStream || this.route.method === 'HEAD' ? 200n : 204n
    const fallback = given === undefined ? this.server() : BigInt(given) || usual
    return this.each(output, (value) => {
      if (plain(value) === null) return this.standIn('sendNothing', this.context, fallback)
      const own = status ? this.member(value, 'Status', this.at) : fallback
      const form = body && underlying(body)
      if (
        isStream ||
        form?.kind === 'func' ||
        (body?.kind === 'slice' && /^(?:byte|uint8)$/.test(basicName(body.elem) ?? ''))
      )
        return this.standIn('sendOther', this.context, own)
      return body
        ? this.standIn('sendJson', this.context, own, this.member(value, 'Body', this.at, body))
        : this.standIn('sendNothing', this.context, own)
    })
  }

  /** One result of a call that is not followed. */
  private resultAt(call: Value, index: number, output: Type): Value {
    return this.derived(
      symbolicOf(call).reason ?? 'the handler is not followed',
      [call],
      index === 0 ? { type: pointerTo(output) } : {},
    )
  }
}
