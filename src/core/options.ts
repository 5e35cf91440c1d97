import type { Def, LeafDef, Literal, LiteralDef } from './description.js'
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

/** The values of the discriminator that choose an option, or why there are none. */
function tagsOf({ kind, keys, children }: Def, key: string): Literal[] | string {
  if (keys) {
    const tag = children[keys.indexOf(key)]
    if (!tag) return `an option has no field "${key}"${didYouMean(key, keys)}`
    if (tag.kind !== 'literal') return `field "${key}" must be a literal in every option`
    return [
      ...(tag as LiteralDef).values,
      ...(tag.undefinedAt === undefined ? [] : [undefined]),
      ...(tag.nullAt === undefined ? [] : [null]),
    ]
  }
  const found = children.map((inner) => tagsOf(inner, key))
  const lists = found.filter((tags) => typeof tags !== 'string')
  if (kind === 'intersection') return lists[0]?.filter((tag) => lists.at(-1)!.includes(tag)) ?? found[0]!
  if (kind !== 'variant' && kind !== 'union') return `an option has no field "${key}": it is ${kind}`
  return found.find((tags) => typeof tags === 'string') ?? lists.flat()
}

/** Each value of the discriminator, and the option that it chooses. */
export function optionsByTag(options: readonly Def[], key: string): Map<Literal, Def> {
  const byTag = new Map<Literal, Def>()
  for (const option of options) {
    const tags = tagsOf(option, key)
    if (typeof tags === 'string') throw new SchemaError(`variant: ${tags}`)
    for (const tag of new Set(tags)) {
      if (byTag.has(tag)) throw new SchemaError(`variant: two options have "${key}" ${show(tag)}`)
      byTag.set(tag, option)
    }
  }
  return byTag
}
