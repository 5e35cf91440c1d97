// The JSON Schemas of an OpenAPI document, which share their components.
import * as v from '../../../src/index.js'
import { call, Call, evaluate, Named, Piped, piped, type Recipe } from '../../go/recipe.js'
import type { JsonSchema, JsonSchemaOptions } from '../../json-schema/index.js'
import { documentOf } from '../../json-schema/to-json-schema.js'
import type { Project } from '../readers/project.js'
import { type Built, objectCallOf } from '../readers/structs/builder.js'
import { type Definition, mapReferences, Reference } from '../readers/structs/definition.js'
import { namesOf } from './typescript.js'

/** Go's types as OpenAPI's tools know them, in place of every spelling that Go would read. */
const KEYWORDS: JsonSchemaOptions['keywords'] = {
  goInt: ({ min, max }) => ({
    type: 'integer',
    ...(max === undefined && min === undefined && { format: 'int64' }),
    ...(min !== undefined && { minimum: min }),
    ...(max !== undefined && { maximum: max }),
  }),
  bigint: { type: 'integer' },
  goFloat32: { type: 'number', format: 'float' },
  goTime: { type: 'string', format: 'date-time' },
  goBytes: { type: 'string', contentEncoding: 'base64' },
  goQuoted: { type: 'string' },
}

/** The recipe of a struct, with the comments of its fields. */
function withFieldDocs({ recipe, keys }: Built): Recipe {
  if (!keys) return recipe
  const { combinator, args } = objectCallOf(recipe)
  const fields = Object.entries(args[0] as Record<string, Recipe>).map(([key, field]) => {
    const doc = keys.get(key)?.doc
    return [key, piped(field, doc ? [call(v.describe, doc)] : [])]
  })
  const object = new Call(combinator, [Object.fromEntries(fields), ...args.slice(1)])
  return piped(object, recipe instanceof Piped ? recipe.steps : [])
}

/** Makes the schemas of recipes, in which each definition has its comments, and each struct an id. */
function describer(project: Project): (recipe: Recipe) => v.Schema {
  const names = namesOf(project)
  const [parts, wholes] = [new Map<Definition, v.Schema>(), new Map<Definition, v.Schema>()]
  const linked = <T>(recipe: T): T =>
    mapReferences(
      recipe,
      ({ definition, isWhole }) =>
        new Named('struct', definition.name, () => (isWhole ? wholes : parts).get(definition)),
    )
  const ids = new Set<string>()
  function idOf(definition: Definition): string {
    const name = definition.isResponse
      ? names.of(definition)
      : `${definition.name.replace('$Bound', '')}_request`
    // The name of a component has only these characters.
    const stem = name
      .replaceAll('$', '.')
      .replace(/[^\w.]/gu, (letter) => `u${letter.codePointAt(0)!.toString(16)}`)
    let id = stem
    for (let count = 2; ids.has(id); count++) id = `${stem}${count}`
    ids.add(id)
    return id
  }
  for (const built of project.builder.built) {
    const { definition, keys, methods } = built
    const facts = { id: idOf(definition), ...(definition.doc && { description: definition.doc }) }
    const isAlias = built.recipe instanceof Reference
    const notes = keys || (definition.isResponse && !isAlias) ? [call(v.meta, facts)] : []
    const part = evaluate(piped(linked(withFieldDocs(built)), notes))
    parts.set(definition, part)
    wholes.set(definition, evaluate(piped(new Named('struct', '', () => part), linked(methods))))
  }
  return (recipe) => evaluate(linked(recipe))
}

/** The JSON Schema of each recipe, and the components that those refer to. */
export function schemasOf(
  project: Project,
  recipes: readonly Recipe[],
): { schemas: Map<Recipe, JsonSchema>; components: Record<string, JsonSchema> } {
  const schemaOf = describer(project)
  // As the fields of one object, they are converted together, and each component once.
  const whole = v.object(Object.fromEntries(recipes.map((recipe, i) => [`${i}`, schemaOf(recipe)])))
  const options = {
    target: 'openapi-3.1',
    unsupported: 'nearest',
    style: 'readable',
    keywords: KEYWORDS,
  } as const
  const { properties = {}, components } = documentOf(whole, options, true) as {
    properties?: Record<string, JsonSchema>
    components?: { schemas: Record<string, JsonSchema> }
  }
  return {
    schemas: new Map(recipes.map((recipe, i) => [recipe, properties[i] ?? {}])),
    components: components?.schemas ?? {},
  }
}
