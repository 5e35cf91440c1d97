import * as ts from '../../typescript/build.js'
import { isReserved } from '../../typescript/text.js'
import type { Nameable } from '../readers/structs/definition.js'
import type { GoPackage } from '../syntax/tree.js'

const identifier = (text: string): string =>
  text.replace(/[^\p{ID_Continue}$]+/gu, '_').replace(/^(?!\p{ID_Start}|[_$])/u, '_')

/** The prefixes that can tell a package from others, shortest first: its name, then ever more of its path. */
function prefixesOf({ name, path }: GoPackage): string[] {
  const folders = path.split('/')
  return [name, ...folders.map((_, i) => folders.slice(-i - 1).join('_'))]
}

function prefixed(item: Nameable, rivals: readonly Nameable[]): string {
  const others = rivals.filter(({ owner }) => owner !== item.owner).map(({ owner }) => prefixesOf(owner!))
  const prefixes = prefixesOf(item.owner!)
  const prefix = prefixes.find((own, i) => others.every((theirs) => theirs[i] !== own)) ?? prefixes.at(-1)
  return `${prefix}_${item.name}`
}

/**
 * The names in a generated file. People import them, so the rules never change: a type keeps its Go name; of
 * several with one name, each gets its package in front, unless it alone was asked for; a reserved word gets `_`.
 * A response whose name a request has gets `_response`.
 */
export class Names {
  private readonly given = new Map<Nameable, string>()
  private readonly taken: Set<string>

  constructor(
    items: readonly Nameable[],
    asked: ReadonlySet<GoPackage>,
    latecomers: ReadonlyMap<Nameable, number> = new Map(),
    /** Names that no item may take. */
    claimed: readonly string[] = [],
  ) {
    this.taken = new Set(claimed)
    const byName = new Map<string, Nameable[]>()
    for (const item of items) if (item.owner) byName.set(item.name, [...(byName.get(item.name) ?? []), item])
    const lateness = (item: Nameable): number => (item.isResponse ? 3 : (latecomers.get(item) ?? 0))
    const wishes = items.map((item) => {
      const isLate = lateness(item) > 0
      const rivals = item.owner
        ? byName.get(item.name)!.filter((each) => lateness(each) <= lateness(item))
        : [item]
      const owners = new Set(rivals.map(({ owner }) => owner))
      const askedOwners = [...owners].filter((owner) => owner && asked.has(owner))
      const keepsName =
        owners.size === 1 || (!isLate && askedOwners.length === 1 && askedOwners[0] === item.owner)
      return { item, wish: keepsName ? item.name : prefixed(item, rivals) }
    })
    // A name that Go declares comes before one that is made up here.
    const rank = ({ item, wish }: (typeof wishes)[number]): number =>
      !item.owner
        ? 5
        : lateness(item) > 0
          ? 1 + lateness(item)
          : wish === item.name && !item.isInstance && !isReserved(wish)
            ? 0
            : 1
    for (const { item, wish } of wishes.sort((a, b) => rank(a) - rank(b)))
      this.given.set(item, this.claim(item.isResponse && this.taken.has(wish) ? `${wish}_response` : wish))
  }

  of = (item: Nameable): string => this.given.get(item)!

  /** Takes a name that is still free. */
  claim(wish: string): string {
    let name = identifier(wish)
    while (isReserved(name) || this.taken.has(name)) name += '_'
    this.taken.add(name)
    return name
  }

  /** One of JavaScript's own, which a Go type may hide. */
  global = (name: string, ...args: ts.Type[]): ts.Type =>
    ts.named(this.taken.has(name) ? `globalThis.${name}` : name, ...args)
}
