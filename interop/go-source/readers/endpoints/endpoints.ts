// Joins a route, what its handler does and what it answers.
import { didYouMean } from '../../../../src/core/suggest.js'
import { isReserved } from '../../../typescript/text.js'
import { cached } from '../../workspace/cached.js'
import { Failure } from '../../workspace/failure.js'
import type { Diagnostic } from '../diagnostics.js'
import type { Project } from '../project.js'
import { leftCheck } from '../structs/whole-checks.js'
import { handlingOf } from './handlers/index.js'
import type { Handling, Route } from './model.js'
import { exportNamesOf } from './names.js'
import { type RequestModel, requestOf } from './requests/index.js'
import { type Response, responseOf } from './responses/index.js'
import { type RouteMiss, routesOf } from './routes/index.js'

/** All that is known of an endpoint. Its recipes can be evaluated. */
export interface EndpointModel extends Omit<RequestModel, 'ownGaps'> {
  readonly route: Route
  /** Each registration that it stands for, the first of which is `route`. */
  readonly routes: readonly Route[]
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
  /** What its caller has to know, though it does not bear on the verdict. */
  readonly notes: readonly Diagnostic[]
  readonly isExact: boolean
}

/** The name under which a generated file holds all its endpoints. */
export const ALL_ENDPOINTS = 'endpoints'

const keyOf = ({ method, path }: Route): string => `${method} ${path}`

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

const sharesHandler = ({ named: { place } }: Route, other: Route): boolean =>
  place.source === other.named.place.source && place.offset === other.named.place.offset

/** Where several handlers have one route of a router, the source does not say which of them a request reaches. */
function agreedHandling([route, ...others]: readonly Route[], read: (route: Route) => Handling): Handling {
  const rival = others.find((each) => !sharesHandler(each, route!))
  if (!rival) return read(route!)
  const reason = `${route!.named.name} and ${rival.named.name} are both registered for this route`
  return { ...NOT_READ, misses: [{ place: rival.place, reason }] }
}

/** A server drops the body of its answer to HEAD. */
const withoutBodies = ({ method }: Route, handling: Handling): Handling =>
  method === 'HEAD'
    ? { ...handling, answers: handling.answers.map((answer) => ({ ...answer, body: 'none' })) }
    : handling

/** The routes that have one key. */
interface Group extends Pick<EndpointModel, 'key' | 'name'> {
  readonly routes: readonly Route[]
}

export function groupsOf(routes: readonly Route[]): Group[] {
  const byKey = new Map<string, Route[]>()
  const isApart = (a: Route, b: Route): boolean => a.router !== b.router && !sharesHandler(a, b)
  // Separate routers, such as a public one and one for admins, may each have a handler for the same path.
  for (const route of routes.toSorted((a, b) => (a.router ?? 0) - (b.router ?? 0))) {
    let key = keyOf(route)
    for (let n = 2; byKey.get(key)?.every((each) => isApart(each, route)); n++) key = `${keyOf(route)} #${n}`
    cached(byKey, key, () => []).push(route)
  }
  const order = new Map(routes.map((route, i) => [keyOf(route), i]))
  const groups = [...byKey].sort(([, [a]], [, [b]]) => order.get(keyOf(a!))! - order.get(keyOf(b!))!)
  const names = exportNamesOf(
    groups.map(([, [route]]) => route!),
    (name) => !isReserved(name) && name !== ALL_ENDPOINTS,
  )
  return groups.map(([key, own], i) => ({ key, name: names[i]!, routes: own }))
}

/** Whether `--type` spells a route, such as `POST /api/shelves/{id}`. */
export const isRouteKey = (text: string): boolean => /^[A-Za-z]+ \//.test(text)

/** Those that `--type` names, by key or by name. Without it, all. */
function chosen(all: readonly Group[], wanted: readonly string[] | undefined): readonly Group[] {
  const found = wanted?.map((text) => {
    const match = all.find(({ key, name }) => key === text || name === text)
    if (match) return match
    const spellings = all.map(({ key, name }) => (isRouteKey(text) ? key : name))
    throw new Failure(`the Go source has no endpoint ${text}${didYouMean(text, spellings)}`)
  })
  return found ? all.filter((each) => found.includes(each)) : all
}

const SETTING = { message: 'a setting stands before the path', mend: "put it in the client's baseUrl" }

function notesOf(route: Route, groups: readonly Group[]): Diagnostic[] {
  const twins = groups.flatMap(({ routes: [twin], name }): Diagnostic[] => {
    if (twin === route || twin!.path !== route.path || twin!.method !== route.method) return []
    const message = `another router has this route too, as ${name}`
    return [{ code: 'note', place: twin!.place, message, mend: 'use the one of the server that you call' }]
  })
  return route.setting ? [{ code: 'note', place: route.setting, ...SETTING }, ...twins] : twins
}

/** The endpoints of some routes. The project must have the flag `endpoints`. */
export function endpointsAt(
  project: Project,
  all: readonly Route[],
  read: (route: Route) => Handling,
): EndpointModel[] {
  const groups = groupsOf(all)
  const drafts = chosen(groups, project.flags.type).map(({ key, name, routes }) => {
    const route = routes[0]!
    const handling = withoutBodies(route, agreedHandling(routes, read))
    const request = requestOf(project, route, handling, `${name}$Bound`)
    return { route, routes, key, name, handling, ...request, response: responseOf(project, handling.answers) }
  })
  project.finish()
  const structGaps = project.gaps()
  return drafts.map(({ ownGaps, ...draft }) => {
    const { route, handling, request } = draft
    const misses = [...route.misses, ...handling.misses].map(({ place, reason }) => leftCheck(place, reason))
    const gaps = [...misses, ...ownGaps, ...structGaps.within(request)]
    const notes = notesOf(route, groups)
    for (const each of [...gaps, ...notes]) project.diagnostics.add(each)
    return { ...draft, doc: summaryOf(route.named.doc), gaps, notes, isExact: gaps.length === 0 }
  })
}

/** The endpoints of a project, and the registrations that are not understood. */
export function endpointsOf(project: Project): { endpoints: EndpointModel[]; misses: RouteMiss[] } {
  const { routes, misses } = routesOf(project)
  const endpoints = endpointsAt(project, routes, (route) => handlingOf(project, route))
  return { endpoints, misses: project.flags.type ? [] : misses }
}
