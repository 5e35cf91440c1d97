import type { Keywords, LeafDef, Run, ValueType } from '../core/description.js'
import { base } from '../core/schema.js'
import { refuser, typeFault } from './wrong-type.js'

export function leafParser(def: LeafDef): Run {
  const { accepts } = def
  const refuse = refuser(def)
  return (input, ctx) => (accepts(input) ? input : refuse(input, ctx))
}

/** A schema whose value is its input. `phrase` completes "must be". */
export const leaf = (
  kind: string,
  output: ValueType,
  phrase: string,
  accepts: LeafDef['accepts'],
  keywords?: Keywords,
): never =>
  base<LeafDef>({ kind, output, fault: typeFault(kind, phrase), accepts, keywords, parser: leafParser })
