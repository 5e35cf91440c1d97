import type { Block, Expr, SyntaxNode } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'

const isCallOf = (node: SyntaxNode, name: string): node is Expr & { kind: 'call' } =>
  node.kind === 'call' && 'name' in node.callee && node.callee.name === name

/**
 * Whether a list of strings only collects complaints: it is appended to, counted, and put into a returned error.
 * It is then held as a list of errors, so that each complaint is an issue at its own field.
 */
export function isMessageList(body: Block, refersToIt: (node: Expr) => boolean): boolean {
  const isIt = (node: SyntaxNode | undefined): boolean => node?.kind === 'name' && refersToIt(node)
  const nodes = nodesIn(body)
  const allowed = new Set<SyntaxNode>()
  let isReturned = false
  for (const node of nodes) {
    for (const arg of node.kind === 'call' ? node.args : [])
      if (arg.kind === 'unary' && arg.operator === '&') allowed.add(arg.operand)
    if (isCallOf(node, 'len')) allowed.add(node.args[0]!)
    if (node.kind === 'assign' && node.operator === ':=') allowed.add(node.targets[0]!)
    const [value] = node.kind === 'assign' && isIt(node.targets[0]) ? node.values : []
    if (value && isCallOf(value, 'append') && !value.spreads)
      allowed.add((node as typeof node & { kind: 'assign' }).targets[0]!).add(value.args[0]!)
    for (const inner of node.kind === 'return' ? nodesIn(node.values) : []) {
      const isShown =
        inner.kind === 'call' && 'name' in inner.callee && /^(?:Join|Errorf|Sprintf)$/.test(inner.callee.name)
      for (const arg of isShown ? inner.args.filter(isIt) : []) isReturned = Boolean(allowed.add(arg))
    }
  }
  return isReturned && nodes.every((node) => !isIt(node) || allowed.has(node))
}
