import { mapEntries, mapHas } from './builtins.js'
import { cmpCompare, equal, type Ordered, outermost } from './equality.js'
import { panic } from './panic.js'
import type { GoMap, Int, Slice } from './values.js'

export const slicesIndexFunc = <T>(items: Slice<T>, test: (item: T) => boolean): number =>
  (items ?? []).findIndex((item) => test(item))
export const slicesIndex = <T>(items: Slice<T>, wanted: T): number =>
  slicesIndexFunc(items, (item) => equal(item, wanted))
export const slicesContainsFunc = <T>(items: Slice<T>, test: (item: T) => boolean): boolean =>
  slicesIndexFunc(items, test) >= 0
export const slicesContains = <T>(items: Slice<T>, wanted: T): boolean => slicesIndex(items, wanted) >= 0

export const slicesEqualFunc = <A, B>(a: Slice<A>, b: Slice<B>, same: (a: A, b: B) => boolean): boolean =>
  (a?.length ?? 0) === (b?.length ?? 0) && (a ?? []).every((item, i) => same(item, b![i]!))

export const slicesEqual = <T>(a: Slice<T>, b: Slice<T>): boolean => slicesEqualFunc(a, b, equal)

export const slicesClone = <T>(items: Slice<T>): T[] | null => items?.slice() ?? null

export const slicesConcat = <T>(slices: Slice<Slice<T>>): T[] | null =>
  slicesCollect((slices ?? []).flatMap((items) => items ?? []))

/** An iterator is the array of what it yields. */
export const slicesCollect = <T>(items: Slice<T>): T[] | null => (items?.length ? items.slice() : null)

/** A copy: Go also changes the slice that it is given. */
export const slicesCompact = <T>(items: Slice<T>): T[] | null =>
  items?.filter((item, i) => i === 0 || !equal(item, items[i - 1])) ?? null

/** A copy: Go also changes the slice that it is given. */
export const slicesDeleteFunc = <T>(items: Slice<T>, test: (item: T) => boolean): T[] | null =>
  items?.filter((item) => !test(item)) ?? null

export const slicesIsSortedFunc = <T>(items: Slice<T>, compare: (a: T, b: T) => Int): boolean =>
  (items ?? []).every((item, i) => i === 0 || compare(item, items![i - 1]!) >= 0)

export const slicesIsSorted = <T extends Ordered>(items: Slice<T>): boolean =>
  slicesIsSortedFunc(items, cmpCompare)

/** In place. It is stable, which is one of the orders that Go may give. */
export function slicesSortFunc<T>(items: T[] | null | undefined, compare: (a: T, b: T) => Int): void {
  items?.sort((a, b) => Number(compare(a, b)))
}

/** In place. */
export const slicesSort = <T extends Ordered>(items: T[] | null | undefined): void =>
  slicesSortFunc(items, cmpCompare)

/** In place, and stable. The items move only once all are compared, since `less` reads them by their index. */
export function sortSlice(
  items: unknown[] | null | undefined,
  less: (i: number, j: number) => boolean,
): void {
  const order = items?.map((_, i) => i).sort((i, j) => (less(i, j) ? -1 : Number(less(j, i))))
  order?.map((i) => items![i]).forEach((item, i) => (items![i] = item))
}

export const sortSliceIsSorted = (items: Slice<unknown>, less: (i: number, j: number) => boolean): boolean =>
  (items ?? []).every((_, i) => i === 0 || !less(i, i - 1))

export const slicesSorted = <T extends Ordered>(items: Slice<T>): T[] | null =>
  slicesCollect(items)?.sort(cmpCompare) ?? null

/** In place. */
export function slicesReverse(items: unknown[] | null | undefined): void {
  items?.reverse()
}

export const slicesMin = <T extends Ordered>(items: Slice<T>): T =>
  items?.length ? items.reduce(outermost(-1)) : panic('slices.Min: empty list')
export const slicesMax = <T extends Ordered>(items: Slice<T>): T =>
  items?.length ? items.reduce(outermost(1)) : panic('slices.Max: empty list')

export const mapsKeys = (map: GoMap<unknown>): string[] => Object.keys(map ?? {})
export const mapsValues = <V>(map: GoMap<V>): V[] => Object.values(map ?? {})
export const mapsClone = <V>(map: GoMap<V>): Record<string, V> | null => (map ? { ...map } : null)

export const mapsEqualFunc = <A, B>(a: GoMap<A>, b: GoMap<B>, same: (a: A, b: B) => boolean): boolean =>
  mapsKeys(a).length === mapsKeys(b).length &&
  mapEntries(a).every(([key, value]) => mapHas(b, key) && same(value, b![key]!))

export const mapsEqual = <V>(a: GoMap<V>, b: GoMap<V>): boolean => mapsEqualFunc(a, b, equal)
