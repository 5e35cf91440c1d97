import type { Expr, GoFile, SyntaxNode } from '../../syntax/tree.js'
import { nodesIn, type Part } from '../../syntax/walk.js'
import type { Checker } from '../../types/checker.js'
import type { Binding } from './values.js'
import type { Summaries } from '../../analysis/summaries.js'

/** The `x` of `x.a[i]`. */
export const rootOf = (node: Expr): Expr => ('operand' in node ? rootOf(node.operand) : node)

/** For each variable, what assigns to it or to a part of it after its declaration: a statement, or a use that leads to one. */
export function assignmentsIn(
  code: Part,
  file: GoFile,
  checker: Checker,
  summaries: Summaries,
): Map<Binding, SyntaxNode[]> {
  const [found, targets] = [new Map<Binding, SyntaxNode[]>(), new Set<SyntaxNode>()]
  for (const node of nodesIn(code)) {
    const roots =
      'targets' in node ? node.targets.map(rootOf) : node.kind === 'name' && !targets.has(node) ? [node] : []
    for (const root of roots) {
      targets.add(root)
      const symbol = checker.symbolOf(root, file)
      if (symbol?.kind !== 'local' || symbol.place.offset === root.from) continue
      if (root === node && !summaries.at(root, file).has('store')) continue
      if (!found.get(symbol)?.push(node)) found.set(symbol, [node])
    }
  }
  return found
}
