// The ways that a request takes to each route, through the routers that are mounted in one another.
import { is, type Value } from '../../../analysis/values.js'
import { cached } from '../../../workspace/cached.js'
import { briefly, located } from '../../diagnostics.js'
import type { Miss } from '../model.js'
import { middlewareOf, pathOf, rootOf } from './middleware.js'
import { joined, startsWith, templateOf } from './paths.js'
import type { RouterProgram } from './program.js'
import type { Router } from './routers.js'
import { HOLE, shown } from './sketches.js'
import type { Wrappers } from './wrappers.js'

export interface Way {
  /** The registrations that it passes, the route last. */
  readonly steps: readonly Router[]
  /** As the route's library writes it. */
  readonly path: string
  readonly middleware: readonly Value[]
  /** Why no request can take it. */
  readonly obstacle?: string | undefined
}

/** The same for a registration each time that its code runs. */
const keyOf = ({ place, paths, methods }: Router): string =>
  [place.source.path, place.offset, paths, methods].join().replaceAll(HOLE, '')

/** It is not known what its router is a part of. */
export const isAdrift = (router: Router): boolean => rootOf(router).misses.length > 0

export class Ways {
  readonly all: Way[]
  /** The registrations that hand requests to each router. */
  private readonly mounts = new Map<Router, Router[]>()
  /** The mounts of what is not known. */
  private readonly openMounts: Router[]

  constructor(
    private readonly program: RouterProgram,
    private readonly wrappers: Wrappers,
  ) {
    const ends = this.registrations().filter((each) => !this.link(each) && each.does !== 'strip')
    const contents = new Map<Router, string>()
    for (const end of ends) contents.set(rootOf(end), `${contents.get(rootOf(end))}\n${keyOf(end)}`)
    // A second copy of a mounted router is one that the program calls itself.
    const mounted = new Set([...this.mounts.keys()].map((root) => contents.get(root)))
    this.openMounts = ends.filter(
      (each) => each.does === 'mount' && is(wrappers.layersOf(each.handler!).at(-1), 'unknown'),
    )
    this.all = ends
      .filter((end) => this.mounts.has(rootOf(end)) || !mounted.has(contents.get(rootOf(end))))
      .flatMap((end) => {
        const path = pathOf(end)
        return this.outwards({
          steps: [end],
          path,
          middleware: middlewareOf(end, path, program.routers.uses),
        })
      })
  }

  /** A router that seems to stand alone may be what an unknown value mounts. */
  doubtsAbout({ steps }: Way): Miss[] {
    const root = rootOf(steps[0]!)
    if (this.openMounts.some((each) => rootOf(each) === root)) return []
    return this.openMounts
      .filter(({ origin }) => origin === root.origin)
      .map(({ place }) => ({
        place: root.place,
        reason: `its router may be what is mounted at ${briefly(place)}`,
      }))
  }

  /** Code that runs without its caller, such as oapi-codegen's unused `Handler`, counts only with what is new. */
  private registrations(): Router[] {
    const { routers, unused } = this.program
    const bySite = new Map<string, Router[]>()
    for (const each of routers.all) {
      if (each.handler === undefined) continue
      const named = this.wrappers.named(this.wrappers.layersOf(each.handler), each.place)
      cached(bySite, `${located(each.place)} ${located(named.place)}`, () => []).push(each)
    }
    const isUnusedWrapper = (each: Router): boolean =>
      unused.has(each) && each.doubt?.isParameter === true && !/[^\0]/.test(each.paths.join(''))
    const kept = [...bySite.values()].flatMap((all) => {
      const placed = all.some((each) => !isAdrift(each)) ? all.filter((each) => !isAdrift(each)) : all
      return placed.filter((each) => !unused.has(each) || unused.get(each) === unused.get(placed[0]!))
    })
    const inUse = new Set(kept.filter((each) => !unused.has(each)).map(keyOf))
    return kept
      .filter((each) => !isUnusedWrapper(each) && !(unused.has(each) && inUse.has(keyOf(each))))
      .sort((a, b) => a.time - b.time)
  }

  /** Notes the router that a registration's handler is or wraps, if there is one. */
  private link(registration: Router): boolean {
    const inside = this.wrappers
      .layersOf(registration.handler!)
      .map((layer) => this.program.routers.of(layer))
    if ((inside.at(-1)?.does ?? 'strip') === 'strip') return false
    const root = rootOf(inside.find(Boolean)!)
    // A group that is mounted on its own router is there already.
    if (root !== rootOf(registration)) cached(this.mounts, root, () => []).push(registration)
    return true
  }

  /** The ways to a route from the routers that nothing mounts. */
  private outwards(way: Way): Way[] {
    const mounts = this.mounts.get(rootOf(way.steps[0]!)) ?? []
    const ways = mounts
      .filter((mount) => !way.steps.includes(mount))
      .flatMap((mount) => this.outwards(this.through(mount, way)))
    const open = ways.filter(({ obstacle }) => !obstacle)
    return open.length > 0 ? open : [ways[0] ?? way]
  }

  private through(mount: Router, { steps, path: inner, middleware, obstacle }: Way): Way {
    const { routers } = this.program
    const prefix = pathOf(mount)
    // A router reads the whole path, unless one of its own library hands it the rest.
    const handsRest = mount.does === 'strip' || (mount.does === 'mount' && mount.origin === steps[0]!.origin)
    const path = handsRest ? joined(mount.library, prefix, inner) : inner
    const [own, outer] = [templateOf(steps.at(-1)!.library, path), templateOf(mount.library, prefix)]
    const isReached =
      handsRest || (prefix + path).includes(HOLE) || own.startsWith(outer) || startsWith(own, outer)
    const layers = this.wrappers.layersOf(mount.handler!)
    const around = layers.slice(
      0,
      layers.findIndex((layer) => routers.of(layer)),
    )
    // What lies inside a value that is not known may not be there.
    const doubt = around.findIndex((layer) => is(layer, 'unknown'))
    if (doubt >= 0) around.length = doubt + 1
    return {
      steps: [mount, ...steps],
      path,
      middleware: [
        ...middlewareOf(mount, path, routers.uses),
        ...around.flatMap((layer) => this.wrappers.middlewareOf(layer, mount.place)),
        ...middleware,
      ],
      obstacle:
        obstacle ?? (isReached ? undefined : `its router only gets the requests for ${shown(prefix)}`),
    }
  }
}
