import { sql } from 'kysely'
import type { Input } from '../../src/core/description.js'
import type { Issue } from '../../src/core/types.js'
import { getField } from '../../src/core/value-type.js'
import type { Definition } from '../../src/entity/definition.js'
import { inUseFault, issueAt, notFoundFault, takenFault, unstorableFault } from '../../src/entity/faults.js'
import type { Id } from '../../src/entity/types.js'
import { abortWith, isForeignKeyViolation, isUniqueViolation, violatedIndex, violatedKey } from './errors.js'
import { changeLinks } from './links.js'
import { idColumnOf, selectValues, type Session, tableOf } from './rows.js'
import { type EdgeChange, edgeChanges, missingTargets } from './targets.js'
import { fits, fromDriver, toDriver } from './values.js'

/** A decoded `create` or `update`, ready for the driver. */
export interface Write {
  readonly entity: Definition
  /** By column. */
  readonly parameters: Readonly<Record<string, unknown>>
  readonly edges: readonly EdgeChange[]
  /** The text of its sensitive values. */
  readonly secrets: readonly string[]
}

export function prepareWrite(session: Session, entity: Definition, values: Input): Write {
  const { dialect } = session.layout
  const { columns, foreignKeys } = tableOf(session, entity)
  const issues: Issue[] = []
  const secrets: string[] = []
  const parameters = columns.flatMap((column) => {
    const { key, field } = column
    const value = key === undefined ? undefined : getField(values, key)
    if (value === undefined) return []
    const stored = field ? field.write(value) : value
    if (field?.sensitive && stored !== null) secrets.push(String(stored))
    if (fits(column, stored, dialect)) return [[column.name, toDriver(column, stored, dialect)] as const]
    const target = foreignKeys.find((foreignKey) => foreignKey.column === column)?.target
    issues.push(issueAt(entity, [key!], target ? notFoundFault(target.name) : unstorableFault()))
    return []
  })
  abortWith(issues)
  return {
    entity,
    parameters: Object.fromEntries(parameters),
    edges: edgeChanges(session, entity, values),
    secrets,
  }
}

/** Runs a statement on the entity's own table, and turns a violated constraint into an issue. */
async function blaming<T>(session: Session, entity: Definition, statement: Promise<T>): Promise<T> {
  try {
    return await statement
  } catch (error) {
    const table = tableOf(session, entity)
    if (isUniqueViolation(error)) {
      const keys = violatedIndex(error, table)?.keys ?? []
      abortWith([issueAt(entity, keys.slice(0, 1), takenFault(keys))])
    }
    // The target was there a moment ago, when it was looked for.
    const key = isForeignKeyViolation(error) ? violatedKey(error, table) : undefined
    if (key?.column.key) abortWith([issueAt(entity, [key.column.key], notFoundFault(key.target.name))])
    throw error
  }
}

async function requireTargets(session: Session, { edges }: Write, ownId: Id | undefined): Promise<void> {
  let issues: Issue[] = []
  for (const change of edges) issues = issues.concat(await missingTargets(session, change, ownId))
  abortWith(issues)
}

async function insertRow(session: Session, { entity, parameters }: Write): Promise<unknown> {
  const { dialect } = session.layout
  const into = session.db.insertInto(entity.table)
  const isBare = Object.keys(parameters).length === 0 && dialect !== 'mysql'
  const insert = isBare ? into.defaultValues() : into.values(parameters)
  if (dialect === 'mysql') return (await insert.executeTakeFirstOrThrow()).insertId
  const id = sql`cast(${sql.id(idColumnOf(session, entity).name)} as text)`.as('id')
  return (await insert.returning(id).executeTakeFirstOrThrow()).id
}

/** Gives the new row's id. */
export async function insert(session: Session, write: Write): Promise<Id> {
  const column = idColumnOf(session, write.entity)
  const givenId = getField(write.parameters, column.name) as Id | undefined
  await requireTargets(session, write, givenId)
  const insertedId = await blaming(session, write.entity, insertRow(session, write))
  const id = givenId ?? (fromDriver(column, insertedId, false) as Id)
  // A new row has no links to remove, and looking for some would lock a range in MySQL.
  for (const change of write.edges) await changeLinks(session, { ...change, remove: [] }, id)
  return id
}

export async function update(session: Session, write: Write, id: Id): Promise<void> {
  const { entity, parameters, edges } = write
  await requireTargets(session, write, id)
  if (Object.keys(parameters).length > 0) {
    const statement = session.db.updateTable(entity.table).set(parameters)
    await blaming(session, entity, statement.where(idColumnOf(session, entity).name, '=', id).execute())
  }
  for (const change of edges) await changeLinks(session, change, id)
}

export async function remove(session: Session, entity: Definition, id: Id): Promise<void> {
  const { db, layout } = session
  if (layout.dialect === 'sqlite' && layout.relations.length > 0) {
    const { rows } = await sql<object>`pragma foreign_keys`.execute(db)
    if (!Number(Object.values(rows[0] ?? {})[0])) {
      throw new Error('SQLite would leave edges behind: run "pragma foreign_keys = on" on the connection')
    }
  }
  await db.deleteFrom(entity.table).where(idColumnOf(session, entity).name, '=', id).execute()
}

/** Why a foreign key has kept a row from being deleted. SQLite's error names none, so this looks. */
export async function dependants(session: Session, entity: Definition, id: Id): Promise<Issue[]> {
  const issues: Issue[] = []
  for (const relation of session.layout.relations) {
    if (relation.type !== 'key' || relation.onDelete !== 'restrict') continue
    const { holder, referenced, column } = relation
    if (referenced.entity.name !== entity.name) continue
    const rows = await selectValues(
      session,
      holder.entity.table,
      [idColumnOf(session, holder.entity)],
      (query) => query.where(column, '=', id).limit(1),
    )
    if (rows.length > 0)
      issues.push(issueAt(entity, [referenced.key ?? 'id'], inUseFault(holder.entity.name)))
  }
  return issues.length > 0 ? issues : [issueAt(entity, ['id'], inUseFault())]
}
