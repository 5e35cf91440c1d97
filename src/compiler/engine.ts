import { acceptorOf, decoderOf } from '../core/decoder.js'
import type { Accept, Decode, Def } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import type { DecodeOptions } from '../core/types.js'
import { generateDecoder, generateGuard } from './functions.js'

/** Compiling a small schema takes about as long as this many decodes do before V8 has optimised the interpreter. */
export const HOT_AFTER = 200

/** So many items of arrays and records count as one more call. */
const ITEMS_PER_CALL = 10

type Mode = 'auto' | 'eager' | 'off'

function modeOfEnvironment(): Mode {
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
function compiled(def: Def, interpreted: Decode | Accept, task?: 'is'): Decode | Accept {
  if (!mayGenerateCode()) return interpreted
  // Throws for a mistake in the definition.
  def.link?.root(def)
  return task ? generateGuard(def, interpreted as Accept) : generateDecoder(def, interpreted as Decode)
}

/** The property is added once and never changed, and has a call site of its own, so V8 can inline it. */
interface Hot {
  compiled?: Decode | Accept
}

/** Gives what runs until `hot` is filled. */
function warmUp(def: Def, hot: Hot, isWanted: boolean, task?: 'is'): Decode | Accept {
  let heat = 0
  const decode = decoderOf(def, (items) => (heat += items / ITEMS_PER_CALL))
  const interpreted = task ? acceptorOf(decode) : decode
  const mode = modeOfEnvironment()
  if (mode === 'off') return interpreted
  if (mode === 'eager' || isWanted) return (hot.compiled = compiled(def, interpreted, task))
  const counting = (input: unknown, options?: DecodeOptions): unknown => {
    if (heat++ >= HOT_AFTER) {
      heat = -Infinity
      try {
        hot.compiled = compiled(def, interpreted, task)
      } catch {
        // Nobody asked for it, so no decode may fail for it, as it could near the end of the call stack.
      }
    }
    return (hot.compiled ?? interpreted)(input, options)
  }
  return counting as Decode
}

/** Runs a schema compiled: from the first call if that `isWanted`, and otherwise once it is hot. */
export function compiling<F extends Decode | Accept>(def: Def, isWanted: boolean, task?: 'is'): F {
  const hot: Hot = {}
  let cold: Decode | Accept | undefined
  const run = (input: unknown, options?: DecodeOptions): unknown =>
    hot.compiled === undefined
      ? (cold ??= warmUp(def, hot, isWanted, task))(input, options)
      : hot.compiled(input, options)
  return run as F
}
