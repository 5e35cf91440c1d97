import type { Def, IntersectionDef, LeafDef, Literal, LiteralDef } from './description.js'
import { SchemaError } from './schema-error.js'
import { show } from './show.js'
import { didYouMean } from './suggest.js'
import { isDictionary, isObject } from './value-type.js'

// How both engines choose among the options of a union or a variant.

/** Whether an input that is not nil has an option's type, where that is plain and only the base can say it has not. */
export function gateOf(option: Def): ((input: unknown) => boolean) | undefined {
  const { kind, around, steps, accepts } = (option.standsFor ?? option) as Def & Partial<LeafDef>
  if (around || steps.some(({ op, code }) => (op !== 'rule' && op !== 'filter') || code === 'type'))
    return undefined
  return accepts ?? { array: Array.isArray, object: isObject, record: isDictionary }[kind]
}

/** The values of the discriminator that choose an option. */
export function tagsOf(option: Def, key: string): Literal[] {
  const { kind, keys, children } = option
  if (kind === 'variant' || kind === 'union') return children.flatMap((inner) => tagsOf(inner, key))
  if (kind === 'intersection') return (option as IntersectionDef).tagsOf(children, key)
  const tag = keys && children[keys.indexOf(key)]
  if (!tag) throw new SchemaError(`variant: an option has no field "${key}"${didYouMean(key, keys ?? [])}`)
  if (tag.kind !== 'literal')
    throw new SchemaError(`variant: field "${key}" must be a literal in every option`)
  return [
    ...(tag as LiteralDef).values,
    ...(tag.undefinedAt === undefined ? [] : [undefined]),
    ...(tag.nullAt === undefined ? [] : [null]),
  ]
}

/** Each value of the discriminator, and the option that it chooses. */
export function optionsByTag(options: readonly Def[], key: string): Map<Literal, Def> {
  const byTag = new Map<Literal, Def>()
  for (const option of options) {
    for (const tag of new Set(tagsOf(option, key))) {
      if (byTag.has(tag)) throw new SchemaError(`variant: two options have "${key}" ${show(tag)}`)
      byTag.set(tag, option)
    }
  }
  return byTag
}
