import type { Def, VariantDef } from '../core/description.js'
import { defOf, make } from '../define/schema.js'
import { literal } from './literal.js'
import { optional } from './optional.js'
import { union } from './union.js'

// What a union or a variant becomes when the fields of its options change.

export const isChoice = ({ kind }: Def): boolean => kind === 'union' || kind === 'variant'

/** The keys of an object, or of all the objects in a choice or an intersection. */
export const keysIn = (def: Def): readonly string[] => def.keys ?? [...new Set(def.children.flatMap(keysIn))]

/** The options, each refusing the keys that only the others have. Else the first would fit, and drop those keys. */
function keptApart(options: readonly Def[], allKeys: readonly string[]): Def[] {
  const absent: Def = { ...defOf(optional(literal(undefined))), omitOnEncode: true }
  return options.flatMap((option) => {
    if (isChoice(option) && option.steps.length === 0) return keptApart(option.children, allKeys)
    if (!option.keys) return option
    const foreign = allKeys.filter((key) => !option.keys!.includes(key))
    return {
      ...option,
      keys: [...option.keys, ...foreign],
      children: [...option.children, ...foreign.map(() => absent)],
    }
  })
}

const unionOf = (options: readonly Def[]): Def => defOf(union(...options.map((option) => make(option))))

const tagsOf = (key: string, def: Def): Def[] =>
  def.keys ? [def.children[def.keys.indexOf(key)]!] : def.children.flatMap((option) => tagsOf(key, option))

/** The base of a choice whose options were reshaped. `isLooser` says that they may now fit one another's inputs. */
export function choiceOver(def: Def, options: readonly Def[], isLooser: boolean): Def {
  const key = (def as Partial<VariantDef>).discriminator
  const reshaped: Def = { ...def, children: options }
  if (key === undefined)
    return isLooser ? { ...def, children: keptApart(options, keysIn(reshaped)) } : reshaped
  const before = tagsOf(key, def)
  const hasSameTags =
    options.every((option) => keysIn(option).includes(key)) &&
    tagsOf(key, reshaped).every((tag, i) => tag === before[i])
  if (hasSameTags) return reshaped
  const { kind, fault, parser, children } = unionOf(keptApart(options, keysIn(reshaped)))
  return { ...def, kind, fault, parser, children }
}
