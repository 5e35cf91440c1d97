import { md5 } from '@noble/hashes/legacy.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import type { Definition } from '../../src/entity/definition.js'
import type { Dialect } from '../../src/entity/marks.js'
import { type Content, sqlTypeOf } from './columns.js'
import { clipped, MAX_BYTES, shortened } from './identifiers.js'

/** What a table is like where its entity does not say. All of it is stored data. */
export interface Conventions {
  sqlType(content: Content, dialect: Dialect): string
  /** A made-up name of an index or a foreign key, cut to fit. */
  fitted(name: string, dialect: Dialect): string
  primaryKeyName(table: string): string
  uniqueName(table: string, column: string, dialect: Dialect): string
}

const OWN: Conventions = {
  sqlType: sqlTypeOf,
  fitted: shortened,
  primaryKeyName: (table) => shortened(`${table}_pkey`),
  uniqueName: (table, column) => shortened(`${table}_${column}_key`),
}

const ENT_TYPES: Record<Dialect, Partial<Record<Content['kind'], string>>> = {
  postgres: { text: 'varchar', enum: 'varchar' },
  mysql: { text: 'varchar(255)', date: 'timestamp', uuid: 'uuid' },
  // Go's drivers read a time only from a column whose type says so.
  sqlite: { boolean: 'bool', date: 'datetime', json: 'json', uuid: 'uuid' },
}

/** Those of ent 0.14. */
const ENT: Conventions = {
  sqlType(content, dialect) {
    const own = sqlTypeOf(content, dialect)
    return own === 'numeric(20)' ? 'bigint' : (ENT_TYPES[dialect][content.kind] ?? own)
  },
  fitted(name, dialect) {
    const most = dialect === 'postgres' ? MAX_BYTES : MAX_BYTES + 1
    if (clipped(name, most) === name) return name
    return `${clipped(name, most - 33)}_${bytesToHex(md5(utf8ToBytes(name)))}`
  },
  // ent leaves these two to PostgreSQL, which cuts them.
  primaryKeyName: (table) => `${clipped(table, MAX_BYTES - '_pkey'.length)}_pkey`,
  uniqueName(table, column, dialect) {
    const name = `${table}_${column}_key`
    return { postgres: clipped(name, MAX_BYTES), mysql: column, sqlite: name }[dialect]
  },
}

export const isEnt = ({ conventions }: Definition): boolean => conventions === 'ent'

export const conventionsOf = (entity: Definition): Conventions => (isEnt(entity) ? ENT : OWN)

/**
 * ent asks the server which it is, and gives MariaDB other UUIDs and times than Oracle's MySQL. Each server obeys
 * one of these comments and skips the other.
 */
export const ENT_MYSQL = {
  uuid: '/*M!100700 uuid */ /*!50700 char(36) */',
  requiredTime: 'timestamp /*M! null */ /*!80002 not null */',
} as const
