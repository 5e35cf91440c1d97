// What a handler does, as the recipes of its request.
import { type EndpointDef, partsOf } from '../../../../../src/go/request/endpoint/schema.js'
import * as go from '../../../../../src/go/index.js'
import { defOf } from '../../../../../src/define/schema.js'
import { SchemaError } from '../../../../../src/index.js'
import { call, evaluate, type Recipe } from '../../../../go/recipe.js'
import { libraryAt } from '../../../libraries/index.js'
import { nativeRegExp } from '../../../translate/regexp/native.js'
import type { Diagnostic } from '../../diagnostics.js'
import type { Project } from '../../project.js'
import { leftCheck } from '../../structs/whole-checks.js'
import type { Place } from '../../../workspace/text.js'
import type { Handling, Route } from '../model.js'
import { type Reading, readingsOf, type RequestSite } from './bindings.js'
import { humaBodyReadings } from './huma.js'
import { parameterReadings } from './parameters.js'

export type { Reading }

export interface RequestModel {
  /** The definitions that it refers to are built. */
  readonly request: Recipe
  /** Each part that the route or the handler has, alone. */
  readonly parts: Readonly<Partial<Record<go.RequestPart, Recipe>>>
  readonly readings: readonly Reading[]
  /** The parameters of the path. */
  readonly path: readonly string[]
  readonly bodyType: go.Endpoint['bodyType']
  /** What is left out beside that which the schemas of its structs leave out. */
  readonly ownGaps: readonly Diagnostic[]
}

function patternsOf({ patterns = new Map(), place }: Route, { leave }: RequestSite): Record<string, RegExp> {
  const entries = [...patterns].flatMap(([name, source]) => {
    const native = nativeRegExp(`^(?:${source})$`)
    if (!native) leave(leftCheck(place, `the router holds {${name}} to a pattern that is not translated`))
    return native ? [[name, native.expression] as const] : []
  })
  return Object.fromEntries(entries)
}

function bodyTypeOf(readings: readonly Reading[]): go.Endpoint['bodyType'] {
  const takers = readings.filter(({ bodies }) => bodies.length > 0)
  if (takers.length === 0 || takers.some(({ bodies }) => bodies.join() === 'json')) return undefined
  if (takers.some(({ bodies }) => bodies.includes('multipart'))) return 'multipart'
  return takers.every(({ bodies }) => bodies.includes('json')) ? undefined : 'form'
}

/** `label` names the structs that have no name in Go. */
export function requestOf(project: Project, route: Route, handling: Handling, label: string): RequestModel {
  const ownGaps: Diagnostic[] = []
  const path = [...route.path.matchAll(/\{([^{}]+)\}/g)].map(([, name]) => name!)
  const site: RequestSite = {
    project,
    label,
    method: route.method,
    path,
    leave: (gap) => void ownGaps.push(gap),
  }
  /** What cannot be made into a schema refuses nothing. */
  const built = (place: Place, read: () => Reading[]): Reading[] => {
    try {
      const readings = read()
      project.builder.buildFor(readings.map(({ recipe }) => recipe))
      for (const { recipe } of readings) go.endpointRequest({}, evaluate(recipe)).decode({})
      return readings
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error
      site.leave(leftCheck(place, error.message))
      return []
    }
  }
  const bound = handling.bindings.flatMap((binding) =>
    built(binding.place, () => (binding.declared?.isChecked ? humaBodyReadings : readingsOf)(binding, site)),
  )
  const takesJson = bound.some(({ bodies }) => bodies.includes('json'))
  const readings = [...bound, ...built(route.named.place, () => parameterReadings(handling, site, takesJson))]

  const [patterns, bodyType] = [patternsOf(route, site), bodyTypeOf(readings)]
  const { pathKeeps } = libraryAt(route.framework)
  const options: go.RouteOptions = {
    ...(path.length > 0 && { path }),
    ...(route.rest !== undefined && { rest: route.rest }),
    ...(Object.keys(patterns).length > 0 && { patterns }),
    ...(route.rest !== undefined && pathKeeps === 'slash' && { keepsSlash: true }),
    ...(path.length > 0 && pathKeeps === 'escapes' && { keepsEscapes: true }),
    ...(bodyType && { bodyType }),
  }
  const request = call(go.endpointRequest, options, ...readings.map(({ recipe }) => recipe))
  const parts = partsOf(defOf(evaluate(request)) as EndpointDef)
  return {
    request,
    parts: Object.fromEntries(parts.map((part) => [part, call(go.endpointPart, request, part)])),
    readings,
    path,
    bodyType,
    ownGaps,
  }
}
