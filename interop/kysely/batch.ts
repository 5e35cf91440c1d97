import { DEFAULT_MAX_ISSUES } from '../../src/core/constants.js'
import type { DecodeOptions, Issue } from '../../src/core/types.js'
import { array } from '../../src/schemas/array.js'
import { unknown } from '../../src/schemas/primitives.js'
import { abortWith, isForeignKeyViolation, isRefusedValue, issuesIn, isUniqueViolation } from './errors.js'
import { givenIdOf, insertRows } from './inserts.js'
import { changeLinks } from './links.js'
import { decodeInput, type Model, shownRow } from './model.js'
import { mutate } from './mutations.js'
import { insertOne } from './operations.js'
import { idColumnOf, selectRows, tableOf } from './rows.js'
import { atomically, atomicallyRetrying, type Session } from './session.js'
import { type EdgeChange, missingTargets } from './targets.js'
import { guarded, task, transacting } from './tasks.js'
import { requireUnchanged } from './unstorable.js'
import { prepareWrite, type Write } from './write.js'

/** SQLite and PGlite take 32,766 parameters, and MySQL a packet of a few megabytes. */
const MOST = { parameters: 30_000, characters: 1_000_000, rows: 500 }

/** Does the work for each item, and adds the issues of those that fail to `issues`, under their index. */
async function eachOf<T, R>(
  items: readonly T[],
  issues: Issue[],
  work: (item: T) => Promise<R>,
  { first = 0, options }: { readonly first?: number; readonly options: DecodeOptions | undefined },
): Promise<R[]> {
  const results: R[] = []
  for (const [i, item] of items.entries()) {
    try {
      results.push(await work(item))
    } catch (error) {
      const own = issuesIn(error)
      if (!own) throw error
      for (const issue of own) issues.push({ ...issue, path: [first + i, ...issue.path] })
      const most = options?.errors === 'first' ? 1 : (options?.maxIssues ?? DEFAULT_MAX_ISSUES)
      if (issues.length >= most) abortWith(issues.slice(0, most))
    }
  }
  return results
}

/** Equal for rows that one statement can insert. SQLite has no way to ask for a column's default in a list. */
function formOf({ layout }: Session, write: Write): unknown {
  const id = givenIdOf(write)
  if (write.cells.length === 0 || String(id) === '0') return write
  return layout.dialect === 'sqlite' ? write.cells.map(({ column }) => column.name).join() : id === undefined
}

const sizeOf = ({ cells }: Write): number =>
  cells.reduce((sum, { parameter }) => sum + ((parameter as ArrayLike<unknown> | null)?.length ?? 0) + 24, 0)

function inStatements(session: Session, { definition }: Model, writes: readonly Write[]): Write[][] {
  const mostRows = Math.min(
    MOST.rows,
    Math.floor(MOST.parameters / tableOf(session, definition).columns.length),
  )
  const groups: Write[][] = []
  let [size, form]: [number, unknown] = [0, undefined]
  for (const write of writes) {
    const [last, own] = [groups.at(-1), formOf(session, write)]
    size += sizeOf(write)
    if (last && own === form && last.length < mostRows && size <= MOST.characters) last.push(write)
    else {
      groups.push([write])
      size = sizeOf(write)
    }
    form = own
  }
  return groups
}

async function requireTargets(session: Session, writes: readonly Write[]): Promise<void> {
  const changes = writes.flatMap(({ edges }) => edges)
  for (const key of new Set(changes.map(({ way }) => way.key))) {
    const along = changes.filter(({ way }) => way.key === key)
    const all: EdgeChange = { ...along[0]!, add: along.flatMap(({ add }) => add) }
    abortWith(await missingTargets(session, all))
  }
}

async function insertTogether(session: Session, model: Model, writes: readonly Write[]): Promise<object[]> {
  const { definition } = model
  await requireTargets(session, writes)
  const ids = await insertRows(session, writes)
  for (const [i, { edges }] of writes.entries()) {
    for (const change of edges) await changeLinks(session, { ...change, remove: [] }, ids[i]!)
  }
  const idColumn = idColumnOf(session, definition).name
  const rows = await selectRows(session, definition, (query) => query.where(idColumn, 'in', ids))
  const byId = new Map(rows.map((row) => [String(row.id), row]))
  return writes.map((write, i) => {
    const row = byId.get(String(ids[i]))
    requireUnchanged(write, row)
    return shownRow(model, row)
  })
}

const isFaultOfARow = (error: unknown): boolean =>
  [issuesIn, isUniqueViolation, isForeignKeyViolation, isRefusedValue].some((test) => test(error))

async function insertAll(
  session: Session,
  model: Model,
  writes: readonly Write[],
  options?: DecodeOptions,
): Promise<object[]> {
  const [issues, rows]: [Issue[], object[]] = [[], []]
  let first = 0
  for (const group of inStatements(session, model, writes)) {
    const inserted = await atomically(session, (inner) => insertTogether(inner, model, group)).catch(
      (error: unknown) => {
        if (!isFaultOfARow(error)) throw error
        // The database does not say which row it was.
        return eachOf(group, issues, (write) => insertOne(session, model, write), { first, options })
      },
    )
    rows.push(...inserted)
    first += group.length
  }
  abortWith(issues)
  return rows
}

export async function createMany(
  session: Session,
  model: Model,
  inputs: unknown,
  options?: DecodeOptions,
): Promise<object[]> {
  if (!Array.isArray(inputs)) await decodeInput(session, array(unknown()), inputs)
  const issues: Issue[] = []
  const forAll = async <R>(work: (input: unknown) => Promise<R>): Promise<R[]> => {
    const results = await eachOf(inputs as unknown[], issues, work, { options })
    abortWith(issues)
    return results
  }
  const { definition, entity } = model
  if (model.hooks.length > 0) {
    return transacting(session, 'rules', (inner) =>
      task(() => forAll((input) => mutate(inner, model, { op: 'create', input, options }))),
    )
  }
  const writes = await forAll(async (input) =>
    prepareWrite(session, definition, await decodeInput(session, entity.create, input, options), input),
  )
  if (writes.length === 0) return []
  const secrets = writes.flatMap((write) => write.secrets)
  return guarded(
    atomicallyRetrying(session, (inner) => insertAll(inner, model, writes, options)),
    secrets,
  )
}
