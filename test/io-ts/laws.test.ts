import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as tt from 'io-ts-types'
import * as v from 'tagpipe'
import { fromDecoder, fromType, toDecoder, toType } from 'tagpipe/io-ts'
import { describe, expect, it } from 'vitest'

/** A schema, the io-ts codec that means the same, and their valid inputs. */
interface Pair {
  readonly schema: v.Schema
  readonly type: t.Mixed
  readonly input: fc.Arbitrary<unknown>
}

const isoText = fc.date({ noInvalidDate: true }).map((date) => date.toISOString())

const LEAVES: Pair[] = [
  { schema: v.string(), type: t.string, input: fc.string() },
  { schema: v.int(), type: t.Int, input: fc.integer() },
  { schema: v.boolean(), type: t.boolean, input: fc.boolean() },
  { schema: v.literal('a', 'b'), type: t.keyof({ a: 0, b: 0 }), input: fc.constantFrom('a', 'b') },
  { schema: v.string().pipe(v.min(1)), type: tt.NonEmptyString, input: fc.string({ minLength: 1 }) },
  { schema: v.numberFromString(), type: tt.NumberFromString, input: fc.integer().map(String) },
  { schema: v.dateFromString(), type: tt.DateFromISOString, input: isoText },
  {
    schema: v.option(v.dateFromString()),
    type: tt.optionFromNullable(tt.DateFromISOString),
    input: fc.option(isoText),
  },
]

const CONTAINERS: ((a: Pair, b: Pair) => Pair)[] = [
  (a) => ({ schema: v.array(a.schema), type: t.array(a.type), input: fc.array(a.input, { maxLength: 3 }) }),
  (a) => ({
    schema: v.nonEmptyArray(a.schema),
    type: tt.nonEmptyArray(a.type),
    input: fc.array(a.input, { minLength: 1, maxLength: 3 }),
  }),
  (a) => ({
    schema: v.record(a.schema),
    type: t.record(t.string, a.type),
    input: fc.dictionary(fc.constantFrom('x', '0', 'y z'), a.input, { noNullPrototype: true }),
  }),
  (a, b) => ({
    schema: v.tuple(a.schema, b.schema),
    type: t.tuple([a.type, b.type]),
    input: fc.tuple(a.input, b.input),
  }),
  (a, b) => ({
    schema: v.object({ a: a.schema, b: b.schema }),
    type: t.strict({ a: a.type, b: b.type }),
    input: fc.record({ a: a.input, b: b.input }, { noNullPrototype: true }),
  }),
  (a, b) => ({
    schema: v.union(
      v.object({ is: v.literal('a'), a: a.schema }),
      v.object({ is: v.literal('b'), b: b.schema }),
    ),
    type: t.union([t.strict({ is: t.literal('a'), a: a.type }), t.strict({ is: t.literal('b'), b: b.type })]),
    input: fc.oneof(
      a.input.map((value) => ({ is: 'a', a: value })),
      b.input.map((value) => ({ is: 'b', b: value })),
    ),
  }),
]

const pairs = (depth: number): fc.Arbitrary<Pair> =>
  depth === 0
    ? fc.constantFrom(...LEAVES)
    : fc.oneof(
        pairs(0),
        fc
          .tuple(fc.constantFrom(...CONTAINERS), pairs(depth - 1), pairs(depth - 1))
          .map(([make, a, b]) => make(a, b)),
      )

/** `stray` is the input of another schema, and so mostly wrong somewhere inside. */
const cases = fc
  .tuple(pairs(3), pairs(2))
  .chain(([pair, other]) => fc.record({ pair: fc.constant(pair), valid: pair.input, stray: other.input }))

type Case = typeof cases extends fc.Arbitrary<infer Value> ? Value : never

const law = (name: string, holds: (sample: Case) => void): void =>
  it(name, () => fc.assert(fc.property(cases, holds), { seed: 4, numRuns: 300 }))

describe('toType', () => {
  law('decodes, recognises and encodes as the codec that means the same', ({ pair, valid }) => {
    const type = toType(pair.schema)
    const value = v.decodeOrThrow(pair.schema)(valid)
    expect(type.decode(valid)).toEqual(pair.type.decode(valid))
    expect(type.is(value)).toBe(true)
    expect(type.encode(value)).toEqual(pair.type.encode(value))
  })

  law('decodes what it encoded, and encodes what it decoded', ({ pair, valid }) => {
    const type = toType(pair.schema)
    const value = v.decodeOrThrow(pair.schema)(valid)
    expect(type.decode(type.encode(value))).toEqual(E.right(value))
    expect(type.encode(value)).toEqual(valid)
  })
})

describe('round trips', () => {
  law('fromType(toType(schema)) gives the values and the issues of the schema', ({ pair, valid, stray }) => {
    const back = fromType(toType(pair.schema))
    for (const input of [valid, stray]) expect(back.decode(input)).toEqual(pair.schema.decode(input))
    expect(v.encode(back)(v.decodeOrThrow(back)(valid))).toEqual(valid)
  })

  law(
    'fromDecoder(toDecoder(schema)) gives the values and the issues of the schema',
    ({ pair, valid, stray }) => {
      const back = fromDecoder(toDecoder(pair.schema))
      for (const input of [valid, stray]) expect(back.decode(input)).toEqual(pair.schema.decode(input))
    },
  )

  law(
    'toType(fromType(codec)) has the verdicts, the guard and the encoder of the codec',
    ({ pair, valid, stray }) => {
      const back = toType(fromType(pair.type))
      const verdict = E.mapLeft(() => 'refused')
      const value = v.decodeOrThrow(pair.schema)(valid)
      for (const input of [valid, stray])
        expect(verdict(back.decode(input))).toEqual(verdict(pair.type.decode(input)))
      for (const output of [value, stray]) expect(back.is(output)).toBe(pair.type.is(output))
      expect(back.encode(value)).toEqual(pair.type.encode(value))
    },
  )
})
