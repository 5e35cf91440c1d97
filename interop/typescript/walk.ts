// What can be asked of any tree.

import type { Block, Node } from './tree.js'

/** Calls `take` with each node that is a part of this one, or an item of one of its lists. */
function eachChild(parent: Node | Block, take: (child: Node) => void): void {
  for (const part of (Array.isArray(parent) ? parent : Object.values(parent)) as (
    Node | Block | undefined
  )[]) {
    if (typeof part !== 'object' || part === null) continue
    if ('kind' in part) take(part)
    else eachChild(part, take)
  }
}

/** Every node, each before its parts. */
export function nodesIn(root: Node | Block): Node[] {
  const found: Node[] = []
  const visit = (node: Node): void => (found.push(node), eachChild(node, visit))
  eachChild([root] as Block, visit)
  return found
}

/** The values and the types that a tree refers to, in order. To declare or assign a name is not to refer to it. */
export function referencesIn(root: Node | Block): Set<string> {
  const names = new Set<string>()
  for (const node of nodesIn(root)) if (node.kind === 'name' || node.kind === 'named') names.add(node.name)
  return names
}

const largeSizes = new WeakMap<Node, number>()

/** Roughly the length of its text. Nodes are shared, so that may be far more than the memory that it takes. */
export function sizeOf(node: Node): number {
  if (largeSizes.has(node)) return largeSizes.get(node)!
  let size = node.kind === 'literal' ? String(node.value).length : 4
  eachChild(node, (child) => (size += sizeOf(child)))
  if (size > 1000) largeSizes.set(node, size)
  return size
}

/** Whether control cannot reach the end of a block. Loops and labels are taken to complete. */
export function neverCompletes(block: Block): boolean {
  const last = block.at(-1)
  if (last?.kind === 'if') return neverCompletes(last.yes) && neverCompletes(last.no)
  return last?.kind === 'return' || last?.kind === 'break' || last?.kind === 'continue'
}
