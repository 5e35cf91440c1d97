import * as go from '../../../src/go/index.js'
import { call } from '../../go/recipe.js'
import * as ts from '../../typescript/build.js'
import { ALL_ENDPOINTS, type EndpointModel } from '../readers/endpoints/endpoints.js'
import type { Project } from '../readers/project.js'
import { Snippet } from '../translate/recipe-parts.js'
import { gapLine, noteLine } from './doc.js'
import { EndpointTypes } from './endpoint-types.js'
import type { FileContext } from './requests.js'

/** A longer list of gaps helps nobody in a tooltip. */
const MAX_LISTED = 40

/** The parts that an endpoint also has alone. */
const ALONE = ['body', 'query'] as const

function docOf(
  { doc, key, gaps, notes, handling: { stop }, response }: EndpointModel,
  project: Project,
): string {
  const lines = [...new Set(gaps.map((gap) => gapLine(gap, project)))]
  const more = lines.length > MAX_LISTED ? [`and ${lines.length - MAX_LISTED} more`] : []
  const listed = [...lines.slice(0, MAX_LISTED), ...more].map((line) => `- ${line}`)
  const paragraphs = [
    doc,
    `\`${key}\``,
    ...notes.map((note) => noteLine(note, project)),
    lines.length > 0 && ['Left to the server:', ...listed].join('\n'),
    stop && `Reading stopped at ${gapLine({ place: stop.place, message: stop.reason }, project)}`,
    response.reason && `The response is not known, since ${response.reason}.`,
  ]
  return paragraphs.filter(Boolean).join('\n\n')
}

/** `local` is the name that the request has while the endpoint is made. */
function declarationOf(
  endpoint: EndpointModel,
  file: FileContext,
  project: Project,
  local: string,
): ts.Block {
  const { name, route, request, response, parts, bodyType, isExact } = endpoint
  const { imports, expressions, types, define } = file
  const partTypes = new EndpointTypes(endpoint, file)
  const all = (Object.keys(parts) as go.RequestPart[]).map((part) => {
    const label = file.names.claim(`${name}$${part[0]!.toUpperCase()}${part.slice(1)}`)
    return { ...partTypes.of(part), part, names: [label, `${label}$Input`] as const }
  })
  const inputs = all.map(({ part, names, isDue, takesForms }) => {
    const others = [...(takesForms ? [imports.goType('FormBody')] : []), ...(isDue ? [] : [ts.UNDEFINED])]
    return ts.field(part, ts.union(ts.named(names[1]), ...others), !isDue)
  })
  const outputs = all.map(({ part, names, mayLack }) => ts.field(part, ts.named(names[0]), mayLack))
  const schema = (...sides: ts.Type[]): ts.Type => imports.coreType('Schema', ...sides)
  const constant = (key: string, value: ts.Primitive) =>
    value === undefined ? [] : [[key, ts.literal(value), ts.literal(value)] as const]
  const members: (readonly [string, ts.Expression, ts.Type])[] = [
    ...constant('method', route.method),
    ...constant('path', route.path),
    ...constant('rest', route.rest),
    ...constant('bodyType', bodyType),
    ['request', ts.name(local), schema(ts.named(`${name}$Request`), ts.named(`${name}$Request$Input`))],
    ...ALONE.flatMap((key) => all.filter(({ part }) => part === key)).map(({ part, names }) => {
      const alone = call(go.endpointPart, new Snippet(local, () => undefined), part)
      return [part, expressions.of(alone), schema(...names.map((each) => ts.named(each)))] as const
    }),
    ['response', expressions.of(response.recipe), schema(types.outputOf(response.recipe))],
    ...constant('exact', isExact),
  ]
  const body = [
    ts.constant(local, expressions.of(request), members.find(([key]) => key === 'request')![2]),
    ts.returns(
      ts.object(
        members.map(([key, value]) => ts.property(key, value)),
        true,
      ),
    ),
  ]
  return [
    ...all.flatMap(({ names, input, output }) => [ts.alias(names[0], output), ts.alias(names[1], input)]),
    ts.alias(`${name}$Request`, ts.record(outputs)),
    ts.alias(`${name}$Request$Input`, ts.record(inputs)),
    ...ts.doc(docOf(endpoint, project)),
    ts.exported(
      name,
      { ...ts.call(ts.name(define), [ts.arrow([], body)]), isPure: true },
      ts.record(
        members.map(([key, , type]) => ts.field(key, type)),
        true,
      ),
    ),
  ]
}

/** Declares each endpoint, and the object that holds them all. */
export function endpointDeclarations(
  endpoints: readonly EndpointModel[],
  file: FileContext,
  project: Project,
): ts.Block[] {
  const local = file.names.claim('request')
  // Without the annotation, a declaration file would spell out each type again.
  const type = ts.record(
    endpoints.map(({ key, name }) => ts.field(key, { kind: 'typeof', value: ts.name(name) })),
    true,
  )
  const table = ts.object(
    endpoints.map(({ key, name }) => ts.property(key, ts.name(name))),
    true,
  )
  return [
    ...endpoints.map((endpoint) => declarationOf(endpoint, file, project, local)),
    [...ts.doc('Every endpoint, by its method and path.'), ts.exported(ALL_ENDPOINTS, table, type)],
  ]
}
