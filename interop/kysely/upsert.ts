import { sql } from 'kysely'
import type { Input } from '../../src/core/description.js'
import type { DecodeOptions } from '../../src/core/types.js'
import { getField, isObject } from '../../src/core/value-type.js'
import { refuse } from '../../src/entity/check.js'
import { type Definition, fieldAt, partOfCreate } from '../../src/entity/definition.js'
import { inputKey } from '../../src/entity/duplicates.js'
import { sqlFor } from './columns.js'
import { Abort, DatabaseError, isRefusedValue, issuesIn, type StoreError } from './errors.js'
import type { TableIndex } from './layout.js'
import { decodeInput, type Model } from './model.js'
import { mutate } from './mutations.js'
import { idColumnOf, type Select, selectValues, tableOf } from './rows.js'
import { atomically, type Session } from './session.js'
import { guarded } from './tasks.js'
import { prepareWrite, type Write } from './write.js'

// SQL's own upsert would skip the rules of `update`, and MySQL's matches any unique index. So this looks for the row,
// and leaves it to the index to settle a race.

function uniqueIndexOn(session: Session, definition: Definition, by: unknown): TableIndex {
  const { primaryKey, indexes } = tableOf(session, definition)
  const uniques = [...(definition.hasImplicitId ? [] : [primaryKey]), ...indexes].filter(
    ({ options }) => options.unique,
  )
  const keys = (Array.isArray(by) ? by : []).map((name: string) => inputKey(definition, name))
  const keysOf = ({ columns }: TableIndex): string[] => columns.map(({ key }) => key!)
  const found = uniques.find((index) => keysOf(index).sort().join() === keys.sort().join())
  const offer = uniques.map((index) => JSON.stringify(keysOf(index))).join(', ') || 'none'
  return (
    found ??
    refuse(`upsert: by must list the fields of a unique index, of which ${definition.name} has ${offer}`)
  )
}

async function idBy(
  session: Session,
  index: TableIndex,
  { entity, cells }: Write,
  lock: boolean,
): Promise<unknown> {
  // As in SQL, a row that lacks one of the values repeats no other.
  if (cells.filter(({ value }) => value !== null).length < index.columns.length) return undefined
  const condition = sqlFor(index.options.where, session.layout.dialect)
  const narrow = (all: Select): Select =>
    cells.reduce(
      (query, { column, parameter }) => query.where(column.name, '=', parameter),
      condition ? all.where(sql.raw<boolean>(`(${condition})`)) : all,
    )
  const select = async (on: Session): Promise<unknown> =>
    (await selectValues(on, entity.table, [idColumnOf(on, entity)], narrow, { lock }))[0]?.[0]
  if (session.layout.dialect !== 'postgres' || !cells.some(({ column }) => column.isCustom))
    return select(session)
  // No row has a value that the column's type refuses, and `create` will say so.
  return atomically(session, select).catch((error: unknown) => {
    if (!isRefusedValue(error)) throw error
  })
}

function patchFrom(definition: Definition, input: Input, keys: readonly string[]): Input {
  const isFixed = (key: string): boolean =>
    keys.includes(key) ||
    fieldAt(definition, key)?.immutable === true ||
    definition.edges[key]?.immutable === true
  return Object.fromEntries(Object.entries(input).filter(([key]) => !isFixed(key)))
}

const MAX_ATTEMPTS = 5

export async function upsert(
  session: Session,
  model: Model,
  input: unknown,
  { by, update }: { readonly by?: unknown; readonly update?: unknown } = {},
  options?: DecodeOptions,
): Promise<object> {
  const { definition, entity } = model
  const index = uniqueIndexOn(session, definition, by)
  const keys = index.columns.map(({ key }) => key!)
  const given = isObject(input) ? Object.fromEntries(keys.map((key) => [key, getField(input, key)])) : input
  const values = await decodeInput(session, partOfCreate(entity, keys), given, options)
  const key = prepareWrite(session, definition, values, given)
  // After a lost race it locks, as MySQL would otherwise read a snapshot without the winner's row.
  const find = (lock: boolean): Promise<unknown> => guarded(idBy(session, index, key, lock), key.secrets)

  const { table } = definition
  const upserting = { table, key: [table, ...key.cells.map(({ parameter }) => parameter)].join() }

  let id = await find(false)
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const isNew = id === undefined
    const patch = update ?? patchFrom(definition, input as Input, keys)
    try {
      return await mutate(
        { ...session, upserting },
        model,
        isNew ? { op: 'create', input, options } : { op: 'update', id, input: patch, options },
      )
    } catch (error) {
      const isGone = error instanceof Abort && (error.left as StoreError)?._tag === 'NotFound'
      if (!isGone && !(isNew && issuesIn(error)?.some(({ code }) => code === 'taken'))) throw error
      id = await find(true)
      if (isNew && id === undefined) throw error
    }
  }
  throw new Abort(new DatabaseError(`a row of ${definition.table} kept coming and going during an upsert`))
}
