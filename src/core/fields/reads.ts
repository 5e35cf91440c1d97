import type { Def } from '../description.js'
import type { FieldPath } from '../nodes.js'
import { allNodes, isLazy, memoized } from '../walk.js'

/** A path that a schema reads outside itself, as seen from the nearest enclosing object. */
export interface FreeRead {
  readonly path: FieldPath
  /** The step that reads. */
  readonly code: string
  /** The keys from the schema down to that step. */
  readonly via: readonly string[]
}

const known = /* @__PURE__ */ new WeakMap<Def, readonly FreeRead[]>()

/** What a schema reads outside itself. `force` looks inside `lazy`, which is safe only once all is defined. */
export function freeReads(root: Def, force: boolean): readonly FreeRead[] {
  if (!root.link) return []
  if (known.has(root)) return known.get(root)!
  const reads: FreeRead[] = []
  const shallowest = new Map<Def, number>()
  const pending = [{ def: root, objects: 0, via: [] as string[] }]
  let isComplete = true

  for (const { def, objects, via } of pending) {
    if (!def.link || shallowest.get(def)! <= objects) continue
    shallowest.set(def, objects)
    const add = (read: FreeRead): void => {
      const up = read.path.up - objects
      if (up >= 0) reads.push({ code: read.code, path: { ...read.path, up }, via: [...via, ...read.via] })
    }
    if (known.has(def)) {
      known.get(def)!.forEach(add)
      continue
    }
    for (const node of allNodes(def.steps)) {
      for (const path of node.reads ?? []) add({ path, code: node.code, via: [] })
      for (const child of node.children ?? []) pending.push({ def: child, objects, via })
    }
    def.children.forEach((child, i) =>
      pending.push(
        def.keys
          ? { def: child, objects: objects + 1, via: [...via, def.keys[i]!] }
          : { def: child, objects, via },
      ),
    )
    if (def.rest) pending.push({ def: def.rest, objects, via })
    if (isLazy(def) && force) pending.push({ def: def.target(), objects, via })
    else if (isLazy(def)) isComplete = false
  }
  if (isComplete) known.set(root, reads)
  return reads
}

/** For each of an object's fields, the paths that may lead into it. One that leaves the object may lead back. */
export const pathsInto = /* @__PURE__ */ memoized(({ keys, children }): FieldPath[][] => {
  const paths = children.flatMap((field) => freeReads(field, true)).map(({ path }) => path)
  return keys!.map((key) => paths.filter((path) => path.up > 0 || (path.keys[0] ?? key) === key))
})
