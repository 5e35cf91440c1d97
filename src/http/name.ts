/** The first key of a name and the rest. Brackets keep a dot in the key; one that never closes is text. */
export function splitName(name: string): readonly [key: string, rest: string] {
  const [head, key] = /^\[([^\]]*)\](?=$|[.[])/.exec(name) ?? /^\.?(.?[^.[]*)/s.exec(name)!
  const rest = name.slice(head.length)
  return rest.startsWith('[') && !rest.includes(']') ? [key + rest, ''] : [key!, rest]
}

export const isIndex = (key: string): boolean => /^(?:0|[1-9]\d{0,14})$/.test(key)

/** Past its depth limit, Express's parser leaves the rest of a name as one key: `[f][g]`. */
export const isUnparsedRest = (key: string): boolean => key.startsWith('[') && key.endsWith(']')
