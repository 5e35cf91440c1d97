import type { Block, Expr, SyntaxNode } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'

/** The `x` of `x.a[i]`. */
export const rootOf = (node: Expr): Expr => ('operand' in node ? rootOf(node.operand) : node)

/** By name: the statements that assign to a variable or a part of it. */
export function assignmentsIn(body: Block, params: readonly string[] = []): Map<string, SyntaxNode[]> {
  const found = new Map<string, SyntaxNode[]>()
  for (const node of nodesIn(body)) {
    const isDeclaration =
      node.kind === 'assign' ? node.operator === ':=' : node.kind !== 'range' || node.declares
    if (isDeclaration || !('targets' in node)) continue
    for (const root of node.targets.map(rootOf))
      if (root.kind === 'name' && root.name !== '_')
        found.set(root.name, [...(found.get(root.name) ?? []), node])
  }
  // `a, b := ...` assigns to those that its block has already.
  const blocks = [
    body,
    ...nodesIn(body).flatMap((node) =>
      'clauses' in node
        ? node.clauses.map((each) => each.body)
        : 'body' in node
          ? [node.body, 'otherwise' in node && node.otherwise]
          : [],
    ),
  ]
  for (const block of blocks) {
    const seen = new Set(block === body ? params : [])
    for (const node of Array.isArray(block) ? (block as Block) : []) {
      if (node.kind === 'var') for (const { name } of node.specs.flatMap(({ names }) => names)) seen.add(name)
      if (node.kind !== 'assign' || node.operator !== ':=') continue
      for (const target of node.targets) {
        if (target.kind !== 'name' || target.name === '_') continue
        if (seen.has(target.name)) found.set(target.name, [...(found.get(target.name) ?? []), node])
        seen.add(target.name)
      }
    }
  }
  return found
}
