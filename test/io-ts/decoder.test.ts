import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as C from 'io-ts/lib/Codec.js'
import * as D from 'io-ts/lib/Decoder.js'
import * as v from 'tagpipe'
import { fromDecoder, toDecoder } from 'tagpipe/io-ts'
import { describe, expect, it } from 'vitest'

const issuesOf = (result: E.Either<v.Issues, unknown>): unknown[] =>
  E.isLeft(result) ? result.left.map(({ path, message }) => [path, message]) : []

describe('toDecoder', () => {
  const Person = v.object({ age: v.int().pipe(v.min(18)), tags: v.array(v.string().pipe(v.min(2))) })
  const Team = D.struct({ lead: toDecoder(Person) })

  it('nests in D.struct', () => {
    const team = { lead: { age: 20, tags: [] } }
    expect(Team.decode(team)).toEqual(E.right(team))
  })

  it('draws as a tree', () => {
    expect(pipe(Team.decode({ lead: { age: 2, tags: ['a', 1] } }), E.mapLeft(D.draw))).toEqual(
      E.left(
        [
          'required property "lead"',
          '├─ required property "age"',
          '│  └─ cannot decode 2, should be at least 18',
          '└─ required property "tags"',
          '   ├─ optional index 0',
          '   │  └─ cannot decode "a", should be valid (must have at least 2 characters)',
          '   └─ optional index 1',
          '      └─ cannot decode 1, should be a string',
        ].join('\n'),
      ),
    )
  })
})

describe('fromDecoder', () => {
  it('keeps nested paths through arrays, unions and lazy decoders', () => {
    const Row = D.lazy('Row', () => D.struct({ id: D.union(D.string, D.number), name: D.string }))
    const schema = v.object({ rows: fromDecoder(D.array(Row)) })
    expect(schema.decode({ rows: [{ id: 1, name: 'a' }] })).toEqual(E.right({ rows: [{ id: 1, name: 'a' }] }))
    expect(issuesOf(schema.decode({ rows: [{ id: true }] }))).toEqual([
      [['rows', 0, 'id'], 'must be string or number'],
      [['rows', 0, 'name'], 'is required'],
    ])
  })

  it('uses the words of withMessage', () => {
    const Count = pipe(
      D.number,
      D.withMessage(() => 'needs a count'),
    )
    expect(issuesOf(fromDecoder(D.struct({ n: Count })).decode({ n: '' }))).toEqual([
      [['n'], 'needs a count'],
    ])
  })

  it('takes the errors of a long array without overflowing the stack', () => {
    const result = fromDecoder(D.array(D.string)).decode(Array(30_000).fill(0))
    expect(E.isLeft(result) && result.left.at(-1)?.code).toBe('maxIssues')
  })

  it('keeps the way back of a Codec, and has none for a Decoder', () => {
    const Digits = C.make(pipe(D.string, D.map(Number)), { encode: String })
    expect(v.encode(fromDecoder(Digits))(5)).toBe('5')
    expect(() => v.encode(fromDecoder(D.string))).toThrow(/no way back/)
  })

  it('points a t.Type to fromType', () => {
    expect(() => fromDecoder(t.string as never)).toThrow(/fromType/)
  })
})
