import type { Checker } from '../../types/checker.js'
import type { Origins } from '../../types/origins.js'
import type { Expr, ExprOf, GoPackage, VarDeclaration } from '../../syntax/tree.js'
import type { Place } from '../../workspace/text.js'
import { typeSyntaxOf } from '../../syntax/walk.js'
import { Frame } from './frame.js'
import { following, Functions } from './functions.js'
import { NATIVES } from './library.js'
import { binary, unary } from './operators.js'
import { isBasic, type Type, Types } from './types.js'
import {
  type Argument,
  doubtOf,
  is,
  isBuilder,
  isPrimitive,
  itemsOf,
  listOf,
  lose,
  plain,
  unknownAt,
  type Value,
} from './values.js'

const WORDS: Readonly<Record<string, Value>> = { true: true, false: false, nil: null }

const MAX_LENGTH = 10_000

function native(name: string): Value | undefined {
  if (!Object.hasOwn(NATIVES, name)) return undefined
  return {
    kind: 'func',
    call: (args, place) =>
      following(place, () =>
        NATIVES[name]!(
          args.map(({ value }) => value),
          place,
        ),
      ),
  }
}

/** Runs as much of Go as builds a schema. What it cannot follow is an `unknown` value that says where and why. */
export class Machine extends Functions {
  private readonly variables = new Map<VarDeclaration, Value>()

  constructor(
    scopes: Origins,
    private readonly checker: Checker,
  ) {
    super(new Types(scopes))
  }

  evaluate(node: Expr, frame: Frame): Value {
    const place = frame.placeOf(node)
    const inner = (part: Expr): Value => this.evaluate(part, frame)
    const unfollowed = (): Value => unknownAt(place, 'an expression of this sort is not followed')
    switch (node.kind) {
      case 'number':
      case 'string':
      case 'rune':
        return this.checker.constantOf(node, frame.file) ?? unfollowed()
      case 'name':
        return this.named(node.name, frame, place)
      case 'select':
        return this.select(node, frame)
      case 'type':
        return { kind: 'type', type: this.types.resolve(node.type, frame) }
      case 'func':
        return this.closure(node.signature, node.body, frame)
      case 'composite':
        return node.type ? this.composite(node, this.types.resolve(node.type, frame), frame) : unfollowed()
      case 'call':
        return this.call(node, frame)
      case 'index':
        return this.index(node, frame) ?? unfollowed()
      case 'slice': {
        const [list, low, high] = [node.operand, node.low, node.high].map(
          (part) => part && plain(inner(part)),
        )
        const isKnown = [low, high].every((end) => end === undefined || typeof end === 'bigint')
        return is(list, 'list') && isKnown
          ? listOf(list.items.slice(Number(low ?? 0), Number(high ?? Infinity)))
          : unfollowed()
      }
      case 'assert':
        return inner(node.operand)
      case 'unary': {
        const operand = inner(node.operand)
        return unary(node.operator, operand) ?? doubtOf(operand, place)
      }
      case 'binary': {
        const left = inner(node.left)
        if (node.operator === '&&' || node.operator === '||') {
          if (typeof plain(left) !== 'boolean') return doubtOf(left, place)
          return plain(left) === (node.operator === '||') ? left : inner(node.right)
        }
        const right = inner(node.right)
        return binary(node.operator, left, right) ?? doubtOf(isPrimitive(plain(left)) ? right : left, place)
      }
    }
  }

  private named(name: string, frame: Frame, place: Place): Value {
    const [variable, type] = [frame.find(name), frame.typeArgs.get(name)]
    if (variable) return variable.value
    if (type) return { kind: 'type', type }
    const declares = (owner: GoPackage): boolean =>
      [owner.types, owner.constants, owner.functions, owner.variables].some((names) => names.has(name))
    const owner = this.types.scopes.originOf(frame.file, undefined, declares)?.package
    if (owner) return this.inPackage(owner, name)!
    if (Object.hasOwn(WORDS, name)) return WORDS[name]!
    if (isBasic(name) || name === 'any') {
      return {
        kind: 'type',
        type: this.types.resolve({ kind: 'name', name, args: [], from: 0, to: 0 }, frame),
      }
    }
    return native(name) ?? unknownAt(place, `${name} is not found`)
  }

  private inPackage(owner: GoPackage, name: string): Value | undefined {
    const [type, constant] = [owner.types.get(name), owner.constants.get(name)]
    const [func, variable] = [owner.functions.get(name), owner.variables.get(name)]
    if (type)
      return {
        kind: 'type',
        type: this.types.resolve({ kind: 'name', name, args: [], from: 0, to: 0 }, new Frame(type.file)),
      }
    if (func) return this.declared(func)
    if (variable) return this.variable(variable)
    if (!constant) return undefined
    const [value, own] = [this.checker.valueOfConstant(constant), this.checker.typeOfSymbol(constant)]
    const declaration = own.kind === 'named' && own.declaration
    if (value === undefined) return unknownAt(constant.place, `the value of ${name} cannot be worked out`)
    return declaration ? { kind: 'typed', type: { kind: 'declared', declaration, args: [] }, value } : value
  }

  private variable(declaration: VarDeclaration): Value {
    const { name, file, spec, index, place } = declaration
    const initial = (): Value => {
      const { names, values } = spec
      // One without a value is most likely set by `init`, which is not run.
      if (values.length !== names.length) return unknownAt(place, `${name} gets its value elsewhere`)
      return this.evaluate(values[index]!, new Frame(file))
    }
    if (!this.variables.has(declaration)) {
      this.variables.set(declaration, unknownAt(place, `${name} is defined by itself`))
      this.variables.set(declaration, following(place, initial))
    }
    return this.variables.get(declaration)!
  }

  /** `given` is the operand's value, if that is known already. */
  private select({ operand, name, to }: ExprOf<'select'>, frame: Frame, given?: Value): Value {
    const place = frame.placeOf({ from: to - name.length, to })
    const value = given === undefined ? this.evaluate(operand, frame) : given
    const origin =
      operand.kind === 'name' && is(value, 'unknown') && !frame.find(operand.name)
        ? this.types.scopes.originOf(frame.file, operand.name, () => false)
        : undefined
    if (origin) {
      const own = origin.package && this.inPackage(origin.package, name)
      if (own !== undefined) return own
      return (
        native(`${origin.path}.${name}`) ?? { kind: 'outside', path: origin.path, links: [{ name, place }] }
      )
    }
    // `User.Type` is how an edge names its target.
    if (is(value, 'type'))
      return name === 'Type' ? value : unknownAt(place, 'a method expression is not followed')
    return this.memberOf({ value, code: frame.codeOf(operand) }, name, place)
  }

  private index({ operand, indexes }: ExprOf<'index'>, frame: Frame): Value | undefined {
    const owner = plain(this.evaluate(operand, frame))!
    if (is(owner, 'unknown') || is(owner, 'outside')) return owner
    if (is(owner, 'func') || is(owner, 'type')) {
      const args = indexes
        .flatMap((index) => typeSyntaxOf(index) ?? [])
        .map((arg) => this.types.resolve(arg, frame))
      if (is(owner, 'func')) return owner.instantiate?.(args) ?? owner
      return owner.type.kind === 'declared' ? { kind: 'type', type: { ...owner.type, args } } : owner
    }
    const key = plain(this.evaluate(indexes[0]!, frame))
    if (is(owner, 'list') && typeof key === 'bigint') return owner.items[Number(key)]
    if (!is(owner, 'map') || !isPrimitive(key)) return undefined
    const elem = owner.type && this.types.part(owner.type)
    return owner.entries.has(key) ? owner.entries.get(key) : elem && this.zeroOf(elem)
  }

  private composite(node: ExprOf<'composite'>, type: Type, frame: Frame): Value {
    const form = this.types.formOf(type)
    const item = (part: Expr, which: 'elem' | 'key'): Value =>
      part.kind === 'composite' && !part.type && this.types.part(type, which)
        ? this.composite(part, this.types.pointee(this.types.part(type, which)!), frame)
        : this.evaluate(part, frame)
    if (form === 'map') {
      const entries = node.items.map(
        ({ key, value }) => [plain(key && item(key, 'key')) ?? null, item(value, 'elem')] as const,
      )
      return { kind: 'map', type, entries: new Map(entries) }
    }
    if (form === 'slice' || form === 'array')
      return { kind: 'list', type, items: node.items.map(({ value }) => item(value, 'elem')) }
    const declared = this.types.fieldsOf(type)
    const fields = node.items.map(({ key, value }, i) => {
      const name = key?.kind === 'name' ? key.name : (declared[i]?.syntax.name ?? String(i))
      return [name, this.evaluate(value, frame)] as const
    })
    return { kind: 'struct', type, fields: new Map(fields), code: frame.codeOf(node) }
  }

  private allocate(name: string, [first, size]: readonly Argument[], place: Place): Value {
    const type = is(first?.value, 'type') ? first.value.type : this.typeOf(first?.value)
    if (!type) return doubtOf(first?.value, place)
    if (name === 'new')
      return is(first!.value, 'type') || is(first!.value, 'outside')
        ? unary('&', this.zeroOf(type))!
        : first!.value
    if (this.types.formOf(type) === 'map') return { kind: 'map', type, entries: new Map() }
    const [length, elem] = [plain(size?.value), this.types.part(type)]
    if (typeof length !== 'bigint' || length > MAX_LENGTH || !elem) return doubtOf(length, place)
    return { kind: 'list', type, items: Array.from({ length: Number(length) }, () => this.zeroOf(elem)) }
  }

  private call({ callee: target, args: nodes, spreads }: ExprOf<'call'>, frame: Frame): Value {
    const place = frame.placeOf(target)
    const receiver = target.kind === 'select' ? this.evaluate(target.operand, frame) : undefined
    const callee =
      target.kind === 'select' ? this.select(target, frame, receiver) : this.evaluate(target, frame)
    const args = nodes.flatMap((node, i): Argument[] => {
      const value = this.evaluate(node, frame)
      const items = spreads && i === nodes.length - 1 ? itemsOf(value) : undefined
      return items?.map((item) => ({ value: item })) ?? [{ value, code: frame.codeOf(node) }]
    })
    if (is(callee, 'func')) return callee.call(args, place)
    if (is(callee, 'type')) return this.convert(args[0]?.value, callee.type, place)
    if (target.kind === 'name' && ['make', 'new'].includes(target.name))
      return this.allocate(target.name, args, place)
    if (!is(callee, 'outside')) return doubtOf(callee, place)
    const called = { ...callee.links.at(-1)!, args }
    if (!isBuilder(receiver)) return { ...callee, links: [...callee.links.slice(0, -1), called] }
    // A descriptor lets code read and change the builder in ways that its calls do not show.
    if (called.name === 'Descriptor') lose(unknownAt(called.place, 'a descriptor is not followed'), place)
    receiver.links.push(called)
    return receiver
  }

  private convert(given: Value | undefined, type: Type, place: Place): Value {
    const [value, form] = [plain(given), this.types.formOf(type)]
    if (value === undefined) return doubtOf(value, place)
    if (is(value, 'struct')) return form === 'struct' ? { ...value, type } : value
    if (typeof value === 'bigint' && form === 'string')
      return unknownAt(place, 'a conversion of this sort is not followed')
    return {
      kind: 'typed',
      type,
      value: typeof value === 'bigint' && form.startsWith('float') ? Number(value) : value,
    }
  }
}
