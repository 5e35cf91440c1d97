import type { Span } from './outline.js'
import type { TypeSyntax } from './syntax.js'

/** An expression. As in Go's own tree, a type may stand where a value does. Offsets count from the file's start. */
export type Expr = Readonly<Span> &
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
        readonly hasCapacity: boolean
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

export interface Item {
  readonly key: Expr | undefined
  readonly value: Expr
}

export interface Parameter {
  readonly name: string | undefined
  /** For `...T`, this is `[]T`. */
  readonly type: TypeSyntax
}

export interface Signature {
  readonly params: readonly Parameter[]
  readonly results: readonly Parameter[]
  readonly isVariadic: boolean
}

export type FuncTypeSyntax = TypeSyntax & { readonly kind: 'opaque'; readonly signature: Signature }

export const signatureOf = (type: TypeSyntax): Signature | undefined =>
  (type as Partial<FuncTypeSyntax>).signature

export interface FuncSyntax {
  readonly name: string
  readonly receiver: Parameter | undefined
  readonly typeParams: readonly string[]
  readonly signature: Signature
  readonly body: Block | undefined
}

/** `a, b T = x, y`. A constant without values has those of the line before it. */
export interface ValueSpec {
  readonly names: readonly string[]
  readonly type: TypeSyntax | undefined
  readonly values: readonly Expr[]
}

export type Block = readonly Statement[]

export interface Clause extends Readonly<Span> {
  /** None for `default`. */
  readonly tests: readonly Expr[]
  readonly body: Block
}

export type Statement = Readonly<Span> &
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
    | { readonly kind: 'type'; readonly name: string; readonly isAlias: boolean; readonly type: TypeSyntax }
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
    /** `select`, or a send on a channel. */
    | { readonly kind: 'channel' }
  )

export type StatementOf<Kind> = Statement & { readonly kind: Kind }

export type SyntaxNode = Expr | Statement

function collect(part: object, found: SyntaxNode[]): void {
  if ('kind' in part && 'from' in part) found.push(part as SyntaxNode)
  for (const key in part) {
    const inner: unknown = part[key as keyof typeof part]
    if (typeof inner === 'object' && inner !== null && key !== 'type' && key !== 'signature')
      collect(inner, found)
  }
}

const nodeLists = new WeakMap<object, SyntaxNode[]>()

/** Every expression and statement in a part of a tree, outermost first. */
export function nodesIn(part: unknown): SyntaxNode[] {
  if (typeof part !== 'object' || part === null) return []
  let found = nodeLists.get(part)
  if (!found) {
    collect(part, (found = []))
    nodeLists.set(part, found)
  }
  return [...found]
}

/** The type that an expression spells, if it has the form of one. */
export function typeSyntaxOf(node: Expr): TypeSyntax | undefined {
  if (node.kind === 'type') return node.type
  if (node.kind === 'name')
    return node.name === 'any' ? { kind: 'any' } : { kind: 'name', name: node.name, args: [] }
  if (node.kind === 'select' && node.operand.kind === 'name')
    return { kind: 'name', qualifier: node.operand.name, name: node.name, args: [] }
  if (node.kind === 'unary' && node.operator === '*') {
    const elem = typeSyntaxOf(node.operand)
    return elem && { kind: 'pointer', elem }
  }
  if (node.kind !== 'index') return undefined
  const [generic, args] = [typeSyntaxOf(node.operand), node.indexes.map(typeSyntaxOf)]
  return generic?.kind === 'name' && args.every((arg) => arg !== undefined) ? { ...generic, args } : undefined
}
