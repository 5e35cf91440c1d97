import { type FieldModel, type GoType, isCollection, isExported, pointee } from '../../../go/model.js'
import { TagError } from '../../../go/tag-error.js'
import type { Project } from '../project.js'
import type { RuleText } from '../structs/rule-text.js'
import type { Flaw } from './traps.js'

/** A field's type, unless it names one that is not known. */
export function typeOf(field: FieldModel): GoType | undefined {
  try {
    return field.type()
  } catch (error) {
    if (error instanceof TagError) return undefined
    throw error
  }
}

/** The type behind all pointers and collections, and how many dives lead to it. */
export function innermost(type: GoType): { item: GoType; depth: number } {
  let [item, depth] = [pointee(type), 0]
  for (; isCollection(item); depth++) item = pointee(item.elem)
  return { item, depth }
}

/** The value of a field's rule tag, or of the first of them. */
export const rulesOf = (field: FieldModel, { planner }: Project): string =>
  field.tag.get(planner.keysOf(field)[0]!) ?? ''

/** Whether validating a value of this type would run any rule. */
function hasRulesInside(start: GoType, project: Project): boolean {
  const reached = new Set([start])
  for (const type of reached) {
    for (const field of (type.kind === 'struct' && type.model()?.fields) || []) {
      if (!isExported(field.name) && !field.embedded) continue
      const rules = rulesOf(field, project)
      if (rules !== '' && rules !== '-') return true
      const inner = rules === '' && typeOf(field)
      if (inner) reached.add(pointee(inner))
    }
  }
  return false
}

export function missingDive(
  field: FieldModel,
  type: GoType,
  rules: readonly RuleText[],
  project: Project,
): Flaw | undefined {
  const { item, depth } = innermost(type)
  const missing = depth - rules.filter(({ text }) => text === 'dive').length
  const isSkipped = rules[0]?.text === '-' || field.tag.get('json') === '-'
  if (missing <= 0 || isSkipped || !hasRulesInside(item, project)) return undefined
  const dives = Array<string>(missing).fill('dive').join()
  return {
    code: 'missing-dive',
    message: `the rules of ${item.text} never run on the items of ${field.name}`,
    mend: rules.length > 0 ? `add ${dives} at the end of the tag` : `add a tag with ${dives}`,
  }
}
