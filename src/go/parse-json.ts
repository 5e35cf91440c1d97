/** A string, or a number outside one. */
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g

/** Replaces the marked strings in place. It keeps its own stack, since data may nest deeper than calls can. */
function revive(root: unknown, mark: string, values: readonly unknown[]): unknown {
  const holder = { root }
  const open: Record<string, unknown>[] = [holder]
  for (let container = open.pop(); container; container = open.pop()) {
    for (const [key, value] of Object.entries(container)) {
      if (typeof value === 'object' && value !== null) open.push(value as Record<string, unknown>)
      else if (typeof value === 'string' && value.startsWith(mark))
        container[key] = values[Number(value.slice(mark.length))]
    }
  }
  return holder.root
}

/** `JSON.parse`, with what `replace` makes of a number's text in its place, unless that is `undefined`. */
export function parseWithNumbers(text: string, replace: (literal: string) => unknown): unknown {
  // This comes first, so that a syntax error is about the text as it was given.
  const plain: unknown = JSON.parse(text)
  // The replacements travel through JSON.parse as strings, under a mark that no sender can foresee.
  const mark = `\0${Math.random()}${Math.random()}:`
  const values: unknown[] = []
  const marked = text.replace(STRING_OR_NUMBER, (token) => {
    const value = token.startsWith('"') ? undefined : replace(token)
    return value === undefined ? token : JSON.stringify(mark + (values.push(value) - 1))
  })
  return values.length === 0 ? plain : revive(JSON.parse(marked), mark, values)
}

/** A longer integer is beyond every float64, and making a bigint of it would take long. */
const LONG_INTEGER = /^-?\d{16,309}$/

export const unsafeIntegerOf = (literal: string): bigint | undefined =>
  LONG_INTEGER.test(literal) && !Number.isSafeInteger(Number(literal)) ? BigInt(literal) : undefined

/** `JSON.parse`, but an integer that a number would round becomes a bigint. Throws a `SyntaxError` as that does. */
export const parseJson = (text: string): unknown =>
  /(?:^|[\s:,[-])\d{16}/.test(text) ? parseWithNumbers(text, unsafeIntegerOf) : JSON.parse(text)
