import { sql } from 'kysely'
import type { Fault } from '../../src/core/description.js'
import { faultOf } from '../../src/core/fault.js'
import { immutableFault, inUseFault, issueAt, notFoundFault, takenFault } from '../../src/entity/faults.js'
import type { JoinRelation, KeyRelation } from '../../src/entity/relations.js'
import type { Id } from '../../src/entity/types.js'
import { abortWith, isForeignKeyViolation, isUniqueViolation } from './errors.js'
import { columnNamed } from './layout.js'
import { idColumnOf, inChunks, type Select, selectValues, tableOf } from './rows.js'
import type { Session } from './session.js'
import { type EdgeChange, idsOf, type Way } from './targets.js'
import { takenKeys } from './violations.js'

const blame = ({ entity, key }: Way, fault: Fault): void => abortWith([issueAt(entity, [key], fault)])

const joinColumns = ({ isFirst }: Way, { columns }: JoinRelation): readonly [string, string] =>
  isFirst ? columns : [columns[1], columns[0]]

/** The table that holds the edge's links, and its columns for the two ends. */
export function linksOf(session: Session, way: Way): { table: string; own: string; other: string } {
  const { relation, entity, target, isFirst } = way
  if (relation.type === 'join') {
    const [own, other] = joinColumns(way, relation)
    return { table: relation.table, own, other }
  }
  return isFirst
    ? { table: entity.table, own: idColumnOf(session, entity).name, other: relation.column }
    : { table: target.table, own: relation.column, other: idColumnOf(session, target).name }
}

/** Narrows a query on the target's table to the rows that the edge leads to. */
export function linkedTo(session: Session, way: Way, id: Id, query: Select): Select {
  const { table, own, other } = linksOf(session, way)
  if (way.relation.type === 'key' && !way.isFirst) return query.where(own, '=', id)
  const linked = session.db.selectFrom(table).select(other).where(own, '=', id)
  return query.where(idColumnOf(session, way.target).name, 'in', linked)
}

/** The ids in `column` of the rows that have `id` in `by`. It locks, as MySQL would otherwise read a snapshot. */
async function idsBy(session: Session, table: string, column: string, by: string, id: Id): Promise<Id[]> {
  const selected = columnNamed(session.layout.tables.get(table)!, column)
  const rows = await selectValues(session, table, [selected], (query) => query.where(by, '=', id), {
    lock: true,
  })
  return rows.map(([value]) => value as Id)
}

function without(ids: readonly Id[], others: readonly Id[]): Id[] {
  const excluded = new Set(others.map(String))
  return ids.filter((id) => !excluded.has(String(id)))
}

async function changeJoin(
  session: Session,
  change: EdgeChange,
  relation: JoinRelation,
  id: Id,
): Promise<void> {
  const { db, layout } = session
  const [own, other] = joinColumns(change.way, relation)
  const added = idsOf(change.add)
  const removed = without(
    change.remove === 'others' ? await idsBy(session, relation.table, other, own, id) : change.remove,
    added,
  )
  const directions = relation.symmetric
    ? [[own, other] as const, [other, own] as const]
    : [[own, other] as const]
  for (const [near, far] of directions) {
    for (const ids of inChunks(removed)) {
      await db.deleteFrom(relation.table).where(near, '=', id).where(far, 'in', ids).execute()
    }
    for (const ids of inChunks(added)) {
      const insert = db
        .insertInto(relation.table)
        .values(ids.map((target) => ({ [near]: id, [far]: target })))
      // MySQL's "insert ignore" would ignore a broken foreign key too.
      await (
        layout.dialect === 'mysql'
          ? insert.onDuplicateKeyUpdate({ [near]: sql.id(near) })
          : insert.onConflict((conflict) => conflict.doNothing())
      ).execute()
    }
  }
}

/** The id that each of these rows holds in the relation's column, by the row's own id. */
async function holdings(
  session: Session,
  relation: KeyRelation,
  ids: readonly Id[],
): Promise<Map<string, unknown>> {
  const table = tableOf(session, relation.holder.entity)
  const columns = [table.columns[0]!, columnNamed(table, relation.column)]
  const held = new Map<string, unknown>()
  for (const chunk of inChunks(ids)) {
    const rows = await selectValues(
      session,
      table.name,
      columns,
      (query) => query.where(columns[0]!.name, 'in', chunk),
      { lock: true },
    )
    for (const [own, other] of rows) held.set(String(own), other)
  }
  return held
}

/** Sets the foreign key in the rows of the target. A row that belongs to another is never taken from it. */
async function changeHolders(
  session: Session,
  change: EdgeChange,
  relation: KeyRelation,
  id: Id,
): Promise<void> {
  const { way, add, remove } = change
  const { table } = way.target
  const idColumn = idColumnOf(session, way.target).name
  const held = await holdings(session, relation, [...idsOf(add), ...(remove === 'others' ? [] : remove)])
  const isFree = (target: unknown): boolean => held.get(String(target)) === null
  const isOurs = (target: unknown): boolean =>
    !isFree(target) && String(held.get(String(target))) === String(id)
  abortWith(
    add
      .filter((target) => !isFree(target.id) && !isOurs(target.id))
      .map(({ id: target, path }) =>
        issueAt(
          way.entity,
          path,
          held.has(String(target)) ? takenFault([way.key]) : notFoundFault(way.target.name),
        ),
      ),
  )
  const added = idsOf(add).filter(isFree)
  const removed = without(
    remove === 'others' ? await idsBy(session, table, idColumn, relation.column, id) : remove.filter(isOurs),
    idsOf(add),
  )
  if (relation.required && removed.length > 0) blame(way, inUseFault(way.target.name))
  if (relation.immutable && removed.length + added.length > 0) blame(way, immutableFault())
  const setColumn = async (targets: readonly Id[], value: Id | null): Promise<void> => {
    for (const ids of inChunks(targets)) {
      await session.db
        .updateTable(table)
        .set({ [relation.column]: value })
        .where(idColumn, 'in', ids)
        .execute()
    }
  }
  await setColumn(removed, null)
  await setColumn(added, id)
}

async function isEmpty(session: Session, way: Way, id: Id): Promise<boolean> {
  const column = idColumnOf(session, way.target)
  const rows = await selectValues(session, way.target.table, [column], (query) =>
    linkedTo(session, way, id, query).limit(1),
  )
  return rows.length === 0
}

/** Writes the part of an edge that is not in the row itself. */
export async function changeLinks(session: Session, change: EdgeChange, id: Id): Promise<void> {
  const { way, remove } = change
  const { relation } = way
  try {
    if (relation.type === 'join') await changeJoin(session, change, relation, id)
    else if (!way.isFirst || relation.symmetric) await changeHolders(session, change, relation, id)
  } catch (error) {
    if (isForeignKeyViolation(error)) blame(way, notFoundFault(way.target.name))
    if (isUniqueViolation(error)) {
      const keys = await takenKeys(session, tableOf(session, way.target), error)
      blame(way, takenFault(keys.length > 0 ? keys : [way.key]))
    }
    throw error
  }
  const mayBeEmptied = way.edge.required && remove !== 'others' && remove.length > 0
  if (mayBeEmptied && (await isEmpty(session, way, id))) blame(way, faultOf('required', 'is required'))
}
