import * as onRe2js from '../../../src/go/std/regexp.js'
import { goRegexp } from '../../go-validator/go-regexp.js'
import { Call } from '../../go/recipe.js'
import type { Project } from '../readers/project.js'
import type { Request } from '../readers/requests/requests.js'
import { mapReferences } from '../readers/structs/definition.js'
import { partsOf } from '../translate/index.js'
import type { Names } from './names.js'

const hasRegexpTag = (part: unknown): boolean =>
  (part instanceof Call && part.combinator === goRegexp) || partsOf(part).some(hasRegexpTag)

/** The exported schemas whose bundle holds re2js. A request is named only where its struct is not. */
export function schemasWithRe2js(
  { builder, translator }: Project,
  requests: readonly Request[],
  names: Names,
): string[] {
  const built = new Map(builder.built.map((each) => [each.definition, each]))
  const holdsIt = (recipes: readonly unknown[]): boolean => {
    const reached = new Set(recipes)
    for (const part of reached)
      mapReferences(part, (reference) => {
        const { recipe, methods } = built.get(reference.definition)!
        for (const inner of [recipe, ...(reference.isWhole ? methods : [])]) reached.add(inner)
        return reference
      })
    return (
      hasRegexpTag([...reached]) ||
      translator.stdCalleesOf([...reached] as Call[]).some((name) => name in onRe2js)
    )
  }
  const structs = builder.built.filter(({ definition }) => definition.owner)
  const recipesOf = ({ schema, withoutJson, bindings }: Request): unknown[] => [schema, withoutJson, bindings]
  // Most files have none, which one walk shows.
  if (
    !holdsIt([
      ...structs.flatMap(({ recipe, methods }) => [recipe, ...methods]),
      ...requests.flatMap(recipesOf),
    ])
  )
    return []
  const paying = structs
    .filter(({ recipe, methods }) => holdsIt([recipe, ...methods]))
    .map((each) => each.definition)
  return [
    ...paying.map((definition) => names.of(definition)),
    ...requests
      .filter((each) => !paying.includes(each.definition) && holdsIt(recipesOf(each)))
      .map(({ definition }) => `${names.of(definition)}_request`),
  ]
}
