import { sql } from 'kysely'
import { isObject } from '../../../src/core/value-type.js'
import { refuse, requireKnown } from '../../../src/entity/check.js'
import { sqlFor } from '../columns.js'
import { columnNamed, type Layout } from '../layout.js'
import { areSame, type Origin, type Span, spansOf, UNCHANGED } from './shifts.js'
import { type DateColumn, holds, type Part, pathOf, type Target } from './statements.js'
import type { DateMigrationOptions, RowCondition } from './types.js'
import { UTC, type Zone, zoneNamed } from './zones.js'

// What the options say about each column. Where they leave open how a value was written, nothing is guessed.

export function checkOptions(options: DateMigrationOptions, { tables }: Layout): void {
  if (!isObject(options as unknown)) refuse("it needs options, such as { driverZone: 'America/New_York' }")
  requireKnown('option', Object.keys(options), ['driverZone', 'serverZone', 'days', 'rows', 'defaulted'])
  const { driverZone, serverZone, days, rows = {}, defaulted = {} } = options
  zoneNamed('driverZone', driverZone)
  if (serverZone !== undefined) zoneNamed('serverZone', serverZone)
  if (days !== undefined) requireKnown('sort of days', [days], ['local', 'utc'])
  const paths = [...tables].flatMap(([table, { columns }]) => [
    table,
    ...columns.filter(({ content }) => content.kind === 'date').map(({ name }) => `${table}.${name}`),
  ])
  const isCondition = (it: unknown): boolean =>
    typeof it === 'boolean' || (typeof it === 'string' && it.trim() !== '')
  for (const [option, conditions] of Object.entries({ rows, defaulted })) {
    if (!isObject(conditions) || !Object.values(conditions).every(isCondition))
      refuse(`${option} takes true, false or SQL for each table, such as { posts: 'id <= 120' }`)
    requireKnown('table or date column', Object.keys(conditions), paths)
  }
}

const conditionFor = (
  column: DateColumn,
  conditions: DateMigrationOptions['rows'] = {},
): RowCondition | undefined =>
  conditions[pathOf(column)] ??
  (Object.hasOwn(conditions, column.table.name) ? conditions[column.table.name] : undefined)

const PRESENT = /\b(?:now|curdate|sysdate|current_(?:date|timestamp)|localtimestamp|\w+_timestamp)\b/i

/** The SQL by which the database may have put the present in the column. */
function presentDefault({ table, name }: DateColumn, { dialect }: Target): string | undefined {
  const { field, sqlType } = columnNamed(table, name)
  const expression = `${sqlFor(field!.marks.sqlDefault, dialect) ?? ''} ${sqlType.split(/\bdefault\b/i)[1] ?? ''}`
  return field!.optional && PRESENT.test(expression) ? expression : undefined
}

const isStill = (spans: readonly Span[]): boolean => spans.every(({ shift, doubt }) => shift === 0 && !doubt)

/** No parts for a column whose values are all right. */
export function partsOf(
  target: Target,
  column: DateColumn,
  years: readonly number[],
  options: DateMigrationOptions,
): Part[] {
  const { days, driverZone, serverZone } = options
  const path = pathOf(column)
  const server = (why: string): Zone =>
    zoneNamed(
      'serverZone',
      serverZone ?? refuse(`${path} ${why}, so give serverZone, the zone of the server's sessions`),
    )
  const isDay = column.type === 'date'
  const isInstant = target.dialect === 'mysql' && column.type.startsWith('timestamp')
  const rows = options.rows ? conditionFor(column, options.rows) : true
  // It is noted all the same, so that a later run leaves it alone.
  if (rows === false) return [{ rows: holds(rows), spans: spansOf(UNCHANGED, years) }]
  if (isDay && days === 'local') return []
  const writer = zoneNamed('driverZone', driverZone)
  const given = spansOf({ writer, reader: isInstant ? server('is a timestamp') : UTC, isDay }, years)
  if (isDay && isStill(given)) return []
  if (isDay && !days)
    refuse(
      `${path} holds days: give days: 'local' to keep them, or days: 'utc' if they were midnights in UTC`,
    )

  const present = presentDefault(column, target)
  const defaulted = conditionFor(column, options.defaulted)
  const mayBeDefault = present !== undefined && defaulted !== false
  const byDefault = (): Origin =>
    isDay || isInstant || /\butc/i.test(present!)
      ? UNCHANGED
      : { writer: server('has a default of the present'), reader: UTC }
  const filled = mayBeDefault ? spansOf(byDefault(), years) : given
  if (isStill(given) && isStill(filled)) return []

  if (rows === undefined)
    refuse(`rows does not cover ${path}: give true, false or SQL for it or for ${column.table.name}`)
  const moves = (spans: readonly Span[]): boolean => spans.some(({ shift }) => shift !== 0)
  if (areSame(given, filled) || (defaulted === undefined && !moves(given) && !moves(filled)))
    return [{ rows: holds(rows), spans: given }]
  if (defaulted === undefined) {
    refuse(
      `${path} may hold values from the program and from its sqlDefault, which were in different zones: ` +
        `say which rows have the default, as in defaulted: { '${path}': true }`,
    )
  }
  return [
    { rows: sql`${holds(rows)} and ${holds(defaulted)}`, spans: filled },
    { rows: holds(rows), spans: given },
  ]
}
