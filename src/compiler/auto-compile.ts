import type { DecodeOptions } from '../core/types.js'
import { compileNow, type Engine, HOT_AFTER, modeOfEnvironment } from './engine.js'

/** Compiles a schema once it is hot. Only Node gets this module: elsewhere the build has auto-compile-off.ts. */
export const autoCompile: Engine | undefined = (def, task, interpreted, install) => {
  const mode = modeOfEnvironment()
  if (mode === 'off') return
  if (mode === 'eager') return compileNow(def, task, interpreted, install)
  let calls = 0
  const counting = (input: unknown, options?: DecodeOptions): unknown => {
    if (++calls === HOT_AFTER) compileNow(def, task, interpreted, install)
    return interpreted(input, options)
  }
  install(counting as typeof interpreted)
}
