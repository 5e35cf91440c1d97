import type { GoType } from '../../../go/model.js'
import type { Recipe } from '../../../go/recipe.js'
import type { Place } from '../../workspace/text.js'
import { Diagnostics } from '../diagnostics.js'
import type { SourceField } from './definition.js'
import { FieldNotes } from './field-notes.js'
import type { Planner } from './planner.js'

/** The calls that are being planned. A rule may lead back to the one that names it. */
const open = new Set<string>()

/** The schema of `validate.Var`: an object whose key `value` has the rules. Or why any of them is not checked. */
export function variableSchema(
  type: GoType,
  rules: string,
  place: Place,
  plannerFor: (notes: FieldNotes) => Planner,
): Recipe | string {
  if (open.has(rules)) return `the rules "${rules}" lead back to themselves`
  const diagnostics = new Diagnostics()
  const tag = new Map([
    ['json', 'value'],
    ['validate', rules],
  ])
  const syntax = { name: 'Value', tag: '', doc: '', place, tagPlace: place } as SourceField['syntax']
  const field: SourceField = { name: 'Value', type: () => type, tag, embedded: false, syntax }
  open.add(rules)
  try {
    const recipe = plannerFor(new FieldNotes(diagnostics)).recipeOf({ name: '', fields: [field] }, 'json')
    return diagnostics.inOrder()[0]?.message ?? recipe
  } finally {
    open.delete(rules)
  }
}
