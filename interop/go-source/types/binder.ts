import type {
  Block,
  Declaration,
  Expr,
  ExprOf,
  GoFile,
  Name,
  Parameter,
  Signature,
  Statement,
  TypeDeclaration,
  TypeParameter,
  TypeSyntax,
  ValueSpec,
} from '../syntax/tree.js'
import { syntaxOf } from '../syntax/parse.js'
import { typesAt, typesIn, walk } from '../syntax/walk.js'
import type { GoSymbol, Start } from './symbols.js'

/** What binding has found in the declarations of a file. */
export interface Bindings {
  /** By the offset of a name: the symbol, if that is declared inside a declaration of the package. */
  readonly symbols: Map<number, GoSymbol>
  /** For a key that is a bare name, and for a literal that leaves its type out: the literal that it stands in. */
  readonly literals: Map<Expr, { readonly outer: ExprOf<'composite'>; readonly isKey: boolean }>
}

/** Binds every name in one declaration of a package to the symbol that Go's block scopes give it. */
export class Binder {
  private readonly scopes = [new Map<string, GoSymbol>()]

  constructor(
    private readonly file: GoFile,
    private readonly found: Bindings,
  ) {}

  bind(declaration: Declaration): void {
    if (declaration.kind === 'type') return this.typeDeclaration(declaration)
    if (declaration.kind !== 'func') return this.specParts(declaration.spec)
    const syntax = syntaxOf(declaration)
    if (!syntax) return
    // The receiver gives new names to the type parameters of its type.
    const written =
      syntax.receiver?.type.kind === 'pointer' ? syntax.receiver.type.elem : syntax.receiver?.type
    const params = this.file.package.types.get(declaration.receiver ?? '')?.params ?? []
    for (const [i, arg] of (written?.kind === 'name' ? written.args : []).entries()) {
      if (arg.kind !== 'name' || !params[i]) continue
      this.declare(arg.name, params[i], arg.from)
    }
    this.typeParameters(syntax.typeParams)
    this.function(syntax.signature, syntax.body ?? [], syntax.receiver)
  }

  private scoped(visit: () => void): void {
    this.scopes.push(new Map())
    visit()
    this.scopes.pop()
  }

  private declare(name: string, symbol: GoSymbol, offset: number): void {
    if (name !== '_') this.scopes.at(-1)!.set(name, symbol)
    this.found.symbols.set(offset, symbol)
  }

  private local({ name, from }: Pick<Name, 'name' | 'from'>, start: Start, type?: TypeSyntax): void {
    const { file } = this
    const place = { source: file.source, offset: from }
    this.declare(name, { kind: 'local', name, place, file, type, start, mayChange: false }, from)
  }

  private use(name: string, offset: number): void {
    const symbol = this.scopes.findLast((scope) => scope.has(name))?.get(name)
    if (symbol) this.found.symbols.set(offset, symbol)
  }

  private change(target: Expr): void {
    const symbol = target.kind === 'name' ? this.found.symbols.get(target.from) : undefined
    if (symbol?.kind === 'local') symbol.mayChange = true
  }

  private typeParameters(params: readonly TypeParameter[]): void {
    for (const param of params) this.declare(param.name, param, param.place.offset)
    for (const { constraint } of params) this.type(constraint)
  }

  private typeDeclaration({ params, type }: TypeDeclaration): void {
    this.scoped(() => {
      this.typeParameters(params)
      this.type(type)
    })
  }

  private type(type: TypeSyntax): void {
    if (type.kind === 'name') this.use(type.qualifier ?? type.name, type.from)
    if (type.kind === 'array') this.expressions([type.length])
    for (const inner of new Set(typesIn(type))) this.type(inner)
  }

  private function({ params, results }: Signature, body: Block, receiver?: Parameter): void {
    const lists = { receiver: receiver ? [receiver] : [], parameter: params, result: results }
    for (const { type } of Object.values(lists).flat()) this.type(type)
    this.scoped(() => {
      for (const kind of ['receiver', 'parameter', 'result'] as const)
        for (const { name, from, type } of lists[kind]) if (name) this.local({ name, from }, { kind }, type)
      for (const statement of body) this.statement(statement)
    })
  }

  private expressions(roots: readonly (Expr | undefined)[]): void {
    const addressed: Expr[] = []
    walk(roots, (node) => {
      if (node.kind === 'func') return (this.function(node.signature, node.body), false)
      if (node.kind === 'name') this.use(node.name, node.from)
      if (node.kind === 'unary' && node.operator === '&') addressed.push(node.operand)
      for (const type of typesAt(node)) this.type(type)
      if (node.kind !== 'composite') return true
      for (const { key, value } of node.items) {
        if (key?.kind === 'name' || key?.kind === 'composite')
          this.found.literals.set(key, { outer: node, isKey: true })
        if (value.kind === 'composite' && !value.type)
          this.found.literals.set(value, { outer: node, isKey: false })
      }
      return true
    })
    for (const target of addressed) this.change(target)
  }

  private specParts({ type, values }: ValueSpec): void {
    if (type) this.type(type)
    this.expressions(values)
  }

  private spec(spec: ValueSpec, kind: 'var' | 'const'): void {
    const { file } = this
    const { names, values, type, from, to } = spec
    // A constant without values repeats those of an earlier line, which are bound already.
    if ((values[0]?.from ?? from) >= from) this.specParts(spec)
    names.forEach((each, index) => {
      if (kind === 'var')
        return this.local(each, { kind: 'values', values, index, count: names.length }, type)
      const [name, place] = [each.name, { source: file.source, offset: each.from }]
      this.declare(name, { kind, name, place, file, doc: '', spec, index, from, to }, each.from)
    })
  }

  /** `:=` declares the names that its block does not have yet, and assigns to the others. */
  private targets(targets: readonly Expr[], start?: (index: number) => Start): void {
    targets.forEach((target, index) => {
      if (start && target.kind === 'name' && !this.scopes.at(-1)!.has(target.name))
        return this.local(target, start(index))
      this.expressions([target])
      this.change(target)
    })
  }

  private block(body: Block | undefined, open?: () => void): void {
    this.scoped(() => {
      open?.()
      for (const statement of body ?? []) this.statement(statement)
    })
  }

  private statement(node: Statement | undefined): void {
    switch (node?.kind) {
      case 'expression':
      case 'go':
      case 'defer':
        return this.expressions([node.value])
      case 'send':
        return this.expressions([node.channel, node.value])
      case 'return':
        return this.expressions(node.values)
      case 'assign': {
        const { values, targets, operator } = node
        this.expressions(values)
        const start = (index: number): Start => ({ kind: 'values', values, index, count: targets.length })
        return this.targets(targets, operator === ':=' ? start : undefined)
      }
      case 'var':
      case 'const':
        return node.specs.forEach((spec) => this.spec(spec, node.kind))
      case 'localType':
        this.declare(node.declaration.name, node.declaration, node.from)
        return this.typeDeclaration(node.declaration)
      case 'block':
        return this.block(node.body)
      case 'labelled':
        return this.statement(node.statement)
      case 'range':
        this.expressions([node.subject])
        return this.scoped(() => {
          const start = (index: number): Start => ({ kind: 'range', subject: node.subject, index })
          this.targets(node.targets, node.declares ? start : undefined)
          this.block(node.body)
        })
      case 'if':
      case 'for':
        return this.scoped(() => {
          this.statement(node.init)
          this.expressions([node.condition])
          if (node.kind === 'for') this.statement(node.post)
          this.block(node.body)
          if (node.kind === 'if') this.block(node.otherwise)
        })
      case 'channelSelect':
        return node.clauses.forEach(({ body, communication }) =>
          this.block(body, () => this.statement(communication)),
        )
      case 'switch':
      case 'typeSwitch':
        return this.scoped(() => {
          this.statement(node.init)
          this.expressions([node.subject])
          for (const clause of node.clauses) {
            this.expressions(clause.tests)
            // Each clause has a variable of its own, which the offset of the clause stands for.
            this.block(clause.body, () => {
              if (node.kind === 'typeSwitch' && node.name)
                this.local(
                  { name: node.name, from: clause.from },
                  { kind: 'typeCase', subject: node.subject, clause },
                )
            })
          }
        })
    }
  }
}
