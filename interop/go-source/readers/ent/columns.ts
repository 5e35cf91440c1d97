import * as v from '../../../../src/index.js'
import { call } from '../../../go/recipe.js'
import { byDialect, dataOf } from './annotations.js'
import type { Builder } from './builder.js'
import type { Context } from './context.js'
import { basicName, pointee, underlying } from '../../types/type.js'
import { methodOf, outsideName, shortText } from './types.js'
import { libraryType } from '../../libraries/index.js'
import { ENT } from '../../libraries/modules/ent.js'
import { is, itemsOf, plain, textOf, typeOf, unknownAt, type Value } from '../../analysis/values.js'
import {
  ANYTHING,
  basicShape,
  BYTES,
  DATE,
  DECIMAL,
  knownShape,
  listShape,
  type Shape,
  TEXT,
  UUID,
} from './shapes.js'

/** What a field's column holds. */
export interface Column {
  readonly shape: Shape
  readonly isJson?: boolean
  /** The Go type that validators get, as a basic type's name or `bytes`. Absent if the field holds something else. */
  readonly judged?: string | undefined
  /** ent's SQL types, where they are not the ones that the shape would get. */
  readonly sqlTypes: Readonly<Record<string, string>>
}

const SLICES: Readonly<Record<string, string>> = { Strings: 'string', Ints: 'int', Floats: 'float64' }

/** JSON that Go holds as a string. */
export const JSON_TEXT: Shape = {
  ...ANYTHING,
  convert(value) {
    const result = v.json(v.unknown()).decode(textOf(value))
    return result._tag === 'Right' ? result.right : undefined
  },
}

const basicOf = (sort: string): string => ({ Text: 'string', Float: 'float64' })[sort] ?? sort.toLowerCase()

const POSTGRES_LONGEST_VARCHAR = 10 << 20

function mysqlText(size: number): string {
  return size <= 0xffff ? `varchar(${size})` : size === 0xffffff ? 'mediumtext' : 'longtext'
}

const mysqlBlob = (size: number): string =>
  `${size <= 0xff ? 'tiny' : size <= 0xffff ? '' : size < 2 ** 24 ? 'medium' : 'long'}blob`

/** The types that ent gives a column of this sort. `size` is from `MaxLen` or an annotation. */
function entTypes(sort: string, size: number | undefined): Record<string, string> {
  if (sort === 'Bytes') return { postgres: 'bytea', mysql: mysqlBlob(size ?? 0xffff), sqlite: 'blob' }
  if (sort === 'Float' || sort === 'Float32')
    return { postgres: sort === 'Float' ? 'double precision' : 'real', mysql: 'double', sqlite: 'real' }
  if (sort !== 'String' && sort !== 'Text') return {}
  const length = size ?? (sort === 'Text' ? 2 ** 31 : 255)
  return {
    postgres: length > POSTGRES_LONGEST_VARCHAR ? 'text' : 'varchar',
    mysql: mysqlText(length),
    sqlite: 'text',
  }
}

/** For a Go type that is not known, what the column's own type says. */
function shapeOfSql(sqlType: string): Shape {
  if (/^json/i.test(sqlType)) return ANYTHING
  if (/\[\]$/.test(sqlType)) return listShape(TEXT)
  if (/^(?:numeric|decimal)/i.test(sqlType)) return DECIMAL
  if (/^(?:timestamp|date)/i.test(sqlType)) return DATE
  return /^(?:bytea|\w*blob|\w*binary)/i.test(sqlType) ? BYTES : TEXT
}

/** Whether the scanner writes a value as `json.Marshal` does. */
function marshalsJson(scanner: Value | undefined, { place }: Builder, { evaluator }: Context): boolean {
  const write = is(scanner, 'struct') ? scanner.fields.get('V') : undefined
  const probe = unknownAt(place, 'it is a value of the field')
  const result = is(write, 'func') ? evaluator.call(write, [{ value: probe }], place) : undefined
  const first = plain(is(result, 'tuple') ? result.items[0] : result)
  const link = is(first, 'outside') && first.path === 'encoding/json' ? first.links[0] : undefined
  return link?.name === 'Marshal' && link.args?.[0]?.value === probe
}

function enumShape(builder: Builder, goType: Value | undefined, { evaluator }: Context): Shape {
  const { place, gaps } = builder
  const links = builder.takeAll('Values', 'NamedValues')
  const given = links.flatMap(({ name, args = [] }) =>
    args.filter((_, i) => name === 'Values' || i % 2 === 1).map(({ value }) => value),
  )
  const listed = goType === undefined ? null : evaluator.callMethod(goType, 'Values', place)
  const values = [...given, ...(itemsOf(listed) ?? [listed])]
  const texts = values.map(textOf)
  if (texts.length > 0 && !texts.includes(undefined))
    return { ...TEXT, recipe: call(v.literal, ...new Set(texts)) }
  gaps.unread(values[texts.indexOf(undefined)], place, "the enum's values", 'the field takes any text')
  return TEXT
}

export function columnOf(builder: Builder, size: number | undefined, context: Context): Column {
  const { json } = context
  const { start, gaps, place } = builder
  const sort = start.name
  const schemaType = builder.take('SchemaType')
  const declared = byDialect(dataOf(schemaType?.args?.[0]?.value))
  if (schemaType && !dataOf(schemaType.args?.[0]?.value))
    gaps.unread(
      schemaType.args?.[0]?.value,
      schemaType.place,
      'SchemaType',
      'the column is taken to have the default type',
    )
  const sample = builder.value('GoType') ?? start.args?.[1]?.value
  const scanner = builder.value('ValueScanner')
  const sampled = typeOf(sample)
  const type = sampled && pointee(sampled)
  const outside = type && outsideName(type)
  const natural = entTypes(sort, size)
  const column = (shape: Shape, sqlTypes = {}, more: Partial<Column> = {}): Column => ({
    shape,
    sqlTypes: { ...sqlTypes, ...declared },
    ...more,
  })
  const asJson = (sqlTypes = {}): Column => {
    if (!type) gaps.unread(sample, place, "the field's Go type", 'its JSON is kept as it is, unchecked')
    return column(type ? json.of(type, place, gaps) : ANYTHING, sqlTypes, { isJson: true })
  }
  const converts = scanner !== undefined || (type && (methodOf(type, 'Value') ?? methodOf(type, 'Scan')))
  const unconverted = (): void =>
    gaps.add(
      place,
      `the conversion of ${type ? shortText(type) : 'the field'} to its column is Go code`,
      'the field holds what the column holds, unchecked',
      'unreadable-type',
    )

  if (Object.hasOwn(SLICES, sort))
    return column(listShape(basicShape(SLICES[sort]!)!), {}, { isJson: true, judged: `[]${SLICES[sort]}` })
  if (sort === 'Any') return column(ANYTHING)
  if (sort === 'JSON' && scanner === undefined) return asJson()
  if (marshalsJson(scanner, builder, context) && sort !== 'Bytes') return asJson(natural)
  if (sort === 'Enum') return column(enumShape(builder, sample, context))
  const known = type && scanner === undefined ? knownShape(type) : undefined
  if (known === DECIMAL) return column(DECIMAL, natural)
  if (known === UUID || (sort === 'UUID' && !converts && !outside)) return column(UUID, natural)
  const form = type && libraryType(outside)?.is === 'sqlArray' ? underlying(type) : undefined
  const item = form?.kind === 'slice' && basicShape(basicName(form.elem) ?? '')
  if (item) return column(listShape(item))

  // Another outside type has methods that cannot be seen, unless it only adds NULL.
  const isForeign =
    outside !== undefined && !known && !['database/sql', `${ENT}/dialect/sql`].includes(outside.path)
  if (converts || isForeign || sort === 'Other') unconverted()
  const sqlType = declared.postgres ?? declared.mysql ?? declared.sqlite ?? ''
  if (sort === 'JSON' || (/^json/i.test(sqlType) && (converts || isForeign))) return column(ANYTHING, natural)
  // PostgreSQL rewrites the text, and keeps only the JSON that it stands for.
  if (/^json/i.test(sqlType) && sort !== 'Bytes') return column(JSON_TEXT, natural)
  if (sort === 'UUID') return column(TEXT, { postgres: 'uuid', mysql: 'uuid', sqlite: 'uuid' })
  if (sort === 'Time') return column(DATE)
  if (sort === 'Bytes')
    return column(BYTES, { mysql: natural.mysql }, { judged: converts ? undefined : 'bytes' })
  const basic = basicShape(basicOf(sort))
  if (!basic) return column(shapeOfSql(sqlType))
  const { postgres, mysql } = natural
  const sized = { ...(postgres === 'text' && { postgres }), ...(mysql !== 'varchar(255)' && { mysql }) }
  return column(basic, basic === TEXT ? sized : {}, {
    judged: converts || isForeign ? undefined : basicOf(sort),
  })
}
