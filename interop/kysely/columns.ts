import type { Def, LiteralDef } from '../../src/core/description.js'
import type { RuleNode } from '../../src/core/nodes.js'
import { SchemaError } from '../../src/core/schema-error.js'
import { reachable } from '../../src/core/walk.js'
import { type DecimalDef, WIDEST_PRECISION } from '../../src/entity/decimal.js'
import type { Field } from '../../src/entity/field.js'
import type { Dialect, SqlText } from '../../src/entity/marks.js'
import { converts, flattened } from '../../src/entity/steps.js'
import { baseType } from '../../src/entity/stored.js'
import { type GoIntDef, type GoIntegerType, rangeOf } from '../../src/go/numbers.js'

/** What a column holds. */
export type Content =
  | { readonly kind: 'text'; readonly maxLength?: number | undefined }
  | { readonly kind: 'enum'; readonly values: readonly string[] }
  | { readonly kind: 'integer'; readonly size: GoIntegerType; readonly asBigint: boolean }
  | { readonly kind: 'decimal'; readonly size: DecimalDef['size'] }
  | { readonly kind: 'uuid' | 'float32' | 'float64' | 'boolean' | 'date' | 'bytes' | 'json' }

export const sqlFor = (text: SqlText | undefined, dialect: Dialect): string | undefined =>
  typeof text === 'string' ? text : text?.[dialect]

const unwrapped = (def: Def): Def => (def.kind === 'sealed' ? unwrapped(def.children[0]!) : def)

/** The rules that have judged the very text that is stored. */
function rulesOnStored(field: Field): RuleNode[] {
  const { steps, kind } = flattened(field.marks.storedAs ?? field.def)
  if (kind === 'json' || steps.some((step) => converts(step) && !(step.op === 'convert' && step.back)))
    return []
  const firstCodec = steps.findIndex(converts)
  return steps.slice(0, firstCodec < 0 ? undefined : firstCodec).filter((step) => step.op === 'rule')
}

function textContent(field: Field, base: Def): Content {
  if (base.kind === 'literal') {
    return { kind: 'enum', values: (base as LiteralDef).values.filter((value) => typeof value === 'string') }
  }
  const rules = rulesOnStored(field)
  const mayBeBlank = flattened(field.def).steps.some(({ op }) => op === 'omit')
  if (!mayBeBlank && rules.some(({ code }) => code === 'uuid')) return { kind: 'uuid' }
  const limits = rules.flatMap(({ code, args }) =>
    ['max', 'lte', 'lt', 'len', 'maxBytes'].includes(code) && args ? [Number(args[0])] : [],
  )
  return { kind: 'text', maxLength: limits.length > 0 ? Math.max(1, Math.min(...limits)) : undefined }
}

function numberContent(base: Def): Content {
  if (base.kind === 'goInt') {
    const { type, mode } = (base as GoIntDef).integer
    return { kind: 'integer', size: type, asBigint: mode === 'bigint' }
  }
  const asBigint = baseType(base) === 'bigint'
  const isInteger =
    base.kind === 'literal'
      ? (base as LiteralDef).values.every((value) => value == null || Number.isSafeInteger(value))
      : base.kind === 'int'
  if (asBigint || isInteger) return { kind: 'integer', size: 'int64', asBigint }
  return { kind: base.kind === 'goFloat32' ? 'float32' : 'float64' }
}

export function contentOf(field: Field): Content {
  if (reachable(field.stored).some(({ kind }) => kind === 'instanceOf')) {
    throw new SchemaError('a column cannot hold an instance of a class: say how with storedAs')
  }
  const base = unwrapped(field.stored)
  const type = baseType(base)
  if (base.kind === 'decimal') return { kind: 'decimal', size: (base as DecimalDef).size }
  if (type === 'string') return textContent(field, base)
  if (type === 'number' || type === 'bigint') return numberContent(base)
  return { kind: type === 'boolean' || type === 'date' || type === 'bytes' ? type : 'json' }
}

/** MySQL's text has a size. Up to 768 characters it can be indexed without a prefix. */
export const MYSQL_DEFAULT_LENGTH = 255
const MYSQL_LONGEST_VARCHAR = 768

function integerType(size: GoIntegerType, dialect: Dialect): string {
  const [least, most] = rangeOf(size)
  if (dialect === 'sqlite') return 'integer'
  if (dialect === 'postgres') {
    return most < 2n ** 15n
      ? 'smallint'
      : most < 2n ** 31n
        ? 'integer'
        : most < 2n ** 63n
          ? 'bigint'
          : 'numeric(20)'
  }
  const count = most - least
  const name =
    count < 2n ** 8n ? 'tinyint' : count < 2n ** 16n ? 'smallint' : count < 2n ** 32n ? 'int' : 'bigint'
  return least < 0n ? name : `${name} unsigned`
}

/** SQLite's numeric types hold floats. */
function decimalType(size: DecimalDef['size'], dialect: Dialect): string {
  if (dialect === 'sqlite') return 'text'
  if (size) return `${dialect === 'mysql' ? 'decimal' : 'numeric'}(${size.precision}, ${size.scale})`
  return dialect === 'mysql' ? `decimal(${WIDEST_PRECISION}, 30)` : 'numeric'
}

const FIXED_TYPES = {
  uuid: { postgres: 'uuid', mysql: 'char(36)', sqlite: 'text' },
  // MySQL prints only six digits of a float.
  float32: { postgres: 'real', mysql: 'double', sqlite: 'real' },
  float64: { postgres: 'double precision', mysql: 'double', sqlite: 'real' },
  boolean: { postgres: 'boolean', mysql: 'boolean', sqlite: 'integer' },
  date: { postgres: 'timestamptz', mysql: 'datetime(3)', sqlite: 'text' },
  bytes: { postgres: 'bytea', mysql: 'longblob', sqlite: 'blob' },
  json: { postgres: 'jsonb', mysql: 'json', sqlite: 'text' },
} as const

const SERIALS: Readonly<Record<string, string>> = {
  smallserial: 'smallint',
  serial2: 'smallint',
  serial: 'integer',
  serial4: 'integer',
  bigserial: 'bigint',
  serial8: 'bigint',
}

/** For one of PostgreSQL's `serial` types, which brings its own counter: the type of its values. */
export const integerOfSerial = (sqlType: string): string | undefined => SERIALS[sqlType.trim().toLowerCase()]

const mysqlLiteral = (text: string): string => `'${text.replace(/['\\]/g, '$&$&')}'`

export function sqlTypeOf(content: Content, dialect: Dialect): string {
  if (content.kind === 'integer') return integerType(content.size, dialect)
  if (content.kind === 'decimal') return decimalType(content.size, dialect)
  if (content.kind !== 'text' && content.kind !== 'enum') return FIXED_TYPES[content.kind][dialect]
  if (dialect !== 'mysql') return 'text'
  if (content.kind === 'enum') return `enum(${content.values.map(mysqlLiteral).join(', ')})`
  const length = content.maxLength ?? MYSQL_DEFAULT_LENGTH
  return length > MYSQL_LONGEST_VARCHAR ? 'longtext' : `varchar(${length})`
}
