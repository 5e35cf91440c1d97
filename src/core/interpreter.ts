import type { Def, Run } from './description.js'
import { pipeline } from './pipeline.js'

/** The interpreter of a schema, as closures. */
export function buildRunner(def: Def): Run {
  const run = pipeline(def)
  return def.around?.(run, def) ?? run
}

const sharedRunners = /* @__PURE__ */ new WeakMap<Def, Run>()

/** The same, built once for all that share the schema. A scalar's is cheaper to build again than to keep. */
export function runnerOf(def: Def): Run {
  if (def.children.length === 0 && !def.link) return buildRunner(def)
  const runners = def.runners ?? sharedRunners
  if (!runners.has(def)) runners.set(def, buildRunner(def))
  return runners.get(def)!
}
