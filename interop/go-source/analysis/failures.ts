// Proves that an error is not nil, from the source of the functions that build it.

import { equivalentPackage, intrinsicOf } from '../libraries/index.js'
import { initializerOf, syntaxOf } from '../syntax/parse.js'
import type { Expr, ExprOf, FuncDeclaration, GoFile, SyntaxNode, VarDeclaration } from '../syntax/tree.js'
import { nodesIn, type Part, walk } from '../syntax/walk.js'
import type { Checker } from '../types/checker.js'
import type { GoSymbol } from '../types/symbols.js'
import { fieldsOf, type Type, underlying } from '../types/type.js'

/** A value is not nil, and neither were these fields of it when it was made. Nothing is proved by `undefined`. */
type Proof = readonly string[] | undefined

/** What is proved of the variables around an expression. */
type Facts = (symbol: GoSymbol) => Proof

const NO_FACTS: Facts = () => undefined

/** How many expressions one proof may look at, and how deep it may follow them. */
const [MAX_STEPS, MAX_DEPTH] = [2000, 40]

const knowing =
  (facts: Facts, symbol: GoSymbol | undefined, proof: Proof): Facts =>
  (other) =>
    other === symbol ? proof : facts(other)

const meet = (proofs: readonly Proof[]): Proof =>
  proofs.reduce((a, b) => b && a?.filter((field) => b.includes(field)), proofs[0])

const isConcrete = (type: Type): boolean =>
  ['struct', 'pointer', 'map', 'slice'].includes(underlying(type).kind)

const mayHave = (type: Type, field: string): boolean =>
  ['unknown', 'parameter'].includes(underlying(type).kind) ||
  fieldsOf(type).some(({ syntax }) => syntax.name === field)

/** A deferred call may change a named result, or recover from a panic. */
const defers = (code: Part): boolean => nodesIn(code).some(({ kind }) => kind === 'defer')

export class Failures {
  private steps = 0
  private depth = 0
  /** The fields that are being proved to stay set, by induction over the assignments to them. */
  private readonly assumed = new Set<string>()

  constructor(
    private readonly checker: Checker,
    private readonly isConstant: (variable: VarDeclaration) => boolean,
  ) {}

  /** `isSet` tells the variables that are known not to be nil there. */
  isNeverNil(node: Expr, file: GoFile, isSet: (symbol: GoSymbol) => boolean): boolean {
    this.steps = 0
    return this.of(node, file, (symbol) => (isSet(symbol) ? [] : undefined)) !== undefined
  }

  /** Whether each `return` in some code of a function that gives one `error` gives a failure. */
  alwaysFails(code: Part, file: GoFile, isSet: (symbol: GoSymbol) => boolean = () => false): boolean {
    this.steps = 0
    const facts: Facts = (symbol) =>
      symbol.kind === 'local' && !symbol.mayChange && isSet(symbol) ? [] : undefined
    return !defers(code) && !this.returned(code, file, facts, true).includes(undefined)
  }

  private of(node: Expr | undefined, file: GoFile, facts: Facts): Proof {
    if (!node || ++this.steps > MAX_STEPS || this.depth > MAX_DEPTH) return undefined
    this.depth++
    const proof = this.ofExpression(node, file, facts)
    this.depth--
    return proof
  }

  private ofExpression(node: Expr, file: GoFile, facts: Facts): Proof {
    if (node.kind === 'call') return this.ofCall(node, file, facts)
    if (node.kind === 'unary' && node.operator === '&')
      return node.operand.kind === 'composite' ? this.of(node.operand, file, facts) : []
    if (node.kind === 'composite')
      return node.items.flatMap(({ key, value }) =>
        key?.kind === 'name' && this.of(value, file, facts) ? key.name : [],
      )
    const named = this.checker.symbolOf(node, file)
    const symbol =
      named?.kind === 'outside' ? equivalentPackage(named.path)?.variables.get(named.name) : named
    if (symbol?.kind === 'var')
      return this.isConstant(symbol) ? this.of(initializerOf(symbol), symbol.file, NO_FACTS) : undefined
    if (symbol?.kind === 'local') {
      const { start, mayChange } = symbol
      const isPlain = !mayChange && start.kind === 'values' && start.values.length === start.count
      return facts(symbol) ?? (isPlain ? this.of(start.values[start.index], file, facts) : undefined)
    }
    return node.kind === 'select' &&
      this.of(node.operand, file, facts)?.includes(node.name) &&
      this.staysSet(node.name, file)
      ? []
      : undefined
  }

  private ofCall(node: ExprOf<'call'>, file: GoFile, facts: Facts): Proof {
    const callee = this.checker.calleeOf(node, file)
    if (callee.kind !== 'function' && (callee.kind !== 'outside' || callee.owner)) return undefined
    const { path, name } =
      callee.kind === 'outside'
        ? callee
        : { ...callee.declaration.file.package, name: callee.declaration.name }
    const intrinsic = intrinsicOf(path, name)
    if (intrinsic === 'newError' || intrinsic === 'formatError') return []
    if (intrinsic === 'joinErrors') return node.args.some((arg) => this.of(arg, file, facts)) ? [] : undefined
    const declaration =
      callee.kind === 'function' ? callee.declaration : equivalentPackage(path)?.functions.get(name)
    if (!declaration || callee.receiver?.through.length) return undefined
    const args = [...(callee.receiver ? [callee.receiver.node] : []), ...node.args]
    return this.ofResult(declaration, (i) => this.of(args[i], file, facts))
  }

  private ofResult(declaration: FuncDeclaration, argument: (index: number) => Proof): Proof {
    const { body, receiver, signature } = syntaxOf(declaration) ?? {}
    const [result, other] = signature?.results ?? []
    if (!body || !result || other || defers(body)) return undefined
    const { file } = declaration
    const params = [...(receiver ? [receiver] : []), ...signature!.params]
    const facts = params
      .slice(0, signature!.isVariadic ? -1 : undefined)
      .reduce((known, { name, from }, i) => {
        const symbol = name === undefined ? undefined : this.checker.symbolAt(file, from, name)
        return symbol?.kind === 'local' && !symbol.mayChange ? knowing(known, symbol, argument(i)) : known
      }, NO_FACTS)
    const isInterface = underlying(this.checker.resolve(result.type, file)).kind === 'interface'
    return meet(this.returned(body, file, facts, isInterface))
  }

  /** What each `return` that can be reached gives. An interface that holds a value is not nil, whatever the value. */
  private returned(code: Part, file: GoFile, facts: Facts, isInterface: boolean): Proof[] {
    const proofs: Proof[] = []
    walk(code, (node) => {
      if (node.kind === 'return') {
        const [value] = node.values
        const isBoxed = value && isInterface && isConcrete(this.checker.typeOf(value, file))
        proofs.push(isBoxed ? [] : this.of(value, file, facts))
      }
      if (node.kind !== 'if') return node.kind !== 'func'
      const { condition, body, otherwise } = node
      const [unset, set] = ['==', '!='].map((operator) => this.comparedWithNil(condition, operator, file))
      const tested = set && this.checker.symbolOf(set, file)
      const inner = tested && !this.assigns(body, tested, file) ? knowing(facts, tested, []) : facts
      if (!this.of(unset, file, facts)) proofs.push(...this.returned(body, file, inner, isInterface))
      proofs.push(...this.returned(otherwise, file, facts, isInterface))
      return false
    })
    return proofs
  }

  private comparedWithNil(node: Expr, operator: string, file: GoFile): Expr | undefined {
    const right =
      node.kind === 'binary' && node.operator === operator && this.checker.symbolOf(node.right, file)
    return right && right.kind === 'builtin' && right.name === 'nil' ? node.left : undefined
  }

  private assigns = (code: Part, symbol: GoSymbol, file: GoFile): boolean =>
    nodesIn(code).some((node) =>
      placesIn(node).some((place) => this.checker.symbolOf(place, file) === symbol),
    )

  /** Whether an unexported field stays set: its package gives it only what is not nil if the field is not. */
  private staysSet(field: string, { package: owner }: GoFile): boolean {
    const keeps = (node: SyntaxNode, file: GoFile): boolean =>
      placesIn(node).every((place, i) => {
        if (place.kind === 'unary' && node.kind === 'assign')
          return !mayHave(this.checker.typeOf(place, file), field)
        if (place.kind !== 'select' || place.name !== field) return true
        if (node.kind !== 'assign' || node.values.length !== node.targets.length) return false
        const holder = this.checker.symbolOf(place.operand, file)
        return this.of(node.values[i], file, knowing(NO_FACTS, holder, [field])) !== undefined
      })
    const key = `${owner.path} ${field}`
    if (this.assumed.has(key)) return true
    this.assumed.add(key)
    const stays =
      !/^\p{Lu}/u.test(field) &&
      [...owner.functions.values()].every((each) =>
        nodesIn(syntaxOf(each)?.body).every((node) => keeps(node, each.file)),
      )
    this.assumed.delete(key)
    return stays
  }
}

/** What a node assigns to, or takes the address of. */
const placesIn = (node: SyntaxNode): readonly Expr[] =>
  'targets' in node ? node.targets : node.kind === 'unary' && node.operator === '&' ? [node.operand] : []
