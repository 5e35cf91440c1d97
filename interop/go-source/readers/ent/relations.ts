import { singular, snakeCase } from '../../../../src/entity/names.js'
import type { Edge } from './edges.js'
import type { Field } from './fields.js'
import { Gaps } from './gaps.js'
import { entSingular, entSnake } from './names.js'
import type { EntSchema } from './schemas.js'

// Pairs the edges as ent does, and spells out each name that tagpipe would give otherwise.

export interface Node {
  readonly schema: EntSchema
  /** As an entity may be called. */
  readonly name: string
  readonly fields: readonly Field[]
  edges: Edge[]
  /** By edge, for those whose foreign key is in this table. */
  readonly keyColumns: Map<string, string>
  /** For an edge schema, the columns of its two ends, which ent makes unique together. */
  linkColumns?: readonly string[]
}

interface Pair {
  readonly owner: Node
  readonly edge: Edge
  readonly target: Node
  readonly back: Edge | undefined
}

type Nodes = ReadonlyMap<string, Node>

function leaveOut({ owner, edge, target, back }: Pair, reason: string, mend = 'use store.db for it'): void {
  owner.edges = owner.edges.filter((each) => each !== edge)
  target.edges = target.edges.filter((each) => each !== back)
  owner.schema.gaps.add(edge.place, `the edge ${owner.name}.${edge.name} is left out, as ${reason}`, mend)
}

function addBack({ owner, edge, target }: Pair, name: string, options: Partial<Edge['options']>): void {
  const isTaken = [...target.fields, ...target.edges].some((each) => each.name === name)
  const own = { target: owner.schema.name, ref: edge.name, ...options }
  target.edges.push({
    name: isTaken ? `${name}_edge` : name,
    place: edge.place,
    options: own,
    storage: {},
    gaps: new Gaps(),
  })
}

/** The edge schema's fields that hold the two ids. */
function throughColumns(columns: readonly string[], ends: readonly Node[], through: Node): string[] {
  return columns.map((column, i) => {
    const holding = through.edges.filter(
      ({ options }) => options.field && options.target === ends[i]!.schema.name,
    )
    const name = through.fields.some((field) => field.name === column)
      ? column
      : (holding[0]?.options.field ?? column)
    return through.fields.find((field) => field.name === name)?.column ?? name
  })
}

/** The edge from an edge schema that holds its id in this column. */
function holdingEdge(through: Node, column: string): Edge | undefined {
  const field = through.fields.find((each) => each.column === column)
  return through.edges.find(({ options }) => options.field === field?.name && options.ref === undefined)
}

/** The foreign keys of an edge schema's table are those of its own edges. */
function throughSymbols(columns: readonly string[], ends: readonly Node[], through: Node): string[] {
  const { table } = through.schema
  return columns.map((column, i) => {
    const edge = holdingEdge(through, column)
    return (
      edge?.storage.symbols?.[0] ??
      (edge ? `${table}_${ends[i]!.schema.table}_${edge.name}` : `${table}_${column}`)
    )
  })
}

/** An edge schema with an id is an entity, and its table cannot be a join table too. */
function throughEntity(pair: Pair, through: Node, columns: readonly string[]): void {
  const ends = [
    [pair.owner, pair.edge],
    [pair.target, pair.back],
  ] as const
  ends.forEach(([end, edge], i) => {
    const holding = holdingEdge(through, columns[i]!)
    if (edge?.through && holding)
      addBack({ owner: through, edge: holding, target: end, back: undefined }, edge.through.name, {})
  })
  through.linkColumns = columns
  leaveOut(pair, `its rows are the entity ${through.name}`, `create and follow those of ${through.name}`)
}

function linkJoin(pair: Pair, nodes: Nodes): void {
  const { owner, edge, target, back } = pair
  const { options } = edge
  const storage = { ...back?.storage, ...edge.storage }
  const [own, far] = [owner, target].map(({ schema }) => entSnake(schema.name))
  let table = storage.table ?? `${own}_${edge.name}`
  let columns = storage.columns ?? [`${own}_id`, `${own === far ? entSingular((back ?? edge).name) : far}_id`]
  let symbols = storage.symbols
  const through = nodes.get((edge.through ?? back?.through)?.target ?? '')
  if (through) {
    table = through.schema.table
    columns = throughColumns(columns, [owner, target], through)
    if (!through.schema.compositeId) return throughEntity(pair, through, columns)
    symbols = throughSymbols(columns, [owner, target], through)
    const extra = through.fields.filter(({ column }) => !columns.includes(column))
    const mend = extra.some((field) => !field.isOptional && !field.hasSqlDefault)
      ? 'some have no default in the database, so add links with SQL on store.db'
      : "a new link gets the database's defaults; read and set them with SQL on store.db"
    const names = extra.map(({ name }) => name).join(', ')
    if (names)
      edge.gaps.add(
        edge.place,
        `the edge schema ${through.name} has no id, so its fields (${names}) are left out`,
        mend,
      )
  }
  const ours = [
    snakeCase(owner.name),
    owner === target ? singular((back ?? edge).name) : snakeCase(target.name),
  ]
  if (table !== `${ours[0]}_${edge.name}`) options.joinTable = table
  if (columns.some((column, i) => column !== `${ours[i]}_id`))
    options.joinColumns = columns as [string, string]
  if (symbols) options.constraints = symbols
  delete options.onDelete
}

function linkKey(pair: Pair, usedFields: Set<Field>): void {
  const { owner, edge, target, back } = pair
  const { options } = edge
  const ownerHolds = options.unique === true && !back?.options.unique
  const [holder, holding] = ownerHolds ? [owner, edge] : [target, back]
  const given = (edge.storage.columns ?? back?.storage.columns)?.[0]
  const named = holder.fields.find(({ name }) => name === holding?.options.field)
  if (named && given) named.column = given
  const column = named?.column ?? given ?? `${entSnake(owner.schema.name)}_${entSnake(edge.name)}`
  const field = named ?? holder.fields.find((each) => each.column === column)
  if (holding?.options.field !== undefined && !named) return leaveOut(pair, 'its field is')
  if (field ? field.isCounted : column === 'id')
    return leaveOut(pair, 'its foreign key is an id that the database counts up')
  if (field && usedFields.has(field)) return leaveOut(pair, `another edge has the field ${field.name}`)
  const isSymmetric = owner === target && !back
  if (isSymmetric && field && (!field.isOptional || field.isImmutable)) {
    return leaveOut(
      pair,
      `it is its own way back, but ${field.name} cannot be cleared`,
      `set ${field.name} on both rows`,
    )
  }

  if (field) usedFields.add(field)
  if (field && holding) holding.options.field = field.name
  else if (field) addBack(pair, entSnake(owner.name), { unique: true, field: field.name })
  else if (column !== `${snakeCase(owner.name)}_${edge.name}`) options.column = column
  if (holding) holder.keyColumns.set(holding.name, column)
  const symbols = edge.storage.symbols ?? back?.storage.symbols
  if (symbols?.length === 1) options.constraints = symbols

  if (isSymmetric && (options.required || options.immutable)) {
    edge.gaps.add(
      edge.place,
      'an edge that is its own way back cannot be required or immutable',
      'the model lets a write change it',
    )
    delete options.required
    delete options.immutable
  }
  const isRequired = field ? !field.isOptional : holding?.options.required
  if (isRequired && (options.onDelete === 'set null' || (edge.isNoAction && owner !== target)))
    delete options.onDelete
}

/** `kept` are the nodes that become entities. */
export function linkEdges(nodes: Nodes, kept: readonly Node[]): void {
  const usedFields = new Set<Field>()
  const pairs = kept.flatMap((owner) =>
    [...owner.edges].flatMap((edge): Pair | [] => {
      const { target: name, ref } = edge.options
      const target = kept.find(({ schema }) => schema.name === name)
      const other = target?.edges.find(
        (each) =>
          each.options.target === owner.schema.name &&
          (ref === undefined ? each.options.ref === edge.name : each.name === ref),
      )
      if (target && ref === undefined) return { owner, edge, target, back: other }
      if (!target || !other)
        leaveOut(
          { owner, edge, target: owner, back: undefined },
          `${target ? `${name}.${ref}` : name} is not in the model`,
        )
      return []
    }),
  )
  for (const pair of pairs) {
    const { owner, edge, target, back } = pair
    const isJoin = !edge.options.unique && (back ? !back.options.unique : owner === target)
    if (isJoin) linkJoin(pair, nodes)
    else linkKey(pair, usedFields)
  }
}
