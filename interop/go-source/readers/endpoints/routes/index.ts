// The routes of a module, and the registrations that are not understood.
import { is, type Value } from '../../../analysis/values.js'
import { cached } from '../../../workspace/cached.js'
import type { Project } from '../../project.js'
import type { Miss, Route } from '../model.js'
import { methodsOf, USUAL_METHODS } from './methods.js'
import { chainOf, rootOf } from './middleware.js'
import { templatesOf } from './paths.js'
import { RouterProgram } from './program.js'
import type { Router } from './routers.js'
import { HOLE, shown } from './sketches.js'
import { isAdrift, type Way, Ways } from './ways.js'
import { servesFiles, Wrappers } from './wrappers.js'

/** A registration that is not understood, with as much of its method and its path as is known. */
export interface RouteMiss extends Miss {
  readonly method?: string | undefined
  readonly path?: string | undefined
}

export interface Routing {
  readonly routes: Route[]
  readonly misses: RouteMiss[]
}

/** A prefix that the configuration gives is most often empty, and a client can put it in its base URL. */
function withoutPrefix({ steps, path }: Way): string {
  const first = steps
    .flatMap(chainOf)
    .flatMap(({ paths }) => paths)
    .find((each) => /[^/]/.test(each))
  const rest = first?.startsWith(HOLE) ? path.replace(/^\/?\0(?=\/.|\w+(?:\/|$))/, '') : path
  return /^[/\0]/.test(rest) ? rest : `/${rest}`
}

/** A route for one method goes before a route for any. */
function withoutHidden(routes: readonly Route[]): Route[] {
  const keyOf = ({ method, path }: Route): string => `${method} ${path}`
  const taken = new Set(routes.filter((each) => !each.takesAnyMethod).map(keyOf))
  return routes.filter((each) => !each.takesAnyMethod || !taken.has(keyOf(each)))
}

class RouteReader implements Routing {
  readonly routes: Route[]
  readonly misses: RouteMiss[]
  private readonly program: RouterProgram
  private readonly wrappers: Wrappers
  private readonly ways: Ways

  constructor({ evaluator }: Project) {
    const { routers, stores, run } = (this.program = new RouterProgram(evaluator))
    this.wrappers = new Wrappers(evaluator, routers, stores, run.makers)
    this.misses = [...this.program.unreached(), ...run.handovers]
    this.ways = new Ways(this.program, this.wrappers)
    const byRoot = new Map<Router, Route[]>()
    for (const way of this.ways.all) cached(byRoot, rootOf(way.steps[0]!), () => []).push(...this.read(way))
    this.routes = [...byRoot.values()].flatMap(withoutHidden)
  }

  private read(way: Way): Route[] {
    const { place, library, handler, operation } = way.steps.at(-1)!
    const layers = this.wrappers.layersOf(handler!)
    if (layers.some(servesFiles)) return []
    const parts = way.steps.flatMap(chainOf)
    const lists = parts.flatMap(({ methods }) => (methods ? [methods] : []))
    const methods = lists.at(-1)?.filter((each) => lists.every((list) => list.includes(each)))
    const written = withoutPrefix(way)
    const doubt = parts.find((each) => each.doubt)?.doubt
    const open = written.includes(HOLE) ? 'path' : methods?.some((each) => each.includes(HOLE)) && 'method'
    const reason = open ? `its ${open} is not known: ${doubt?.reason}` : this.objectionTo(way, layers.at(-1)!)
    const misses = [...parts.flatMap((each) => each.misses), ...this.ways.doubtsAbout(way)]
    if (doubt)
      misses.push({ place: doubt.place, reason: `its prefix is not known, and is left out: ${doubt.reason}` })
    const host = parts.findLast((each) => !each.library.isGuest)
    const framework = host ? (host.library.framework ?? host.origin) : 'net/http'
    const isDirect =
      way.steps.length === 1 && misses.length === 0 && !layers.some((layer) => this.program.routers.of(layer))
    return templatesOf(library, written).flatMap(({ constraints, ...template }) => {
      if (reason !== undefined) {
        this.misses.push({
          place,
          reason,
          method: methods && shown(methods.join()),
          path: shown(template.path),
        })
        return []
      }
      const route = {
        ...template,
        pathStart: isDirect ? template.path.split('{')[0] : undefined,
        takesAnyMethod: !methods,
        framework,
        operation,
        middleware: way.middleware,
        handler: handler!,
        named: this.wrappers.named(layers, place),
        place,
        misses: [
          ...misses,
          ...constraints.map((each) => ({ place, reason: `the router also checks ${each}` })),
        ],
      }
      const taken =
        methods ?? (framework === 'net/http' ? methodsOf(layers, this.program.checker, place) : USUAL_METHODS)
      return taken.map((method) => ({ ...route, method }))
    })
  }

  /** Why a registration whose path and method are known is still no route. */
  private objectionTo({ steps, obstacle }: Way, inside: Value): string | undefined {
    const end = steps.at(-1)!
    if (end.does === 'mount' && is(inside, 'outside')) return 'what is mounted here is made by another module'
    if (!end.methods && is(inside, 'unknown'))
      return `what gets these requests is not known: ${inside.reason}`
    const start = this.program.unused.get(end)
    return start && isAdrift(steps[0]!) && this.program.isDead(start)
      ? `nothing calls ${start.name}`
      : obstacle
  }
}

const where = ({ place }: Pick<Miss, 'place'>): string =>
  `${place.source.path}:${String(place.offset).padStart(9)}`

/** The first of each key, in the order of the keys. */
const byKey = <T>(items: readonly T[], keyOf: (item: T) => readonly unknown[]): T[] =>
  [...new Map(items.toReversed().map((each) => [keyOf(each).join('\0'), each]))]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, each]) => each)

const known = new WeakMap<Project, Routing>()

/** The routes that the project's files register or handle, by path and method, and what is not understood. */
export function routesOf(project: Project): Routing {
  if (known.has(project)) return known.get(project)!
  const { routes, misses } = new RouteReader(project)
  const sources = new Set(project.files.map(({ source }) => source))
  const isChosen = ({ place }: Pick<Miss, 'place'>): boolean => sources.has(place.source)
  const rank = (method: string): number => [...USUAL_METHODS, method].indexOf(method)
  const routing = {
    routes: byKey(
      // A program may register its routes again without middleware, to print their OpenAPI. The fuller copy is served.
      routes
        .filter((each) => isChosen(each) || isChosen(each.named))
        .sort((a, b) => b.middleware.length - a.middleware.length),
      (each) => [each.path, rank(each.method), each.method, where(each), where(each.named)],
    ),
    misses: byKey(misses.filter(isChosen), (each) => [where(each), each.path, each.method]),
  }
  known.set(project, routing)
  return routing
}
