import type { Engine } from '../core/description.js'
import { compiling } from './engine.js'

/** Compiles a schema once it is hot. Only Node gets this module: elsewhere the build has auto-compile-off.ts. */
export const autoCompile: Engine | undefined = (def, task) => compiling(def, false, task)
