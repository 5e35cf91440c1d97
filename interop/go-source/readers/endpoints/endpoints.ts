// Joins a route, what its handler does and what it answers.
import { isReserved } from '../../../typescript/text.js'
import { cached } from '../../workspace/cached.js'
import type { Diagnostic } from '../diagnostics.js'
import type { Project } from '../project.js'
import { leftCheck } from '../structs/whole-checks.js'
import type { Handling, Route } from './model.js'
import { exportNamesOf } from './names.js'
import { type RequestModel, requestOf } from './requests/index.js'
import { type Response, responseOf } from './responses/index.js'

/** All that is known of an endpoint. Its recipes can be evaluated. */
export interface EndpointModel extends Omit<RequestModel, 'ownGaps'> {
  readonly route: Route
  readonly handling: Handling
  /** Such as `POST /api/shelves/{id}`. No other endpoint has it. */
  readonly key: string
  /** What it is exported as, such as `renameShelf`. No other endpoint has it. */
  readonly name: string
  /** The first paragraph of its handler's comment, without annotations. */
  readonly doc: string
  readonly response: Response
  /** The checks that are left to the server. */
  readonly gaps: readonly Diagnostic[]
  readonly isExact: boolean
}

/** The name under which a generated file holds all its endpoints. */
export const ALL_ENDPOINTS = 'endpoints'

export const keyOf = ({ method, path }: Route): string => `${method} ${path}`

/** swag's comments start with `Name godoc`, and those of go-swagger with `swagger:`. */
function summaryOf(doc: string): string {
  const lines = doc.split('\n').filter((line) => !/^\s*\S+ godoc\s*$/.test(line))
  const end = lines.findIndex((line) => /^\s*(?:@\w|swagger:|---)/.test(line))
  return lines
    .slice(0, end < 0 ? undefined : end)
    .join('\n')
    .trim()
    .split(/\n\s*\n/)[0]!
}

const NOT_READ: Handling = {
  bindings: [],
  parameters: [],
  guards: [],
  answers: [],
  misses: [],
  stop: undefined,
}

/** Where several handlers have one route, the source does not say which of them a request reaches. */
function agreedHandling([route, ...others]: readonly Route[], read: (route: Route) => Handling): Handling {
  const rival = others.find(
    ({ named: { place } }) =>
      place.source !== route!.named.place.source || place.offset !== route!.named.place.offset,
  )
  if (!rival) return read(route!)
  const reason = `${route!.named.name} and ${rival.named.name} are both registered for this route`
  return { ...NOT_READ, misses: [{ place: rival.place, reason }] }
}

/** The endpoints of some routes. `isWanted` picks among them, and changes no name. */
export function endpointsAt(
  project: Project,
  routes: readonly Route[],
  read: (route: Route) => Handling,
  isWanted: (key: string, name: string) => boolean = () => true,
): EndpointModel[] {
  const byKey = new Map<string, Route[]>()
  for (const route of routes) cached(byKey, keyOf(route), () => []).push(route)
  const groups = [...byKey.values()]
  const names = exportNamesOf(
    groups.map(([route]) => route!),
    (name) => !isReserved(name) && name !== ALL_ENDPOINTS,
  )
  const drafts = groups.flatMap((group, i) => {
    const [route, name] = [group[0]!, names[i]!]
    if (!isWanted(keyOf(route), name)) return []
    const handling = agreedHandling(group, read)
    const request = requestOf(project, route, handling, `${name}$Bound`)
    return { route, name, handling, ...request, response: responseOf(project, handling.answers) }
  })
  project.finish()
  const structGaps = project.gaps()
  return drafts.map(({ ownGaps, ...draft }) => {
    const { route, handling, request } = draft
    const misses = [...route.misses, ...handling.misses].map(({ place, reason }) => leftCheck(place, reason))
    const gaps = [...misses, ...ownGaps, ...structGaps.within(request)]
    for (const gap of gaps) project.diagnostics.add(gap)
    return { ...draft, key: keyOf(route), doc: summaryOf(route.named.doc), gaps, isExact: gaps.length === 0 }
  })
}
