import type { DecodedDef, Def, Fault, LazyDef } from './description.js'
import type { Node } from './nodes.js'
import { SchemaError } from './schema-error.js'

/** Far more than real recursive types chain, and well short of the call stack. */
const MAX_NESTED_LAZIES = 400

export const isLazy = (def: Def): def is LazyDef => def.kind === 'lazy'

/** The steps, and the steps inside their branches. */
export const allNodes = (nodes: readonly Node[]): Node[] =>
  nodes.flatMap((node) => [node, ...allNodes(node.branches?.flat() ?? [])])

/** The schemas directly inside a schema or its steps, without what `lazy` hides. */
export const partsOf = (def: Def): Def[] => [
  ...def.children.concat(def.rest ?? []),
  ...allNodes(def.steps).flatMap((node) => node.children ?? []),
]

/** Every schema that a decode can reach, once each. */
export function reachable(root: Def): Def[] {
  const lazyDepths = new Map([[root, 0]])
  const pending = [root]
  for (let def = pending.pop(); def; def = pending.pop()) {
    const depth = lazyDepths.get(def)! + Number(isLazy(def))
    if (depth > MAX_NESTED_LAZIES) {
      throw new SchemaError(
        'lazy builds a new schema at every level: keep the schema in a const and return that',
      )
    }
    for (const part of isLazy(def) ? [def.target(), ...partsOf(def)] : partsOf(def)) {
      if (lazyDepths.has(part)) continue
      lazyDepths.set(part, depth)
      pending.push(part)
    }
  }
  return [...lazyDepths.keys()]
}

export const holdsLazy = (def: Def): boolean => reachable(def).some(isLazy)

/** The schema whose `children` describe this one's output, if any does. `force` looks inside `lazy`. */
export function shapeOf(def: Def | undefined, force: boolean): Def | undefined {
  for (let hops = 0; def && !def.converted && hops < MAX_NESTED_LAZIES; hops++) {
    if (def.kind === 'decoded') def = (def as DecodedDef).of
    else if (def.kind === 'sealed') def = def.children[0]
    else if (isLazy(def)) def = force ? def.target() : undefined
    else return def
  }
  return undefined
}

/** A function of a description that runs once for each. */
export function memoized<T>(compute: (def: Def) => T): (def: Def) => T {
  const results = new WeakMap<Def, T>()
  return (def) => {
    if (!results.has(def)) results.set(def, compute(def))
    return results.get(def) as T
  }
}

/** The same base over changed children. For recursion to end, `change` must be memoized. */
export const mapChildren = (def: Def, change: (child: Def) => Def): Def =>
  isLazy(def)
    ? ({ ...def, target: () => change(def.target()) } as LazyDef)
    : {
        ...def,
        children: def.children.map((child) => change(child)),
        ...(def.rest && { rest: change(def.rest) }),
      }

/** Changes a step after changing the steps in its branches. */
export function mapNode(node: Node, change: (node: Node) => Node): Node {
  const branches = node.branches?.map((branch) => branch.map((inner) => mapNode(inner, change)))
  return change(branches ? ({ ...node, branches } as Node) : node)
}

/** Changes every fault that a step reports itself or through `each`. */
export const mapFaults = (root: Node, change: (fault: Fault) => Fault): Node =>
  mapNode(root, (node) => {
    if (node.fault) return { ...node, fault: change(node.fault) }
    if (node.op !== 'inner' || node.code === 'rulesOf') return node
    const inItem = (item: Def): Def => ({ ...item, steps: item.steps.map((step) => mapFaults(step, change)) })
    return { ...node, children: [mapChildren(node.children[0], inItem)] }
  })

/** The input for an item that a fixed array lacks. To a RawMessage, `null` is text. */
export const fillerOf = (item: Def): null | undefined => (item.kind === 'goRawMessage' ? undefined : null)
