/** What a map holds for a key. It is made the first time that it is asked for. */
export function cached<Key, Item>(cache: Map<Key, Item>, key: Key, make: () => Item): Item {
  if (!cache.has(key)) cache.set(key, make())
  return cache.get(key)!
}
