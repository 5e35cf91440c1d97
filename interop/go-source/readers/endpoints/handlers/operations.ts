// Expressions, less calls.
import { isBodiless } from '../../../analysis/calls.js'
import { copied, Environment } from '../../../analysis/environment.js'
import { binary } from '../../../analysis/statements.js'
import { type Holder, is, isPrimitive, itemsOf, plain, type Value, zeroOf } from '../../../analysis/values.js'
import { equivalentPackage, HANDLING_PATH, handlingPackage, libraryAt } from '../../../libraries/index.js'
import { initializerOf, syntaxOf } from '../../../syntax/parse.js'
import type { Expr, ExprOf, GoFile, VarDeclaration } from '../../../syntax/tree.js'
import { interfaceMethodsOf, lacksMember, memberOf } from '../../../types/members.js'
import { declaredIn } from '../../../types/scope.js'
import type { GoSymbol } from '../../../types/symbols.js'
import { typeKey } from '../../../types/type-text.js'
import { defaultType, nameOf, pointee, pointerTo, type Type, underlying } from '../../../types/type.js'
import { cached } from '../../../workspace/cached.js'
import type { Place } from '../../../workspace/text.js'
import { Control } from './control.js'
import { FALSE, type Formula, TRUE } from './formulas.js'
import { isCollection, isForeign, OPEN } from './memory.js'
import { ABSENT, isError } from './paths.js'
import { isComplete, isZero, typeOfValue } from './spelling.js'
import { having, isStandIn, isSymbolic, REQUEST, symbolicOf } from './symbolic.js'
import { go, type Term } from './terms.js'

/** For how many combinations of its operands an operation is worked out one by one. */
const MAX_COMBINATIONS = 16

const OPPOSITES: Readonly<Record<string, string>> = { '==': '!=', '<': '>=', '>': '<=' }

export const isAbstract = (type: Type | undefined): boolean =>
  !type ||
  ['interface', 'parameter'].includes(underlying(type).kind) ||
  (type.kind === 'unknown' && !type.outside)

export const isServiceCode = (file: GoFile): boolean => file.package.folder !== undefined

export abstract class Operations extends Control {
  private readonly variables = new Map<VarDeclaration, Value>()

  protected abstract called(node: ExprOf<'call'>, environment: Environment): Value
  protected abstract isWritten(variable: VarDeclaration): boolean
  protected abstract isNeverNil(node: Expr, file: GoFile): boolean

  protected standInFor(type: Type): Type | undefined {
    const name = nameOf(type)
    const declaration = name && handlingPackage(name.path)?.types.get(name.name)
    // These are held only as what the framework hands over.
    const isOwn = declaration && /^(?:Map|Error|HTTPError|DefaultBinder|Buffer)$/.test(name.name)
    return isOwn ? this.program.checker.declaredType(declaration) : undefined
  }

  protected override literalType(node: ExprOf<'composite'>, environment: Environment): Type {
    const type = super.literalType(node, environment)
    return this.standInFor(type) ?? type
  }

  override evaluate(node: Expr, environment: Environment): Value {
    if (this.here === FALSE) return null
    const given = this.settled(this.nested(node, environment, () => this.operation(node, environment)))
    const value = is(given, 'unknown') && !isSymbolic(given) ? this.opaque(given.reason, REQUEST) : given
    if (is(value, 'struct') && isForeign(value)) {
      const standIn = this.standInFor(value.type)
      if (standIn) return { ...value, type: standIn }
      const term = value.fields.size === 0 && !value.isPointer ? this.zeroTerm(value.type) : undefined
      return this.derived('a struct of another module is not followed', [...value.fields.values()], {
        type: typeOfValue(value),
        term,
        isSet: true,
      })
    }
    if (!isSymbolic(value) || !isAbstract(value.type) || !isServiceCode(environment.file)) return value
    const type = defaultType(environment.instantiated(environment.checker.typeOf(node, environment.file)))
    return isAbstract(type) && value.type ? value : having(value, { type })
  }

  private operation(node: Expr, environment: Environment): Value {
    const inner = (part: Expr): Value => this.evaluate(part, environment)
    if (isServiceCode(environment.file) && (node.kind === 'call' || node.kind === 'binary'))
      this.at = environment.placeOf(node)
    switch (node.kind) {
      case 'call':
        return this.called(node, environment)
      case 'select': {
        const { checker, file } = environment
        if (checker.symbolOf(node, file)) break
        const written = environment.instantiated(checker.typeOf(node.operand, file))
        return this.member(inner(node.operand), node.name, this.at, written)
      }
      case 'index':
        return this.lookUp(node, environment)[0]
      case 'slice': {
        const ends = [node.low, node.high].map((end) => end && inner(end))
        const [operand, given] = [inner(node.operand), ends.filter((end) => end !== undefined)]
        if (is(operand, 'list') && given.every(isPrimitive)) break
        return this.applied(
          [operand, ...given],
          ([list, ...rest]) => go`${list!}[${node.low ? rest[0]! : ''}:${node.high ? rest.at(-1)! : ''}]`,
        )
      }
      case 'assert':
        return node.type
          ? this.narrowed(inner(node.operand), this.assertedType(node, environment))
          : inner(node.operand)
      case 'unary':
        return this.unary(node, environment)
      case 'binary': {
        const { operator, left, right } = node
        if (operator !== '&&' && operator !== '||')
          return environment.checker.constantOf(node, environment.file) === undefined
            ? this.operate(operator, inner(left), inner(right))
            : super.expression(node, environment)
        const test = this.truth(inner(left))
        const rest = (): Value => this.boolean(this.truth(inner(right)))
        return operator === '&&' ? this.either(test, rest, () => false) : this.either(test, () => true, rest)
      }
    }
    return super.expression(node, environment)
  }

  protected override symbol(
    symbol: GoSymbol | undefined,
    name: string,
    environment: Environment,
    place: Place,
  ): Value {
    if (symbol?.kind === 'local') {
      const owner = environment.ownerOf(symbol)
      if (owner && this.own.has(owner)) return owner.values.get(symbol)!
      // Another request may have assigned to it.
      const value = owner?.values.get(symbol)
      if (value !== undefined && symbol.mayChange && symbol.start.kind === 'parameter')
        return cached(this.captured, symbol, () => this.frozen(value))
      return value === undefined || (symbol.mayChange && isPrimitive(plain(value)))
        ? this.opaque(`${name} is known only when the program runs`, 0)
        : this.frozen(value)
    }
    const path =
      symbol?.kind === 'outside'
        ? symbol.path
        : symbol && 'file' in symbol
          ? symbol.file.package.path
          : undefined
    if (!symbol || path === undefined || symbol.kind === 'type' || symbol.kind === 'typeParameter')
      return super.symbol(symbol, name, environment, place)
    const others = [handlingPackage(path), equivalentPackage(path)].map(
      (owner) => owner && declaredIn(owner, name),
    )
    const own =
      others.find((each) => each && each.kind !== 'type' && !(each.kind === 'func' && isBodiless(each))) ??
      symbol
    if (own.kind === 'var') return cached(this.variables, own, () => this.variableOf(own))
    if (own.kind !== 'outside' && (own.kind !== 'func' || !isBodiless(own)))
      return super.symbol(own, name, environment, place)
    return having(this.computed(this.global(symbol)), { named: { path, name } })
  }

  /** The function that a variable of the package is declared as, if nothing assigns another. */
  protected startOf(holder: Holder | undefined): Value | undefined {
    const start =
      holder && !('syntax' in holder) && !this.isWritten(holder) ? initializerOf(holder) : undefined
    return start && this.evaluate(start, new Environment(this.program.checker, holder!.file))
  }

  /** An error is itself, and of any other variable the translator knows whether it changes. */
  private variableOf(variable: VarDeclaration): Value {
    const { checker } = this.program
    const { file, name, place } = variable
    const start = initializerOf(variable)
    const isMade =
      start &&
      (file.package.path === HANDLING_PATH || (start.kind !== 'func' && this.isNeverNil(start, file)))
    const type = checker.typeOfSymbol(variable)
    if (isMade && (isError(type) || type.kind === 'unknown')) {
      const value = this.evaluate(start, new Environment(checker, file))
      return isSymbolic(value)
        ? having(value, { isSet: true, identity: value.identity && `${file.package.path}.${name}` })
        : value
    }
    const maker = start?.kind === 'call' ? checker.calleeOf(start, file) : undefined
    if (maker?.kind === 'outside' && handlingPackage(maker.path)?.functions.has(maker.name))
      return this.evaluate(start!, new Environment(checker, file))
    const holder = isServiceCode(file) ? variable : undefined
    if (holder && isCollection(type) && this.isWritten(holder)) return having(this.server(), { type })
    return { ...this.computed(this.global(variable), type), holder, place }
  }

  /** What a term of these values gives, or a value that is not known. */
  protected applied(values: readonly Value[], write: (terms: readonly Term[]) => Term, type?: Type): Value {
    const terms = values.map((value) => this.termOf(value))
    return isComplete(terms)
      ? this.computed(write(terms), type)
      : this.derived('it is computed in a way that is not followed', values, { type })
  }

  private unary({ operator, operand }: ExprOf<'unary'>, environment: Environment): Value {
    const value = this.evaluate(operand, environment)
    if (operator === '!') return this.boolean(this.logic.not(this.truth(value)))
    if (operator === '<-') return this.server()
    if (operator === '&') {
      if (is(value, 'struct') && !value.isPointer) return { ...value, isPointer: true }
      const own = typeOfValue(value)
      const written = environment.instantiated(environment.checker.typeOf(operand, environment.file))
      const type = pointerTo(written.kind === 'unknown' && own ? own : written)
      if (operand.kind === 'composite')
        return isSymbolic(value) ? having(value, { type, term: undefined }) : value
      return this.opaque('it is an address', 0, { target: { node: operand, environment }, type, isSet: true })
    }
    if (operator !== '*')
      return operator === '^'
        ? this.applied([value], ([term]) => go`(^${term!})`)
        : this.operate(operator, 0n, value)
    return this.each(value, (option) => {
      if (is(option, 'type')) return { kind: 'type', type: pointerTo(option.type) }
      if (is(option, 'struct')) return { ...option, isPointer: false }
      if (!isSymbolic(option)) return option
      const { target, term, type } = option
      if (target) return this.evaluate(target.node, target.environment)
      const inner = type && underlying(type).kind === 'pointer' ? pointee(type) : undefined
      return term
        ? this.computed({ ...term, text: `(*${term.text})` }, inner)
        : this.derived('', [option], { type: inner })
    })
  }

  protected operate(operator: string, left: Value, right: Value): Value {
    const opposite = Object.keys(OPPOSITES).find((key) => OPPOSITES[key] === operator)
    if (opposite) return this.boolean(this.logic.not(this.truth(this.operate(opposite, left, right))))
    if (operator === '==' && (left === null || right === null)) return this.boolean(this.isNil(left ?? right))
    const count = this.optionsOf(left).length * this.optionsOf(right).length
    if (count > MAX_COMBINATIONS && operator !== '==') return this.operateOnce(operator, left, right)
    return this.each(left, (a) => this.each(right, (b) => this.operateOnce(operator, a, b)))
  }

  private operateOnce(operator: string, left: Value, right: Value): Value {
    const [a, b] = [plain(left)!, plain(right)!]
    const isZeroValue = (given: Value): boolean =>
      is(given, 'typed') &&
      given.value === null &&
      !['pointer', 'interface', 'slice', 'map', 'func'].includes(underlying(given.type).kind)
    if (operator === '==' && (a === null || b === null) && !isZeroValue(left) && !isZeroValue(right))
      return this.boolean(this.isNil(a ?? b))
    const known =
      isPrimitive(a) && isPrimitive(b) && a !== null && b !== null
        ? binary(operator, a, b, this.at)
        : undefined
    if (isPrimitive(known))
      return is(left, 'typed') && typeof known !== 'boolean' ? { ...left, value: known } : known
    const [first, second] = [symbolicOf(a), symbolicOf(b)]
    if (operator === '==' && first.identity && second.identity) return first.identity === second.identity
    if (first.isFilled && typeof b === 'bigint' && operator in OPPOSITES && b <= Number(operator === '<'))
      return operator === '>'
    if (operator === '==' && is(a, 'struct') && isStandIn(a.type))
      return is(b, 'struct') && a.fields === b.fields
    const terms = [
      this.termOf(isPrimitive(a) && a !== null ? a : left),
      this.termOf(isPrimitive(b) && b !== null ? b : right),
    ]
    const other = OPPOSITES[operator]
    if (isComplete(terms)) {
      const term = go`${terms[0]!} ${operator} ${terms[1]!}`
      return other
        ? this.boolean(this.test(term, go`${terms[0]!} ${other} ${terms[1]!}`))
        : this.computed(go`(${term})`)
    }
    const value = this.derived('it is computed in a way that is not followed', [a, b])
    if (!other) return value
    return this.boolean(
      isSymbolic(a) && isPrimitive(b) && !a.term && !a.choices
        ? this.fact(a, `${operator} ${typeof b} ${b}`)
        : this.fact(value, 'true'),
    )
  }

  protected override lookUp(node: ExprOf<'index'>, environment: Environment): [Value, Value] {
    const { checker, file } = environment
    const owner = this.evaluate(node.operand, environment)
    if (is(owner, 'type') || is(owner, 'func')) return super.lookUp(node, environment)
    if (symbolicOf(owner).named && checker.isType(node.indexes[0]!, file)) return [owner, false]
    const key = this.evaluate(node.indexes[0]!, environment)
    const found = (i: 0 | 1): Value => this.each(owner, (option) => this.item(option, key, i))
    const wantsBoth = this.wantsBoth === node
    return [found(0), wantsBoth ? found(1) : null]
  }

  /** The lookup that is assigned to two variables. */
  private wantsBoth: Expr | undefined

  /** An item, or with `result` 1 whether a map has it. */
  private item(given: Value, key: Value, result: 0 | 1): Value {
    const [owner, name] = [plain(given)!, plain(key)!]
    const type = typeOfValue(given)
    const form = type && underlying(type)
    const elem = form && 'elem' in form ? form.elem : undefined
    if (is(owner, 'struct')) {
      const both = this.call(this.member(owner, 'index', this.at), [{ value: key }], this.at)
      return is(both, 'tuple') ? both.items[result]! : both
    }
    const item = typeof name === 'bigint' ? itemsOf(owner)?.[Number(name)] : undefined
    if (item !== undefined) return item
    if (
      form?.kind === 'map' &&
      (owner === null || (is(owner, 'map') && isPrimitive(name) && this.isClosed(owner.entries)))
    )
      return this.each(owner?.entries.has(name) ? owner.entries.get(name)! : ABSENT, (each) =>
        result ? each !== ABSENT : each === ABSENT ? zeroOf(form.elem) : each,
      )
    if (result === 0) return this.applied([given, key], ([list, index]) => go`${list!}[${index!}]`, elem)
    return this.applied(
      [given, key],
      ([map, index]) =>
        this.defined(['item', 'ok'], (both) => [
          { when: [], statement: go`${both} := ${map!}[${index!}]` },
        ])[1]!,
    )
  }

  isClosed(entries: ReadonlyMap<Value, Value>): boolean {
    return [...entries].every(
      ([key, item]) => isPrimitive(key) || (key === OPEN && this.settled(item) === ABSENT),
    )
  }

  private assertedType(node: ExprOf<'assert'>, environment: Environment): Type {
    return environment.instantiated(environment.checker.resolve(node.type!, environment.file))
  }

  override spread(nodes: readonly Expr[], count: number, environment: Environment): readonly Value[] {
    const [node] = nodes
    if (!node || nodes.length === count) return super.spread(nodes, count, environment)
    this.wantsBoth = node
    if (node.kind === 'index') return this.lookUp(node, environment)
    if (node.kind === 'assert') {
      const [value, type] = [this.evaluate(node.operand, environment), this.assertedType(node, environment)]
      const holds = this.hasType(value, type)
      return [
        this.either(
          holds,
          () => this.narrowed(this.settled(value), type),
          () => zeroOf(type),
        ),
        this.boolean(holds),
      ]
    }
    const whole = this.evaluate(node, environment)
    const written = environment.instantiated(environment.checker.typeOf(node, environment.file))
    const names = Array.from({ length: count }, (_, i) => (i === count - 1 ? 'err' : 'value'))
    return names.map((_, i) =>
      this.each(whole, (option) => {
        if (is(option, 'tuple')) return copied(option.items[i] ?? null)
        const type = written.kind === 'tuple' ? written.items[i] : undefined
        const { term } = symbolicOf(option)
        if (!term)
          return this.derived('', [option], {
            type,
            from: symbolicOf(option).from ?? [],
          })
        const own = this.defined(names, (all) => [{ when: [], statement: go`${all} := ${term}` }])[i]!
        return this.computed({ ...own, ...(term.call && { call: term.call }) }, type)
      }),
    )
  }

  protected narrowed(value: Value, type: Type): Value {
    return this.each(value, (option) =>
      isSymbolic(option) && isAbstract(option.type) && !option.target
        ? having(option, { type, term: undefined })
        : option,
    )
  }

  protected hasType(value: Value, type: Type): Formula {
    return this.truth(
      this.each(value, (option) => {
        const { identity, isFromValidator = false } = symbolicOf(option)
        const name = nameOf(pointee(type))
        if (identity && name && libraryAt(name.path).isValidator)
          return isFromValidator && name.name === 'ValidationErrors'
        if (isStandIn(type) && !is(option, 'struct')) return false
        // A library has made it, so it is of no type of the service.
        const target = pointee(type)
        if (
          identity &&
          target.kind === 'named' &&
          isServiceCode(target.declaration.file) &&
          !isAbstract(type) &&
          isAbstract(typeOfValue(option))
        )
          return false
        if (isFromValidator && underlying(type).kind !== 'interface') return false
        const own = typeOfValue(option)
        const fits =
          option === null || (isZero(option) && isAbstract(own))
            ? false
            : isAbstract(own)
              ? undefined
              : this.fits(
                  own!,
                  this.standInFor(pointee(type)) ? pointerTo(this.standInFor(pointee(type))!) : type,
                  option,
                )
        if (fits !== undefined) return fits
        const holds = isSymbolic(option) ? this.fact(option, typeKey(type)) : this.truth(this.server())
        return this.boolean(
          this.logic.without(holds, isSymbolic(option) && !option.term ? this.isNil(option) : FALSE),
        )
      }) ?? TRUE,
    )
  }

  /** `undefined` where the source does not tell. */
  private fits(own: Type, type: Type, value: Value): boolean | undefined {
    if (typeKey(own) === typeKey(type)) return true
    // A constant has lost the type that it was declared with.
    if (
      isPrimitive(value) ||
      (isStandIn(own) !== isStandIn(type) && isStandIn(own)) ||
      underlying(pointee(type)).kind === 'unknown'
    )
      return undefined
    if (underlying(type).kind !== 'interface')
      return underlying(pointee(own)).kind === 'unknown' ? undefined : false
    const answers = interfaceMethodsOf(type).map(({ syntax: { name, signature } }) => {
      const member = memberOf(own, name)
      if (member?.kind !== 'method')
        return member?.kind === 'interfaceMethod'
          ? true
          : lacksMember(own, name) || member?.kind === 'field'
            ? false
            : undefined
      const syntax = syntaxOf(member.declaration)
      const isReached =
        syntax?.receiver?.type.kind !== 'pointer' ||
        own.kind === 'pointer' ||
        member.through.some((field) => field.type().kind === 'pointer')
      return (
        isReached &&
        (['params', 'results'] as const).every(
          (side) => syntax?.signature[side].length === signature[side].length,
        )
      )
    })
    return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true
  }
}
