// github.com/samber/lo. A function that may give a type's zero value takes it as a further argument.
import { mapGet, mapSet, push } from './builtins.js'
import { equal, identityOf } from './equality.js'
import { slicesContains, slicesIndexFunc } from './slices.js'
import type { MapKey, Slice } from './values.js'

type Test<T> = (item: T) => boolean

const itself = <T>(item: T): T => item

function memberOf<T>(items: Slice<T>): Test<T> {
  const set = new Set(items?.map(identityOf))
  return (item) => set.has(identityOf(item))
}

/** The items with one key each, in the order in which the keys first come. */
function groupsOf<T>(items: Slice<T>, keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>()
  for (const item of items ?? []) {
    const key = identityOf(keyOf(item))
    groups.set(key, push(groups.get(key), item))
  }
  return [...groups.values()]
}

export const loToPtr = <T>(value: T): T => value
export const loFromPtr = <T>(pointer: T | null | undefined, zero: T): T => pointer ?? zero
export const loFromPtrOr = <T>(pointer: T | null | undefined, fallback: T): T => pointer ?? fallback
export const loEmptyableToPtr = <T>(value: T, zero: T): T | null => (equal(value, zero) ? null : value)
export const loIsEmpty = <T>(value: T, zero: T): boolean => equal(value, zero)
export const loIsNotEmpty = <T>(value: T, zero: T): boolean => !equal(value, zero)
export const loTernary = <T>(condition: boolean, ifTrue: T, ifFalse: T): T => (condition ? ifTrue : ifFalse)
export const loCoalesce = <T>(zero: T, values: Slice<T>): [value: T, ok: boolean] =>
  loFind(values, (value) => !equal(value, zero), zero)
export const loCoalesceOrEmpty = <T>(zero: T, values: Slice<T>): T => loCoalesce(zero, values)[0]

export const loSomeBy = <T>(items: Slice<T>, test: Test<T>): boolean => slicesIndexFunc(items, test) >= 0
export const loNoneBy = <T>(items: Slice<T>, test: Test<T>): boolean => !loSomeBy(items, test)
export const loEveryBy = <T>(items: Slice<T>, test: Test<T>): boolean =>
  loNoneBy(items, (item) => !test(item))
export const loSome = <T>(items: Slice<T>, subset: Slice<T>): boolean => loSomeBy(subset, memberOf(items))
export const loNone = <T>(items: Slice<T>, subset: Slice<T>): boolean => !loSome(items, subset)
export const loEvery = <T>(items: Slice<T>, subset: Slice<T>): boolean => loEveryBy(subset, memberOf(items))
export const loContains: typeof slicesContains = slicesContains

export const loCountBy = <T>(items: Slice<T>, test: Test<T>): number =>
  loFilter(items, (item) => test(item)).length
export const loCount = <T>(items: Slice<T>, wanted: T): number =>
  loCountBy(items, (item) => equal(item, wanted))

export function loFindIndexOf<T>(
  items: Slice<T>,
  test: Test<T>,
  zero: T,
): [item: T, index: number, ok: boolean] {
  const index = slicesIndexFunc(items, test)
  return index < 0 ? [zero, index, false] : [items![index]!, index, true]
}

export function loFind<T>(items: Slice<T>, test: Test<T>, zero: T): [item: T, ok: boolean] {
  const [item, , ok] = loFindIndexOf(items, test, zero)
  return [item, ok]
}

export const loFindOrElse = <T>(items: Slice<T>, fallback: T, test: Test<T>): T =>
  loFind(items, test, fallback)[0]

export const loMap = <T, R>(items: Slice<T>, change: (item: T, index: number) => R): R[] =>
  (items ?? []).map(change)
export const loFilter = <T>(items: Slice<T>, test: (item: T, index: number) => boolean): T[] =>
  (items ?? []).filter(test)
export const loReject = <T>(items: Slice<T>, test: (item: T, index: number) => boolean): T[] =>
  loFilter(items, (item, i) => !test(item, i))
export const loFlatten = <T>(slices: Slice<Slice<T>>): T[] => (slices ?? []).flatMap((items) => items ?? [])
export const loFlatMap = <T, R>(items: Slice<T>, change: (item: T, index: number) => Slice<R>): R[] =>
  loFlatten(loMap(items, change))
export const loCompact = <T>(items: Slice<T>, zero: T): T[] => loReject(items, (item) => equal(item, zero))
export const loWithout = <T>(items: Slice<T>, excluded: Slice<T>): T[] => loReject(items, memberOf(excluded))
export const loDifference = <T>(a: Slice<T>, b: Slice<T>): [onlyInA: T[], onlyInB: T[]] => [
  loWithout(a, b),
  loWithout(b, a),
]

export const loFilterMap = <T, R>(
  items: Slice<T>,
  change: (item: T, index: number) => readonly [R, boolean],
): R[] =>
  loMap(items, change)
    .filter(([, ok]) => ok)
    .map(([result]) => result)

export const loReduce = <T, R>(items: Slice<T>, step: (sum: R, item: T, index: number) => R, initial: R): R =>
  (items ?? []).reduce(step, initial)

export const loUniqBy = <T>(items: Slice<T>, keyOf: (item: T) => unknown): T[] =>
  groupsOf(items, keyOf).map((group) => group[0]!)
export const loUniq = <T>(items: Slice<T>): T[] => loUniqBy(items, itself)
export const loUniqMap = <T, R>(items: Slice<T>, change: (item: T, index: number) => R): R[] =>
  loUniq(loMap(items, change))
export const loUnion = <T>(slices: Slice<Slice<T>>): T[] => loUniq(loFlatten(slices))

export const loFindDuplicatesBy = <T>(items: Slice<T>, keyOf: (item: T) => unknown): T[] =>
  groupsOf(items, keyOf)
    .filter((group) => group.length > 1)
    .map((group) => group[0]!)
export const loFindUniquesBy = <T>(items: Slice<T>, keyOf: (item: T) => unknown): T[] =>
  groupsOf(items, keyOf)
    .filter((group) => group.length === 1)
    .map((group) => group[0]!)
export const loFindDuplicates = <T>(items: Slice<T>): T[] => loFindDuplicatesBy(items, itself)
export const loFindUniques = <T>(items: Slice<T>): T[] => loFindUniquesBy(items, itself)

export function loIntersect<T>(slices: Slice<Slice<T>>): T[] {
  const [first, ...rest] = slices ?? []
  return rest.reduce<T[]>((common, items) => common.filter(memberOf(items)), loUniq(first))
}

export function loElementsMatch<T>(a: Slice<T>, b: Slice<T>): boolean {
  const signed = [...loMap(a, (item) => ({ item, sign: 1 })), ...loMap(b, (item) => ({ item, sign: -1 }))]
  return groupsOf(signed, ({ item }) => item).every(
    (group) => group.reduce((sum, { sign }) => sum + sign, 0) === 0,
  )
}

export function loSliceToMap<T, V>(
  items: Slice<T>,
  entryOf: (item: T) => readonly [MapKey, V],
): Record<string, V> {
  const map: Record<string, V> = {}
  for (const item of items ?? []) mapSet(map, ...entryOf(item))
  return map
}

export const loKeyBy = <T>(items: Slice<T>, keyOf: (item: T) => MapKey): Record<string, T> =>
  loSliceToMap(items, (item) => [keyOf(item), item])

export function loGroupBy<T>(items: Slice<T>, keyOf: (item: T) => MapKey): Record<string, T[]> {
  const map: Record<string, T[]> = {}
  for (const item of items ?? []) {
    const key = keyOf(item)
    mapSet(map, key, push(mapGet<T[]>(map, key, []), item))
  }
  return map
}

export const loCountValues = (items: Slice<MapKey>): Record<string, number> =>
  loSliceToMap(groupsOf(items, itself), (group) => [group[0]!, group.length])
