import * as onRe2js from '../../../src/go/std/regexp.js'
import { goRegexp } from '../../go-validator/go-regexp.js'
import { Call } from '../../go/recipe.js'
import type { EndpointModel } from '../readers/endpoints/endpoints.js'
import type { Project } from '../readers/project.js'
import type { Request } from '../readers/requests/requests.js'
import { mapReferences, Reference } from '../readers/structs/definition.js'
import { partsOf } from '../translate/recipe-parts.js'
import type { Names } from './names.js'

const hasRegexpTag = (part: unknown): boolean =>
  (part instanceof Call && part.combinator === goRegexp) || partsOf(part).some(hasRegexpTag)

/** The exported schemas whose bundle holds re2js. A request is named only where its struct is not. */
export function schemasWithRe2js(
  { builder, translator }: Project,
  requests: readonly Request[],
  names: Names,
  endpoints: readonly EndpointModel[] = [],
): string[] {
  const built = new Map(builder.built.map((each) => [each.definition, each]))
  const users = new Map<unknown, unknown[]>()
  const paying = new Set<unknown>()
  /** `user` stands for these recipes, and pays if anything that they refer to does. */
  function note(user: unknown, recipes: readonly unknown[]): void {
    mapReferences(recipes, (reference) => {
      const used = reference.isWhole ? built.get(reference.definition) : reference.definition
      if (!users.get(used)?.push(user)) users.set(used, [user])
      return reference
    })
    if (hasRegexpTag(recipes) || translator.stdCalleesOf(recipes as Call[]).some((name) => name in onRe2js))
      paying.add(user)
  }
  for (const whole of builder.built) {
    note(whole.definition, [whole.recipe])
    note(whole, [new Reference(whole.definition), ...whole.methods])
  }
  for (const request of requests) note(request, [request.schema, request.withoutJson, request.bindings])
  for (const endpoint of endpoints) note(endpoint, [endpoint.request])
  for (const each of paying) for (const user of users.get(each) ?? []) paying.add(user)
  const structs = builder.built
    .filter((each) => each.definition.owner && paying.has(each))
    .map((each) => each.definition)
  return [
    ...structs.map((definition) => names.of(definition)),
    ...requests
      .filter((each) => paying.has(each) && !structs.includes(each.definition))
      .map(({ definition }) => `${names.of(definition)}_request`),
    ...endpoints.filter((each) => paying.has(each)).map(({ name }) => name),
  ]
}
