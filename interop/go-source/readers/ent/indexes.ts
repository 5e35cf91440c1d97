import type { Index } from '../../../../src/entity/index.js'
import { snakeCase } from '../../../../src/entity/names.js'
import { byDialect, type Data } from './annotations.js'
import { Builder } from './builder.js'
import type { Node } from './relations.js'
import type { Link } from '../../analysis/values.js'

function optionsOf({ annotations }: Builder, keyAt: (column: string) => string, width: number): Index {
  // ent ignores these on an index of several columns.
  const ofOneColumn = <T extends Data>(key: string): T | undefined => {
    const setting = annotations.take<T>(key)
    return width === 1 ? setting : undefined
  }
  const byField = <T>(key: string): Record<string, T> | undefined => {
    const byColumn = annotations.take<Record<string, never>>(key)
    return (
      byColumn &&
      Object.fromEntries(Object.entries(byColumn).map(([column, value]) => [keyAt(column), value]))
    )
  }
  const descending = Object.entries(byField<boolean>('DescColumns') ?? {}).flatMap(([key, isOn]) =>
    isOn ? key : [],
  )
  const types = byDialect(annotations.take('Types'))
  const [type, where] = [annotations.take<string>('Type'), annotations.take<string>('Where')]
  return {
    desc: ofOneColumn<boolean>('Desc') || (descending.length > 0 ? descending : undefined),
    prefix: ofOneColumn<number>('Prefix') ?? byField<number>('PrefixColumns'),
    type: Object.keys(types).length > 0 ? { ...(type && { postgres: type, mysql: type }), ...types } : type,
    include: annotations.take<string[]>('IncludeColumns')?.map(keyAt),
    // In MySQL ent makes the index on all rows.
    where: where && { postgres: where, sqlite: where },
    opClass: ofOneColumn<string>('OpClass') ?? byField<string>('OpClassColumns'),
  } as Index
}

function readIndex(links: readonly Link[], node: Node): Index | undefined {
  const builder = new Builder(links)
  const parts = (sort: string): string[] | undefined =>
    builder.texts(
      [...(builder.start.name === sort ? [builder.start] : []), ...builder.takeAll(sort)].slice(-1),
    )
  const [fields, edges] = [parts('Fields'), parts('Edges')]
  const columns = [
    ...(fields ?? []).map(
      (key) => node.fields.find(({ name }) => name === key)?.column ?? (key === 'id' ? key : undefined),
    ),
    ...(edges ?? []).map((key) => node.keyColumns.get(key)),
  ]
  const { gaps } = node.schema
  if (!fields || !edges || columns.includes(undefined)) {
    gaps.add(
      builder.place,
      'an index is left out, as the model lacks one of its fields or edges',
      'the database still keeps it',
    )
    return undefined
  }
  const keyAt = (column: string): string =>
    node.fields.find((field) => field.column === column)?.name ?? column
  const name = builder.text('StorageKey') || [node.schema.name.toLowerCase(), ...columns].join('_')
  const unique = builder.has('Unique') || undefined
  const options = optionsOf(builder, keyAt, columns.length)
  builder.finish()
  gaps.found.push(...builder.gaps.found)
  return {
    fields: fields.length > 0 ? fields : undefined,
    edges: edges.length > 0 ? edges : undefined,
    unique,
    ...options,
    name,
  } as Index
}

/** The index that ent gives an edge schema which declares none like it. */
function linkIndex({ linkColumns, fields: all, schema }: Node, declared: readonly Index[]): Index[] {
  const fields = linkColumns?.map((column) => all.find((field) => field.column === column)?.name ?? '') ?? []
  const isLike = (index: Index): boolean =>
    index.unique === true && index.fields?.toSorted().join() === fields.toSorted().join()
  if (!linkColumns || fields.includes('') || declared.some(isLike)) return []
  return [{ fields, unique: true, name: [schema.name.toLowerCase(), ...linkColumns].join('_') }]
}

/** Each name once, as in the database. It is spelt out unless tagpipe would give the same. */
export function indexesOf(node: Node): Index[] {
  const declared = node.schema.indexes.flatMap((links) => readIndex(links, node) ?? [])
  const all = [...declared, ...linkIndex(node, declared)]
  return [...new Map(all.map((index) => [index.name, index])).values()].map(({ name, ...index }) => {
    const { fields = [], edges = [] } = index
    const columns = [
      ...fields.map((key) => node.fields.find((field) => field.name === key)?.column ?? key),
      ...edges.map((key) => node.keyColumns.get(key)),
    ]
    return name === [snakeCase(node.name), ...columns].join('_') ? index : { ...index, name: name! }
  })
}
