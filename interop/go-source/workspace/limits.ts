import { Failure } from './failure.js'
import { type Place, shown } from './text.js'

/** In characters. */
export const MAX_FILE_SIZE = 64 * 2 ** 20

/** How many types may be written inside one another, as in `[][]map[string]*T`. */
export const MAX_NESTING = 100

/** How many types may embed, or be made from, one another in a row. Chains through named fields have no limit. */
export const MAX_CHAIN = 400

export const tooDeep = ({ source, offset }: Place, what: string): Failure =>
  new Failure(`${shown(source.path)}:${source.position(offset).line}: ${what}`)

/** Runs what follows Go source by recursion, and names the place if the stack does not last. */
export function withinStack<T>(place: Place, name: string, action: () => T): T {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof RangeError) || !/call stack/i.test(error.message)) throw error
    throw tooDeep(place, `${name} is nested too deeply to be read`)
  }
}
