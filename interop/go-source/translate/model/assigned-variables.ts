import type { Expr, GoFile, SyntaxNode } from '../../syntax/tree.js'
import { nodesIn, type Part } from '../../syntax/walk.js'
import type { Checker } from '../../types/checker.js'
import type { Binding } from './values.js'

/** The `x` of `x.a[i]`. */
export const rootOf = (node: Expr): Expr => ('operand' in node ? rootOf(node.operand) : node)

/** For each variable, the statements that assign to it or to a part of it after its declaration. */
export function assignmentsIn(code: Part, file: GoFile, checker: Checker): Map<Binding, SyntaxNode[]> {
  const found = new Map<Binding, SyntaxNode[]>()
  for (const node of nodesIn(code)) {
    for (const root of 'targets' in node ? node.targets.map(rootOf) : []) {
      const symbol = checker.symbolOf(root, file)
      if (symbol?.kind !== 'local' || symbol.place.offset === root.from) continue
      if (!found.get(symbol)?.push(node)) found.set(symbol, [node])
    }
  }
  return found
}
