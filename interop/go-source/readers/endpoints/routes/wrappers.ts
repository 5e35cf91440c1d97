// What is inside a handler: other handlers that it wraps, and the function that names it.
import type { Environment } from '../../../analysis/environment.js'
import type { Evaluator } from '../../../analysis/evaluator.js'
import {
  type Func,
  is,
  itemsOf,
  plain,
  possible,
  typeOf,
  unknownAt,
  type Value,
} from '../../../analysis/values.js'
import { libraryAt } from '../../../libraries/index.js'
import { declarationAt } from '../../../syntax/parse.js'
import type { Declaration } from '../../../syntax/tree.js'
import { lacksMember, memberOf } from '../../../types/members.js'
import { fieldsOf, nameOf, pointee, type Type, underlying } from '../../../types/type.js'
import { typeKey } from '../../../types/type-text.js'
import type { Place } from '../../../workspace/text.js'
import type { Route } from '../model.js'
import type { Routers } from './routers.js'
import { routerAt } from './sites.js'
import { embeddedIn, isCallable, type Stores } from './stores.js'

/** oapi-codegen's strict server has two generated methods before the written one. */
const MAX_HANDOVERS = 4

const GENERATED = /^\/\/ Code generated .* DO NOT EDIT\.$/m

export function servesFiles(value: Value): boolean {
  const { path, links } = is(value, 'outside') ? value : { path: '', links: [] }
  return libraryAt(path).servesFiles?.split(' ').includes(links[0]!.name) ?? false
}

/** It is a handler such as pprof's, perhaps in an adapter such as `gin.WrapH`. */
export const reports = (value: Value): boolean =>
  is(value, 'outside') &&
  (libraryAt(value.path).reports
    ? !value.links[0]!.name.startsWith('Instrument')
    : value.links.some(({ args }) => args?.length === 1 && reports(args[0]!.value)))

/** A service that a closure uses is no handler, whatever functions it was made with. */
const mayServe = (type: Type): boolean =>
  !nameOf(pointee(type)) ||
  ['func', 'slice'].includes(underlying(type).kind) ||
  !lacksMember(type, 'ServeHTTP')

export class Wrappers {
  private readonly layers = new Map<Value, readonly Value[]>()

  constructor(
    private readonly evaluator: Evaluator,
    private readonly routers: Routers,
    private readonly stores: Stores,
    private readonly makers: WeakMap<Environment, Func>,
  ) {}

  /** A handler and those inside it, the outermost first. */
  layersOf(handler: Value): readonly Value[] {
    const value = possible(handler)
    const held = is(value, 'unknown') && value.holder ? this.stores.soleIn(value.holder) : undefined
    const layer = held ?? (is(plain(value), 'unknown') ? value : plain(value)!)
    if (!this.layers.has(layer)) {
      // A handler may hold itself.
      this.layers.set(layer, [layer])
      const next = this.inside(layer)
      if (next !== undefined) this.layers.set(layer, [layer, ...this.layersOf(next)])
    }
    return this.layers.get(layer)!
  }

  private inside(value: Value): Value | undefined {
    const { routers } = this
    if (is(value, 'outside')) {
      // `mux.ServeHTTP`, as a function.
      if (routers.of(value.receiver)) return value.receiver
      return this.handlerAmong(
        value.links.toReversed().flatMap(({ args = [] }) => args.map((arg) => arg.value)),
      )
    }
    if (is(value, 'unknown')) {
      // One branch may have wrapped it, or put a page in the place of a router.
      const options = value.either?.filter((each) => this.isHandler(each)) ?? []
      return options.find((each) => routers.of(this.layersOf(each).at(-1))) ?? options[0]
    }
    if (is(value, 'struct')) {
      if (routers.of(value)) return undefined
      if (memberOf(value.type, 'ServeHTTP')?.kind !== 'method') return embeddedIn(value, routers)
      // With several, its own method chooses.
      const parts = [...value.fields.values()].filter((part) => this.isHandler(part))
      return parts.length === 1 ? parts[0] : undefined
    }
    if (!is(value, 'func')) return undefined
    if ('declaration' in value) return value.declaration.name === 'ServeHTTP' ? value.receiver : undefined
    if (!('literal' in value)) return undefined
    const captured = value.environment
      .capturedBy(value.literal)
      .filter(
        ([symbol]) =>
          symbol.start.kind !== 'receiver' && mayServe(this.evaluator.checker.typeOfSymbol(symbol)),
      )
    // A function that a factory makes for its own use is no handler, unless it has a handler's form.
    const form = this.signatureOf(value)
    const handed = captured.flatMap(([{ start }, { value: part }]) => {
      const own = is(part, 'func') && this.signatureOf(part)
      return start.kind === 'parameter' || !own || (form && typeKey(own) === typeKey(form)) ? [part] : []
    })
    return this.handlerAmong(handed)
  }

  /** In a slice, as in gin's chains, the handler comes last. */
  private handlerAmong(values: readonly Value[]): Value | undefined {
    return [...values, ...values.flatMap((each) => itemsOf(each)?.at(-1) ?? [])].find((each) =>
      this.isHandler(each),
    )
  }

  /** Middleware gives a handler or another function, and a setting takes nothing or only plain values. */
  private isHandler(given: Value): boolean {
    const value = plain(possible(given))!
    if (!is(value, 'func')) return isCallable(given, this.routers) || servesFiles(value)
    const signature = this.signatureOf(value)
    if (signature?.kind !== 'func') return false
    const [first] = signature.params
    const isWrapper =
      first && signature.results.length === 1 && typeKey(first) === typeKey(signature.results[0]!)
    return (
      !isWrapper &&
      signature.params.some((each) => underlying(each).kind !== 'basic' && nameOf(each)?.name !== 'error')
    )
  }

  private signatureOf(value: Func): Type | undefined {
    const { checker } = this.evaluator
    if ('literal' in value) return checker.typeOf(value.literal, value.environment.file)
    return 'declaration' in value ? checker.typeOfSymbol(value.declaration) : undefined
  }

  /** What a layer around a router does, as middleware: the function that made it, if that takes only a handler. */
  middlewareOf(layer: Value, place: Place): Value[] {
    const isPlain = is(layer, 'struct')
      ? memberOf(layer.type, 'ServeHTTP')?.kind !== 'method'
      : is(layer, 'outside') && (routerAt(layer.path) ?? this.routers.of(layer.receiver))
    if (isPlain) return []
    const maker = is(layer, 'func') && 'literal' in layer ? this.makers.get(layer.environment) : undefined
    return [maker ?? unknownAt(place, 'the wrapper around the router is not followed')]
  }

  /** The innermost of the layers that has a name. */
  named(layers: readonly Value[], place: Place): Route['named'] {
    for (const layer of layers.toReversed()) {
      const declaration = this.declarationOf(layer)
      if (!declaration) continue
      const { name, doc, file } = declaration
      const owner = (declaration.kind === 'func' && declaration.receiver) || file.package.name
      if (!is(layer, 'func') || !('literal' in layer))
        return { name, owner, doc, place: declaration.place, value: layer }
      // The comment of a function that registers a literal is not about the literal.
      const isInline =
        place.source === file.source && declaration.from <= place.offset && place.offset < declaration.to
      return {
        name,
        owner,
        doc: isInline ? '' : doc,
        place: layer.environment.placeOf(layer.literal),
        value: layer,
      }
    }
    const last = layers.at(-1)
    const name = is(last, 'outside') ? last.links.at(-1)!.name : is(last, 'unknown') ? last.name : undefined
    return {
      name: name || 'handler',
      owner: is(last, 'outside') ? last.path.split('/').at(-1)! : '',
      doc: '',
      place,
    }
  }

  private declarationOf(value: Value): Declaration | undefined {
    if (is(value, 'func') && 'literal' in value)
      return declarationAt(value.environment.file, value.literal.from)
    if (is(value, 'func'))
      return 'declaration' in value ? this.written(value.declaration, value.receiver) : undefined
    const type = typeOf(value)
    return type?.kind === 'named' && type.declaration.file.package.folder ? type.declaration : undefined
  }

  /** A generated method that hands over to one of its own name, as oapi-codegen's do, stands for that one. */
  private written(method: Declaration, receiver: Value | undefined, depth = 0): Declaration {
    const { checker, implementations } = this.evaluator
    const owner = method.kind === 'func' && method.file.package.types.get(method.receiver ?? '')
    if (!owner || depth > MAX_HANDOVERS || !GENERATED.test(method.file.source.text.slice(0, owner.from)))
      return method
    for (const field of fieldsOf(checker.typeOfSymbol(owner))) {
      if (memberOf(field.type(), method.name)?.kind !== 'interfaceMethod') continue
      const value = is(receiver, 'struct') ? possible(receiver.fields.get(field.syntax.name) ?? null) : null
      const member = is(value, 'struct') ? memberOf(value.type, method.name) : undefined
      const [next, other] =
        member?.kind === 'method'
          ? [member.declaration]
          : implementations
              .methods(field.type(), method.name)
              .filter(({ receiver: own }) => own !== owner.name && own !== 'Unimplemented')
      if (next && !other) return this.written(next, value, depth + 1)
    }
    return method
  }
}
