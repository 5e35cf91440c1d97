import { once } from '../../../src/core/on-first-use.js'
import { syntaxOf } from '../syntax/parse.js'
import type {
  Expr,
  FuncDeclaration,
  GoFile,
  NameSyntax,
  Signature,
  TypeDeclaration,
  TypeParameter,
  TypeSyntax,
} from '../syntax/tree.js'
import type { ConstValue } from './constants.js'
import { Scopes } from './scope.js'
import type { GoSymbol } from './symbols.js'
import { substitute, substitutionOf, type Type, type TypeOf, underlying, UNKNOWN } from './type.js'

/** How many questions may wait for one another. It allows for 400 constants in a row, and keeps the stack safe. */
const MAX_DEPTH = 1300

/** Turns types as they are written into types. */
export abstract class TypeResolver extends Scopes {
  private readonly written = new Map<object, Type>()
  private readonly declared = new Map<object, Type>()
  private readonly forms = new Map<object, Type>()
  private depth = 0

  abstract constantOf(node: Expr, file: GoFile): ConstValue | undefined

  resolve(syntax: TypeSyntax, file: GoFile): Type {
    return this.remember(this.written, syntax, UNKNOWN, () => this.resolveAnew(syntax, file))
  }

  /** A declared type, or what an alias stands for. Without `args`, it keeps its own type parameters. */
  declaredType(declaration: TypeDeclaration, args?: readonly Type[]): Type {
    const generic = this.remember(this.declared, declaration, UNKNOWN, (): Type => {
      const own = { declaration, args: declaration.params.map((param) => this.parameterType(param)) }
      if (declaration.isAlias) return { ...this.definedAs(declaration), alias: own }
      const form = (): Type =>
        this.remember(this.forms, declaration, UNKNOWN, () => underlying(this.definedAs(declaration)))
      return { kind: 'named', ...own, underlying: form }
    })
    return args ? substitute(generic, substitutionOf({ declaration, args })) : generic
  }

  /** The type on the right of a declaration, which may have a name of its own. */
  definedAs({ type, file, error }: TypeDeclaration): Type {
    return error ? UNKNOWN : this.resolve(type, file)
  }

  /** That of a method leaves the receiver out. */
  signatureOf(declaration: FuncDeclaration): Type {
    return this.remember(this.declared, declaration, UNKNOWN, () => {
      const syntax = syntaxOf(declaration)
      return syntax ? this.funcType(syntax.signature, declaration.file, syntax.typeParams) : UNKNOWN
    })
  }

  /** The type that a symbol names, if it names one. */
  protected namedBy(symbol: GoSymbol | undefined, args?: readonly Type[]): Type | undefined {
    if (symbol?.kind === 'type') return this.declaredType(symbol, args)
    if (symbol?.kind === 'typeParameter') return this.parameterType(symbol)
    return symbol?.kind === 'basic' ? symbol.type : undefined
  }

  protected funcType(signature: Signature, file: GoFile, typeParams: readonly TypeParameter[] = []): Type {
    const [params, results] = [signature.params, signature.results].map((list) =>
      list.map(({ type }) => this.resolve(type, file)),
    )
    const open = typeParams.map((param) => this.parameterType(param))
    return {
      kind: 'func',
      params: params!,
      results: results!,
      isVariadic: signature.isVariadic,
      typeParams: open,
    }
  }

  /** Works something out once. What depends on itself, or on too long a chain, is `fallback`. */
  protected remember<Key extends object, T>(cache: Map<Key, T>, key: Key, fallback: T, work: () => T): T {
    const known = cache.get(key)
    if (known || this.depth >= MAX_DEPTH) return known ?? fallback
    cache.set(key, fallback)
    this.depth++
    try {
      const result = work()
      cache.set(key, result)
      return result
    } finally {
      this.depth--
    }
  }

  private parameterType(declaration: TypeParameter): TypeOf<'parameter'> {
    return {
      kind: 'parameter',
      declaration,
      constraint: () => this.resolve(declaration.constraint, declaration.file),
    }
  }

  private named(syntax: NameSyntax, file: GoFile): Type {
    const symbol = this.symbolOf(syntax, file)
    const args = syntax.args.map((arg) => this.resolve(arg, file))
    // A pasted snippet may lack its imports, and then the qualifier is all that is known of the package.
    const path = symbol?.kind === 'outside' ? symbol.path : symbol ? undefined : syntax.qualifier
    const outside = path === undefined ? undefined : { path, name: syntax.name, args }
    return this.namedBy(symbol, args) ?? { kind: 'unknown', outside, written: syntax }
  }

  private resolveAnew(syntax: TypeSyntax, file: GoFile): Type {
    const inner = (part: TypeSyntax): Type => this.resolve(part, file)
    switch (syntax.kind) {
      case 'name':
        return this.named(syntax, file)
      case 'pointer':
      case 'slice':
        return { kind: syntax.kind, elem: inner(syntax.elem) }
      case 'array': {
        const length = Number((syntax.length && this.constantOf(syntax.length, file)) ?? NaN)
        const isKnown = Number.isSafeInteger(length) && length >= 0
        return { kind: 'array', length: isKnown ? length : undefined, elem: inner(syntax.elem) }
      }
      case 'map':
        return { kind: 'map', key: inner(syntax.key), elem: inner(syntax.elem) }
      case 'chan':
        return { kind: 'chan', direction: syntax.direction, elem: inner(syntax.elem), written: syntax }
      case 'func':
        return { ...this.funcType(syntax.signature, file), written: syntax }
      case 'struct': {
        const fields = syntax.fields.map((field) => ({ syntax: field, file, type: () => inner(field.type) }))
        return { kind: 'struct', fields, syntax }
      }
      case 'interface': {
        const methods = syntax.methods.map((method) => ({
          syntax: method,
          file,
          type: once(() => this.funcType(method.signature, file)),
        }))
        return { kind: 'interface', methods, embedded: syntax.embedded.map(inner), written: syntax }
      }
      case 'union':
        return { kind: 'union', terms: syntax.terms.map((term) => ({ ...term, type: inner(term.type) })) }
    }
  }
}
