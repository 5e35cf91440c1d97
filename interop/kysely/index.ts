/**
 * Entities in PostgreSQL, MySQL and SQLite, through Kysely.
 *
 * @module tagpipe/kysely
 */
export type { Database } from './database.js'
export { createTables, ddl } from './ddl.js'
export { DatabaseError, type Invalid, type NotFound, type StoreError } from './errors.js'
export type { AnyKysely } from './executor.js'
export { createStore } from './store.js'
export type { EdgesToLoad, EntityStore, Loaded, Store, StoreOptions } from './store-types.js'
export {
  type DateMigration,
  type DateMigrationOptions,
  type DoubtfulDate,
  migrateDates,
  planDateMigration,
  type RowCondition,
} from './date-migration/index.js'
