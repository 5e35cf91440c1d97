import { codeOf, syntaxOf } from '../syntax/parse.js'
import type { Declaration, Expr, ExprOf, Statement } from '../syntax/tree.js'
import { nodesIn, typeSyntaxOf } from '../syntax/walk.js'
import { coreType } from '../types/generics.js'
import type { GoSymbol } from '../types/symbols.js'
import {
  basicName,
  fieldsOf,
  pointee,
  pointerTo,
  type Substitution,
  substitutionOf,
  type Type,
  underlying,
} from '../types/type.js'
import type { Place } from '../workspace/text.js'
import { Calls, isBodiless } from './calls.js'
import { copied, Environment } from './environment.js'
import { NATIVES } from './natives.js'
import { binary, MAX_LENGTH, MAX_STEPS } from './statements.js'
import {
  type Argument,
  doubtOf,
  is,
  isOpaque,
  isPrimitive,
  itemsOf,
  listOf,
  plain,
  possible,
  typeOf,
  unknownAt,
  type Value,
  zeroOf,
} from './values.js'

const WORDS: Readonly<Record<string, Value>> = { true: true, false: false, nil: null }

const native = (name: string): Value | undefined =>
  Object.hasOwn(NATIVES, name) ? { kind: 'func', native: name } : undefined

const outside = (path: string, name: string, place: Place): Value =>
  native(`${path}.${name}`) ?? { kind: 'outside', path, links: [{ name, place }] }

export function converted(given: Value, type: Type, place: Place): Value {
  const [value, name] = [plain(given)!, basicName(type)]
  if (is(value, 'unknown') || (underlying(type).kind === 'interface' && value !== null)) return given
  if (is(value, 'struct')) return { ...value, type, source: undefined }
  if (typeof value === 'bigint' && name === 'string')
    return unknownAt(place, 'a conversion of this sort is not followed')
  return {
    kind: 'typed',
    type,
    value: typeof value === 'bigint' && name?.startsWith('float') ? Number(value) : value,
  }
}

/** One run of Go code. What it cannot follow is an `unknown` value that says where and why. */
export class Interpreter extends Calls {
  /** Runs a declaration without knowing its arguments, and leaves none of the watched nodes in it out. It gives its steps. */
  explore(root: Declaration): number {
    const { place, file } = root
    const environment = new Environment(this.program.checker, file)
    const given = { ...unknownAt(place, 'it is known only when the program runs'), isParameter: true }
    const unknowns = (count: number, value: Value): Argument[] => Array<Argument>(count).fill({ value })
    if (root.kind !== 'func')
      for (const node of codeOf(root)) this.following(place, () => this.evaluate(node as Expr, environment))
    else {
      const args = unknowns(syntaxOf(root)?.signature.params.length ?? 0, given)
      this.call({ kind: 'func', declaration: root, typeArgs: new Map(), receiver: given }, args, place)
    }
    const doubt = doubtOf({ ...given, isParameter: false }, place)
    this.under(doubt, () => {
      // Whoever is handed a closure may call it.
      for (const closure of this.uncalled)
        if ('literal' in closure)
          this.call(closure, unknowns(closure.literal.signature.params.length, doubt), place)
      for (const node of nodesIn(codeOf(root))) {
        if (!this.watch?.sites.has(node) || this.reached.has(node)) continue
        this.limit = this.steps + MAX_LENGTH
        this.following(place, () =>
          node.kind === 'assign'
            ? (this.step(node as Statement, environment), null)
            : this.evaluate(node as Expr, environment),
        )
      }
    })
    return this.steps
  }

  evaluate(node: Expr, environment: Environment): Value {
    return this.nested(node, environment, () => this.expression(node, environment))
  }

  protected expression(node: Expr, environment: Environment): Value {
    const { checker, file } = environment
    const [place, source] = [environment.placeOf(node), { node, environment }]
    const inner = (part: Expr): Value => this.evaluate(part, environment)
    const unfollowed = (): Value => unknownAt(place, 'an expression of this sort is not followed')
    switch (node.kind) {
      case 'number':
      case 'string':
      case 'rune':
        return checker.constantOf(node, file) ?? unfollowed()
      case 'name':
      case 'select': {
        const symbol = checker.symbolOf(node, file)
        const at = environment.placeOf({ from: node.to - node.name.length })
        const value =
          symbol || node.kind === 'name'
            ? this.symbol(symbol, node.name, environment, at)
            : this.select(node, environment, at)
        const isMade = symbol
          ? symbol.kind !== 'local' && symbol.kind !== 'var'
          : !isPrimitive(value) && 'receiver' in value
        return isMade && !isPrimitive(value) && !value.source ? { ...value, source } : value
      }
      case 'type':
        return { kind: 'type', type: environment.instantiated(checker.resolve(node.type, file)) }
      case 'func': {
        const closure = { kind: 'func', literal: node, environment, source } as const
        const callsLocal = (): boolean =>
          nodesIn(node).some(
            (each) => each.kind === 'call' && checker.symbolOf(each.callee, file)?.kind === 'local',
          )
        if (
          this.watch &&
          (this.isWanted(node) || (this.limit === (this.program.maxSteps ?? MAX_STEPS) && callsLocal()))
        )
          this.uncalled.add(closure)
        return closure
      }
      case 'composite':
        return this.composite(node, environment)
      case 'call':
        return this.result(node, environment)
      case 'index':
        return this.lookUp(node, environment)[0]
      case 'slice': {
        const [list, low, high] = [node.operand, node.low, node.high].map(
          (part) => part && plain(inner(part)),
        )
        const isKnown = [low, high].every(
          (end) =>
            end === undefined ||
            (typeof end === 'bigint' && is(list, 'list') && !list.items.some((item) => is(item, 'unknown'))),
        )
        return is(list, 'list') && isKnown
          ? listOf(list.items.slice(Number(low ?? 0), Number(high ?? Infinity)))
          : unfollowed()
      }
      case 'assert':
        return inner(node.operand)
      case 'unary': {
        const [{ operator }, operand] = [node, inner(node.operand)]
        if (operator === '!') return binary('==', operand, false, place)
        if (operator === '+' || operator === '-') return binary(operator, 0n, operand, place)
        if (operator !== '&' && operator !== '*')
          return checker.constantOf(node, file) ?? doubtOf(operand, place)
        if (is(operand, 'type')) return { kind: 'type', type: pointerTo(operand.type) }
        if (is(operand, 'struct')) return { ...operand, isPointer: operator === '&' }
        // Writes through other pointers are not followed.
        const isVariable = operator === '&' && node.operand.kind !== 'composite' && !is(operand, 'outside')
        if (isVariable && !this.program.isStrict)
          this.store(node.operand, unknownAt(place, 'its address is taken'), environment)
        return operand
      }
      case 'binary': {
        const left = inner(node.left)
        if (node.operator !== '&&' && node.operator !== '||') {
          const value = binary(node.operator, left, inner(node.right), place)
          // The arithmetic of constants is exact.
          return (isPrimitive(value) ? checker.constantOf(node, file) : undefined) ?? value
        }
        if (typeof plain(left) === 'boolean')
          return plain(left) === (node.operator === '||') ? left : inner(node.right)
        if (!this.program.isStrict) this.branch(left, place, () => (inner(node.right), {}))
        return doubtOf(left, place)
      }
    }
  }

  protected symbol(
    symbol: GoSymbol | undefined,
    name: string,
    environment: Environment,
    place: Place,
  ): Value {
    const { checker } = environment
    switch (symbol?.kind) {
      case 'local': {
        const value = environment.ownerOf(symbol)?.values.get(symbol)
        return value === undefined ? unknownAt(place, `${name} is known only when the program runs`) : value
      }
      case 'const': {
        const [value, type] = [checker.valueOfConstant(symbol), checker.typeOfSymbol(symbol)]
        if (value === undefined) return unknownAt(symbol.place, `the value of ${name} cannot be worked out`)
        return type.kind === 'named' ? { kind: 'typed', type, value } : value
      }
      case 'var':
        return symbol.file.package.folder === undefined
          ? outside(symbol.file.package.path, name, place)
          : this.program.heldBy(symbol)
      case 'func':
        return isBodiless(symbol)
          ? outside(symbol.file.package.path, name, place)
          : { kind: 'func', declaration: symbol, typeArgs: new Map() }
      case 'outside':
        return outside(symbol.path, name, place)
      case 'type':
      case 'typeParameter':
      case 'basic':
        return { kind: 'type', type: environment.instantiated(checker.typeOfSymbol(symbol)) }
    }
    if (symbol && Object.hasOwn(WORDS, name)) return WORDS[name]!
    return (symbol && native(name)) ?? unknownAt(place, `${name} is not found`)
  }

  private select(node: ExprOf<'select'>, environment: Environment, place: Place): Value {
    const owner = this.evaluate(node.operand, environment)
    // `User.Type` is how an edge names its target.
    if (is(owner, 'type'))
      return node.name === 'Type' ? owner : unknownAt(place, 'a method expression is not followed')
    const value = this.member(owner, node.name, place)
    if (!is(value, 'unknown') || value.receiver !== owner || this.program.isStrict) return value
    // The value does not tell, but the type of the expression may.
    const member = environment.checker.memberAt(node, environment.file)
    if (member?.kind === 'field') return { ...value, holder: member.field }
    if (member?.kind !== 'method' || isBodiless(member.declaration)) return value
    const receiver = member.through.length > 0 ? doubtOf(owner, place) : owner
    return {
      kind: 'func',
      declaration: member.declaration,
      typeArgs: substitutionOf(member.receiver),
      receiver,
    }
  }

  protected lookUp(node: ExprOf<'index'>, environment: Environment): [Value, Value] {
    const { checker, file } = environment
    const owner = plain(this.evaluate(node.operand, environment))!
    const place = environment.placeOf(node)
    const doubt = isOpaque(owner)
      ? doubtOf(owner, place)
      : unknownAt(place, 'an expression of this sort is not followed')
    if (is(owner, 'type'))
      return [{ kind: 'type', type: environment.instantiated(checker.typeOf(node, file)) }, doubt]
    if (is(owner, 'outside')) return [owner, doubt]
    if (is(owner, 'func')) {
      const callee = checker.functionOf(node, file)
      const typeArgs = callee.kind === 'function' && this.passedOn(callee.typeArgs, environment)
      return [typeArgs ? { ...owner, typeArgs, source: { node, environment } } : owner, doubt]
    }
    const key = plain(this.evaluate(node.indexes[0]!, environment))
    if (is(owner, 'list') && is(key, 'unknown') && key.receiver === owner)
      return [possible(owner.items[Number(key.perhaps)] ?? doubt), doubt]
    if (is(owner, 'list') && typeof key === 'bigint') {
      const isShifted = owner.items.slice(0, Number(key)).some((item) => possible(item) !== item)
      return [isShifted || key >= owner.items.length ? doubt : (owner.items[Number(key)] ?? null), doubt]
    }
    const open = is(owner, 'map') ? [key, ...owner.entries.keys()].find((each) => !isPrimitive(each)) : doubt
    if (!is(owner, 'map') || open !== undefined) return [doubtOf(open, place), doubtOf(open, place)]
    const [item, form] = [owner.entries.get(key!), owner.type && underlying(owner.type)]
    if (item !== undefined) return [item, possible(item) === item || doubtOf(item, place)]
    return [form?.kind === 'map' ? zeroOf(form.elem) : doubt, false]
  }

  protected passedOn(typeArgs: Substitution, environment: Environment): Substitution {
    return new Map([...typeArgs].map(([param, type]) => [param, environment.instantiated(type)]))
  }

  protected literalType(node: ExprOf<'composite'>, environment: Environment): Type {
    return environment.instantiated(environment.checker.typeOf(node, environment.file))
  }

  private composite(node: ExprOf<'composite'>, environment: Environment): Value {
    const written = this.literalType(node, environment)
    const [type, source] = [pointee(written), { node, environment }]
    const inner = (part: Expr): Value => copied(this.evaluate(part, environment))
    const { kind } = coreType(type)
    if (kind === 'map') {
      const entries = node.items.map(
        ({ key, value }) => [key ? plain(inner(key))! : null, inner(value)] as const,
      )
      return { kind, type, entries: new Map(entries), source }
    }
    if (kind === 'slice' || kind === 'array')
      return { kind: 'list', type, items: node.items.map(({ value }) => inner(value)), source }
    const fields = node.items.map(({ key, value: part }, i) => {
      const value = inner(part)
      if (key) this.stored(key, value)
      return [key?.kind === 'name' ? key.name : (fieldsOf(type)[i]?.syntax.name ?? String(i)), value] as const
    })
    return { kind: 'struct', type, fields: new Map(fields), isPointer: written !== type, source }
  }

  protected allocate(name: string, [first, size]: readonly Argument[], place: Place): Value {
    const [given, type] = [first?.value, typeOf(first?.value)]
    if (!type) return doubtOf(given, place)
    const [zero, form, length] = [zeroOf(type), underlying(type), plain(size?.value)]
    if (name === 'new')
      return !is(given, 'type') && !is(given, 'outside')
        ? given!
        : is(zero, 'struct')
          ? { ...zero, isPointer: true }
          : zero
    if (form.kind === 'map') return { kind: 'map', type, entries: new Map() }
    if (typeof length !== 'bigint' || length > MAX_LENGTH || form.kind !== 'slice')
      return doubtOf(length, place)
    this.steps += Math.max(0, Number(length))
    return { kind: 'list', type, items: Array.from({ length: Number(length) }, () => zeroOf(form.elem)) }
  }

  private result(node: ExprOf<'call'>, environment: Environment): Value {
    const { checker, file } = environment
    const { callee: target, spreads } = node
    const [place, source] = [environment.placeOf(target), { node, environment }]
    let callee = this.evaluate(target, environment)
    const args = node.args.flatMap((arg, i): Argument[] => {
      const value = this.evaluate(arg, environment)
      const items = is(value, 'tuple')
        ? value.items
        : spreads && i === node.args.length - 1
          ? itemsOf(value)
          : undefined
      return items?.map((item) => ({ value: item })) ?? [{ value, source: { node: arg, environment } }]
    })
    const symbol = checker.symbolOf(target, file)
    if (symbol?.kind === 'builtin' && ['make', 'new'].includes(symbol.name))
      return this.allocate(symbol.name, args, place)
    // Without its source, only the form of `(*pkg.T)(nil)` tells that it is a conversion.
    const pointer = target.kind === 'unary' && is(callee, 'outside') && typeSyntaxOf(target)
    const type = is(callee, 'type') ? callee.type : pointer && checker.resolve(pointer, file)
    if (type) {
      const value = converted(args[0]?.value ?? null, type, place)
      return is(value, 'typed') && isPrimitive(value.value) ? { ...value, source } : value
    }
    const helper = this.watch?.sites.get(node)
    if (helper && !is(callee, 'func'))
      callee = { kind: 'func', declaration: helper, typeArgs: new Map(), receiver: doubtOf(callee, place) }
    const declaration = is(callee, 'func') && 'declaration' in callee ? callee.declaration : undefined
    const generic =
      declaration && syntaxOf(declaration)?.typeParams.length ? checker.calleeOf(node, file) : undefined
    if (generic?.kind === 'function')
      callee = {
        kind: 'func',
        declaration: declaration!,
        typeArgs: this.passedOn(generic.typeArgs, environment),
      }
    const isDirect = target.kind === 'select' && !is(callee, 'func') && !symbol
    const value = this.call(
      callee,
      args,
      isDirect && this.watch ? environment.placeOf({ from: target.to - target.name.length }) : place,
    )
    if (is(value, 'outside')) value.source ??= source
    // The translator reads the call of a function that makes a function, with the function's own variables.
    const isFactory =
      declaration && !declaration.receiver && (is(plain(value), 'func') || is(value, 'unknown'))
    if (!isFactory || isPrimitive(value)) return value
    const made = { ...value, source }
    if (is(value, 'func') && this.uncalled.delete(value)) this.uncalled.add(made as typeof value)
    return made
  }
}
