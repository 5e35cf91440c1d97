// The schema of what a handler answers with.
import * as v from '../../../../../src/index.js'
import type { Recipe } from '../../../../go/recipe.js'
import type { Project } from '../../project.js'
import { mapReferences, Reference } from '../../structs/definition.js'
import type { Answer } from '../model.js'
import { Encoder } from './encoder.js'
import { contentOf, isCallOf, Keys, NO_BODY, unionOf, Unknown, unknownIn } from './recipes.js'

export interface Response {
  /** The definitions that it refers to are built. */
  readonly recipe: Recipe
  /** JSON is `typed` or `unknown`. A handler may also send `none`, or an `other` kind of body. */
  readonly kind: 'typed' | 'unknown' | 'none' | 'other'
  /** Why it is `unknown`. Its recipe may still describe an envelope. */
  readonly reason?: string | undefined
}

const encoders = new WeakMap<Project, Encoder>()

/** net/http sends no body with these, whatever the handler writes. */
export const hasNoBody = ({ status, body }: Answer): boolean =>
  body === 'none' || status === 204 || status === 304

/** Why the payload is unknown. Inside the first struct that has a name, only its own fields count. */
function unknownPayload(recipe: Recipe): string | undefined {
  const first = (parts: Iterable<Recipe>, ask: (part: Recipe) => string | undefined): string | undefined =>
    [...parts].map(ask).find(Boolean)
  const content = contentOf(recipe)
  if (content instanceof Keys) {
    const parts = [...content.keys.values()].map((key) => key.recipe)
    return first(parts, recipe instanceof Reference ? (part) => unknownIn(part, false) : unknownPayload)
  }
  return isCallOf(recipe, v.nullable, v.union, v.array, v.record)
    ? first(recipe.args as Recipe[], unknownPayload)
    : unknownIn(content)
}

/** What encoding/json writes for some answers. Call it before the names of a file are chosen. */
export function responseOf(project: Project, answers: readonly Answer[]): Response {
  if (!encoders.has(project)) encoders.set(project, new Encoder(project))
  const encoder = encoders.get(project)!
  const options = answers.map((answer) => {
    const { body } = answer
    if (hasNoBody(answer)) return NO_BODY
    return typeof body === 'string'
      ? new Unknown('it may answer with something else than JSON')
      : encoder.ofSent(body)
  })
  const recipe = options.length > 0 ? unionOf(options) : new Unknown('no answer of its handler was found')
  mapReferences(recipe, (reference) => (project.builder.build(reference.definition), reference))
  if (recipe === NO_BODY) return { recipe, kind: 'none' }
  if (answers.length > 0 && answers.every((answer) => answer.body === 'other' || hasNoBody(answer)))
    return { recipe, kind: 'other' }
  const reason = unknownPayload(recipe)
  return { recipe, kind: reason ? 'unknown' : 'typed', reason }
}
