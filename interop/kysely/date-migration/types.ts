/** Some rows of a table: all, none, or those for which this SQL condition holds. */
export type RowCondition = boolean | string

/** How the first release wrote a database's dates. A zone is a name such as `'America/New_York'`, `'Z'` or `'+05:45'`. */
export interface DateMigrationOptions {
  /** The zone in which the driver wrote a Date: the `timezone` of mysql2 if it had one, or else the process's. */
  readonly driverZone: string
  /** The zone of the server's sessions. It is needed for MySQL's `timestamp`, and for a default of the present. */
  readonly serverZone?: string
  /**
   * What the program gave to columns of type `date`. With `'local'` they keep their days. `'utc'` is for midnights in
   * UTC, such as `new Date('2026-07-01')`, which west of UTC were stored as the day before.
   */
  readonly days?: 'local' | 'utc'
  /** The rows that the first release wrote, by `table` or `table.column`. Default: all. If given, it must cover each column. */
  readonly rows?: Readonly<Record<string, RowCondition>>
  /** Those of them in which the column's `sqlDefault` gave the value, by `table` or `table.column`. */
  readonly defaulted?: Readonly<Record<string, RowCondition>>
}

/** A stored value that does not stand for exactly one instant. */
export interface DoubtfulDate {
  readonly table: string
  readonly column: string
  /** The row's id, as text. */
  readonly id: string
  /** The zone's clocks showed this time twice, or never. The first release cannot have written a `skipped` one in that zone. */
  readonly reason: 'repeated' | 'skipped'
  /** What the row holds after the migration. */
  readonly chosen: Date
  /** The other instant that a `repeated` time stands for. */
  readonly other?: Date
}

/** What a migration of dates would do, or has done. */
export interface DateMigration {
  /** The columns that it converts, each with its SQL type and the number of values that change. */
  readonly columns: readonly {
    readonly table: string
    readonly column: string
    readonly type: string
    readonly changes: number
  }[]
  /** Each `table.column` that an earlier run has converted, and that is left alone. */
  readonly done: readonly string[]
  readonly doubts: readonly DoubtfulDate[]
  /** Its statements, with `begin` and `commit`. They hold for the years that the data has now, this year and the next. */
  readonly sql: readonly string[]
}
