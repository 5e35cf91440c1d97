import type {
  Block,
  Expr,
  ExprOf,
  GoFile,
  Statement,
  SyntaxNode,
  TypeDeclaration,
} from '../../syntax/tree.js'
import type { Evaluator } from '../../analysis/evaluator.js'
import { textOf } from '../../analysis/values.js'
import { nodesIn, type Part } from '../../syntax/walk.js'
import { type Checker, qualifiedName } from '../../types/checker.js'
import { instanceOf, isLocal, type Type } from '../../types/type.js'

/** A symbol. Two variables of one name are two objects. */
export interface Variable {
  readonly name: string
}

/** A call whose error ends the function. */
export interface Attempt {
  readonly call: ExprOf<'call'>
  /** What takes its other result. */
  readonly result: Expr | undefined
  /** What runs if it succeeds. */
  readonly rest: Block
}

/** Whether a type is spelt with one that is declared inside a function. */
export function usesLocalType(type: Type): boolean {
  const instance = instanceOf(type)
  if (instance) return isLocal(instance.declaration) || instance.args.some(usesLocalType)
  if (type.kind === 'struct') return type.fields.some((field) => usesLocalType(field.type()))
  return 'elem' in type && (usesLocalType(type.elem) || (type.kind === 'map' && usesLocalType(type.key)))
}

/** Recognises the shapes of statement that `UnmarshalJSON` methods are made of, in one file. */
export class Statements {
  readonly checker: Checker

  constructor(
    readonly evaluator: Evaluator,
    readonly file: GoFile,
  ) {
    this.checker = evaluator.checker
  }

  symbolOf = (node: SyntaxNode | undefined): Variable | undefined =>
    node?.kind === 'name' ? this.checker.symbolOf(node, this.file) : undefined

  is = (node: SyntaxNode | undefined, variable: Variable | undefined): boolean =>
    variable !== undefined && this.symbolOf(node) === variable

  isNil = (node: Expr | undefined): boolean =>
    node?.kind === 'name' && node.name === 'nil' && this.checker.symbolOf(node, this.file)?.kind === 'builtin'

  mentions = (part: Part, variables: Iterable<Variable | undefined>): boolean =>
    [...variables].some((variable) => nodesIn(part).some((node) => this.is(node, variable)))

  stringOf = (node: Expr): string | undefined => textOf(this.evaluator.evaluate(node, this.file))

  /** `x` for `x`, `*x`, `&x`, `x.A` and `x.A[0].B`, with the first field on the way. */
  rootOf(node: Expr): { variable: Variable | undefined; field?: string } {
    const root = 'operand' in node ? this.rootOf(node.operand) : { variable: this.symbolOf(node) }
    return root.variable && node.kind === 'select' ? { field: node.name, ...root } : root
  }

  /** Whether a node calls one of these functions, each a built-in or an `import/path.Name`. */
  calls = (node: Expr | undefined, ...names: readonly string[]): boolean =>
    node?.kind === 'call' && names.includes(qualifiedName(this.checker.calleeOf(node, this.file)) ?? '')

  /** What is inside a conversion: to any type, or to one of these. */
  converted(
    node: SyntaxNode | undefined,
    ...types: readonly ('string' | TypeDeclaration)[]
  ): Expr | undefined {
    if (node?.kind !== 'call') return undefined
    const callee = this.checker.calleeOf(node, this.file)
    if (callee.kind !== 'conversion') return undefined
    const { type } = callee
    const target = type.kind === 'named' ? type.declaration : type.kind === 'basic' && type.name
    return types.length === 0 || types.some((each) => each === target) ? node.args[0] : undefined
  }

  /** The names of the methods that some code calls on a variable. */
  callsOn = (nodes: readonly SyntaxNode[], variable: Variable | undefined): string[] =>
    nodes.flatMap((node) =>
      node.kind === 'call' && node.callee.kind === 'select' && this.is(node.callee.operand, variable)
        ? node.callee.name
        : [],
    )

  returnsNil = (statement: SyntaxNode | undefined): boolean =>
    statement?.kind === 'return' && statement.values.every(this.isNil)

  /** The attempt that a block starts with. */
  attemptAt([first, ...others]: Block): Attempt | undefined {
    if (first?.kind === 'return')
      return first.values[0]?.kind === 'call'
        ? { call: first.values[0], result: undefined, rest: [] }
        : undefined
    const assignment = first?.kind === 'if' ? first.init : first
    if (assignment?.kind !== 'assign') return undefined
    const [call, error] = [assignment.values[0], this.symbolOf(assignment.targets.at(-1))]
    if (call?.kind !== 'call' || !error) return undefined
    const found = { call, result: assignment.targets.at(-2) }
    if (first!.kind === 'if') return this.refusesOn(first, error) ? { ...found, rest: others } : undefined
    // Values may be stored before the error is looked at.
    const at = others.findIndex((each) => each.kind !== 'assign' || this.mentions(each, [error]))
    const [next, stores] = [others[at], others.slice(0, at)]
    if (next?.kind === 'return' && next.values.every((value) => this.is(value, error)))
      return { ...found, rest: stores }
    return next?.kind === 'if' && !next.init && this.refusesOn(next, error)
      ? { ...found, rest: [...stores, ...others.slice(at + 1)] }
      : undefined
  }

  /**
   * For `if x == "a" || x == "b" { ...; return nil }`: the texts that it lets through, and what it does first.
   * `len(x) == 0` is `x == ""`.
   */
  earlyExit(
    statement: Statement | undefined,
    isSubject: (node: Expr | undefined) => boolean,
  ): { texts: string[]; body: Block } | undefined {
    if (statement?.kind !== 'if' || statement.init || statement.otherwise) return undefined
    const body = statement.body.slice(0, -1)
    if (!this.returnsNil(statement.body.at(-1)) || body.some(({ kind }) => kind !== 'assign'))
      return undefined
    const textsOf = (node: Expr): (string | undefined)[] => {
      if (node.kind === 'binary' && node.operator === '||')
        return [...textsOf(node.left), ...textsOf(node.right)]
      if (
        node.kind === 'call' &&
        this.calls(node, 'bytes.Equal', 'slices.Equal') &&
        isSubject(node.args[0])
      ) {
        const text = this.converted(node.args[1])
        return [text && this.stringOf(text)]
      }
      if (node.kind !== 'binary' || node.operator !== '==') return [undefined]
      const { left, right } = node
      if (left.kind === 'call' && this.calls(left, 'len') && isSubject(left.args[0]))
        return [this.checker.constantOf(right, this.file) === 0n ? '' : undefined]
      return [isSubject(left) || isSubject(this.converted(left, 'string')) ? this.stringOf(right) : undefined]
    }
    const texts = textsOf(statement.condition)
    return texts.every((text) => text !== undefined) ? { texts, body } : undefined
  }

  private refusesOn(statement: Statement | undefined, error: Variable): boolean {
    if (statement?.kind !== 'if' || statement.otherwise) return false
    const [{ condition, body }, last] = [statement, statement.body.at(-1)]
    return (
      condition.kind === 'binary' &&
      condition.operator === '!=' &&
      this.is(condition.left, error) &&
      last?.kind === 'return' &&
      !this.isNil(last.values[0]) &&
      !nodesIn(body.slice(0, -1)).some(({ kind }) => kind === 'return')
    )
  }
}
