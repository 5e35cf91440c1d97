import type { Input } from '../../src/core/description.js'
import type { Issue, Schema } from '../../src/core/types.js'
import { getField } from '../../src/core/value-type.js'
import { make } from '../../src/define/schema.js'
import type { Definition } from '../../src/entity/definition.js'
import { issueAt, notFoundFault, unstorableFault } from '../../src/entity/faults.js'
import type { Id } from '../../src/entity/types.js'
import { flooredFor } from './dates.js'
import { abortWith } from './errors.js'
import { jsonText, mayLoseDigits, parseJson, withStoredDigits } from './json.js'
import type { Column } from './layout.js'
import { idColumnOf, selectValues, tableOf } from './rows.js'
import type { Session } from './session.js'
import { type EdgeChange, edgeChanges } from './targets.js'
import { fits, toDriver } from './values.js'

/** What a write puts in one column. */
export interface Cell {
  readonly column: Column
  /** As it must be read back. */
  readonly value: unknown
  readonly parameter: unknown
}

/** A decoded `create` or `update`, ready for the driver. */
export interface Write {
  readonly entity: Definition
  readonly cells: readonly Cell[]
  readonly edges: readonly EdgeChange[]
  /** The text of its sensitive values. */
  readonly secrets: readonly string[]
}

export const parametersOf = ({ cells }: Write): Record<string, unknown> =>
  Object.fromEntries(cells.map(({ column, parameter }) => [column.name, parameter]))

const jsonCell = (column: Column, text: string): Cell => ({ column, parameter: text, value: parseJson(text) })

/** `values` is what `input` was decoded to. */
export function prepareWrite(session: Session, entity: Definition, values: Input, input: unknown): Write {
  const { dialect } = session.layout
  const { columns, foreignKeys } = tableOf(session, entity)
  const issues: Issue[] = []
  const secrets: string[] = []
  const cells = columns.flatMap((column): Cell | [] => {
    const { key, field, content } = column
    const decoded = key === undefined ? undefined : getField(values, key)
    if (decoded === undefined) return []
    let value = field ? field.write(decoded) : decoded
    // Nobody chose the milliseconds of a default such as the present, so they need not fit the column.
    if (value instanceof Date && getField(input as Input, key!) === undefined) {
      value = flooredFor(column.sqlType, value, dialect)
    }
    if (field?.sensitive && value !== null) secrets.push(String(value))
    if (!fits(column, value, dialect)) {
      const target = foreignKeys.find((foreignKey) => foreignKey.column === column)?.target
      issues.push(issueAt(entity, [key!], target ? notFoundFault(target.name) : unstorableFault()))
      return []
    }
    const parameter = toDriver(column, value, dialect)
    if (content.kind === 'json' && !column.array && value !== null)
      return jsonCell(column, parameter as string)
    return { column, parameter, value: content.kind === 'uuid' ? parameter : value }
  })
  abortWith(issues)
  return { entity, cells, edges: edgeChanges(session, entity, values), secrets }
}

/** The JSON that reading a column and writing it back would give. */
function rewritten({ field }: Column, stored: string): string {
  const read = make<Schema>(field!.stored).decode(parseJson(stored))
  return read._tag === 'Right' ? jsonText(field!.write(read.right)) : stored
}

/** The write, without the rounding that its JSON may have taken from a reading of this row. */
export async function keepingDigits(session: Session, write: Write, id: Id): Promise<Write> {
  const { entity } = write
  const documents = write.cells.filter(
    ({ column, value }) => column.content.kind === 'json' && !column.array && value !== null,
  )
  if (documents.length === 0) return write
  const [texts] = await selectValues(
    session,
    entity.table,
    documents.map(({ column }) => column),
    (query) => query.where(idColumnOf(session, entity).name, '=', id),
    { lock: true, asText: true },
  )
  const cells = write.cells.map((cell) => {
    const { column, parameter } = cell
    const stored = texts?.[documents.indexOf(cell)]
    if (typeof stored !== 'string' || !mayLoseDigits(stored)) return cell
    const text = withStoredDigits(parameter as string, stored, rewritten(column, stored))
    if (text === undefined) abortWith([issueAt(entity, [column.key!], unstorableFault())])
    return jsonCell(column, text!)
  })
  return { ...write, cells }
}
