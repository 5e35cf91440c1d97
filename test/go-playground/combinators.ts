import { Call, Piped, Thunk } from '../../interop/go/recipe.js'
import * as formats from 'tagpipe/formats'
import * as go from 'tagpipe/go'
import * as v from 'tagpipe'

const PUBLIC = new Map(
  Object.entries({ go, f: formats, v }).flatMap(([prefix, entry]) =>
    Object.entries(entry).map(([name, value]) => [value, `${prefix}.${name}`]),
  ),
)

/** The names of the combinators that a recipe calls. Throws for any function that no entry exports. */
export function combinatorsIn(recipe: unknown): string[] {
  if (typeof recipe === 'function') throw new Error(`a recipe holds the closure ${recipe}`)
  if (recipe instanceof Call) {
    const name = PUBLIC.get(recipe.combinator)
    if (!name) throw new Error(`${recipe.combinator.name} is not public`)
    return [name, ...combinatorsIn(recipe.args)]
  }
  if (recipe instanceof Piped) return combinatorsIn([recipe.schema, recipe.steps])
  if (recipe instanceof Thunk) return combinatorsIn(recipe.body)
  const isData = Array.isArray(recipe) || recipe?.constructor === Object
  return isData ? Object.values(recipe).flatMap(combinatorsIn) : []
}
