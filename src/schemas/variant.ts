import { nest } from '../core/context.js'
import type { Def, Literal, Run, VariantDef } from '../core/description.js'
import { base, defOf } from '../define/schema.js'
import { runnerOf } from '../core/interpreter.js'
import { optionsByTag } from '../core/options.js'
import { SchemaError } from '../core/schema-error.js'
import type { InputOf, Schema, TypeOf } from '../core/types.js'
import { getField, hasFields } from '../core/value-type.js'
import { literalFault } from './literal.js'
import type { AllReads } from './object-types.js'
import { eitherOutput } from './union.js'
import { refuser, typeFault } from '../core/wrong-type.js'

function variantParser(def: VariantDef): Run {
  const key = def.discriminator
  const options = [...optionsByTag(def.children, key)]
  const runs = new Map<unknown, Run>(options.map(([tag, option]) => [tag, runnerOf(option)]))
  const refuse = refuser(def)
  const tags = options.flatMap(([tag]) => (tag === undefined ? [] : [tag]))
  const refuseTag = refuser({ fault: literalFault(tags) } as Def)
  return (input, ctx) => {
    if (!hasFields(input)) return refuse(input, ctx)
    const tag = getField(input, key)
    const run = runs.get(tag)
    if (run) return run(input, ctx)
    const found = ctx.findings.length
    const refused = refuseTag(tag, ctx)
    nest(ctx, found, key)
    return refused
  }
}

type Tagged<K extends string> = { readonly [P in K]?: Literal }

/**
 * A union of objects, told apart by the literal under `key`. Only the chosen option runs. An option may also be an
 * intersection, a union or a variant of objects, but not `lazy`.
 */
export function variant<
  const K extends string,
  T extends readonly (Schema<unknown, Tagged<K>> | Schema<Tagged<K>>)[],
>(key: K, ...options: T): Schema<TypeOf<T[number]>, InputOf<T[number]>, AllReads<T[number]>> {
  if (options.length === 0 || options.some(Array.isArray)) {
    throw new SchemaError("variant needs a key and one or more object schemas: variant('kind', a, b)")
  }
  const defs = options.map(defOf)
  optionsByTag(defs, key)
  const fault = typeFault('object', 'an object')
  return base<VariantDef>(
    { kind: 'variant', discriminator: key, ...eitherOutput(defs), fault, parser: variantParser },
    defs,
  )
}
