// The tree of a Go file. Offsets count from the start of the file, so one also identifies a name.
import type { Place, SourceText, Span } from '../workspace/text.js'

/** Source that is not Go, or that is past a limit. */
export class GoSyntaxError extends Error {
  constructor(
    message: string,
    readonly place: Place,
  ) {
    super(message)
  }
}

/** A type as it is written, before its names are resolved. */
export type TypeSyntax = Span &
  (
    | {
        readonly kind: 'name'
        readonly qualifier?: string | undefined
        readonly name: string
        readonly args: readonly TypeSyntax[]
      }
    | { readonly kind: 'pointer' | 'slice'; readonly elem: TypeSyntax }
    /** `[...]T` has no length. */
    | { readonly kind: 'array'; readonly length: Expr | undefined; readonly elem: TypeSyntax }
    | { readonly kind: 'map'; readonly key: TypeSyntax; readonly elem: TypeSyntax }
    | { readonly kind: 'chan'; readonly direction: Direction; readonly elem: TypeSyntax }
    | { readonly kind: 'func'; readonly signature: Signature }
    | { readonly kind: 'struct'; readonly fields: readonly FieldSyntax[]; readonly place: Place }
    | {
        readonly kind: 'interface'
        readonly methods: readonly MethodSyntax[]
        readonly embedded: readonly TypeSyntax[]
      }
    /** `~int | string`, in a constraint. */
    | {
        readonly kind: 'union'
        readonly terms: readonly { readonly isTilde: boolean; readonly type: TypeSyntax }[]
      }
  )

export type TypeSyntaxOf<Kind> = TypeSyntax & { readonly kind: Kind }
export type NameSyntax = TypeSyntaxOf<'name'>
export type StructSyntax = TypeSyntaxOf<'struct'>

export type Direction = 'both' | 'send' | 'receive'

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

/** A method of an interface. */
export interface MethodSyntax {
  readonly name: string
  readonly signature: Signature
  readonly place: Place
}

export interface Parameter {
  readonly name: string | undefined
  /** For `...T`, this is `[]T`. */
  readonly type: TypeSyntax
  readonly from: number
}

export interface Signature {
  readonly params: readonly Parameter[]
  readonly results: readonly Parameter[]
  readonly isVariadic: boolean
}

/** An expression. As in Go's own tree, a type may stand where a value does. Round brackets leave no node. */
export type Expr = Span &
  (
    | { readonly kind: 'number' | 'string' | 'rune'; readonly text: string }
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'select'; readonly operand: Expr; readonly name: string }
    /** Also a generic function or type with its arguments. */
    | { readonly kind: 'index'; readonly operand: Expr; readonly indexes: readonly Expr[] }
    | {
        readonly kind: 'slice'
        readonly operand: Expr
        readonly low: Expr | undefined
        readonly high: Expr | undefined
        readonly capacity: Expr | undefined
      }
    /** Without a type it is `x.(type)`. */
    | { readonly kind: 'assert'; readonly operand: Expr; readonly type: TypeSyntax | undefined }
    | {
        readonly kind: 'call'
        readonly callee: Expr
        readonly args: readonly Expr[]
        readonly spreads: boolean
      }
    /** `*` is also a pointer type. */
    | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expr }
    | { readonly kind: 'binary'; readonly operator: string; readonly left: Expr; readonly right: Expr }
    /** An inner literal may leave its type out. */
    | { readonly kind: 'composite'; readonly type: TypeSyntax | undefined; readonly items: readonly Item[] }
    | { readonly kind: 'func'; readonly signature: Signature; readonly body: Block }
    /** A type that cannot be taken for a value, such as `[]T`. */
    | { readonly kind: 'type'; readonly type: TypeSyntax }
  )

export type ExprOf<Kind> = Expr & { readonly kind: Kind }
export type Name = ExprOf<'name'>

export interface Item {
  readonly key: Expr | undefined
  readonly value: Expr
}

/** `a, b T = x, y`. A constant without values has the type and the values of the line before it. */
export interface ValueSpec extends Span {
  readonly names: readonly Name[]
  readonly type: TypeSyntax | undefined
  readonly values: readonly Expr[]
  /** Its index in its group. */
  readonly iota: number
}

export type Block = readonly Statement[]

export interface Clause extends Span {
  /** None for `default`, and in a `select`. */
  readonly tests: readonly Expr[]
  /** What a clause of a `select` sends or receives. */
  readonly communication?: Statement | undefined
  readonly body: Block
}

export type Statement = Span &
  (
    | { readonly kind: 'expression'; readonly value: Expr }
    /** The operator is `:=`, `=` or one like `+=`. `x++` is `x += 1`. */
    | {
        readonly kind: 'assign'
        readonly operator: string
        readonly targets: readonly Expr[]
        readonly values: readonly Expr[]
      }
    | { readonly kind: 'var' | 'const'; readonly specs: readonly ValueSpec[] }
    | { readonly kind: 'localType'; readonly declaration: TypeDeclaration }
    | { readonly kind: 'return'; readonly values: readonly Expr[] }
    | { readonly kind: 'block'; readonly body: Block }
    | {
        readonly kind: 'if'
        readonly init: Statement | undefined
        readonly condition: Expr
        readonly body: Block
        readonly otherwise: Block | undefined
      }
    | {
        readonly kind: 'switch'
        readonly init: Statement | undefined
        readonly subject: Expr | undefined
        readonly clauses: readonly Clause[]
      }
    | {
        readonly kind: 'typeSwitch'
        readonly init: Statement | undefined
        readonly name: string | undefined
        readonly subject: Expr
        readonly clauses: readonly Clause[]
      }
    | {
        readonly kind: 'for'
        readonly init: Statement | undefined
        readonly condition: Expr | undefined
        readonly post: Statement | undefined
        readonly body: Block
      }
    | {
        readonly kind: 'range'
        readonly targets: readonly Expr[]
        readonly declares: boolean
        readonly subject: Expr
        readonly body: Block
      }
    | { readonly kind: 'labelled'; readonly label: string; readonly statement: Statement }
    | { readonly kind: 'break' | 'continue' | 'goto' | 'fallthrough'; readonly label: string | undefined }
    | { readonly kind: 'go' | 'defer'; readonly value: Expr }
    | { readonly kind: 'send'; readonly channel: Expr; readonly value: Expr }
    /** Go's `select`. */
    | { readonly kind: 'channelSelect'; readonly clauses: readonly Clause[] }
  )

export type StatementOf<Kind> = Statement & { readonly kind: Kind }

export type SyntaxNode = Expr | Statement

interface Declared {
  readonly name: string
  /** That of its name. */
  readonly place: Place
  readonly file: GoFile
}

export interface TypeParameter extends Declared {
  readonly kind: 'typeParameter'
  readonly constraint: TypeSyntax
}

export interface TypeDeclaration extends Declared, Span {
  readonly kind: 'type'
  readonly doc: string
  readonly isAlias: boolean
  readonly params: readonly TypeParameter[]
  /** An empty interface where the declaration has an error. */
  readonly type: TypeSyntax
  readonly error?: GoSyntaxError | undefined
}

interface ValueDeclaration extends Declared, Span {
  readonly doc: string
  /** It has no type and no values where the declaration has an error. */
  readonly spec: ValueSpec
  /** Which of the spec's names it is. */
  readonly index: number
  readonly error?: GoSyntaxError | undefined
}

export interface ConstDeclaration extends ValueDeclaration {
  readonly kind: 'const'
}

/** A variable of a package. */
export interface VarDeclaration extends ValueDeclaration {
  readonly kind: 'var'
}

export interface FuncSyntax {
  readonly name: string
  readonly receiver: Parameter | undefined
  readonly typeParams: readonly TypeParameter[]
  readonly signature: Signature
  readonly body: Block | undefined
}

/** A function or a method. */
export interface FuncDeclaration extends Declared, Span {
  readonly kind: 'func'
  readonly doc: string
  /** The name of the type that it is a method of. */
  readonly receiver: string | undefined
  /** Functions are most of a file, so each is parsed when it is first asked for. */
  readonly parse: () => FuncSyntax | GoSyntaxError
}

export type Declaration = TypeDeclaration | ConstDeclaration | VarDeclaration | FuncDeclaration

export interface Import {
  readonly alias: string | undefined
  readonly path: string
  readonly place: Place
}

export interface GoFile {
  readonly source: SourceText
  readonly package: GoPackage
  readonly imports: Import[]
  /** In the order of the file, those named `_` too. */
  readonly declarations: Declaration[]
  /** Those of the declarations that are types with a name. */
  readonly types: TypeDeclaration[]
  /** Syntax errors that may hide a declaration. */
  readonly errors: GoSyntaxError[]
}

export interface GoPackage {
  readonly name: string
  /** Its import path, or its folder's name outside a module. */
  readonly path: string
  /** Absent for a package that tagpipe describes itself. */
  readonly folder: string | undefined
  /** Its source is that of another module, from a vendor folder or the module cache. */
  readonly isDependency?: true
  readonly files: GoFile[]
  readonly types: Map<string, TypeDeclaration>
  readonly constants: Map<string, ConstDeclaration>
  /** By name, and a method as `Type.Method`. No name refers to an `init`, so those are only in their files. */
  readonly functions: Map<string, FuncDeclaration>
  readonly variables: Map<string, VarDeclaration>
}
