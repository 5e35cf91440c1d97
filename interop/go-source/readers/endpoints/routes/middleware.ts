// Which middleware runs before a route, and in what order.
import { join } from '../../../analysis/journal.js'
import { unknownAt, type Value } from '../../../analysis/values.js'
import { joined, startsWith, templateOf } from './paths.js'
import type { Router, Use } from './routers.js'

/** A route or a group with all that it lies in, the outermost first. */
export const chainOf = (router: Router): Router[] => [
  ...(router.parent ? chainOf(router.parent) : []),
  router,
]

export const rootOf = (router: Router): Router => chainOf(router)[0]!

/** From the router that it is a part of on, as its library writes it. */
export const pathOf = (router: Router, prefix = ''): string =>
  chainOf(router).reduce(
    (outer, { library, paths }) => paths.reduce((start, path) => joined(library, start, path), outer),
    prefix,
  )

/** `path` is that of the route, from the root of the router that `router` lies in. */
export function middlewareOf(router: Router, path: string, uses: readonly Use[]): Value[] {
  const chain = chainOf(router)
  const { library } = chain.findLast((each) => !each.library.isGuest) ?? router
  const byPrefix = (use: Use): boolean =>
    use.router.does === 'route'
      ? use.router === router
      : use.time < router.time &&
        (!use.router.library.isGuest || chain.includes(use.router)) &&
        rootOf(use.router) === chain[0] &&
        startsWith(
          templateOf(library, path),
          templateOf(library, joined(library, pathOf(use.router), use.path)),
        )
  const applying =
    library.applies === 'prefix'
      ? uses.filter(byPrefix)
      : chain.flatMap((each, i) => {
          const { applies } = each.library
          const until = applies === 'all' || (applies === 'root' && i === 0) ? undefined : chain[i + 1]?.time
          return uses.filter((use) => use.router === each && use.time < (until ?? Infinity))
        })
  return [true, false]
    .flatMap((isFirst) => applying.filter((use) => use.isFirst === isFirst))
    .flatMap(({ middleware, branches, place }) =>
      branches.every((branch, i) => router.branches[i] === branch)
        ? middleware
        : middleware.map((each) => join(undefined, each, unknownAt(place, 'it is added under a condition'))),
    )
}
