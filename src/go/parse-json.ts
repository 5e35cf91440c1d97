import { restorerOf, restorers } from './number-literals.js'

/** A string, or a number outside one. */
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g

/** A number that stays one, and whose text is noted. */
class Literal {
  constructor(readonly text: string) {}
}

/** Replaces the marked strings in place. It keeps its own stack, since data may nest deeper than calls can. */
function revive(root: unknown, mark: string, values: readonly unknown[]): unknown {
  const holder = { root }
  const literals = new WeakMap<object, Map<string, string>>()
  const restore = values.some((value) => value instanceof Literal) && restorerOf(literals)
  const open: Record<string, unknown>[] = [holder]
  for (let container = open.pop(); container; container = open.pop()) {
    if (restore) restorers.set(container, restore)
    for (const [key, value] of Object.entries(container)) {
      if (typeof value === 'object' && value !== null) open.push(value as Record<string, unknown>)
      if (typeof value !== 'string' || !value.startsWith(mark)) continue
      const meant = values[Number(value.slice(mark.length))]
      container[key] = meant instanceof Literal ? Number(meant.text) : meant
      if (meant instanceof Literal)
        literals.set(container, (literals.get(container) ?? new Map<string, string>()).set(key, meant.text))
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

/** Whether `goNumber` would give other text for the number than this, or refuse it. */
const isRespelt = (literal: string): boolean =>
  String(Number(literal)) !== literal || Math.abs(Number(literal)) > Number.MAX_SAFE_INTEGER

const exactly = (literal: string): unknown =>
  unsafeIntegerOf(literal) ?? (isRespelt(literal) ? new Literal(literal) : undefined)

/** The start of each number that `exactly` replaces. One inside a string costs only time. */
const MAY_BE_RESPELT = /(?:^|[\s:,[])(?:-0|-?(?:[\d.]{16}|[\d.]+[eE]|\d+\.\d*0(?!\d)|0\.0{6}))/

/**
 * `JSON.parse`, but an integer that a number would round becomes a bigint, and a struct's `json.Number` or decimal
 * gets a number as it was written. Throws a `SyntaxError` as that does.
 */
export const parseJson = (text: string): unknown =>
  MAY_BE_RESPELT.test(text) ? parseWithNumbers(text, exactly) : JSON.parse(text)
