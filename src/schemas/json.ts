import type { Def, Run } from '../core/description.js'
import { base, defOf } from '../define/schema.js'
import { runnerOf } from '../core/interpreter.js'
import type { ReadsOf, Schema, TypeOf } from '../core/types.js'
import { unknown } from './primitives.js'
import { refuser, typeFault } from '../core/wrong-type.js'

function jsonParser(def: Def): Run {
  const run = runnerOf(def.children[0]!)
  const refuse = refuser(def)
  return (input, ctx) => {
    if (typeof input !== 'string') return refuse(input, ctx)
    let parsed: unknown
    try {
      parsed = JSON.parse(input)
    } catch {
      // The engine's message quotes the input, which an issue must not hold.
      return refuse(input, ctx)
    }
    return run(parsed, ctx)
  }
}

/** JSON text, whose value `schema` then decodes. */
export function json<S extends Schema = Schema>(schema?: S): Schema<TypeOf<S>, string, ReadsOf<S>> {
  const inner = defOf(schema ?? unknown())
  const fault = typeFault('json', 'JSON text')
  return base<Def>({ kind: 'json', output: inner.output, nil: inner.nil, fault, parser: jsonParser }, [inner])
}
