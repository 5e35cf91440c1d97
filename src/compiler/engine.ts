import type { Accept } from '../core/decoder.js'
import type { Decode, Def } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import { generateDecoder, generateGuard } from './functions.js'

/** Where a compiled function is put. The property is added once and never changed, so V8 can call it directly. */
export interface Hot<F> {
  compiled?: F
}

/** Gives what runs in place of a schema's interpreted `decode` or `is`, until it has filled `hot`. */
export type Engine = <F extends Decode | Accept>(def: Def, interpreted: F, hot: Hot<F>, task?: 'is') => F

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

/** The compiled function, or the interpreted one where code generation is forbidden. */
export function compiled<F extends Decode | Accept>(def: Def, interpreted: F, task?: 'is'): F {
  if (!mayGenerateCode()) return interpreted
  return (task ? generateGuard(def, interpreted as Accept) : generateDecoder(def, interpreted as Decode)) as F
}
