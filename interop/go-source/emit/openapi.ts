import type { ParametersReader } from '../../../src/go/request/endpoint/parameters.js'
import { evaluate, type Recipe } from '../../go/recipe.js'
import type { JsonSchema } from '../../json-schema/index.js'
import type { EndpointModel } from '../readers/endpoints/endpoints.js'
import type { Answer } from '../readers/endpoints/model.js'
import { hasNoBody, type Response, responseOf } from '../readers/endpoints/responses/index.js'
import type { Project } from '../readers/project.js'
import { gapLine, noteLine, NOTICE } from './doc.js'
import { schemasOf } from './openapi-schemas.js'

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace']
const LOCATIONS = { path: 'path', query: 'query', headers: 'header' } as const
const MEDIA_TYPES = {
  json: 'application/json',
  form: 'application/x-www-form-urlencoded',
  multipart: 'multipart/form-data',
}
const ANY_CONTENT = { '*/*': { schema: {} } }
const FAILURE = { $ref: '#/components/responses/Failure' }
const PARAMETER = /\{([^}]*)\}/g

/** What an endpoint answers with under one status. */
interface Outcome {
  readonly status: string
  readonly json: Response | undefined
  /** It may send something else than JSON. */
  readonly isOpen: boolean
}

function outcomesOf(project: Project, answers: readonly Answer[]): Outcome[] {
  const statusOf = ({ status }: Answer): string => `${status ?? '2XX'}`
  const statuses = answers.length > 0 ? [...new Set(answers.map(statusOf))].sort() : ['2XX']
  return statuses.map((status) => {
    const bodies = answers.filter((answer) => statusOf(answer) === status && !hasNoBody(answer))
    const json = bodies.filter(({ body }) => body !== 'other')
    return {
      status,
      json: json.length > 0 ? responseOf(project, json) : undefined,
      isOpen: answers.length === 0 || json.length < bodies.length,
    }
  })
}

const parametersIn = (path: string): string[] => [...path.matchAll(PARAMETER)].map(([, name]) => name!)

/** Tools know no parameter such as `{*}`. */
const withPlainNames = (path: string): string =>
  path.replace(PARAMETER, (_, name: string) => `{${name.replace(/[*+]/, 'rest').replace(/[^\w.-]/g, '_')}}`)

/** `renameShelf` as `Rename shelf`. */
const wordsOf = (name: string): string =>
  name
    .replace(/(?<=[a-z\d])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/(?<=[a-z])(?=[A-Z])|_+/g, ' ')
    .replace(/^./, (letter) => letter.toUpperCase())
    .trim()

/** A schema, and those that a value must meet with it. */
const conjunctsOf = (schema: JsonSchema): JsonSchema[] => [
  schema,
  ...((schema.allOf ?? []) as JsonSchema[]).flatMap(conjunctsOf),
]

type Properties = Map<string, { readonly schema: JsonSchema; readonly required: boolean }>

function propertiesOf(object: JsonSchema | undefined): Properties {
  const conjuncts = object ? conjunctsOf(object) : []
  const all = conjuncts.flatMap(({ properties = {} }) =>
    Object.entries(properties as Record<string, JsonSchema>),
  )
  return new Map(
    all.map(([name]) => {
      const own = all.flatMap(([key, schema]) =>
        key === name && Object.keys(schema).length > 0 ? [schema] : [],
      )
      const required = conjuncts.some((each) => (each.required as string[] | undefined)?.includes(name))
      return [name, { schema: own.length > 1 ? { allOf: own } : (own[0] ?? {}), required }]
    }),
  )
}

/** A list of parameters has no place for what is demanded of several together, nor for a comment on them all. */
function unsaidIn(parts: Properties): string[] {
  const isPlain = (schema: JsonSchema): boolean =>
    Object.keys(schema).every((key) =>
      ['type', 'properties', 'required', 'description', 'allOf'].includes(key),
    )
  return [...parts]
    .filter(([part, { schema }]) =>
      part === 'body' ? '$comment' in schema : !conjunctsOf(schema).every(isPlain),
    )
    .map(([part]) => `checks of the ${part} that OpenAPI cannot express`)
}

/** Go reads a `null` in a list, but text has none. */
function asText({ items, ...schema }: JsonSchema): JsonSchema {
  if (!items) return schema
  const { type } = items as JsonSchema
  return {
    ...schema,
    items: Array.isArray(type) ? { ...items, type: type.find((each) => each !== 'null') } : items,
  }
}

/** The names in a query whose items are joined by commas. */
const joinedIn = ({ readings }: EndpointModel): string[] =>
  readings
    .flatMap(({ recipe }) => evaluate<Partial<ParametersReader>>(recipe).parameters ?? [])
    .flatMap(([, { part, name, parsed }]) => (part === 'query' && parsed?.list === 'joined' ? name : []))

function parametersOf(endpoint: EndpointModel, path: string, parts: Properties): object[] {
  const [{ route }, joined] = [endpoint, joinedIn(endpoint)]
  const shown = parametersIn(path)
  return (['path', 'query', 'headers'] as const).flatMap((part) => {
    const properties = propertiesOf(parts.get(part)?.schema)
    const names = part === 'path' ? parametersIn(route.path) : [...properties.keys()]
    return names.map((name, i) => {
      const { schema: whole = { type: 'string' }, required = false } = properties.get(name) ?? {}
      const { description: doc, ...schema } = whole
      const isRest = part === 'path' && name === route.rest
      const description = isRest ? 'The rest of the path, with its slashes.' : doc
      // A binder reads an object from text as JSON.
      const isJson = '$ref' in schema || [schema.type].flat().includes('object')
      return {
        name: part === 'path' ? shown[i] : name,
        in: LOCATIONS[part],
        ...(description !== undefined && { description }),
        ...((required || part === 'path') && { required: true }),
        ...(part === 'query' && joined.includes(name) && { explode: false }),
        ...(isJson ? { content: { [MEDIA_TYPES.json]: { schema } } } : { schema: asText(schema) }),
      }
    })
  })
}

class Operations {
  constructor(
    private readonly project: Project,
    private readonly schemas: ReadonlyMap<Recipe, JsonSchema>,
  ) {}

  /** `path` is the route's own, or that of another which differs only in the names of its parameters. */
  of(endpoint: EndpointModel, path: string, outcomes: readonly Outcome[]): object {
    const { name, doc, route, request, bodyType, gaps, notes } = endpoint
    const [summary = '', ...rest] = doc.split(/(?<=\.)\s+/)
    const parts = propertiesOf(this.schemas.get(request))
    const left = [...new Set(gaps.map((gap) => gapLine(gap, this.project))), ...unsaidIn(parts)]
    const description = [
      rest.join(' '),
      ...notes.map((note) => noteLine(note, this.project)),
      left.length > 0 ? ['Left to the server:', ...left.map((line) => `- ${line}`)].join('\n') : '',
    ].filter(Boolean)
    const parameters = parametersOf(endpoint, path, parts)
    const body = parts.get('body')
    const content = body && { [MEDIA_TYPES[bodyType ?? 'json']]: { schema: body.schema } }
    return {
      operationId: name,
      summary: summary.replace(/\s+/g, ' ') || wordsOf(name),
      ...(description.length > 0 && { description: description.join('\n\n') }),
      tags: [route.named.owner],
      ...(parameters.length > 0 && { parameters }),
      ...(content && { requestBody: { required: body.required, content } }),
      responses: {
        ...Object.fromEntries(outcomes.map((outcome) => [outcome.status, this.responseOf(outcome)])),
        '4XX': FAILURE,
        '5XX': FAILURE,
      },
      ...(left.length > 0 && { 'x-left-to-server': left }),
    }
  }

  private responseOf({ status, json, isOpen }: Outcome): object {
    const content = {
      ...(json && { [MEDIA_TYPES.json]: { schema: this.schemas.get(json.recipe) } }),
      ...(isOpen && ANY_CONTENT),
    }
    const outcome = status.startsWith('3') ? 'A redirection' : 'Success'
    return {
      description: json?.reason ? `${outcome}. Not all of the body is known: ${json.reason}.` : `${outcome}.`,
      ...((json || isOpen) && { content }),
    }
  }
}

/** The OpenAPI 3.1 document of some endpoints. */
export function openApiOf(project: Project, endpoints: readonly EndpointModel[]): string {
  const outcomes = endpoints.map(({ handling }) => outcomesOf(project, handling.answers))
  const { schemas, components } = schemasOf(project, [
    ...endpoints.map(({ request }) => request),
    ...outcomes.flat().flatMap(({ json }) => json?.recipe ?? []),
  ])
  const operations = new Operations(project, schemas)
  // To OpenAPI, paths that differ only in the names of their parameters are one.
  const items = new Map<string, { path: string; item: Record<string, object> }>()
  endpoints.forEach((endpoint, i) => {
    const { method, path: own } = endpoint.route
    const shape = own.replace(PARAMETER, '{}')
    const { path, item } = items.get(shape) ?? { path: withPlainNames(own), item: {} }
    items.set(shape, { path, item })
    const operation = operations.of(endpoint, path, outcomes[i]!)
    const key = method.toLowerCase()
    if (METHODS.includes(key) && !item[key]) item[key] = operation
    else item[`x-${endpoint.name}`] = { method, ...operation }
  })
  const { workspace, files } = project
  const document = {
    openapi: '3.1.0',
    info: {
      title: workspace.moduleOf(files[0]!.package.folder!)?.path ?? files[0]!.package.name,
      version: '0.0.0',
      description: `${NOTICE}\n\nIt does not describe authentication.`,
    },
    servers: [{ url: '/' }],
    security: [],
    paths: Object.fromEntries([...items.values()].map(({ path, item }) => [path, item])),
    components: {
      schemas: components,
      responses: { Failure: { description: 'A failure.', content: ANY_CONTENT } },
    },
  }
  return `${JSON.stringify(document, null, 2)}\n`
}
