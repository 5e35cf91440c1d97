import type { Span } from './outline.js'
import type { SourceText } from '../workspace/text.js'

/** A position in Go source. */
export interface Place {
  readonly source: SourceText
  readonly offset: number
}

/** A type as it is written, before its names are resolved. */
export type TypeSyntax =
  | NameSyntax
  | { readonly kind: 'pointer' | 'slice'; readonly elem: TypeSyntax }
  | { readonly kind: 'array'; readonly length: Expression; readonly elem: TypeSyntax }
  | { readonly kind: 'map'; readonly key: TypeSyntax; readonly elem: TypeSyntax }
  | StructSyntax
  | { readonly kind: 'any' }
  | { readonly kind: 'opaque'; readonly text: string; readonly reason: string }

export interface NameSyntax {
  readonly kind: 'name'
  readonly qualifier?: string | undefined
  readonly name: string
  readonly args: readonly TypeSyntax[]
}

export interface StructSyntax {
  readonly kind: 'struct'
  readonly fields: readonly FieldSyntax[]
  readonly place: Place
}

export interface FieldSyntax {
  readonly name: string
  readonly embedded: boolean
  readonly type: TypeSyntax
  readonly tag: string
  readonly doc: string
  readonly place: Place
  /** Where the text of the tag starts. */
  readonly tagPlace: Place
}

/** As much of an expression as a constant needs. */
export type Expression =
  | { readonly kind: 'number' | 'string' | 'rune' | 'bool'; readonly text: string }
  | { readonly kind: 'name'; readonly qualifier?: string | undefined; readonly name: string }
  | { readonly kind: 'call'; readonly callee: Expression; readonly argument: Expression }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | {
      readonly kind: 'binary'
      readonly operator: string
      readonly left: Expression
      readonly right: Expression
    }
  | { readonly kind: 'other' }

interface Declaration {
  readonly name: string
  readonly doc: string
  readonly place: Place
  readonly file: GoFile
}

export interface TypeDeclaration extends Declaration {
  readonly isAlias: boolean
  readonly params: readonly string[]
  readonly type: TypeSyntax
  /** The first syntax error in it. */
  readonly error?: Place | undefined
}

export interface ConstDeclaration extends Declaration {
  readonly type: TypeSyntax | undefined
  readonly value: Expression
  readonly iota: number
}

/** A function or a method. Its text is parsed only if something needs it. */
export interface FuncDeclaration extends Omit<Declaration, 'doc'> {
  /** The name of the type that it is a method of. */
  readonly receiver?: string | undefined
  /** From `func` up to the next declaration. */
  readonly span: Span
}

/** A package-level variable. Its text is parsed only if something needs it. */
export interface VarDeclaration extends Omit<Declaration, 'doc'> {
  /** The line that declares it, without `var`: `a, b T = x, y`. */
  readonly span: Span
}

export interface GoFile {
  readonly source: SourceText
  readonly package: GoPackage
  readonly imports: { readonly alias: string | undefined; readonly path: string }[]
  readonly types: TypeDeclaration[]
  readonly constants: ConstDeclaration[]
  readonly functions: FuncDeclaration[]
  readonly variables: VarDeclaration[]
  /** Syntax errors that may hide a declaration. */
  readonly errors: Place[]
  /** The structs that are written inside functions and variables. */
  readonly localStructs: () => StructSyntax[]
}

export interface GoPackage {
  readonly name: string
  /** Its import path, or its folder's name outside a module. */
  readonly path: string
  /** Absent for a package that tagpipe describes itself. */
  readonly folder: string | undefined
  readonly files: GoFile[]
  readonly types: Map<string, TypeDeclaration>
  readonly constants: Map<string, ConstDeclaration>
  /** By name, and a method as `Type.Method`. */
  readonly functions: Map<string, FuncDeclaration>
  readonly variables: Map<string, VarDeclaration>
}

/** Every struct that is written inside a type, outermost first. */
export function structsIn(type: TypeSyntax): StructSyntax[] {
  if (type.kind === 'struct') return [type, ...type.fields.flatMap((field) => structsIn(field.type))]
  return 'elem' in type ? structsIn(type.elem) : []
}
