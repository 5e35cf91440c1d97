/** What a map holds for a key. It is made the first time that it is asked for. */
export function cached<Key, Item>(
  cache: Pick<Map<Key, Item>, 'has' | 'get'> & { set(key: Key, item: Item): unknown },
  key: Key,
  make: () => Item,
): Item {
  if (!cache.has(key)) cache.set(key, make())
  return cache.get(key)!
}
