import type { DecodeOptions } from '../core/types.js'
import { compiled, type Engine, HOT_AFTER, modeOfEnvironment } from './engine.js'

/** Compiles a schema once it is hot. Only Node gets this module: elsewhere the build has auto-compile-off.ts. */
export const autoCompile: Engine | undefined = (def, interpreted, hot, task) => {
  const mode = modeOfEnvironment()
  if (mode !== 'auto') return mode === 'off' ? interpreted : (hot.compiled = compiled(def, interpreted, task))
  let calls = 0
  const counting = (input: unknown, options?: DecodeOptions): unknown => {
    if (++calls === HOT_AFTER) {
      try {
        hot.compiled = compiled(def, interpreted, task)
      } catch {
        // Nobody asked for it, so no decode may fail for it, as it could near the end of the call stack.
      }
    }
    return interpreted(input, options)
  }
  return counting as typeof interpreted
}
