import type {
  Clause,
  Declaration,
  Expr,
  GoFile,
  GoPackage,
  TypeParameter,
  TypeSyntax,
} from '../syntax/tree.js'
import type { Place } from '../workspace/text.js'
import type { Type } from './type.js'

/** Where a variable gets its first value, and so its type if none is written. */
export type Start =
  /** `values` may be one call, or one lookup, for several variables. */
  | {
      readonly kind: 'values'
      readonly values: readonly Expr[]
      readonly index: number
      readonly count: number
    }
  | { readonly kind: 'range'; readonly subject: Expr; readonly index: number }
  | { readonly kind: 'typeCase'; readonly subject: Expr; readonly clause: Clause }
  | { readonly kind: 'receiver' | 'parameter' | 'result' }

/** A variable of a function. */
export interface Local {
  readonly kind: 'local'
  readonly name: string
  readonly place: Place
  readonly file: GoFile
  readonly type: TypeSyntax | undefined
  readonly start: Start
  /** It is assigned to as a whole after its declaration, or its address is taken. */
  mayChange: boolean
}

/** An imported package. Without a `package`, its source is not at hand. */
export interface PackageName {
  readonly kind: 'package'
  readonly name: string
  readonly path: string
  readonly package: GoPackage | undefined
}

/** What a name refers to. A declaration is its own symbol. */
export type GoSymbol =
  | Declaration
  | TypeParameter
  | Local
  | PackageName
  | { readonly kind: 'basic'; readonly name: string; readonly type: Type }
  /** A function such as `len`, or `true`, `false`, `nil` or `iota`. */
  | { readonly kind: 'builtin'; readonly name: string }
  /** Something of a package whose source is not at hand. */
  | { readonly kind: 'outside'; readonly path: string; readonly name: string }
