import type { Scope } from './transaction.js'

// A rule or a hook is written before any transaction exists, so it can only name the outer store. This is how that
// store learns which transaction it is being called from.

export interface Surrounding {
  readonly scope: Scope
  /** The code is a rule or a hook, whose statements belong to the write that runs it. */
  readonly joins: boolean
}

/** By database. */
type Surroundings = ReadonlyMap<object, Surrounding>

interface Storage {
  getStore(): Surroundings | undefined
  run<T>(value: Surroundings, work: () => T): T
}

let storage: Storage | undefined

/** Browsers have none, so it cannot be imported. */
function newStorage(): Storage | undefined {
  const hooks = globalThis.process?.getBuiltinModule?.('node:async_hooks')
  return hooks && new hooks.AsyncLocalStorage<Surroundings>()
}

export const surroundingOf = (database: object): Surrounding | undefined => storage?.getStore()?.get(database)

export function surrounded<T>(database: object, surrounding: Surrounding, work: () => T): T {
  storage ??= newStorage()
  return storage ? storage.run(new Map(storage.getStore()).set(database, surrounding), work) : work()
}
