import type { Issue } from '../../core/types.js'

// The input chooses the keys of a path, and one long key can stand above a thousand issues.

const MAX_KEY = 200
const MAX_PATH = 2000
const MAX_MESSAGE = 2000

/** Marks a cut. */
export const GAP = '…'

type Path = Issue['path']

const cut = (text: string, limit: number): string =>
  text.length > limit ? text.slice(0, limit).replace(/[\ud800-\udbff]$/, '') + GAP : text

/** How many of the first keys fit in so many characters. */
function countWithin(path: Path, room: number): number {
  const excess = path.findIndex((key) => (room -= String(key).length + 1) < 0)
  return excess < 0 ? path.length : excess
}

/** A path to print: long keys are cut, and so is the middle of a long path. */
export function shortPath(path: Path): Path {
  const keys = path.map((key) => (typeof key === 'string' ? cut(key, MAX_KEY) : key))
  if (countWithin(keys, MAX_PATH) === keys.length) return keys
  const [head, tail] = [keys, [...keys].reverse()].map((side) => countWithin(side, MAX_PATH / 2))
  return [...keys.slice(0, head), GAP, ...keys.slice(-tail!)]
}

/** The start of a path that can be printed whole, for a pointer that must lead somewhere. */
export function enclosingPath(path: Path): Path {
  const long = path.findIndex((key) => String(key).length > MAX_KEY)
  return path.slice(0, Math.min(long < 0 ? Infinity : long, countWithin(path, MAX_PATH)))
}

export const shortMessage = (message: string): string => cut(message, MAX_MESSAGE)
