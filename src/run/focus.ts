import type { Def, LazyDef, ObjectDef, VariantDef } from '../core/description.js'
import { freeReads } from '../core/fields/reads.js'
import type { Node } from '../core/nodes.js'
import { allNodes, isLazy, mapChildren, memoized } from '../core/walk.js'
import { defOf } from '../define/schema.js'
import { unknown } from '../schemas/primitives.js'
import { ANY } from './field-paths.js'

// One field is judged by a copy of the schema in which the fields that cannot bear on it are `unknown`. So it has the
// verdict that a whole decode gives it, and the other fields' callbacks and requests do not run.

function withoutSteps(def: Def, isDropped: (node: Node) => boolean): Def {
  const kept = (nodes: readonly Node[]): Node[] =>
    nodes
      .filter((node) => !isDropped(node))
      .map((node) => (node.op === 'group' ? { ...node, branches: [kept(node.branches[0])] } : node))
  const moved = (index?: number): number | undefined => index && kept(def.steps.slice(0, index)).length
  return { ...def, steps: kept(def.steps), undefinedAt: moved(def.undefinedAt), nullAt: moved(def.nullAt) }
}

/** A field whose value matters, and not its issues, needs no async rule, unless a verdict decides the value. */
const forReading: (def: Def) => Def = /* @__PURE__ */ memoized((def) =>
  def.converted || !def.link || def.kind === 'union' || def.kind === 'fallback'
    ? def
    : withoutSteps(mapChildren(def, forReading), (node) => node.op === 'rule' && node.async !== undefined),
)

/** The keys of the fields that are read by those at `keys`, by the ones that they read, and so on. */
function readBy(def: ObjectDef, keys: readonly (string | undefined)[]): Set<string | undefined> {
  const read = new Set<string | undefined>()
  const readers = new Set(keys)
  for (const key of readers) {
    const field = def.children[def.keys.indexOf(key!)]
    // A path without keys reads the whole object.
    const found = field
      ? freeReads(field, true)
          .filter(({ path }) => path.up === 0)
          .map(({ path }) => path.keys[0])
      : []
    for (const next of key === undefined ? def.keys : found) {
      read.add(next)
      readers.add(next)
    }
  }
  return read
}

function focusedObject(def: ObjectDef, [key, ...below]: readonly string[], tags: readonly string[]): Def {
  const named = allNodes(def.steps).flatMap((node) =>
    node.op === 'objectRule' ? node.paths.filter(({ up }) => up === 0).map(({ keys }) => keys[0]) : [],
  )
  const read = new Set([...tags, ...named, ...readBy(def, [key, ...named])])
  const children = def.children.map((field, i) => {
    if (def.keys[i] === key) return read.has(key) ? field : focused(field, below)
    return read.has(def.keys[i]) ? forReading(field) : defOf(unknown())
  })
  return { ...def, children }
}

/** A step that can blame only the container that it is on. A `checkFields` would count on a narrowing rule or a `map`. */
const isOwnRuleAmong =
  (nodes: readonly Node[]) =>
  (node: Node): boolean =>
    !((node.narrows || node.op === 'convert') && nodes.some(({ op }) => op === 'objectRule')) &&
    (node.op === 'convert'
      ? node.code === 'map'
      : node.op === 'fieldRule' || (node.op === 'rule' && !node.blames)) &&
    !node.code.startsWith('required')

/** A step that looks at no more of a container than the paths that it names. */
const isOpen = ({ op, code }: Node): boolean =>
  op === 'objectRule' || op === 'group' || code === 'withDefault' || code === 'readonly'

/** The schema, as far as it bears on the field at `keys`. `tags` are the keys that enclosing variants read. */
export function focused(given: Def, keys: readonly string[], tags: readonly string[] = []): Def {
  const nodes = allNodes(given.steps)
  const isOwnRule = isOwnRuleAmong(nodes)
  const isWrapped = given.around && !given.meta?.form && !given.meta?.needsContext && !given.options
  if (keys.length === 0 || isWrapped || !nodes.every((node) => isOwnRule(node) || isOpen(node))) return given
  const def = withoutSteps(given, isOwnRule)
  if (def.kind === 'object') return keys[0] === ANY ? given : focusedObject(def as ObjectDef, keys, tags)
  if (nodes.some(({ op }) => op === 'objectRule')) return given
  if (isLazy(def)) {
    const target = focused(def.target(), keys, tags)
    return { ...def, target: () => target } as LazyDef
  }
  if (def.kind === 'array') return mapChildren(def, (item) => focused(item, keys.slice(1)))
  if (def.kind === 'intersection') return mapChildren(def, (side) => focused(side, keys, tags))
  if (def.kind !== 'variant') return given
  return mapChildren(def, (option) => focused(option, keys, [...tags, (def as VariantDef).discriminator]))
}
