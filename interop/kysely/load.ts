import { type Expression, sql } from 'kysely'
import type { Input } from '../../src/core/description.js'
import { isObject } from '../../src/core/value-type.js'
import { refuse, requireKnown } from '../../src/entity/check.js'
import type { Id } from '../../src/entity/types.js'
import { arrayLiteral } from './arrays.js'
import { abortWith, issuesIn } from './errors.js'
import { jsonText } from './json.js'
import { linksOf } from './links.js'
import { checkId, type Model, shownRow } from './model.js'
import { fieldColumns, idColumnOf, idParameter, selectValues } from './rows.js'
import type { Session } from './session.js'
import { type Way, wayOf } from './targets.js'
import { guarded } from './tasks.js'

/** One parameter holds all the ids, so there is no limit to them. mysql2 writes parameters into the statement. */
function isAmong({ layout }: Session, column: string, ids: readonly Id[]): Expression<boolean> {
  if (layout.dialect === 'postgres') return sql`${sql.id(column)} = any(${arrayLiteral(ids)})`
  if (layout.dialect === 'sqlite')
    return sql`${sql.id(column)} in (select value from json_each(${jsonText(ids)}))`
  return sql`${sql.id(column)} in (${sql.join(ids)})`
}

/** Each row that the edge leads to from one of the ids, beside that id. */
async function linkedRows(
  session: Session,
  way: Way,
  ids: readonly Id[],
): Promise<[owner: string, row: Input][]> {
  if (ids.length === 0) return []
  const { table, own, other } = linksOf(session, way)
  const links = session.db
    .selectFrom(table)
    .select([sql.id(own).as('tagpipe_owner'), sql.id(other).as('tagpipe_target')])
    .where(isAmong(session, own, ids))
  const targetId = idColumnOf(session, way.target).name
  const columns = [
    { ...idColumnOf(session, way.entity), name: 'tagpipe_owner' },
    ...fieldColumns(session, way.target),
  ]
  const rows = await selectValues(session, way.target.table, columns, (query) =>
    query.innerJoin(links.as('tagpipe_links'), 'tagpipe_target', targetId).orderBy(targetId),
  )
  return rows.map(([owner, ...values]) => [
    String(owner),
    Object.fromEntries(way.target.fields.map(({ key }, i) => [key, values[i]])),
  ])
}

const wanted = (edges: object): [string, unknown][] => Object.entries(edges).filter(([, inner]) => inner)

/** A mistake must show when there are no rows, too. */
function checkEdges(model: Model, edges: unknown): void {
  if (!isObject(edges)) refuse('load needs the edges by name: { pets: true, groups: { users: true } }')
  requireKnown(`edge of ${model.entity.name} called`, Object.keys(edges), Object.keys(model.definition.edges))
  for (const [name, inner] of wanted(edges)) {
    if (inner !== true) checkEdges(model.all.get(model.definition.edges[name]!.target)!, inner)
  }
}

async function withEdges(
  session: Session,
  model: Model,
  rows: readonly Input[],
  edges: object,
): Promise<Input[]> {
  const ids = rows.map(({ id }) => idParameter(session, idColumnOf(session, model.definition), id))
  // A spread would drop the sensitive fields.
  const copies = rows.map((row) => Object.getOwnPropertyDescriptors(row))
  for (const [name, inner] of wanted(edges)) {
    const way = wayOf(session, model.definition, name)
    const target = model.all.get(way.target.name)!
    const pairs = await guarded(linkedRows(session, way, [...new Set(ids.flatMap((id) => id ?? []))]))
    const distinct = [...new Map(pairs.map(([, row]) => [row.id, row])).values()].map(
      (row) => shownRow(target, row) as Input,
    )
    const loaded = inner === true ? distinct : await withEdges(session, target, distinct, inner as object)
    const byId = new Map(loaded.map((row) => [row.id, row]))
    const byOwner = new Map<string, Input[]>()
    for (const [owner, { id }] of pairs)
      (byOwner.get(owner) ?? byOwner.set(owner, []).get(owner)!).push(byId.get(id)!)
    copies.forEach((copy, i) => {
      const linked = (ids[i] !== undefined && byOwner.get(String(ids[i]))) || []
      const value = way.edge.unique ? (linked[0] ?? null) : linked
      copy[name] = { value, enumerable: true, writable: true, configurable: true }
    })
  }
  return copies.map((copy, i) => Object.create(Object.getPrototypeOf(rows[i]), copy))
}

export async function load(session: Session, model: Model, rows: unknown, edges: unknown): Promise<object[]> {
  checkEdges(model, edges)
  if (!Array.isArray(rows)) refuse('load needs a list of rows first')
  rows.forEach((row: Input | undefined, i) => {
    try {
      checkId(model, row?.id)
    } catch (error) {
      abortWith(issuesIn(error)!.map((issue) => ({ ...issue, path: [i, ...issue.path] })))
    }
  })
  return withEdges(session, model, rows, edges as object)
}
