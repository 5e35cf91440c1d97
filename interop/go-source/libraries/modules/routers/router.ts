// The form in which a router is described.
import { STATUSES } from '../handlers/net-http.js'

/** What an argument is. Of `handlers`, the last is the handler and the others are middleware. */
export type Role =
  | 'path'
  /** A path that is there only if the argument is text. */
  | 'path?'
  /** A path that may start with a method and a host, as in `GET example.com/items`. */
  | 'pattern'
  /** One, or a slice of them. */
  | 'method'
  | 'handler'
  | 'handlers'
  | 'middleware'
  /** A function that is called with the new group. */
  | 'callback'
  /** The router that it acts on, where that is not the receiver. */
  | 'router'
  /** huma's struct that describes a route, and a function that changes one. */
  | 'operation'
  | 'modifier'
  /** A value whose methods `RegisterX` are each called with the router. */
  | 'registrar'
  /** Paths under each of which a group has all its routes. */
  | 'prefixes'
  | 'other'

/** A role, or those of the fields of a struct. */
export type Takes = Role | Readonly<Record<string, Role>>

/** A function or a method of a router. */
export interface RouterCall {
  /**
   * - `make` gives a new router, and `keep` the one that it acts on.
   * - `group` gives a router inside it, and `route` adds a route to it.
   * - `build` starts a route, or adds to the one that it is called on.
   * - `use` adds middleware.
   * - `mount` hands the rest of the path to another router, and `strip` makes a handler that does.
   */
  readonly does: 'make' | 'keep' | 'group' | 'route' | 'build' | 'use' | 'mount' | 'strip'
  /** By position. The last also stands for any further arguments. */
  readonly takes?: readonly Takes[]
  /** That of the route. Without one here or among the arguments, it takes any. */
  readonly method?: string
  /** The middleware runs before all that other calls add. */
  readonly isFirst?: true
  /** It makes the route take fewer requests, in a way that is not read. */
  readonly narrows?: true
}

export interface RouterLibrary {
  /** The import path of the library that calls the handlers, if that is another. */
  readonly framework?: string
  /** It adds its routes to a router of another library, whose middleware runs first. Each has an operation. */
  readonly isGuest?: true
  /** The names of the types of a whole router, separated by spaces. */
  readonly roots: string
  /** Those of the types that may also be a part of one. */
  readonly groups: string
  readonly functions: Readonly<Record<string, RouterCall>>
  /** Of all those types. A field that holds the router again counts as a method. */
  readonly methods: Readonly<Record<string, RouterCall>>
  /** The variable that holds the router of functions that are given none. */
  readonly shared?: string
  readonly constants?: Readonly<Record<string, string | bigint>>
  /**
   * Finds a parameter in a path. Its groups are `name`, and where they apply `rest`, `optional`, `pattern`
   * and `constraint`, which is a check that is not read. A match with the group `literal` stands for that text.
   */
  readonly parameter: RegExp
  /**
   * How a group's path and a route's are joined: as `path.Join` does but for a last slash, as they are, or with one
   * slash between them. With `loose`, a path also matches without its last slash, and with `mounted` a group's own does.
   */
  readonly joins: 'clean' | 'plain' | 'single' | 'loose' | 'mounted'
  /**
   * Which routes middleware applies to: those that its router gets `later`, `all` of them, all only if it is added to the
   * `root`, or the later ones of any group whose path has the `prefix`.
   */
  readonly applies: 'later' | 'all' | 'root' | 'prefix'
}

export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', 'CONNECT', 'TRACE']

export const capitalised = (method: string): string => method[0] + method.slice(1).toLowerCase()

/** A call for each method of HTTP, under the name that `nameOf` gives it. */
export const verbs = (nameOf: (method: string) => string, ...takes: Takes[]): Record<string, RouterCall> =>
  Object.fromEntries(METHODS.map((method) => [nameOf(method), { does: 'route', takes, method }]))

/** `MethodGet`, `StatusOK` and their like. A handler's factory may be given a status. */
export const HTTP_CONSTANTS = Object.fromEntries<string | bigint>([
  ...METHODS.map((method) => [`Method${capitalised(method)}`, method] as const),
  ...STATUSES.map(([name, status]) => [`Status${name}`, BigInt(status)] as const),
])

/** `{name}`, or `{name:pattern}`, whose pattern may have braces of its own. */
export const BRACED = String.raw`\{(?<name>[^:{}]*)(?::(?<pattern>(?:[^{}]|\{[^{}]*\})*))?\}`
