import type { Expr, ExprOf, FuncDeclaration, GoFile, VarDeclaration } from '../syntax/tree.js'
import { typeSyntaxOf } from '../syntax/walk.js'
import { Operands } from './operands.js'
import type { Local } from './symbols.js'
import { type Field, type InterfaceMethod, substitutionOf, type Substitution, type Type } from './type.js'

/** A method's value, with the embedded fields that lead from it to the type that has the method. */
export interface Receiver {
  readonly node: Expr
  readonly through: readonly Field[]
}

/** What a call reaches. In `T.Method(x)` there is no `receiver`: it is the first argument. */
export type Callee = { readonly via?: Local } & (
  | {
      readonly kind: 'function'
      readonly declaration: FuncDeclaration
      readonly receiver: Receiver | undefined
      /** Those of the function, or of the type that it is a method of. */
      readonly typeArgs: Substitution
    }
  /** Which function runs depends on the value. */
  | {
      readonly kind: 'interfaceMethod'
      readonly method: InterfaceMethod
      readonly receiver: Receiver | undefined
    }
  /** Its source is not at hand. Without an `owner`, which is the name of its type, it may also be a conversion. */
  | {
      readonly kind: 'outside'
      readonly path: string
      readonly owner: string | undefined
      readonly name: string
      readonly receiver: Receiver | undefined
    }
  | { readonly kind: 'literal'; readonly node: ExprOf<'func'> }
  | { readonly kind: 'builtin'; readonly name: string }
  | { readonly kind: 'conversion'; readonly type: Type }
  /** A function that is known only when the program runs, and the variable or the field that holds it. */
  | { readonly kind: 'value'; readonly holder: Local | VarDeclaration | Field | undefined }
  | { readonly kind: 'unknown' }
)

/** `path.Name` or `path.Type.Name` of a function, whether or not its source is at hand. A built-in has a bare name. */
export function qualifiedName(callee: Callee): string | undefined {
  if (callee.kind === 'outside') return [callee.path, callee.owner ?? [], callee.name].flat().join('.')
  if (callee.kind !== 'function') return callee.kind === 'builtin' ? callee.name : undefined
  const { file, receiver, name } = callee.declaration
  return [file.package.path, receiver ?? [], name].flat().join('.')
}

/** How many variables may hand a function on to one another. */
const MAX_HOPS = 16

/** Answers what a name refers to, what type an expression has, and which function a call reaches. */
export class Checker extends Operands {
  calleeOf(call: ExprOf<'call'>, file: GoFile): Callee {
    const type = this.conversionType(call, file)
    if (type) return { kind: 'conversion', type }
    const callee = this.functionOf(call.callee, file)
    if (callee.kind !== 'function') return callee
    return { ...callee, typeArgs: new Map([...callee.typeArgs, ...this.inferred(call, file)]) }
  }

  /** The function that an expression is. A local variable that never changes is the function that it starts as. */
  functionOf(node: Expr, file: GoFile, hops = 0): Callee {
    if (node.kind === 'func') return { kind: 'literal', node }
    const symbol = this.symbolOf(node, file)
    switch (symbol?.kind) {
      case 'func':
        return { kind: 'function', declaration: symbol, receiver: undefined, typeArgs: new Map() }
      case 'outside':
        return { ...symbol, owner: undefined, receiver: undefined }
      case 'builtin':
        return symbol
      case 'local':
      case 'var': {
        const start =
          symbol.kind === 'local' && !symbol.mayChange && hops < MAX_HOPS ? symbol.start : undefined
        const value =
          start?.kind === 'values' && start.values.length === start.count && start.values[start.index]
        const first = value ? this.functionOf(value, file, hops + 1) : undefined
        const isFollowed =
          first && symbol.kind === 'local' && first.kind !== 'value' && first.kind !== 'unknown'
        return isFollowed && first.kind !== 'builtin'
          ? { ...first, via: symbol }
          : { kind: 'value', holder: symbol }
      }
    }
    if (node.kind === 'select') return this.method(node, file)
    const generic =
      node.kind === 'index' && node.operand.kind !== 'index' && this.functionOf(node.operand, file, hops)
    if (generic && generic.kind === 'function') return { ...generic, typeArgs: this.spelt(node, file) }
    const isInstance =
      generic && generic.kind === 'outside' && !generic.owner && this.namesTypes(node.indexes, file)
    if (isInstance) return generic
    return this.typeOf(node, file).kind === 'unknown'
      ? { kind: 'unknown' }
      : { kind: 'value', holder: undefined }
  }

  private method(node: ExprOf<'select'>, file: GoFile): Callee {
    const member = this.memberAt(node, file)
    if (!member || member.mayBeHidden) return { kind: 'unknown' }
    const receiver = this.isType(node.operand, file)
      ? undefined
      : { node: node.operand, through: member.through }
    switch (member.kind) {
      case 'field':
        return { kind: 'value', holder: member.field }
      case 'method':
        return {
          kind: 'function',
          declaration: member.declaration,
          receiver,
          typeArgs: substitutionOf(member.receiver),
        }
      case 'interfaceMethod':
        return { kind: 'interfaceMethod', method: member.method, receiver }
      case 'outside':
        return {
          kind: 'outside',
          path: member.owner.path,
          owner: member.owner.name,
          name: member.name,
          receiver,
        }
    }
  }

  /** The type arguments in `f[A, B]`. */
  private spelt({ operand, indexes }: ExprOf<'index'>, file: GoFile): Substitution {
    const generic = this.typeOf(operand, file)
    const params = generic.kind === 'func' ? generic.typeParams.slice(0, indexes.length) : []
    return new Map(params.map(({ declaration }, i) => [declaration, this.asType(indexes[i]!, file)]))
  }

  private namesTypes(nodes: readonly Expr[], file: GoFile): boolean {
    return nodes.every(
      (node) =>
        this.isType(node, file) || (typeSyntaxOf(node) && this.symbolOf(node, file)?.kind === 'outside'),
    )
  }
}
