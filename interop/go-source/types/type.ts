// The one representation of a Go type. Parts that may lead to another package are functions, so they cost nothing unasked.
import { once } from '../../../src/core/on-first-use.js'
import type {
  Direction,
  FieldSyntax,
  GoFile,
  MethodSyntax,
  StructSyntax,
  TypeDeclaration,
  TypeParameter,
  TypeSyntax,
} from '../syntax/tree.js'

/** A declared type or an alias, with its type arguments. */
export interface Instance {
  readonly declaration: TypeDeclaration
  readonly args: readonly Type[]
}

/** A type of a package whose source is not at hand. Only its name is known. */
export interface OutsideName {
  readonly path: string
  readonly name: string
  readonly args: readonly Type[]
}

export type Type = {
  /** The alias that the source spelt it with, which makes no difference to Go. */
  readonly alias?: Instance
  /** For messages: how the source spelt a type that is not known, a function, a channel or an interface. */
  readonly written?: TypeSyntax
} & (
  | { readonly kind: 'basic'; readonly name: string; readonly isUntyped?: true }
  | ({ readonly kind: 'named'; readonly underlying: () => Type } & Instance)
  | { readonly kind: 'pointer' | 'slice'; readonly elem: Type }
  /** Without a length, that is not known. */
  | { readonly kind: 'array'; readonly length: number | undefined; readonly elem: Type }
  | { readonly kind: 'map'; readonly key: Type; readonly elem: Type }
  | { readonly kind: 'chan'; readonly direction: Direction; readonly elem: Type }
  | { readonly kind: 'struct'; readonly fields: readonly Field[]; readonly syntax: StructSyntax }
  | {
      readonly kind: 'interface'
      readonly methods: readonly InterfaceMethod[]
      readonly embedded: readonly Type[]
    }
  | { readonly kind: 'union'; readonly terms: readonly { readonly isTilde: boolean; readonly type: Type }[] }
  | {
      readonly kind: 'func'
      /** The last is a slice if it is variadic. */
      readonly params: readonly Type[]
      readonly results: readonly Type[]
      readonly isVariadic: boolean
      /** Those that a call has still to infer. */
      readonly typeParams: readonly TypeOf<'parameter'>[]
    }
  /** The results of a call that has none, or several. */
  | { readonly kind: 'tuple'; readonly items: readonly Type[] }
  | { readonly kind: 'parameter'; readonly declaration: TypeParameter; readonly constraint: () => Type }
  /** The source is absent, or does not compile. */
  | { readonly kind: 'unknown'; readonly outside?: OutsideName | undefined }
)

export type TypeOf<Kind> = Type & { readonly kind: Kind }

export interface Field {
  readonly syntax: FieldSyntax
  readonly file: GoFile
  readonly type: () => Type
}

export interface InterfaceMethod {
  readonly syntax: MethodSyntax
  readonly file: GoFile
  readonly type: () => Type
}

export const UNKNOWN: Type = { kind: 'unknown' }

export const basic = (name: string): TypeOf<'basic'> => ({ kind: 'basic', name })

/** The type of a constant that has none yet, by the type that it takes if nothing says otherwise. */
export const untyped = (name: string): TypeOf<'basic'> => ({ kind: 'basic', name, isUntyped: true })

export const pointerTo = (elem: Type): Type => ({ kind: 'pointer', elem })

export const isUntyped = (type: Type): type is TypeOf<'basic'> & { readonly isUntyped: true } =>
  type.kind === 'basic' && type.isUntyped === true

/** The type of a variable that starts with a value of this one. */
export const defaultType = (type: Type): Type =>
  !isUntyped(type) ? type : type.name === 'nil' ? UNKNOWN : basic(type.name)

export const underlying = (type: Type): Type => (type.kind === 'named' ? type.underlying() : type)

/** The type behind a pointer, and any other as it is. */
export function pointee(type: Type): Type {
  const form = underlying(type)
  return form.kind === 'pointer' ? form.elem : type
}

/** The name of the predeclared type that a type comes down to. */
export function basicName(type: Type): string | undefined {
  const form = underlying(type)
  return form.kind === 'basic' ? form.name : undefined
}

export function fieldsOf(type: Type): readonly Field[] {
  const form = underlying(type)
  return form.kind === 'struct' ? form.fields : []
}

/** The import path and the name of a type that has them, whether or not its source is at hand. */
export function nameOf(type: Type): OutsideName | undefined {
  if (type.kind !== 'named') return type.kind === 'unknown' ? type.outside : undefined
  return { path: type.declaration.file.package.path, name: type.declaration.name, args: type.args }
}

/** The declared type or the alias that the source spelt a type with. */
export const instanceOf = (type: Type): Instance | undefined =>
  type.alias ?? (type.kind === 'named' ? type : undefined)

export function isNamed(type: Type, path: string, name: string): boolean {
  const own = nameOf(type)
  return own?.path === path && own.name === name
}

/** Whether a type is declared inside a function. It has no methods, and may use the function's type parameters. */
export const isLocal = (declaration: TypeDeclaration): boolean =>
  declaration.file.package.types.get(declaration.name) !== declaration

/** What type parameters stand for. */
export type Substitution = ReadonlyMap<TypeParameter, Type>

export const substitutionOf = ({ declaration, args }: Instance): Substitution =>
  new Map(declaration.params.map((param, i) => [param, args[i] ?? UNKNOWN]))

export function substitute(type: Type, by: Substitution): Type {
  if (by.size === 0) return type
  if (type.kind === 'parameter') return by.get(type.declaration) ?? type
  const inner = (part: Type): Type => substitute(part, by)
  const later = <Part extends Field | InterfaceMethod>(part: Part): Part => ({
    ...part,
    type: once(() => inner(part.type())),
  })
  const own: Type = type.alias
    ? { ...type, alias: { ...type.alias, args: type.alias.args.map(inner) } }
    : type
  switch (own.kind) {
    case 'named':
      if (own.args.length === 0 && !isLocal(own.declaration)) return own
      return { ...own, args: own.args.map(inner), underlying: once(() => inner(own.underlying())) }
    case 'map':
      return { ...own, key: inner(own.key), elem: inner(own.elem) }
    case 'struct':
      return { ...own, fields: own.fields.map(later) }
    case 'interface':
      return { ...own, methods: own.methods.map(later), embedded: own.embedded.map(inner) }
    case 'union':
      return { ...own, terms: own.terms.map((term) => ({ ...term, type: inner(term.type) })) }
    case 'func': {
      const typeParams = own.typeParams
        .filter(({ declaration }) => !by.has(declaration))
        .map((param) => ({ ...param, constraint: once(() => inner(param.constraint())) }))
      return { ...own, params: own.params.map(inner), results: own.results.map(inner), typeParams }
    }
    case 'tuple':
      return { ...own, items: own.items.map(inner) }
    case 'unknown':
      return own.outside ? { ...own, outside: { ...own.outside, args: own.outside.args.map(inner) } } : own
    default:
      return 'elem' in own ? { ...own, elem: inner(own.elem) } : own
  }
}
