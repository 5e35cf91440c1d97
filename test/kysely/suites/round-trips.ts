import Big from 'big.js'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import * as v from 'tagpipe'
import { columnType, decimal, type Dialect, entity, graph, goJson } from 'tagpipe/entity'
import { goFloat, goInt } from 'tagpipe/go'
import { brief } from '../../entity/helpers.js'
import { type Engine, useDatabase } from '../engines.js'
import { ok } from '../helpers.js'

interface Sort {
  readonly schema: v.Schema
  readonly values: fc.Arbitrary<unknown>
  /** One that every column of the sort must take, so that refusing everything cannot pass. */
  readonly plain: unknown
  /** What is compared, where that is not the value itself. */
  readonly view?: (value: never) => unknown
  /** Beside the default one, separated by `|`. */
  readonly types: Partial<Record<Dialect | 'all', string>>
}

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 8 }),
  fc.string({ maxLength: 8 }),
  fc.constantFrom('', ' ', 'a ', '007', '1e3', 'NULL', '{"a": 1}', 'a,b', '\\"', '\0', '9007199254740993'),
)
const digits = (most: number) => fc.stringMatching(new RegExp(`^[1-9]\\d{0,${most - 1}}$`))
const decimalText = fc.oneof(
  digits(22),
  fc.tuple(digits(13), digits(9)).map((parts) => parts.join('.')),
)
// No database tells -0 from 0, and neither does `===`.
const float = fc
  .oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((n) => n / 100),
    fc.constant(2 ** 62),
  )
  .map((n) => n + 0)
const bigint = fc.oneof(
  fc.bigInt(-(2n ** 65n), 2n ** 65n),
  fc.bigInt(-40_000n, 40_000n),
  fc.constant(10n ** 18n),
)
const instant = fc.oneof(
  fc.date({ noInvalidDate: true }),
  fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }),
  fc.integer({ min: 0, max: 2 ** 31 }).map((seconds) => new Date(seconds * 1000)),
  fc.integer({ min: -800_000, max: 30_000 }).map((days) => new Date(days * 86_400_000)),
  // Go's zero time, and the hours that New York skips and repeats.
  fc.constantFrom('0001-01-01T00:00Z', '2026-03-08T02:30Z', '2026-11-01T06:30Z').map((iso) => new Date(iso)),
)
const json = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    float,
    bigint,
    fc.boolean(),
    fc.array(fc.option(tie('value')), { maxLength: 3 }),
    fc.dictionary(text, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
})).value
const document = v.object({ at: v.date(), big: v.bigint(), float: v.number() })
const documents = fc.record({ at: instant, big: bigint, float }, { noNullPrototype: true })
const day = new Date('2026-03-01')
const jsonTypes = { all: 'json|text', postgres: 'jsonb' }

const SORTS: Record<string, Sort> = {
  text: {
    schema: v.string(),
    values: fc.oneof(text, decimalText),
    plain: '12',
    types: {
      all: 'varchar(5)|char(5)|text|integer',
      postgres: 'jsonb',
      mysql: 'varchar(9) charset latin1|blob',
    },
  },
  'decimal text': {
    schema: v.string(),
    values: decimalText,
    // A decimal column has its own number of zeros after the fraction.
    view: (text: string) => new Big(text).toFixed(),
    plain: '12.12345678',
    types: { all: 'numeric(20,8)', postgres: 'numeric' },
  },
  decimal: {
    schema: decimal(),
    values: fc
      .tuple(decimalText, fc.integer({ min: -30, max: 20 }))
      .map(([it, power]) => new Big(`${it}e${power}`).toFixed()),
    plain: '-12.5',
    types: { all: 'numeric(20,8)|text|double precision', sqlite: 'numeric' },
  },
  int: {
    schema: v.int(),
    values: fc.oneof(fc.maxSafeInteger(), fc.integer({ min: -40_000, max: 40_000 })),
    plain: 7,
    types: { all: 'smallint|integer|numeric(10,2)|text|real', mysql: 'tinyint unsigned' },
  },
  bigint: { schema: v.bigint(), values: bigint, plain: 7n, types: { all: 'integer|numeric(30)|text' } },
  uint64: {
    schema: goInt('uint64', 'bigint'),
    values: fc.bigInt(0n, 2n ** 64n - 1n),
    plain: 7n,
    types: { all: 'bigint' },
  },
  number: {
    schema: v.number(),
    values: float,
    plain: 2,
    types: { all: 'real|float|double precision|numeric(10,2)|integer|text' },
  },
  float32: {
    schema: goFloat('float32'),
    values: fc.integer({ min: -99_999, max: 99_999 }).map((n) => n / 100),
    plain: 0.1,
    types: { all: 'float' },
  },
  boolean: {
    schema: v.boolean(),
    values: fc.boolean(),
    plain: true,
    types: { all: 'boolean', mysql: 'bit(1)|tinyint' },
  },
  date: {
    schema: v.date(),
    values: instant,
    plain: day,
    types: {
      all: 'date|timestamp|timestamp(3)|text',
      postgres: 'timestamptz(0)',
      mysql: 'datetime|datetime(6)',
      sqlite: 'datetime',
    },
  },
  bytes: {
    schema: v.bytes(),
    values: fc.uint8Array({ maxLength: 6 }),
    plain: Uint8Array.of(1, 2, 3, 4),
    types: { mysql: 'binary(4)|varbinary(4)' },
  },
  unknown: { schema: v.unknown(), values: json, plain: { ref: 2n ** 62n + 1n }, types: jsonTypes },
  object: { schema: document, values: documents, plain: { at: day, big: 7n, float: 0.1 }, types: jsonTypes },
  'object with numbers': {
    schema: document.pipe(goJson()),
    values: documents,
    plain: { at: day, big: 10n ** 18n, float: 0.1 },
    types: {},
  },
  texts: {
    schema: v.array(v.nullable(v.string())),
    values: fc.array(fc.option(text), { maxLength: 3 }),
    plain: ['a,b', null, '"\\'],
    types: { postgres: 'text[]|varchar(3)[]|jsonb[]', sqlite: 'text[]' },
  },
  matrix: {
    schema: v.array(v.array(v.number())),
    values: fc.array(fc.array(float, { maxLength: 2 }), { maxLength: 2 }),
    plain: [
      [1, 2],
      [3, 4],
    ],
    types: { postgres: 'integer[][]|float8[]' },
  },
  dates: {
    schema: v.array(v.date()),
    values: fc.array(instant, { maxLength: 2 }),
    plain: [day],
    types: { postgres: 'timestamptz[]|date[]' },
  },
}

export function roundTripsSuite(engine: Engine): void {
  const { storeOf } = useDatabase(engine)

  it.each(Object.entries(SORTS))('%s reads back equal, or is unstorable', async (_, sort) => {
    const types = [sort.types.all, sort.types[engine.dialect]].flatMap((list) => list?.split('|') ?? [])
    const schemas = [sort.schema, ...types.map((type) => sort.schema.pipe(columnType(type)))]
    const fields: v.Fields = Object.fromEntries(schemas.map((schema, i) => [`f${i}`, v.optional(schema)]))
    const store = await storeOf(graph(entity('Thing', { fields: fields as Record<never, never> })))
    const { id } = await ok(store.Thing.create({}))

    for (const [i, key] of Object.keys(fields).entries()) {
      const place = `${types[i - 1] ?? 'the default type'}`
      const isStored = async (value: unknown, isNew: boolean): Promise<boolean> => {
        const input: unknown = { [key]: value }
        const result = await (isNew ? store.Thing.create(input) : store.Thing.update(id, input))()
        if (result._tag === 'Left') {
          const { left } = result
          expect(left._tag === 'Invalid' ? brief(left.issues) : left, place).toEqual([`${key} unstorable`])
          return false
        }
        const row: Record<string, unknown> = await ok(store.Thing.get(result.right.id))
        const { view = (it: unknown) => it } = sort
        expect(view(row[key] as never), place).toEqual(view(value as never))
        return true
      }
      expect(await isStored(sort.plain, true), place).toBe(true)
      const property = fc.asyncProperty(
        sort.values,
        fc.boolean(),
        async (...args) => void (await isStored(...args)),
      )
      await fc.assert(property, {
        seed: 17 + i,
        numRuns: Number(process.env.TAGPIPE_TEST_RUNS ?? 12),
        endOnFailure: true,
      })
    }
  })
}
