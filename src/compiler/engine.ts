import type { Accept } from '../core/decoder.js'
import type { Decode, Def } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import { generateDecoder, generateGuard } from './functions.js'

/** Replaces the interpreted `decode` or `is` of a schema. `install` sets the function that later calls go to. */
export type Engine = <F extends Decode | Accept>(
  def: Def,
  task: 'decode' | 'is',
  interpreted: F,
  install: (replacement: F) => void,
) => void

/** Compiling a small schema takes about as long as this many decodes do before V8 has optimised the interpreter. */
export const HOT_AFTER = 200

export type Mode = 'auto' | 'eager' | 'off'

export function modeOfEnvironment(): Mode {
  const mode = globalThis.process?.env?.TAGPIPE_COMPILE || 'auto'
  if (mode === 'auto' || mode === 'eager' || mode === 'off') return mode
  throw new SchemaError(`TAGPIPE_COMPILE must be auto, eager or off, not ${mode}`)
}

function mayGenerateCode(): boolean {
  try {
    return new Function('return true')() as boolean
  } catch {
    return false
  }
}

/** Compiles now, unless code generation is forbidden. */
export const compileNow: Engine = (def, task, interpreted, install) => {
  if (!mayGenerateCode()) return install(interpreted)
  const compiled =
    task === 'is' ? generateGuard(def, interpreted as Accept) : generateDecoder(def, interpreted as Decode)
  install(compiled as typeof interpreted)
}
