import { READERS } from '../../src/go/form/readers.js'
import type { FormBinding } from '../../src/go/index.js'
import { call, type Recipe } from './recipe.js'

/** The option `readers` with just those that these bindings need, or nothing if they need none. */
export function readersFor(bindings: readonly FormBinding[]): { readers?: Recipe[] } {
  const needed = READERS.filter((make) => bindings.some(make().takes))
  return needed.length > 0 ? { readers: needed.map((make) => call(make)) } : {}
}
