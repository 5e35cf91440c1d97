import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as tt from 'io-ts-types'
import { PathReporter } from 'io-ts/lib/PathReporter.js'
import * as v from 'tagpipe'
import { fromType, toType } from 'tagpipe/io-ts'
import { describe, expect, it } from 'vitest'

const Line = v.object({ sku: v.string().pipe(v.min(3)), at: v.dateFromString() })
const DAY = new Date('2026-03-04T00:00:00Z')

const issuesOf = (result: E.Either<v.Issues, unknown>): unknown[] =>
  E.isLeft(result) ? result.left.map(({ path, message }) => [path, message]) : []

describe('toType', () => {
  const Order = t.type({ id: t.number, lines: t.array(toType(Line)) })

  it('is a t.Type that nests, decodes and encodes', () => {
    expect(toType(Line)).toBeInstanceOf(t.Type)
    const order = { id: 1, lines: [{ sku: 'abc', at: DAY }] }
    expect(Order.decode({ id: 1, lines: [{ sku: 'abc', at: '2026-03-04' }] })).toEqual(E.right(order))
    expect(Order.encode(order)).toEqual({ id: 1, lines: [{ sku: 'abc', at: DAY.toISOString() }] })
  })

  it('recognises outputs, not inputs', () => {
    const { is } = toType(Line)
    expect(is({ sku: 'abc', at: DAY })).toBe(true)
    expect([{ sku: 'abc', at: '2026-03-04' }, { sku: 'a', at: DAY }, null].some(is)).toBe(false)
    expect([O.none, O.some(1), O.some('a'), 1, null].map(toType(v.option(v.int())).is)).toEqual([
      true,
      true,
      false,
      false,
      false,
    ])
  })

  it('encodes as a member of a union', () => {
    const Either = t.union([toType(v.numberFromString()), toType(v.dateFromString())])
    expect([5, DAY].map(Either.encode)).toEqual(['5', DAY.toISOString()])
  })

  it('reads well in PathReporter, with the whole path and no index of a union', () => {
    expect(PathReporter.report(Order.decode({ id: 1, lines: [{ sku: 'a' }] }))).toEqual([
      'lines[0].sku: must have at least 3 characters',
      'lines[0].at: is required',
    ])
    const Both = t.type({ line: t.intersection([t.UnknownRecord, toType(Line)]) })
    expect(PathReporter.report(Both.decode({ line: { sku: 'abc' } }))).toEqual(['line.at: is required'])
  })

  it('gives other reporters a context and the failing value', () => {
    const result = Order.decode({ id: 1, lines: [{ sku: 'a', at: '2026-03-04' }] })
    const [error] = E.isLeft(result) ? result.left : []
    expect(error?.context.map(({ key }) => key)).toEqual(['', 'lines', '0', 'sku'])
    expect(error?.value).toBe('a')
  })

  it('takes a name and the options of decode', () => {
    const Id = v.optional(v.int()).pipe(v.on('update', v.required()))
    const type = toType(Id, { name: 'Id', trigger: 'update' })
    expect([type.name, E.isLeft(type.decode(undefined))]).toEqual(['Id', true])
  })

  it('decodes a schema without a way back, and says why it cannot encode', () => {
    const Length = toType(v.string().pipe(v.map((text) => text.length)))
    expect(Length.decode('abc')).toEqual(E.right(3))
    expect(() => Length.encode(3)).toThrow(/map has no way back/)
  })
})

describe('fromType', () => {
  const inside = (type: t.Mixed, input: unknown): unknown[] =>
    issuesOf(v.object({ a: fromType(type) }).decode({ a: input }))

  it('keeps nested paths, with indexes as numbers and keys as text', () => {
    const type = t.type({
      rows: t.array(t.tuple([t.string, t.number])),
      byId: t.record(t.string, t.boolean),
      name: t.string,
    })
    expect(inside(type, { rows: [['a', 'b']], byId: { 7: 1 } })).toEqual([
      [['a', 'rows', 0, 1], 'must be number'],
      [['a', 'byId', '7'], 'must be boolean'],
      [['a', 'name'], 'is required'],
    ])
  })

  it('leaves the members of unions and intersections out of the path', () => {
    const Shape = t.union([
      t.type({ kind: t.literal('dot') }),
      t.strict({ kind: t.literal('box'), side: t.number }),
    ])
    const type = t.readonly(
      t.intersection([t.type({ shape: Shape }), t.partial({ id: t.union([t.string, t.null]) })]),
    )
    expect(inside(type, { shape: { kind: 'box', side: 'x' }, id: 1 })).toEqual([
      [['a', 'shape', 'side'], 'must be number'],
      [['a', 'id'], 'must be string or null'],
    ])
  })

  it('follows recursive codecs', () => {
    const Tree: t.Type<unknown> = t.recursion('Tree', () => t.type({ kids: t.array(Tree) }) as t.Mixed)
    expect(inside(Tree, { kids: [{ kids: [1] }] })).toEqual([[['a', 'kids', 0, 'kids', 0], 'must be Tree']])
  })

  it('keeps the input out of issues', () => {
    expect(JSON.stringify(fromType(t.number).decode('hunter2'))).not.toContain('hunter2')
  })

  it('takes further steps', () => {
    expect(issuesOf(fromType(tt.NumberFromString).pipe(v.min(5)).decode('3'))).toEqual([
      [[], 'must be at least 5'],
    ])
  })

  it('works with the codecs of io-ts-types, both ways', () => {
    const schema = v.object({
      at: fromType(tt.DateFromISOString),
      note: fromType(tt.optionFromNullable(tt.NonEmptyString)),
      ids: fromType(tt.nonEmptyArray(tt.IntFromString)),
      size: fromType(tt.withFallback(t.number, 10)),
    })
    const value = v.decodeOrThrow(schema)({ at: DAY.toISOString(), ids: ['1'] })
    expect(value).toEqual({ at: DAY, note: O.none, ids: [1], size: 10 })
    expect(v.encode(schema)(value)).toEqual({ at: DAY.toISOString(), note: null, ids: ['1'], size: 10 })
    expect(issuesOf(schema.decode({ at: 'x', note: 'a', ids: ['1', 'x'] }))).toEqual([
      [['at'], 'must be DateFromISOString'],
      [['ids', 1], 'must be IntFromString'],
    ])
    expect(
      inside(
        tt.withMessage(t.number, () => 'needs a count'),
        'x',
      ),
    ).toEqual([[['a'], 'needs a count']])
  })

  it('refuses what is not a codec', () => {
    expect(() => fromType(v.string() as never)).toThrow(v.SchemaError)
  })
})
