import { builtInTypes } from '../../../go/type-parser.js'
import type { Origins } from '../../types/origins.js'
import type { FieldSyntax, FuncDeclaration, GoFile, TypeDeclaration, TypeSyntax } from '../../syntax/tree.js'

/** Where a type is written, and what the type parameters there stand for. */
export interface Site {
  readonly file: GoFile
  readonly typeArgs: ReadonlyMap<string, Type>
}

export type Type =
  | { readonly kind: 'declared'; readonly declaration: TypeDeclaration; readonly args: readonly Type[] }
  /** From a package whose source is not at hand. */
  | { readonly kind: 'outside'; readonly path: string; readonly name: string }
  | { readonly kind: 'basic'; readonly name: string }
  /** A slice, a struct or another type without a name. */
  | { readonly kind: 'written'; readonly syntax: TypeSyntax; readonly site: Site }

export interface StructField {
  readonly syntax: FieldSyntax
  readonly type: Type
}

/** A method, and the embedded fields that lead to the type that declares it. */
export interface Method {
  readonly declaration: FuncDeclaration
  readonly through: readonly string[]
  readonly args: readonly Type[]
}

/** Go refuses a type that is made of itself, but nothing here has compiled the source. */
const MAX_HOPS = 32

const SAME_AS: Readonly<Record<string, string>> = { byte: 'uint8', rune: 'int32', uintptr: 'uint64' }

export const isBasic = (name: string): boolean =>
  !name.includes('.') && name !== 'any' && builtInTypes().has(name)

export const isOutside = (type: Type, path: string, name: string): boolean =>
  type.kind === 'outside' && type.path === path && type.name === name

export function typeText(type: Type): string {
  if (type.kind === 'declared') return `${type.declaration.file.package.name}.${type.declaration.name}`
  if (type.kind === 'outside') return `${type.path.split('/').at(-1)}.${type.name}`
  return type.kind === 'basic'
    ? type.name
    : ['interface', 'func', 'chan'].includes(type.syntax.kind)
      ? type.site.file.source.text.slice(type.syntax.from, type.syntax.to).replace(/\s+/g, ' ')
      : `a ${type.syntax.kind}`
}

const siteOf = ({ declaration, args }: Type & { kind: 'declared' }): Site => ({
  file: declaration.file,
  typeArgs: new Map(args.map((arg, i) => [declaration.params[i]?.name ?? '_', arg])),
})

/** Follows the types that Go source names. */
export class Types {
  constructor(readonly scopes: Origins) {}

  resolve(syntax: TypeSyntax, site: Site, hops = 0): Type {
    if (syntax.kind !== 'name') return { kind: 'written', syntax, site }
    const { qualifier, name } = syntax
    const argument = qualifier === undefined && site.typeArgs.get(name)
    if (argument) return argument
    const origin = this.scopes.originOf(site.file, qualifier, ({ types }) => types.has(name))
    const declaration = origin?.package?.types.get(name)
    if (!declaration) {
      if (qualifier === undefined && name === 'any')
        return { kind: 'written', syntax: { ...syntax, kind: 'interface', methods: [], embedded: [] }, site }
      if (qualifier === undefined && isBasic(name)) return { kind: 'basic', name: SAME_AS[name] ?? name }
      return { kind: 'outside', path: origin?.path ?? qualifier ?? site.file.package.path, name }
    }
    const type = {
      kind: 'declared',
      declaration,
      args: syntax.args.map((arg) => this.resolve(arg, site)),
    } as const
    return declaration.isAlias && hops < MAX_HOPS
      ? this.resolve(declaration.type, siteOf(type), hops + 1)
      : type
  }

  underlying(given: Type): Type {
    let type = given
    for (let hops = 0; type.kind === 'declared' && hops < MAX_HOPS; hops++) {
      type = this.resolve(type.declaration.type, siteOf(type))
    }
    return type
  }

  /** What the type is written as in the end: `slice`, `struct` and so on, or the name of a basic type. */
  formOf(given: Type): string {
    const type = this.underlying(given)
    const syntax = type.kind === 'written' ? type.syntax : undefined
    if (syntax?.kind === 'interface')
      return syntax.methods.length + syntax.embedded.length === 0 ? 'any' : 'opaque'
    if (syntax?.kind === 'func' || syntax?.kind === 'chan') return 'opaque'
    return type.kind === 'written' ? type.syntax.kind : type.kind === 'basic' ? type.name : 'outside'
  }

  /** The `elem` of a pointer, a slice or a map, or the `key` of a map. */
  part(given: Type, which: 'elem' | 'key' = 'elem'): Type | undefined {
    const type = this.underlying(given)
    const syntax = type.kind === 'written' && (type.syntax as { elem?: TypeSyntax; key?: TypeSyntax })[which]
    return syntax ? this.resolve(syntax, type.site) : undefined
  }

  pointee = (type: Type): Type => (this.formOf(type) === 'pointer' ? this.part(type)! : type)

  fieldsOf(given: Type): StructField[] {
    const type = this.underlying(given)
    if (type.kind !== 'written' || type.syntax.kind !== 'struct') return []
    return type.syntax.fields.map((syntax) => ({ syntax, type: this.resolve(syntax.type, type.site) }))
  }

  /** The type and all that it embeds, the shallowest first, which is the order in which Go looks for a member. */
  withEmbedded(root: Type): { type: Type; through: string[] }[] {
    const found = [{ type: this.pointee(root), through: [] as string[] }]
    for (const { type, through } of found) {
      for (const field of found.length < MAX_HOPS * 8 ? this.fieldsOf(type) : []) {
        if (field.syntax.embedded)
          found.push({ type: this.pointee(field.type), through: [...through, field.syntax.name] })
      }
    }
    return found
  }

  methodOf(root: Type, name: string): Method | undefined {
    for (const { type, through } of this.withEmbedded(root)) {
      if (type.kind !== 'declared') continue
      const declaration = type.declaration.file.package.functions.get(`${type.declaration.name}.${name}`)
      if (declaration) return { declaration, through, args: type.args }
    }
    return undefined
  }
}
