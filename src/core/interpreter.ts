import type { Def, Run } from './description.js'
import { pipeline } from './pipeline.js'

const runners = /* @__PURE__ */ new WeakMap<Def, Run>()

/** The interpreter of a schema: closures that are built once. */
export function runnerOf(def: Def): Run {
  if (!runners.has(def)) {
    const run = pipeline(def)
    runners.set(def, def.around?.(run, def) ?? run)
  }
  return runners.get(def)!
}
