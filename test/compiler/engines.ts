import { generateDecoder, generateGuard } from '../../src/compiler/functions.js'
import { type Accept, acceptorOf, decoderOf } from '../../src/core/decoder.js'
import type { Decode } from '../../src/core/description.js'
import { defOf } from '../../src/core/schema.js'
import type { Schema } from '../../src/index.js'

export interface Functions {
  readonly decode: Decode
  readonly is: Accept
}

/** Both ways to run a schema, whatever the environment chooses. */
export function enginesOf(schema: Schema): { interpreted: Functions; compiled: Functions } {
  const def = defOf(schema)
  const decode = decoderOf(def)
  const is = acceptorOf(decode)
  return {
    interpreted: { decode, is },
    compiled: { decode: generateDecoder(def, decode), is: generateGuard(def, is) },
  }
}

/** The whole call stack, as text. */
export function currentStack(): string {
  const limit = Error.stackTraceLimit
  Error.stackTraceLimit = 100
  const { stack } = new Error()
  Error.stackTraceLimit = limit
  return stack!
}

export const isCompiled = (stack: string): boolean => /compiled(?:Decode|Is|Run)/.test(stack)
