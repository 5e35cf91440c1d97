const [QUOTE, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT, BACKSLASH] = [
  34, 58, 91, 93, 123, 125, 92,
]

const LONGEST = 500

function endOfString(text: string, start: number): number {
  let at = start + 1
  for (let code = text.charCodeAt(at); code !== QUOTE; code = text.charCodeAt(at))
    at += code === BACKSLASH ? 2 : 1
  return at
}

/**
 * The way to each of these offsets in valid JSON, as the start of a document with nothing else in it: `{"a":[{"b":`.
 * The offsets are in order, and one that is inside a string has no route. Gives nothing if a route is long,
 * since many of those would take quadratic time.
 */
export function routesTo(text: string, offsets: readonly number[]): string[] | undefined {
  const routes: string[] = []
  /** For each open object, where its present key starts and ends. A list has -1 for both. */
  const keys: number[] = []
  let [at, size, from, to] = [0, 0, 0, 0]
  for (const offset of offsets) {
    for (; at < offset; at++) {
      const code = text.charCodeAt(at)
      if (code === QUOTE) {
        from = at
        to = at = endOfString(text, at)
      } else if (code === COLON) {
        keys[size - 2] = from
        keys[size - 1] = to
      } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
        keys[size++] = -1
        keys[size++] = -1
      } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
        size -= 2
      }
    }
    if (at > offset) continue
    let route = ''
    for (let i = 0; i < size && route.length <= LONGEST; i += 2)
      route += keys[i]! < 0 ? '[' : `{${text.slice(keys[i], keys[i + 1]! + 1)}:`
    if (route.length > LONGEST) return undefined
    routes.push(route)
  }
  return routes
}

/** The document that has only this literal, at the end of a route. */
export function documentWith(route: string, literal: string): string {
  const brackets = [...route.replace(/"(?:[^"\\]|\\.)*":/g, '')]
  return (
    route +
    literal +
    brackets
      .reverse()
      .map((bracket) => (bracket === '[' ? ']' : '}'))
      .join('')
  )
}
