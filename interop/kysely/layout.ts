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
import {
  type Content,
  contentOf,
  integerOfSerial,
  MYSQL_DEFAULT_LENGTH,
  sqlFor,
  sqlTypeOf,
} from './columns.js'
import { conventionsOf, ENT_MYSQL, isEnt } from './conventions.js'
import { checkName } from './identifiers.js'

// The tables of a graph in one dialect. Every name that is made up here is stored data.

export interface Column {
  readonly name: string
  /** The field or edge by which input sets it, if any does. */
  readonly key: string | undefined
  readonly field?: Field
  readonly content: Content
  readonly sqlType: string
  /** What stands for the type in `create table`, where that depends on the server. */
  readonly declaredAs?: string | undefined
  /** The type is not the one that tagpipe would give, or it is a decimal one: only the database knows what it does to a value. */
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
  readonly onDelete: KeyRelation['onDelete'] | 'no action'
}

export interface Table {
  readonly name: string
  readonly isEnt: boolean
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

/** PostgreSQL's `varchar` without a size is its `text`. */
const keepsAll = (sqlType: string, content: Content, dialect: Dialect): boolean =>
  sqlType === 'varchar' || sqlType === sqlTypeOf(content, dialect)

function byServer(sqlType: string, { optional }: Field, isDeclared: boolean): Partial<Column> | undefined {
  if (sqlType === 'uuid') return { declaredAs: ENT_MYSQL.uuid }
  const isRequiredTime = sqlType === 'timestamp' && !isDeclared && !optional
  return isRequiredTime ? { declaredAs: ENT_MYSQL.requiredTime, nullable: true } : undefined
}

function fieldColumn(entity: Definition, field: Field, dialect: Dialect): Column {
  const given = within(`field "${field.key}"`, () => contentOf(field))
  const override = sqlFor(field.marks.columnType, dialect)
  const counted = field === idOf(entity) && isCounted(entity)
  // PostgreSQL counts in a bigint at most.
  const isTooWide =
    counted && !override && given.kind === 'integer' && sqlTypeOf(given, dialect) === 'numeric(20)'
  const content: Content = isTooWide ? { ...given, size: 'int64' } : given
  const sqlType = override ?? conventionsOf(entity).sqlType(content, dialect)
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
    sqlType,
    isCustom: override !== undefined || content.kind === 'decimal' || !keepsAll(sqlType, content, dialect),
    array: isArray && dialect === 'postgres' ? arrayTypeOf(field.stored, override) : undefined,
    nullable: field.optional,
    counted,
    ...(dialect === 'mysql' && isEnt(entity) && byServer(sqlType, field, override !== undefined)),
    capacity: isSized ? (content.maxLength ?? MYSQL_DEFAULT_LENGTH) : undefined,
  }
}

/** A column that holds the ids of `target`, and so is of their type. */
function idColumn(
  target: Definition,
  dialect: Dialect,
  own: Pick<Column, 'name' | 'key' | 'nullable'>,
): Column {
  const { content, sqlType, declaredAs, isCustom, capacity } = fieldColumn(target, idOf(target), dialect)
  const plain = (dialect === 'postgres' && integerOfSerial(sqlType)) || sqlType
  return { content, sqlType: plain, declaredAs, isCustom, capacity, ...own }
}

/** The first row of a table has no other to refer to, so ent lets every self-reference be NULL. */
const isEntCircle = ({ holder, referenced, field }: KeyRelation): boolean =>
  isEnt(holder.entity) && holder.entity.name === referenced.entity.name && field?.key !== 'id'

function actionOf(relation: KeyRelation): ForeignKey['onDelete'] {
  const { holder, referenced, onDelete } = relation
  const given = holder.edge?.onDelete ?? referenced.edge?.onDelete
  if (given && isEnt(holder.entity)) return given
  if (isEntCircle(relation)) return 'set null'
  return onDelete === 'restrict' ? 'no action' : onDelete
}

function columnsOf(entity: Definition, held: readonly KeyRelation[], dialect: Dialect): Column[] {
  const foreign = (relation: KeyRelation): Column => {
    const { referenced, holder, column, field, required } = relation
    const nullable = !required || isEntCircle(relation)
    return {
      ...idColumn(referenced.entity, dialect, { name: column, key: field?.key ?? holder.key, nullable }),
      ...(field && { field }),
    }
  }
  const fields = entity.fields.map((field): Column => {
    const relation = held.find((candidate) => candidate.field === field)
    return relation ? foreign(relation) : fieldColumn(entity, field, dialect)
  })
  return [...fields, ...held.filter(({ field }) => !field).map(foreign)]
}

const indexOn = (name: string, columns: readonly Column[], unique: boolean): TableIndex => ({
  name,
  columns,
  options: { unique },
})

function declaredIndex(
  entity: Definition,
  options: Index,
  columns: readonly Column[],
  dialect: Dialect,
): TableIndex {
  const keys = keysOf(entity, options)
  const indexed = keys.map((key) => columns.find((column) => column.key === key)!)
  const whole = options.name ?? [snakeCase(entity.name), ...indexed.map(({ name }) => name)].join('_')
  const name = options.name && !isEnt(entity) ? whole : conventionsOf(entity).fitted(whole, dialect)
  const desc = Array.isArray(options.desc) ? options.desc.map((part) => inputKey(entity, part)) : options.desc
  return { name, columns: indexed, options: { ...options, desc } }
}

function entityTable(entity: Definition, relations: readonly Relation[], dialect: Dialect): Table {
  const { table } = entity
  const { fitted, primaryKeyName, uniqueName } = conventionsOf(entity)
  const held = relations
    .filter((relation) => relation.type === 'key')
    .filter(({ holder }) => holder.entity.name === entity.name)
  const columns = columnsOf(entity, held, dialect)
  const foreignKeys = held.map((relation) => ({
    name: fitted(
      relation.constraint ?? `${table}_${relation.referenced.entity.table}_${relation.key}`,
      dialect,
    ),
    column: columnNamed({ columns }, relation.column),
    target: relation.referenced.entity,
    onDelete: actionOf(relation),
  }))
  const isUnique = ({ name, field }: Column): boolean =>
    field?.unique === true || held.some(({ column, oneToOne }) => oneToOne && column === name)
  const declared = entity.indexes.map((index) => declaredIndex(entity, index, columns, dialect))
  const uniques = columns
    .slice(1)
    .filter(isUnique)
    .map((column) => indexOn(uniqueName(table, column.name, dialect), [column], true))
  // ent takes a unique index of such a name for the column's own.
  const isDeclared = ({ name, columns: [column] }: TableIndex): boolean =>
    declared.some(
      (index) => index.options.unique && [name, dialect === 'sqlite' && column!.name].includes(index.name),
    )
  const indexes = isEnt(entity)
    ? uniques.filter((index) => !isDeclared(index))
    : [
        ...uniques,
        ...foreignKeys.flatMap(({ name, column }) =>
          isUnique(column) ? [] : indexOn(name, [column], false),
        ),
      ]
  return {
    name: table,
    isEnt: isEnt(entity),
    columns,
    primaryKey: indexOn(primaryKeyName(table), columns.slice(0, 1), true),
    foreignKeys,
    indexes: [...indexes, ...declared],
  }
}

function joinTable({ table, ends, columns: names }: JoinRelation, dialect: Dialect): Table {
  const owner = ends[0].entity
  const { fitted, primaryKeyName } = conventionsOf(owner)
  const foreignKeys = ends.map(({ entity }, i): ForeignKey => {
    const column = idColumn(entity, dialect, { name: names[i]!, key: undefined, nullable: false })
    return {
      name: fitted(ends[0].edge?.constraints?.[i] ?? `${table}_${column.name}`, dialect),
      column,
      target: entity,
      onDelete: 'cascade',
    }
  })
  const columns = foreignKeys.map(({ column }) => column)
  return {
    name: table,
    isEnt: isEnt(owner),
    columns,
    primaryKey: indexOn(primaryKeyName(table), columns, true),
    foreignKeys,
    indexes: isEnt(owner) ? [] : [indexOn(foreignKeys[1]!.name, columns.slice(1), false)],
  }
}

function checkTable({ name, isEnt, columns, indexes, foreignKeys }: Table, dialect: Dialect): void {
  for (const named of [{ name }, ...columns]) checkName(named.name)
  // ent's names fit their own dialect, which may allow more than PostgreSQL.
  for (const index of indexes) checkName(index.name, isEnt ? Infinity : undefined)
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
  // Tables and indexes share one namespace in PostgreSQL and SQLite. In MySQL, ent's names are unique by table only.
  requireDistinct(
    'table or index name',
    tables.flatMap(({ name, isEnt, indexes }) => [
      name,
      ...indexes.map((index) => (isEnt && dialect === 'mysql' ? `${name}.${index.name}` : index.name)),
    ]),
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
