import type { Def, Run } from './description.js'
import { pipeline } from './pipeline.js'

const runners = /* @__PURE__ */ new WeakMap<Def, Run>()

/** The interpreter of a schema: closures that are built once. A scalar's are cheaper to build again than to keep. */
export function runnerOf(def: Def): Run {
  const isKept = def.children.length > 0 || def.link
  let run = isKept && runners.get(def)
  if (!run) {
    run = pipeline(def)
    run = def.around?.(run, def) ?? run
    if (isKept) runners.set(def, run)
  }
  return run
}
