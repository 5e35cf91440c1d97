import { isCounted, refuse, requireDistinct, requireKnown, within } from '../../src/entity/check.js'
import { type Definition, definitionOf, idOf } from '../../src/entity/definition.js'
import { inputKey, keysOf } from '../../src/entity/duplicates.js'
import type { Field } from '../../src/entity/field.js'
import { type AnyGraph, relationsIn } from '../../src/entity/graph.js'
import { type Dialect, DIALECTS } from '../../src/entity/marks.js'
import { snakeCase } from '../../src/entity/names.js'
import type { JoinRelation, KeyRelation, Relation } from '../../src/entity/relations.js'
import type { Index } from '../../src/entity/types.js'
import { type ArrayType, arrayTypeOf, isArrayType } from './arrays.js'
import { type Content, contentOf, MYSQL_DEFAULT_LENGTH, sqlFor, sqlTypeOf } from './columns.js'
import { checkName, shortened } from './identifiers.js'

// The tables of a graph in one dialect. Every name that is made up here is stored data.

export interface Column {
  readonly name: string
  /** The field or edge by which input sets it, if any does. */
  readonly key: string | undefined
  readonly field?: Field
  readonly content: Content
  readonly sqlType: string
  /** `columnType` gave the type, or it is a decimal one: only the database knows what it does to a value. */
  readonly isCustom: boolean
  /** A list that is in an array type, not in JSON. */
  readonly array?: ArrayType | undefined
  readonly nullable: boolean
  /** The database counts it up. */
  readonly counted?: boolean
  /** In characters. */
  readonly capacity?: number | undefined
}

export interface TableIndex {
  readonly name: string
  readonly columns: readonly Column[]
  readonly options: Index
}

export interface ForeignKey {
  readonly name: string
  readonly column: Column
  readonly target: Definition
  readonly onDelete: KeyRelation['onDelete']
}

export interface Table {
  readonly name: string
  /** For an entity: its fields in their order, then the other foreign keys. */
  readonly columns: readonly Column[]
  readonly primaryKey: TableIndex
  readonly indexes: readonly TableIndex[]
  readonly foreignKeys: readonly ForeignKey[]
}

export interface Layout {
  readonly dialect: Dialect
  readonly relations: readonly Relation[]
  readonly tables: ReadonlyMap<string, Table>
  readonly hasDates: boolean
}

export const columnNamed = ({ columns }: Pick<Table, 'columns'>, name: string): Column =>
  columns.find((column) => column.name === name)!

function fieldColumn(field: Field, dialect: Dialect): Column {
  const content = within(`field "${field.key}"`, () => contentOf(field))
  const override = sqlFor(field.marks.columnType, dialect)
  const isSized = dialect === 'mysql' && content.kind === 'text' && !override
  const isArray = override !== undefined && content.kind === 'json' && isArrayType(override)
  if (isArray && dialect === 'mysql') {
    refuse(`field "${field.key}": MySQL has no arrays, so write columnType({ postgres: '${override}' })`)
  }
  return {
    name: field.column,
    key: field.key,
    field,
    content,
    sqlType: override ?? sqlTypeOf(content, dialect),
    isCustom: override !== undefined || content.kind === 'decimal',
    array: isArray && dialect === 'postgres' ? arrayTypeOf(field.stored, override) : undefined,
    nullable: field.optional,
    capacity: isSized ? (content.maxLength ?? MYSQL_DEFAULT_LENGTH) : undefined,
  }
}

/** A column that holds the ids of `target`, and so is of their type. */
function idColumn(
  target: Definition,
  dialect: Dialect,
  own: Pick<Column, 'name' | 'key' | 'nullable'>,
): Column {
  const { content, sqlType, isCustom, capacity } = fieldColumn(idOf(target), dialect)
  return { content, sqlType, isCustom, capacity, ...own }
}

function columnsOf(entity: Definition, held: readonly KeyRelation[], dialect: Dialect): Column[] {
  const foreign = ({ referenced, holder, column, field, required }: KeyRelation): Column => ({
    ...idColumn(referenced.entity, dialect, {
      name: column,
      key: field?.key ?? holder.key,
      nullable: !required,
    }),
    ...(field && { field }),
  })
  const fields = entity.fields.map((field): Column => {
    const relation = held.find((candidate) => candidate.field === field)
    if (relation) return foreign(relation)
    return { ...fieldColumn(field, dialect), counted: field === idOf(entity) && isCounted(entity) }
  })
  return [...fields, ...held.filter(({ field }) => !field).map(foreign)]
}

const indexOn = (name: string, columns: readonly Column[], unique: boolean): TableIndex => ({
  name: shortened(name),
  columns,
  options: { unique },
})

function declaredIndex(entity: Definition, options: Index, columns: readonly Column[]): TableIndex {
  const keys = keysOf(entity, options)
  const indexed = keys.map((key) => columns.find((column) => column.key === key)!)
  const name =
    options.name ?? shortened([snakeCase(entity.name), ...indexed.map(({ name }) => name)].join('_'))
  const desc = Array.isArray(options.desc) ? options.desc.map((part) => inputKey(entity, part)) : options.desc
  return { name, columns: indexed, options: { ...options, desc } }
}

function entityTable(entity: Definition, relations: readonly Relation[], dialect: Dialect): Table {
  const { table } = entity
  const held = relations
    .filter((relation) => relation.type === 'key')
    .filter(({ holder }) => holder.entity.name === entity.name)
  const columns = columnsOf(entity, held, dialect)
  const foreignKeys = held.map(({ referenced, key, column, onDelete }) => ({
    name: shortened(`${table}_${referenced.entity.table}_${key}`),
    column: columnNamed({ columns }, column),
    target: referenced.entity,
    onDelete,
  }))
  const isUnique = ({ name, field }: Column): boolean =>
    field?.unique === true || held.some(({ column, oneToOne }) => oneToOne && column === name)
  const uniques = columns.slice(1).filter(isUnique)
  return {
    name: table,
    columns,
    primaryKey: indexOn(`${table}_pkey`, columns.slice(0, 1), true),
    foreignKeys,
    indexes: [
      ...uniques.map((column) => indexOn(`${table}_${column.name}_key`, [column], true)),
      ...foreignKeys.flatMap(({ name, column }) => (isUnique(column) ? [] : indexOn(name, [column], false))),
      ...entity.indexes.map((index) => declaredIndex(entity, index, columns)),
    ],
  }
}

function joinTable({ table, ends, columns: names }: JoinRelation, dialect: Dialect): Table {
  const foreignKeys = ends.map(({ entity }, i): ForeignKey => {
    const column = idColumn(entity, dialect, { name: names[i]!, key: undefined, nullable: false })
    return { name: shortened(`${table}_${column.name}`), column, target: entity, onDelete: 'cascade' }
  })
  const columns = foreignKeys.map(({ column }) => column)
  return {
    name: table,
    columns,
    primaryKey: indexOn(`${table}_pkey`, columns, true),
    foreignKeys,
    indexes: [indexOn(foreignKeys[1]!.name, columns.slice(1), false)],
  }
}

function checkTable({ name, columns, indexes, foreignKeys }: Table, dialect: Dialect): void {
  for (const named of [{ name }, ...columns, ...indexes]) checkName(named.name)
  requireDistinct(
    'foreign key name',
    foreignKeys.map((key) => key.name),
  )
  const partial = indexes.find(({ options }) => options.unique && sqlFor(options.where, dialect))
  if (partial && dialect === 'mysql') {
    refuse(`MySQL has no partial indexes, and "${partial.name}" would refuse more rows without its where`)
  }
}

function layOut(entities: AnyGraph, dialect: Dialect): Layout {
  const relations = relationsIn(entities)
  const tables = [
    ...Object.values(entities).map((entity) =>
      within(`entity ${entity.name}`, () => entityTable(definitionOf(entity), relations, dialect)),
    ),
    ...relations.flatMap((relation) => (relation.type === 'join' ? joinTable(relation, dialect) : [])),
  ]
  for (const table of tables) within(`table ${table.name}`, () => checkTable(table, dialect))
  // Tables and indexes share one namespace in PostgreSQL and SQLite.
  requireDistinct(
    'table or index name',
    tables.flatMap(({ name, indexes }) => [name, ...indexes.map((index) => index.name)]),
  )
  const hasDates = tables.some(({ columns }) => columns.some(({ content }) => content.kind === 'date'))
  return { dialect, relations, hasDates, tables: new Map(tables.map((table) => [table.name, table])) }
}

const layouts = /* @__PURE__ */ new WeakMap<AnyGraph, Partial<Record<Dialect, Layout>>>()

export function layoutOf(entities: AnyGraph, dialect: Dialect): Layout {
  requireKnown('dialect', [String(dialect)], DIALECTS)
  const layout = layouts.get(entities)?.[dialect] ?? layOut(entities, dialect)
  layouts.set(entities, { ...layouts.get(entities), [dialect]: layout })
  return layout
}
