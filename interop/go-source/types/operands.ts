import type { ConstDeclaration, Expr, ExprOf, GoFile, Name, VarDeclaration } from '../syntax/tree.js'
import { typeSyntaxOf } from '../syntax/walk.js'
import { type ConstValue, exactOf, literalOf, valueOf } from './constants.js'
import { coreType, infer } from './generics.js'
import { type Member, memberOf } from './members.js'
import * as operations from './operations.js'
import { NOTHING_KNOWN, type Operand } from './operations.js'
import { TypeResolver } from './resolver.js'
import type { GoSymbol, Local } from './symbols.js'
import {
  basic,
  defaultType,
  isUntyped,
  pointee,
  substitute,
  type Substitution,
  substitutionOf,
  type Type,
  UNKNOWN,
  untyped,
} from './type.js'

/** Where an expression is judged. The lines of a `const` group share their expressions, so each has its own site. */
interface Site {
  readonly file: GoFile
  readonly known: Map<Expr, Operand>
  readonly iota?: number
}

/** What an expression starts with. A chain such as `a + b + c` or `a.b().c` is as deep on this side as it is long. */
const headOf = (node: Expr): Expr | undefined =>
  node.kind === 'binary'
    ? node.left
    : node.kind === 'call'
      ? node.callee
      : 'operand' in node
        ? node.operand
        : undefined

/** Works out the type of each expression, and the value of each constant, when it is first asked for. */
export class Operands extends TypeResolver {
  private readonly known = new Map<Expr, Operand>()
  private readonly members = new Map<Expr, Member | undefined>()
  private readonly symbols = new Map<object, Operand>()

  /** That of a constant without a type is untyped, wherever it is used. That of a type is the type. */
  typeOf(node: Expr, file: GoFile): Type {
    return this.operandOf(node, file).type
  }

  isType(node: Expr, file: GoFile): boolean {
    return this.operandOf(node, file).isType === true
  }

  constantOf(node: Expr, file: GoFile): ConstValue | undefined {
    const { type, exact } = this.operandOf(node, file)
    return valueOf(exact, type)
  }

  typeOfSymbol(symbol: GoSymbol): Type {
    return this.ofSymbol(symbol).type
  }

  valueOfConstant(declaration: ConstDeclaration): ConstValue | undefined {
    const { type, exact } = this.ofSymbol(declaration)
    return valueOf(exact, type)
  }

  /** The field or the method of `x.name`, or the field that the key of a struct literal names. */
  memberAt(node: Expr, file: GoFile): Member | undefined {
    if (this.members.has(node)) return this.members.get(node)
    const owner =
      node.kind === 'select'
        ? this.typeOf(node.operand, file)
        : node.kind === 'name' && this.keyed(node, file)
    const member = owner && 'name' in node ? memberOf(owner, node.name, file.package) : undefined
    return this.members.set(node, member).get(node)
  }

  /** That of a method leaves the receiver out. */
  typeOfMember(member: Member): Type {
    if (member.kind === 'method')
      return substitute(this.signatureOf(member.declaration), substitutionOf(member.receiver))
    return member.kind === 'outside'
      ? UNKNOWN
      : (member.kind === 'field' ? member.field : member.method).type()
  }

  /** What a call infers for the type parameters that it does not spell out. */
  protected inferred({ callee, args, spreads }: ExprOf<'call'>, file: GoFile): Substitution {
    const signature = coreType(this.typeOf(callee, file))
    if (signature.kind !== 'func' || signature.typeParams.length === 0) return new Map()
    const types = args.map((arg) => this.typeOf(arg, file))
    return infer(signature, types[0]?.kind === 'tuple' ? types[0].items : types, spreads)
  }

  /** The type that an expression is, where only a type can stand or where it has the form of one. */
  protected asType(node: Expr, file: GoFile): Type {
    const { type, isType } = this.operandOf(node, file)
    const syntax = isType ? undefined : typeSyntaxOf(node)
    const written = syntax && this.resolve(syntax, file)
    return type.kind === 'unknown' && written ? written : type
  }

  private operandOf(node: Expr, file: GoFile): Operand {
    return this.known.get(node) ?? this.operand(node, { file, known: this.known })
  }

  private operand(root: Expr, site: Site): Operand {
    const chain: Expr[] = []
    for (let node: Expr | undefined = root; node && !site.known.has(node); node = headOf(node))
      chain.push(node)
    for (const node of chain.reverse())
      this.remember(site.known, node, NOTHING_KNOWN, () => this.judge(node, site))
    return site.known.get(root) ?? NOTHING_KNOWN
  }

  private judge(node: Expr, site: Site): Operand {
    const { file } = site
    const inner = (part: Expr): Operand => this.operand(part, site)
    switch (node.kind) {
      case 'number':
      case 'string':
      case 'rune':
        return literalOf(node)
      case 'name':
        return this.keyed(node, file)
          ? this.ofMember(node, file)
          : this.ofSymbol(this.symbolOf(node, file), site.iota)
      case 'select': {
        const symbol = this.symbolOf(node, file)
        return symbol ? this.ofSymbol(symbol) : this.ofMember(node, file)
      }
      case 'index':
        return this.indexed(node, inner(node.operand), file)
      case 'slice':
        return { type: operations.sliceType(inner(node.operand).type) }
      case 'assert':
        return node.type ? { type: this.resolve(node.type, file) } : { type: inner(node.operand).type }
      case 'unary':
        return operations.unary(node.operator, inner(node.operand))
      case 'binary':
        return operations.binary(node.operator, inner(node.left), inner(node.right))
      case 'call':
        return this.result(node, site)
      case 'composite':
        return { type: this.literalType(node, file) }
      case 'func':
        return { type: this.funcType(node.signature, file) }
      case 'type':
        return { type: this.resolve(node.type, file), isType: true }
    }
  }

  /** For a bare name that is a key: the type of its literal, if that may be a struct. */
  private keyed(node: Name, file: GoFile): Type | undefined {
    const outer = this.bindings(file, node.from).literals.get(node)?.outer
    // The type of `[...]T{key: x}` depends on its keys.
    const type = outer?.type?.kind === 'array' ? undefined : outer && pointee(this.typeOf(outer, file))
    return type && ['struct', 'unknown'].includes(coreType(type).kind) ? type : undefined
  }

  private ofMember(node: Expr, file: GoFile): Operand {
    const member = this.memberAt(node, file)
    const type = member && !member.mayBeHidden ? this.typeOfMember(member) : UNKNOWN
    if (node.kind !== 'select' || type.kind !== 'func' || !this.isType(node.operand, file)) return { type }
    // `T.Method` takes its receiver as the first argument.
    return { type: { ...type, params: [this.typeOf(node.operand, file), ...type.params] } }
  }

  private ofSymbol(symbol: GoSymbol | undefined, iota?: number): Operand {
    const type = this.namedBy(symbol)
    if (type) return { type, isType: true, generic: symbol?.kind === 'type' ? symbol : undefined }
    switch (symbol?.kind) {
      case 'func':
        return { type: this.signatureOf(symbol) }
      case 'const':
        return this.remember(this.symbols, symbol, NOTHING_KNOWN, () => this.constant(symbol))
      case 'var':
      case 'local':
        return this.remember(this.symbols, symbol, NOTHING_KNOWN, () => ({ type: this.variableType(symbol) }))
      case 'builtin':
        if (symbol.name === 'iota') return { type: untyped('int'), exact: exactOf(iota) }
        if (symbol.name === 'nil') return { type: untyped('nil') }
        return /^(?:true|false)$/.test(symbol.name)
          ? { type: untyped('bool'), exact: symbol.name === 'true' }
          : NOTHING_KNOWN
      default:
        return NOTHING_KNOWN
    }
  }

  private constant({ spec: { values, type, iota }, index, file }: ConstDeclaration): Operand {
    const value = values[index]
      ? this.operand(values[index], { file, iota, known: new Map() })
      : NOTHING_KNOWN
    return operations.asConstant(value, type ? this.resolve(type, file) : value.type)
  }

  private variableType(symbol: VarDeclaration | Local): Type {
    const { file } = symbol
    const { type, start } =
      symbol.kind === 'local'
        ? symbol
        : ({
            type: symbol.spec.type,
            start: {
              kind: 'values',
              values: symbol.spec.values,
              index: symbol.index,
              count: symbol.spec.names.length,
            },
          } as const)
    if (type) return this.resolve(type, file)
    if (start.kind === 'range')
      return operations.rangeTypes(this.typeOf(start.subject, file))[start.index] ?? UNKNOWN
    if (start.kind === 'typeCase') {
      const [only, other] = start.clause.tests
      return only && !other && !isUntyped(this.typeOf(only, file))
        ? this.asType(only, file)
        : this.typeOf(start.subject, file)
    }
    if (start.kind !== 'values') return UNKNOWN
    const { values, index, count } = start
    const value = values[values.length === count ? index : 0]
    const given = value ? this.typeOf(value, file) : UNKNOWN
    if (given.kind === 'tuple') return given.items[index] ?? UNKNOWN
    if (values.length === count) return defaultType(given)
    // A lookup, an assertion and a receive may also say whether they succeeded.
    return value?.kind === 'call' ? UNKNOWN : index === 0 ? given : basic('bool')
  }

  private indexed({ indexes }: ExprOf<'index'>, { type, generic }: Operand, file: GoFile): Operand {
    const args = (): Type[] => indexes.map((index) => this.asType(index, file))
    if (generic) return { type: this.declaredType(generic, args()), isType: true }
    if (type.kind !== 'func') return { type: operations.itemType(type) }
    const given = args().flatMap((arg, i) =>
      type.typeParams[i] ? [[type.typeParams[i].declaration, arg] as const] : [],
    )
    return { type: substitute(type, new Map(given)) }
  }

  /** The type of `T(x)`, if that is what a call is. */
  protected conversionType({ callee }: ExprOf<'call'>, file: GoFile): Type | undefined {
    if (this.isType(callee, file)) return this.typeOf(callee, file)
    const isOutsidePointer =
      callee.kind === 'unary' &&
      callee.operator === '*' &&
      this.symbolOf(callee.operand, file)?.kind === 'outside'
    return isOutsidePointer ? this.asType(callee, file) : undefined
  }

  private result(call: ExprOf<'call'>, site: Site): Operand {
    const { file } = site
    const [first] = call.args
    const target = this.conversionType(call, file)
    if (target) return operations.conversion(first ? this.operand(first, site) : NOTHING_KNOWN, target)
    const symbol = this.symbolOf(call.callee, file)
    if (symbol?.kind === 'builtin') {
      const takesType = first && (symbol.name === 'make' || symbol.name === 'new')
      const args = takesType
        ? [{ type: this.asType(first, file) }]
        : call.args.map((arg) => this.operand(arg, site))
      return operations.builtinResult(symbol.name, args[0]?.type.kind === 'tuple' ? [] : args)
    }
    const signature = coreType(this.typeOf(call.callee, file))
    if (signature.kind !== 'func') return NOTHING_KNOWN
    const { results } = signature
    return {
      type: substitute(
        results.length === 1 ? results[0]! : { kind: 'tuple', items: results },
        this.inferred(call, file),
      ),
    }
  }

  private literalType(node: ExprOf<'composite'>, file: GoFile): Type {
    if (!node.type) {
      const { outer, isKey } = this.bindings(file, node.from).literals.get(node) ?? {}
      const form = outer ? coreType(pointee(this.typeOf(outer, file))) : UNKNOWN
      return isKey ? (form.kind === 'map' ? form.key : UNKNOWN) : 'elem' in form ? form.elem : UNKNOWN
    }
    const type = this.resolve(node.type, file)
    if (type.kind !== 'array' || node.type.kind !== 'array' || node.type.length) return type
    let [next, length] = [0, 0]
    for (const { key } of node.items) {
      next = (key ? Number(this.constantOf(key, file) ?? NaN) : next) + 1
      length = Math.max(length, next)
    }
    return { ...type, length: Number.isSafeInteger(length) ? length : undefined }
  }
}
