import { generateDecoder, generateGuard } from '../../src/compiler/functions.js'
import { acceptorOf, decoderOf } from '../../src/core/decoder.js'
import type { Decode } from '../../src/core/description.js'
import type { Accept } from '../../src/core/description.js'
import { defOf } from '../../src/define/schema.js'
import type { Schema } from 'tagpipe'

export interface Functions {
  readonly decode: Decode
  readonly is: Accept
}

/** Both ways to run a schema, whatever the environment chooses. */
export function enginesOf(schema: Schema): { interpreted: Functions; compiled: Functions } {
  const def = defOf(schema)
  def.link?.root(def)
  const decode = decoderOf(def)
  const is = acceptorOf(decode)
  return {
    interpreted: { decode, is },
    compiled: { decode: generateDecoder(def, decode), is: generateGuard(def, is) },
  }
}

/** The functions on the call stack, one on each line, starting with this one. */
export function currentStack(): string {
  const { stackTraceLimit, prepareStackTrace } = Error
  Error.stackTraceLimit = 100
  Error.prepareStackTrace = (_, calls) => calls.map((call) => call.getFunctionName()).join('\n')
  const { stack } = new Error()
  Object.assign(Error, { stackTraceLimit, prepareStackTrace })
  return stack!
}

export const isCompiled = (stack: string): boolean => /compiled(?:Decode|Is|Run)/.test(stack)
