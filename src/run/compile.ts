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
 * code generation is forbidden, the interpreter runs. Compiled code may read a getter of invalid input twice. These
 * stay interpreted around their compiled contents: sets, maps, `json`, `intersection`, `lazy`, `checkFields`,
 * `withOptions`, records with rules on their keys, and unions whose options of one type hold recursion or a callback.
 * So does an object in which a callback reads a narrowed field, or a rule reads a later field that comes from `map`, a
 * default function, a union or recursion; declare that field first. These are interpreted whole: a schema with an async
 * step, a recursion from its 33rd level, and under `errors: 'all'` a schema with both narrowing rules and callbacks.
 */
export function compile<S extends Schema>(schema: S): S {
  return make({ ...defOf(schema), engine: atFirstCall })
}
