import type { DecodeOptions } from '../core/types.js'
import { compiled, type Engine, HOT_AFTER, modeOfEnvironment } from './engine.js'

/** Compiles a schema once it is hot. Only Node gets this module: elsewhere the build has auto-compile-off.ts. */
export const autoCompile: Engine | undefined = (def, interpreted, hot, task) => {
  const mode = modeOfEnvironment()
  if (mode !== 'auto') return mode === 'off' ? interpreted : (hot.compiled = compiled(def, interpreted, task))
  let calls = 0
  const counting = (input: unknown, options?: DecodeOptions): unknown => {
    if (++calls === HOT_AFTER) hot.compiled = compiled(def, interpreted, task)
    return interpreted(input, options)
  }
  return counting as typeof interpreted
}
