// The routers that a program builds, as trees of groups and routes.
import {
  type Argument,
  doubtOf,
  is,
  itemsOf,
  plain,
  possible,
  type Source,
  type Unknown,
  unknownAt,
  type Value,
} from '../../../analysis/values.js'
import type { Role, RouterCall, RouterLibrary, Takes } from '../../../libraries/modules/routers/router.js'
import { basicName } from '../../../types/type.js'
import { cached } from '../../../workspace/cached.js'
import type { Place } from '../../../workspace/text.js'
import { located } from '../../diagnostics.js'
import type { Miss, Operation } from '../model.js'
import { pathOf, rootOf } from './middleware.js'
import { HOLE, origins, sketchOf } from './sketches.js'
import { routerAt } from './sites.js'

/** When a call is made. */
export interface Moment {
  readonly time: number
  /** The branches of unknown conditions that it is inside. */
  readonly branches: readonly object[]
  readonly place: Place
}

export interface Use extends Moment {
  readonly router: Router
  readonly path: string
  readonly middleware: readonly Value[]
  readonly isFirst: boolean
}

/** A router, a group or a route. */
export interface Router extends Moment {
  /** The import path of its library. */
  readonly origin: string
  readonly library: RouterLibrary
  readonly does: RouterCall['does']
  readonly parent: Router | undefined
  /** From its parent on. They may have holes. */
  readonly paths: string[]
  /** Without them, it takes any. */
  methods?: readonly string[] | undefined
  handler?: Value | undefined
  operation?: Operation
  /** The functions that change the operation of each later route. */
  modifiers?: readonly Value[]
  /** Why a path or a method has a hole. */
  doubt?: (Unknown & { readonly origin: Source | undefined }) | undefined
  /** What is not known of it, such as what a router without a parent is a part of. */
  readonly misses: Miss[]
}

export type Arguments = Partial<Record<Role, Value[]>>

function isText({ value, source }: Argument): boolean {
  const type = source?.environment.checker.typeOf(source.node, source.environment.file)
  return (
    (itemsOf(value) ?? [value]).some((each) => sketchOf(each) !== HOLE) ||
    (type !== undefined && basicName(type) === 'string')
  )
}

/** Sorts arguments by their roles. */
export function byRole(takes: readonly Takes[], args: readonly Argument[], place: Place): Arguments {
  const found: Arguments = {}
  const add = (role: Role, value: Value | undefined): void => {
    if (value === undefined) return
    // Code that is not seen may have set a handler that seems to be nil.
    const isNil = role.startsWith('handler') && plain(value) === null
    const items = isNil ? [unknownAt(place, 'it is nil')] : (itemsOf(value) ?? [value])
    found[role] = [...(found[role] ?? []), ...items]
  }
  let next = 0
  for (const arg of args) {
    const { value } = arg
    if (takes[next] === 'path?' && !isText(arg)) next++
    const role = takes[Math.min(next++, takes.length - 1)] ?? 'other'
    if (typeof role === 'string') add(role === 'path?' ? 'path' : role, value)
    else
      for (const [name, own] of Object.entries(role))
        add(own, is(value, 'struct') ? value.fields.get(name) : doubtOf(value, place))
  }
  return found
}

export class Routers {
  /** In the order in which they are made. */
  readonly all: Router[] = []
  readonly uses: Use[] = []
  /** The routers that each call has made, by the place of its name. */
  readonly made = new Map<string, Router[]>()
  /** By the type of a value that stands for one, which a copy keeps, or by the parts of another value. */
  private readonly known = new WeakMap<object, Router>()
  private readonly joined = new Map<Unknown, Router | undefined>()
  private readonly values = new Map<Router, Value>()

  /** The router that a value is. */
  of(given: Value | undefined): Router | undefined {
    const value = given === undefined ? given : plain(possible(given))
    if (is(value, 'struct')) return this.known.get(value.type) ?? this.known.get(value.fields)
    if (is(value, 'unknown') && value.either)
      return cached(this.joined, value, () => this.eitherOf(value.either!))
    if (!is(value, 'outside')) return undefined
    const link = value.links.at(-1)!
    // A table is worked out by another run, which keeps a router as the call that makes it.
    const made = link.args && routerAt(value.path) && this.made.get(located(link.place))
    return this.known.get(link) ?? (made?.length === 1 ? made[0] : undefined)
  }

  /** One branch may make a group for a setting or for middleware. That stands for both, if their paths are otherwise the same. */
  private eitherOf(options: readonly Value[]): Router | undefined {
    const [a, b] = options.map((each) => this.of(each))
    const spelt = (router: Router): string => pathOf(router).replace(/^[/\0]+|\/$/g, '')
    if (!a || !b || rootOf(a) !== rootOf(b) || spelt(a) !== spelt(b)) return undefined
    return b.doubt || (!a.doubt && b.time > a.time) ? b : a
  }

  /** It is a struct, so that the evaluator knows that it is not nil. */
  valueOf(router: Router): Value {
    if (!this.values.has(router)) {
      const type = { kind: 'unknown', outside: { path: router.origin, name: 'Router', args: [] } } as const
      this.known.set(type, router)
      this.values.set(router, { kind: 'struct', type, fields: new Map(), isPointer: true })
    }
    return this.values.get(router)!
  }

  /** Makes a value that the program made in another way stand for a router. */
  adopt(value: Value, router: Router): void {
    if (is(value, 'struct')) this.known.set(value.fields, router)
    else if (is(value, 'outside')) this.known.set(value.links.at(-1)!, router)
  }

  add(origin: string, does: Router['does'], moment: Moment, parent?: Router): Router {
    const router = { ...moment, origin, library: routerAt(origin)!, does, parent, paths: [], misses: [] }
    this.all.push(router)
    return router
  }

  /** Does what a call does, and gives the router that it returns. */
  apply(
    origin: string,
    call: RouterCall,
    target: Router | undefined,
    args: Arguments,
    moment: Moment,
  ): Router {
    const { does } = call
    if (does === 'keep' && args.modifier) target!.modifiers = [...(target!.modifiers ?? []), ...args.modifier]
    if (does === 'keep') return target!
    const handlers = args.handlers ?? []
    const given = [...(args.middleware ?? []), ...handlers.slice(0, -1)]
    const middleware = given.filter((each) => !this.of(each))
    const use = (router: Router, path: string): void => {
      if (middleware.length > 0)
        this.uses.push({ ...moment, router, path, middleware, isFirst: call.isFirst === true })
    }
    if (does === 'use') {
      for (const path of args.path ?? ['']) use(target!, sketchOf(path))
      // fiber takes another app where it takes middleware.
      for (const app of given.filter((each) => this.of(each)))
        this.apply(origin, { does: 'mount' }, target, { path: args.path ?? [], handler: [app] }, moment)
      return target!
    }
    const router =
      does === 'build' && target!.does === 'build' ? target! : this.add(origin, does, moment, target)
    const sketch = (value: Value): string => {
      const text = sketchOf(possible(value))
      if (typeof plain(possible(value)) !== 'string')
        router.doubt ??= { ...doubtOf(value, moment.place), origin: origins.get(value as object) }
      return text
    }
    const several = args.prefixes?.[1] !== undefined && [
      unknownAt(moment.place, 'its group has several prefixes'),
    ]
    router.paths.push(...(several || (args.prefixes ?? args.path ?? [])).map(sketch))
    router.methods =
      args.method?.map((each) => sketch(each).toUpperCase()) ?? (call.method ? [call.method] : router.methods)
    for (const pattern of args.pattern ?? []) {
      // What stands before the first slash is a host, unless it is not known.
      const [, method, path] = /^(?:([^\s/]+)[ \t]+)?(?:[^/\0]+(?=\/))?(.*)$/s.exec(sketch(pattern))!
      router.paths.push(path!)
      router.methods = method === undefined ? undefined : [method]
    }
    router.handler = [...(args.handler ?? []), ...handlers].at(-1) ?? router.handler
    use(router, '')
    return does === 'route' || does === 'mount' ? target! : router
  }
}
