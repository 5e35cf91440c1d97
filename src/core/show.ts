/** A value from a definition, as JSON can hold it. */
export const jsonSafe = (value: unknown): unknown =>
  typeof value === 'bigint' ? String(value) : value instanceof Date ? value.toISOString() : (value ?? null)

/** A value from a definition, as a message prints it. */
export const show = (value: unknown): string =>
  typeof value === 'string' ? JSON.stringify(value) : String(value === undefined ? value : jsonSafe(value))

/** `a`, `a or b`, `a, b or c`. */
export const listOf = (words: readonly string[], joint: 'and' | 'or'): string =>
  words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${joint} ${words.at(-1)}`

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
