/**
 * Code generation on request, for browsers and workers whose content security policy allows it. In Node a schema is
 * compiled by itself once it is hot.
 *
 * @module tagpipe/compile
 */
import { defOf, make } from '../define/schema.js'
import type { Schema } from '../core/types.js'
import type { Engine } from '../core/description.js'
import { compiling } from '../compiler/engine.js'

const atFirstCall: Engine = (def, task) => compiling(def, true, task)

/**
 * The same schema, whose `decode` and `is` are compiled at their first call. Apply it to the outermost schema. Where
 * code generation is forbidden, the interpreter runs.
 */
export function compile<S extends Schema>(schema: S): S {
  return make({ ...defOf(schema), engine: atFirstCall })
}
