type Method = (this: unknown, ...args: unknown[]) => unknown
type Cost = (self: never, result: never, argument: never) => number

/** V8 finds such keys in a Map or a Set by comparing them with all the others. */
const lookUp: Cost = ({ size }: { size: number }, _, key: unknown) =>
  typeof key === 'bigint' || (typeof key === 'string' && key.length > 16_383) ? size : 1

const ofResult: Cost = (_, { length }: unknown[]) => length
const ofText: Cost = ({ length }: string) => length

const METERED: readonly (readonly [owner: object, name: PropertyKey, cost: Cost])[] = [
  [Object, 'keys', ofResult],
  [Object, 'entries', ofResult],
  [Object, 'values', ofResult],
  [Object, 'hasOwn', () => 1],
  [String.prototype, Symbol.iterator, ofText],
  [String.prototype, 'replace', ofText],
  [String.prototype, 'codePointAt', () => 1],
  [JSON, 'stringify', (_, text: string | undefined) => text?.length ?? 0],
  [Array.prototype, 'slice', ofResult],
  [Array.prototype, 'indexOf', () => 1],
  // An async pass looks up each value that it goes over.
  [Map.prototype, 'get', () => 1],
  [Map.prototype, 'set', lookUp],
  [Set.prototype, 'add', lookUp],
]

/** Counts the keys, characters and table entries that the built-in functions handle during an action. */
export async function workOf(action: () => unknown): Promise<number> {
  let work = 0
  const restores = METERED.map(([owner, name, cost]) => {
    const original = Reflect.get(owner, name) as Method
    Reflect.set(owner, name, function (this: never, ...args: never[]) {
      const result = original.apply(this, args)
      work += cost(this, result as never, args[0]!)
      return result
    })
    return () => Reflect.set(owner, name, original)
  })
  try {
    await action()
  } finally {
    for (const restore of restores) restore()
  }
  return work
}
