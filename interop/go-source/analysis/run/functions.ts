import { type Block, type FuncDeclaration, GoSyntaxError, type Signature } from '../../syntax/tree.js'
import type { Place } from '../../workspace/text.js'
import { Frame } from './frame.js'
import { Statements } from './statements.js'
import { isOutside, type Type } from './types.js'
import { type Argument, ENT, type Func, is, listOf, Lost, unknownAt, type Value } from './values.js'

const MAX_DEPTH = 60

/** The methods that `ent.Schema` and `mixin.Schema` give to what embeds them. Each returns nothing. */
const SCHEMA_METHODS = [
  'Fields',
  'Edges',
  'Indexes',
  'Mixin',
  'Annotations',
  'Hooks',
  'Interceptors',
  'Policy',
  'Config',
]

const isEntBase = (type: Type): boolean =>
  isOutside(type, ENT, 'Schema') ||
  isOutside(type, ENT, 'View') ||
  isOutside(type, `${ENT}/schema/mixin`, 'Schema')

/** What the work gives, or why it cannot be followed. */
export function following(place: Place, work: () => Value): Value {
  try {
    return work()
  } catch (error) {
    if (error instanceof Lost) return error.unknown
    if (error instanceof GoSyntaxError) return unknownAt(place, `it cannot be parsed: ${error.message}`)
    throw error
  }
}

/** Calls functions and methods. */
export abstract class Functions extends Statements {
  private depth = 0

  /** The type of a value, where it is known. */
  typeOf(value: Value | undefined): Type | undefined {
    if (!is(value, 'outside'))
      return typeof value === 'object' && value && 'type' in value ? value.type : undefined
    // It may be a conversion, as in `time.Duration(0)`.
    return value.links.length === 1
      ? { kind: 'outside', path: value.path, name: value.links[0]!.name }
      : undefined
  }

  zeroOf(type: Type): Value {
    const form = this.types.formOf(type)
    if (form === 'struct' || form === 'outside') return { kind: 'struct', type, fields: new Map() }
    const value =
      form === 'string'
        ? ''
        : form === 'bool'
          ? false
          : /^u?int/.test(form)
            ? 0n
            : /^float/.test(form)
              ? 0
              : null
    return { kind: 'typed', type, value }
  }

  /** A field or a method of a value, promoted ones too. */
  memberOf(owner: Argument, name: string, place: Place): Value {
    const { value } = owner
    if (is(value, 'unknown')) return value
    if (is(value, 'outside')) return { ...value, links: [...value.links, { name, place }] }
    if (is(value, 'struct') && value.fields.has(name)) return value.fields.get(name)!
    const type = this.typeOf(value)
    const members = type ? this.types.withEmbedded(type) : []
    const inside = (through: readonly string[]): Value =>
      through.reduce<Value>((outer, field) => this.memberOf({ value: outer }, field, place), value)
    const method = type && this.types.methodOf(type, name)
    if (method) {
      const receiver = method.through.length === 0 ? owner : { value: inside(method.through) }
      return this.declared(method.declaration, method.args, receiver)
    }
    for (const { type: holder, through } of members) {
      const field = this.types.fieldsOf(holder).find(({ syntax }) => syntax.name === name)
      if (field) return through.length > 0 ? inside([...through, name]) : this.zeroOf(field.type)
    }
    // An embedded interface, or an outside type, has methods that only its value or its source could tell.
    const opaque = members.find(
      (each) => !isEntBase(each.type) && ['outside', 'opaque'].includes(this.types.formOf(each.type)),
    )
    const held = opaque && opaque.through.length > 0 ? inside(opaque.through) : undefined
    if (held !== undefined) return this.memberOf({ value: held }, name, place)
    if (opaque?.type.kind === 'outside') {
      return {
        kind: 'outside',
        path: opaque.type.path,
        links: [
          { name: opaque.type.name, args: [], place },
          { name, place },
        ],
      }
    }
    if (type && SCHEMA_METHODS.includes(name)) return { kind: 'func', call: () => null }
    return unknownAt(place, `${name} is not found`)
  }

  /** Runs a method without arguments, as ent does. */
  callMethod(value: Value, name: string, place: Place): Value {
    this.steps = 0
    const method = this.memberOf({ value, code: is(value, 'struct') ? value.code : undefined }, name, place)
    return is(method, 'func') ? method.call([], place) : method
  }

  protected closure(signature: Signature, body: Block, outer: Frame): Func {
    const run = (args: readonly Argument[], place: Place): Value => {
      if (this.depth > MAX_DEPTH) return unknownAt(place, 'its calls nest too deeply')
      const frame = outer.inner()
      const { params, results, isVariadic } = signature
      params.forEach(({ name = '_' }, i) => {
        const isRest = isVariadic && i === params.length - 1
        const missing = { value: unknownAt(place, 'an argument is missing') }
        frame.declare(
          name,
          isRest ? { value: listOf(args.slice(i).map(({ value }) => value)) } : (args[i] ?? missing),
        )
      })
      for (const { name, type } of results) {
        if (name) frame.declare(name, { value: this.zeroOf(this.types.resolve(type, frame)) })
      }
      const exit = this.run(body, frame)
      const given = typeof exit === 'object' ? exit.results : []
      const values =
        given.length > 0 ? given : results.map(({ name = '_' }) => frame.find(name)?.value ?? null)
      return values.length > 1 ? { kind: 'tuple', items: values } : (values[0] ?? null)
    }
    return {
      kind: 'func',
      call: (args, place) => {
        this.depth++
        const result = following(place, () => run(args, place))
        this.depth--
        return result
      },
    }
  }

  protected declared(
    declaration: FuncDeclaration,
    typeArgs: readonly Type[] = [],
    receiver?: Argument,
  ): Func {
    const { file, place: at } = declaration
    const call: Func['call'] = (args, place) => {
      const syntax = declaration.parse()
      if (syntax instanceof GoSyntaxError) throw syntax
      const { signature, body, typeParams, receiver: self } = syntax
      if (!body) return unknownAt(at, `${declaration.name} has no body`)
      const selfType = self?.type.kind === 'pointer' ? self.type.elem : self?.type
      const names =
        selfType?.kind === 'name'
          ? selfType.args.map((arg) => ('name' in arg ? arg.name : '_'))
          : typeParams.map(({ name }) => name)
      const frame = new Frame(file, new Map(typeArgs.map((type, i) => [names[i]!, type])))
      if (self?.name && receiver) {
        const { value, code } = receiver
        const isPointer = self.type.kind === 'pointer'
        frame.declare(self.name, { value: is(value, 'struct') ? { ...value, isPointer } : value, code })
      }
      const result = this.closure(signature, body, frame).call(args, place)
      // A clock that tests can stop is the present all the same.
      const isClock = declaration.name === 'Now' && signature.params.length === 0 && is(result, 'unknown')
      return isClock ? { kind: 'outside', path: 'time', links: [{ name: 'Now', args: [], place }] } : result
    }
    return {
      kind: 'func',
      call: (args, place) => following(at, () => call(args, place)),
      instantiate: (types) => this.declared(declaration, types, receiver),
    }
  }
}
