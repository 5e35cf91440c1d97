import { sql } from 'kysely'
import type { Issue } from '../../src/core/types.js'
import type { Definition } from '../../src/entity/definition.js'
import { inUseFault, issueAt, notFoundFault, takenFault } from '../../src/entity/faults.js'
import type { Id } from '../../src/entity/types.js'
import { abortWith, isForeignKeyViolation, isUniqueViolation } from './errors.js'
import { givenIdOf, insertRows } from './inserts.js'
import { changeLinks } from './links.js'
import { idColumnOf, selectValues, tableOf } from './rows.js'
import type { Session } from './session.js'
import { missingTargets } from './targets.js'
import { takenKeys, violatedKey } from './violations.js'
import { parametersOf, type Write } from './write.js'

/** Runs a statement on the entity's own table, and turns a violated constraint into an issue. */
async function blaming<T>(session: Session, entity: Definition, statement: Promise<T>): Promise<T> {
  try {
    return await statement
  } catch (error) {
    const table = tableOf(session, entity)
    if (isUniqueViolation(error)) {
      const keys = await takenKeys(session, table, error)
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

/** Gives the new row's id. */
export async function insert(session: Session, write: Write): Promise<Id> {
  await requireTargets(session, write, givenIdOf(write))
  const [id] = (await blaming(session, write.entity, insertRows(session, [write]))) as [Id]
  // A new row has no links to remove, and looking for some would lock a range in MySQL.
  for (const change of write.edges) await changeLinks(session, { ...change, remove: [] }, id)
  return id
}

export async function update(session: Session, write: Write, id: Id): Promise<void> {
  const { entity, cells, edges } = write
  await requireTargets(session, write, id)
  if (cells.length > 0) {
    const statement = session.db.updateTable(entity.table).set(parametersOf(write))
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
