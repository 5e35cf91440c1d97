// The routes of a module, and the registrations that are not understood.
import type { Evaluator } from '../../../analysis/evaluator.js'
import { is, type Source, type Value } from '../../../analysis/values.js'
import type { Expr, GoFile } from '../../../syntax/tree.js'
import { cached } from '../../../workspace/cached.js'
import type { SourceText } from '../../../workspace/text.js'
import type { Project } from '../../project.js'
import type { Miss, Route } from '../model.js'
import { methodsOf, USUAL_METHODS } from './methods.js'
import { chainOf, rootOf } from './middleware.js'
import { templatesOf } from './paths.js'
import { RouterProgram } from './program.js'
import type { Router } from './routers.js'
import { isSetting } from './settings.js'
import { HOLE, shown } from './sketches.js'
import { isAdrift, type Way, Ways } from './ways.js'
import { reports, servesFiles, Wrappers } from './wrappers.js'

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
function withoutPrefix({ steps, path }: Way, isSetting: boolean): string {
  const parts = steps.flatMap(chainOf)
  const first = parts.flatMap(({ paths }) => paths).find((each) => /[^/]/.test(each))
  // A setting that is all of a route's own path is no prefix.
  const prefix = isSetting && !parts.at(-1)!.doubt ? /^\/?\0(?=[/\w]|$)/ : /^\/?\0(?=\/.|\w+(?:\/|$))/
  const rest = isSetting || first?.startsWith(HOLE) ? path.replace(prefix, '') : path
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
  private readonly settings = new Map<Expr, boolean>()

  constructor(private readonly evaluator: Evaluator) {
    const { routers, stores, run } = (this.program = new RouterProgram(evaluator))
    this.wrappers = new Wrappers(evaluator, routers, stores, run.makers)
    this.misses = [...this.program.unreached(), ...run.handovers]
    this.ways = new Ways(this.program, this.wrappers)
    const byRoot = new Map<Router, Route[]>()
    for (const way of this.ways.all) cached(byRoot, rootOf(way.steps[0]!), () => []).push(...this.read(way))
    this.routes = [...byRoot.values()]
      .sort((a, b) => b.length - a.length)
      .flatMap((routes, router) => withoutHidden(routes).map((route) => ({ ...route, router })))
  }

  private isSetting = ({ node, environment }: Source): boolean =>
    cached(this.settings, node, () => isSetting(this.evaluator, node, environment.file))

  private read(way: Way): Route[] {
    const { place, library, handler, operation } = way.steps.at(-1)!
    const layers = this.wrappers.layersOf(handler!)
    if (layers.some(servesFiles)) return []
    const parts = way.steps.flatMap(chainOf)
    const lists = parts.flatMap(({ methods }) => (methods ? [methods] : []))
    const methods = lists.at(-1)?.filter((each) => lists.every((list) => list.includes(each)))
    const doubts = parts.flatMap((each) => each.doubt ?? [])
    const other = doubts.find(({ origin }) => !origin || !this.isSetting(origin))
    const doubt = other ?? doubts[0]
    const setting = other ? undefined : doubt?.origin
    const written = withoutPrefix(way, setting !== undefined)
    const open = written.includes(HOLE) ? 'path' : methods?.some((each) => each.includes(HOLE)) && 'method'
    const reason = open ? `its ${open} is not known: ${doubt?.reason}` : this.objectionTo(way, layers.at(-1)!)
    const misses = [...parts.flatMap((each) => each.misses), ...this.ways.doubtsAbout(way)]
    const isCut = way.path.includes(HOLE)
    const lack = isCut ? 'its prefix is not known, and is left out' : 'its path may be another'
    if (other) misses.push({ place: other.place, reason: `${lack}: ${other.reason}` })
    const host = parts.findLast((each) => !each.library.isGuest)
    const framework = host ? (host.library.framework ?? host.origin) : 'net/http'
    const isDirect =
      way.steps.length === 1 &&
      !doubt &&
      misses.length === 0 &&
      !layers.some((layer) => this.program.routers.of(layer))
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
        setting: isCut ? setting?.environment.placeOf(setting.node) : undefined,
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
        methods ??
        (reports(layers.at(-1)!)
          ? ['GET']
          : framework === 'net/http'
            ? methodsOf(layers, this.program.checker, place)
            : USUAL_METHODS)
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

/** The files of the module's programs, and of all that they import. */
function linkedSources(files: readonly GoFile[]): Set<SourceText> {
  const packages = new Map(files.map((file) => [file.package.path, file.package]))
  const linked = new Set([...packages.values()].filter(({ name }) => name === 'main'))
  for (const user of linked)
    for (const { path } of user.files.flatMap(({ imports }) => imports))
      if (packages.has(path)) linked.add(packages.get(path)!)
  return new Set([...linked].flatMap((each) => each.files.map(({ source }) => source)))
}

const known = new WeakMap<Project, Routing>()

/** The routes that the project's files register or handle, by path and method, and what is not understood. */
export function routesOf(project: Project): Routing {
  if (known.has(project)) return known.get(project)!
  const { routes, misses } = new RouteReader(project.evaluator)
  const sources = new Set(project.files.map(({ source }) => source))
  const isChosen = ({ place }: Pick<Miss, 'place'>): boolean => sources.has(place.source)
  const rank = (method: string): number => [...USUAL_METHODS, method].indexOf(method)
  const chosen = routes.filter((each) => isChosen(each) || isChosen(each.named))
  // Beside a program's routes, those of a package that it does not import are of a mock or a fixture.
  const linked = linkedSources(project.evaluator.filesWith('package'))
  const isLinked = ({ place }: Route): boolean => linked.has(place.source)
  const hasProgram = chosen.some((each) => isLinked(each) && !each.takesAnyMethod)
  for (const { method, path, place } of hasProgram ? chosen.filter((each) => !isLinked(each)) : [])
    misses.push({ method, path, place, reason: 'no program of the module imports its package' })
  const routing = {
    routes: byKey(
      // A program may register its routes again without middleware, to print their OpenAPI. The fuller copy is served.
      chosen
        .filter((each) => !hasProgram || isLinked(each))
        .sort((a, b) => b.middleware.length - a.middleware.length),
      (each) => [each.path, rank(each.method), each.method, where(each), where(each.named)],
    ),
    misses: byKey(misses.filter(isChosen), (each) => [where(each), each.path, each.method]),
  }
  known.set(project, routing)
  return routing
}
