import { contextOf } from '../../src/core/decoder.js'
import type { Input } from '../../src/core/description.js'
import { equalValues } from '../../src/core/equality.js'
import type { DecodeOptions } from '../../src/core/types.js'
import { requireKnown } from '../../src/entity/check.js'
import { against } from '../../src/entity/current.js'
import type { Id } from '../../src/entity/types.js'
import { Abort, abortWith, DatabaseError, isForeignKeyViolation, issuesIn, notFound } from './errors.js'
import { catchUpCounter, givenIdOf } from './inserts.js'
import { linkedTo } from './links.js'
import { decodeId, decodeInput, type Model, shownRow, wholeRow } from './model.js'
import { idColumnOf, selectRow, selectRows } from './rows.js'
import { atomicallyRetrying, type Session } from './session.js'
import * as statements from './statements.js'
import { wayOf } from './targets.js'
import { guarded } from './tasks.js'
import { blameRefused, requireUnchanged } from './unstorable.js'
import { keepingDigits, prepareWrite, type Write } from './write.js'

// Input is decoded before the write's own transaction begins, so that an async rule holds no lock while it waits.

function writing<T>(
  session: Session,
  write: Write | undefined,
  work: (inner: Session) => Promise<T>,
): Promise<T> {
  const blaming = async (error: unknown): Promise<never> => {
    if (write) await blameRefused(session, write, error)
    throw error
  }
  return guarded(atomicallyRetrying(session, work).catch(blaming), write?.secrets)
}

export async function get(session: Session, model: Model, givenId: unknown): Promise<object> {
  const id = decodeId(session, model, givenId)
  return shownRow(model, await guarded(selectRow(session, model.definition, id, false)))
}

export async function follow(
  session: Session,
  model: Model,
  givenId: unknown,
  edge: string,
): Promise<unknown> {
  requireKnown('edge', [edge], Object.keys(model.definition.edges))
  const id = decodeId(session, model, givenId)
  const way = wayOf(session, model.definition, edge)
  const byId = idColumnOf(session, way.target).name
  const rows = await guarded(
    selectRows(session, way.target, (query) => linkedTo(session, way, id, query).orderBy(byId)),
  )
  if (rows.length === 0 && !(await guarded(selectRow(session, model.definition, id, false)))) {
    throw notFound(model.definition.name)
  }
  const shown = rows.map((row) => shownRow(model.all.get(way.target.name)!, row))
  return way.edge.unique ? (shown[0] ?? null) : shown
}

export async function create(
  session: Session,
  model: Model,
  input: unknown,
  options?: DecodeOptions,
): Promise<object> {
  const { entity, definition } = model
  const write = prepareWrite(
    session,
    definition,
    await decodeInput(session, entity.create, input, options),
    input,
  )
  return insertOne(session, model, write)
}

export function insertOne(session: Session, model: Model, write: Write): Promise<object> {
  const { definition } = model
  const attempt = (): Promise<object> =>
    writing(session, write, async (inner) => {
      const row = await selectRow(inner, definition, await statements.insert(inner, write), false)
      requireUnchanged(write, row)
      return shownRow(model, row)
    })
  return attempt().catch(async (error: unknown) => {
    // Another writer may have given ids without moving the counter.
    const isBehind = givenIdOf(write) === undefined && issuesIn(error)?.[0]?.path[0] === 'id'
    if (!isBehind) throw error
    await guarded(catchUpCounter(session, definition))
    return attempt()
  })
}

const MAX_JUDGEMENTS = 100

/**
 * Judges a change against the current row, then makes it with the row locked. If one of the `watched` fields has
 * changed in between, it starts again, so that two writers cannot break a rule that each of them keeps.
 */
async function changeRow(
  session: Session,
  model: Model,
  id: Id,
  watched: readonly string[],
  judge: (current: object | undefined) => Promise<Change>,
): Promise<object> {
  const { definition } = model
  let seen = watched.length > 0 ? await guarded(selectRow(session, definition, id, false)) : undefined
  // MySQL's snapshot lacks a row that is newer than the transaction, and a locking read does not.
  if (!seen && watched.length > 0 && session.layout.dialect === 'mysql')
    seen = await guarded(selectRow(session, definition, id, true))
  for (let attempt = 0; attempt < MAX_JUDGEMENTS; attempt++) {
    const { make, write } = await judge(watched.length > 0 ? wholeRow(model, seen) : undefined)
    const { row, locked } = await writing(session, write, async (inner) => {
      const locked = await selectRow(inner, definition, id, true)
      if (!locked) throw notFound(definition.name)
      const isSame = watched.every((key) => equalValues(locked[key], seen![key], contextOf()))
      return isSame ? { row: shownRow(model, await make(inner, locked)) } : { locked }
    })
    if (row) return row
    seen = locked
  }
  throw new Abort(new DatabaseError(`a row of ${definition.table} kept changing while it was being judged`))
}

interface Change {
  /** Gives the row to return. */
  readonly make: (session: Session, locked: Input) => Promise<Input | undefined>
  readonly write?: Write
}

export function update(
  session: Session,
  model: Model,
  givenId: unknown,
  patch: unknown,
  options?: DecodeOptions,
): Promise<object> {
  const { entity, definition, watched } = model
  const id = decodeId(session, model, givenId)
  return changeRow(session, model, id, watched, async (current) => {
    const values = await decodeInput(
      session,
      entity.update,
      patch,
      current ? against(current, options) : options,
    )
    const write = prepareWrite(session, definition, values, patch)
    const make: Change['make'] = async (inner) => {
      const exact = await keepingDigits(inner, write, id)
      await statements.update(inner, exact, id)
      const row = await selectRow(inner, definition, id, true)
      requireUnchanged(exact, row)
      return row
    }
    return { make, write }
  })
}

export async function remove(
  session: Session,
  model: Model,
  givenId: unknown,
  options?: DecodeOptions,
): Promise<object> {
  const { definition, onDelete } = model
  const id = decodeId(session, model, givenId)
  const watched = onDelete ? definition.fields.map(({ key }) => key) : []
  try {
    return await changeRow(session, model, id, watched, async (current) => {
      if (onDelete) await decodeInput(session, onDelete, {}, against(current!, options))
      return { make: (inner, locked) => statements.remove(inner, definition, id).then(() => locked) }
    })
  } catch (error) {
    const left = error instanceof Abort && error.left
    if (left instanceof DatabaseError && isForeignKeyViolation(left.driverError())) {
      abortWith(await guarded(statements.dependants(session, definition, id)))
    }
    throw error
  }
}
