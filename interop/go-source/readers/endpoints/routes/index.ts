// The routes of a module: each registration, with the routers that it is mounted in.
import { is, type Value } from '../../../analysis/values.js'
import { cached } from '../../../workspace/cached.js'
import type { Project } from '../../project.js'
import type { Miss, Route } from '../model.js'
import { chainOf, middlewareOf, pathOf } from './middleware.js'
import { joined, startsWith, templatesOf } from './paths.js'
import { RouterProgram } from './program.js'
import type { Router } from './routers.js'
import { HOLE } from './sketches.js'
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

/** What a registration for any method stands for. */
const USUAL_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']

/** The way of a request to a route, from some router on. */
interface Way {
  /** The registrations that it passes, the route last. */
  readonly steps: readonly Router[]
  readonly path: string
  readonly middleware: readonly Value[]
  /** Why no request can take it. */
  readonly obstacle?: string | undefined
}

const shown = (text: string): string => text.replace(/\0+/g, '…')

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0)

class RouteReader {
  readonly routes: Route[] = []
  readonly misses: RouteMiss[]
  private readonly program: RouterProgram
  private readonly wrappers: Wrappers
  /** The registrations that hand requests to each router. */
  private readonly mounts = new Map<Router, Router[]>()

  constructor({ evaluator }: Project) {
    const { routers, stores, unused } = (this.program = new RouterProgram(evaluator))
    this.wrappers = new Wrappers(evaluator, routers, stores, this.program.run.makers)
    this.misses = this.program.unreached()
    const firstRuns = new Map<string, unknown>()
    // A function that nothing calls, such as oapi-codegen's `Handler`, may make registrations a second time.
    const registrations = routers.all.filter((each) => {
      if (each.handler === undefined) return false
      const key = [each.place.source.path, each.place.offset, each.paths, each.methods]
        .join()
        .replaceAll(HOLE, '')
      const isNew = cached(firstRuns, key, () => unused.get(each)) === unused.get(each)
      const isWrapper = each.doubt?.isParameter === true && !/[^\0]/.test(each.paths.join(''))
      return !unused.has(each) || (isNew && !isWrapper)
    })
    const ends = registrations.filter((each) => !this.link(each) && each.does !== 'strip')
    for (const end of ends) this.read(end)
  }

  /** Notes the router that a registration's handler is or wraps, if there is one. */
  private link(registration: Router): boolean {
    const { routers } = this.program
    const layers = this.wrappers.layersOf(registration.handler!)
    const last = routers.of(layers.at(-1))
    if (!last || last.does === 'strip') return false
    const inner = layers.map((layer) => routers.of(layer)).find(Boolean)!
    cached(this.mounts, chainOf(inner)[0]!, () => []).push(registration)
    return true
  }

  private read(end: Router): void {
    const layers = this.wrappers.layersOf(end.handler!)
    if (layers.some(servesFiles)) return
    const path = pathOf(end)
    const start = { steps: [end], path, middleware: middlewareOf(end, path, this.program.routers.uses) }
    for (const way of this.outwards(start)) this.add(way, end, layers)
  }

  /** The ways to a route from the routers that nothing mounts. */
  private outwards(way: Way): Way[] {
    const [first] = way.steps as [Router]
    const mounts = (this.mounts.get(chainOf(first)[0]!) ?? []).filter((each) => !way.steps.includes(each))
    const ways = mounts.flatMap((mount) => {
      const prefix = pathOf(mount)
      const template = (router: Router, text: string): string =>
        templatesOf(router.library, text).at(-1)!.path
      // A router reads the whole path, unless one of its own library hands it the rest.
      const handsRest = mount.does === 'strip' || (mount.does === 'mount' && mount.origin === first.origin)
      const path = handsRest ? joined(mount.library, prefix, way.path) : way.path
      const isReached =
        handsRest ||
        (prefix + path).includes(HOLE) ||
        startsWith(template(way.steps.at(-1)!, path), template(mount, prefix).replace(/\{[^{}]*\}$/, ''))
      const layers = this.wrappers.layersOf(mount.handler!)
      const between = layers.slice(
        0,
        layers.findIndex((layer) => this.program.routers.of(layer)),
      )
      return this.outwards({
        steps: [mount, ...way.steps],
        path,
        middleware: [
          ...middlewareOf(mount, path, this.program.routers.uses),
          ...between.flatMap((layer) => this.wrappers.middlewareOf(layer, mount.place)),
          ...way.middleware,
        ],
        obstacle:
          way.obstacle ?? (isReached ? undefined : `its router only gets the requests for ${shown(prefix)}`),
      })
    })
    const open = ways.filter(({ obstacle }) => !obstacle)
    return open.length > 0 ? open : [ways[0] ?? way]
  }

  private add(way: Way, end: Router, layers: readonly Value[]): void {
    const parts = way.steps.flatMap(chainOf)
    const { place, library, origin } = end
    const doubt = parts.find((each) => each.doubt)?.doubt
    const lists = parts.flatMap(({ methods }) => (methods ? [methods] : []))
    const methods = lists.at(-1)?.filter((each) => lists.every((list) => list.includes(each)))
    // A prefix that the configuration gives is most often empty, and a client can put it in its base URL.
    const written = way.path.replace(/^(?:\/?\0)+(?=\/.)|^(?!\/)/, (start) =>
      start || way.path.startsWith(HOLE) ? '' : '/',
    )
    const isOpen = written.includes(HOLE) || methods?.some((each) => each.includes(HOLE))
    const unseen = parts.flatMap(({ miss }) => miss ?? [])
    const root = this.program.unused.get(end)
    const reason =
      way.obstacle ??
      (isOpen
        ? `its ${written.includes(HOLE) ? 'path' : 'method'} is not known: ${doubt?.reason}`
        : undefined) ??
      (end.does === 'mount' && is(layers.at(-1), 'unknown')
        ? 'the routes of what is mounted here are not known'
        : undefined) ??
      (end.does === 'mount' && is(layers.at(-1), 'outside')
        ? 'what is mounted here is made by another module'
        : undefined) ??
      (root && unseen.length > 0 && this.program.isDead(root) ? `nothing calls ${root.name}` : undefined)
    const misses = [...unseen]
    if (doubt && way.path.includes(HOLE))
      misses.push({ place: doubt.place, reason: `its prefix is not known, and is left out: ${doubt.reason}` })
    for (const template of templatesOf(library, written)) {
      if (reason !== undefined) {
        this.misses.push({
          place,
          reason,
          method: methods && shown(methods.join()),
          path: shown(template.path),
        })
        continue
      }
      const named = this.wrappers.named(layers, place)
      const framework = library.framework ?? origin
      for (const method of methods ?? USUAL_METHODS)
        this.routes.push({
          method,
          takesAnyMethod: !methods,
          ...template,
          framework,
          middleware: way.middleware,
          handler: end.handler!,
          named,
          place,
          misses,
        })
    }
  }
}

const known = new WeakMap<Project, Routing>()

/** The routes that the project's files register or handle, by path and method, and what is not understood. */
export function routesOf(project: Project): Routing {
  if (known.has(project)) return known.get(project)!
  const found = new RouteReader(project)
  const sources = new Set(project.files.map(({ source }) => source))
  const where = ({ place }: Pick<Miss, 'place'>): string =>
    `${place.source.path}:${String(place.offset).padStart(9)}`
  const once = <T>(items: T[], keyOf: (item: T) => string): T[] =>
    [...new Map(items.toReversed().map((each) => [keyOf(each), each]))]
      .sort(([a], [b]) => compare(a, b))
      .map(([, each]) => each)
  const explicit = new Set(
    found.routes.flatMap((each) => (each.takesAnyMethod ? [] : `${each.method} ${each.path}`)),
  )
  const routes = found.routes.filter(
    (each) =>
      (sources.has(each.place.source) || sources.has(each.named.place.source)) &&
      !(each.takesAnyMethod && explicit.has(`${each.method} ${each.path}`)),
  )
  const misses = found.misses.filter(({ place }) => sources.has(place.source))
  known.set(project, {
    routes: once(routes, (each) =>
      [each.path, USUAL_METHODS.indexOf(each.method) >>> 0, each.method, where(each.named)].join('\0'),
    ),
    misses: once(misses, (each) => [where(each), each.path, each.method].join('\0')),
  })
  return known.get(project)!
}
