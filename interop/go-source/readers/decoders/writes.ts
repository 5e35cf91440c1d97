import type { Expr, FuncDeclaration, Statement, SyntaxNode, TypeDeclaration } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import { isName, rootOf } from './decoder-statements.js'
import { syntaxOf } from '../../syntax/parse.js'

/** What some code assigns to, or takes the address of. */
export const writesIn = (nodes: readonly SyntaxNode[]): Expr[] =>
  nodes.flatMap((node) =>
    node.kind === 'assign'
      ? node.targets
      : node.kind === 'unary' && node.operator === '&' && node.operand.kind !== 'composite'
        ? node.operand
        : [],
  )

/** The names of the methods that some code calls on a variable. */
export const callsOn = (nodes: readonly SyntaxNode[], variable: string | undefined): string[] =>
  nodes.flatMap((node) =>
    node.kind === 'call' && node.callee.kind === 'select' && isName(node.callee.operand, variable)
      ? node.callee.name
      : [],
  )

/** The fields that these methods of a type assign to, also through one another. `undefined` stands for the whole. */
export function fieldsWrittenBy(
  names: readonly string[],
  { name: type, file }: TypeDeclaration,
): (string | undefined)[] {
  const methods = new Set<FuncDeclaration>()
  const add = (name: string): void => {
    const method = file.package.functions.get(`${type}.${name}`)
    if (method) methods.add(method)
  }
  names.forEach(add)
  const written: (string | undefined)[] = []
  for (const method of methods) {
    const { receiver, body } = syntaxOf(method) ?? {}
    if (receiver?.type.kind !== 'pointer') continue
    const nodes = nodesIn(body)
    callsOn(nodes, receiver.name).forEach(add)
    const targets = nodes.flatMap((node) => (node.kind === 'assign' ? node.targets.map(rootOf) : []))
    written.push(...targets.filter((root) => root?.name === receiver.name).map((root) => root!.field))
  }
  return written
}

/** The `x` of `if x == nil { x = make(...) }`. */
export function allocatedBy(statement: Statement): Expr | undefined {
  if (statement.kind !== 'if' || statement.otherwise || statement.init || statement.body.length !== 1)
    return undefined
  const [{ condition }, [store]] = [statement, statement.body]
  if (store?.kind !== 'assign' || condition.kind !== 'binary') return undefined
  const value = store.values[0]!
  const isEmpty =
    value.kind === 'composite'
      ? value.items.length === 0 && value.type?.kind !== 'name'
      : value.kind === 'call' && isName(value.callee, 'make')
  return isEmpty && condition.operator === '==' && isName(condition.right, 'nil')
    ? store.targets[0]
    : undefined
}
