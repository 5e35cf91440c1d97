import { describe, expect, it } from 'vitest'
import * as e from 'tagpipe/entity'
import * as v from 'tagpipe'

const text = v.string()
const define = (options: object, name = 'A'): e.AnyEntity => e.entity(name, options)
const one = { unique: true } as const

function expectMistake(make: () => unknown, message: string): void {
  expect(make).toThrow(v.SchemaError)
  expect(make).toThrow(message)
}

describe('entity', () => {
  it.each<[object, string]>([
    [{ feilds: {} }, 'entity A: there is no option "feilds"; did you mean "fields"?'],
    [{ fields: { a: v.string } }, 'field "a" is not a schema'],
    [{ mixins: [e.timestamps] }, 'mixins is a list'],
    [{ mixins: [e.timestamps()], fields: { created_at: text } }, 'field "created_at" is defined twice'],
    [{ fields: { name: text, b: text.pipe(v.eqField('nmae')) } }, 'did you mean "name"?'],
    [{ fields: { a: text.pipe(v.eqField('../b')) } }, 'outside the entity'],
    [{ fields: { a: text, b: text.pipe(e.storageKey('A')) } }, 'column "A" is used twice'],
    [
      { fields: { a: text.pipe(e.storageKey('b')), b: text.pipe(e.storageKey('c')) } },
      'name of another field',
    ],
    [{ fields: { a: text.pipe(v.withDefault('x'), e.unique()) } }, 'cannot have a constant default'],
    [{ fields: { a: text.pipe(e.immutable(), e.updateDefault('x')) } }, 'cannot have an updateDefault'],
    [{ fields: { a: text.pipe(e.updateDefault(1) as never) } }, 'is not of type string'],
    [{ fields: { a: v.array(text.pipe(e.sensitive())) } }, 'sensitive belongs on the field'],
    [{ fields: { id: v.date() } }, 'the id must be an integer or a string'],
    [{ fields: { id: v.optional(text) } }, 'only an integer id may be optional'],
    [{ fields: { a: text }, edges: { a: e.to('B') } }, '"a" is both a field and an edge'],
    [{ edges: { b: 'B' } }, 'edge "b": make it with to or from'],
    [{ edges: { b: e.from('B', undefined as never) } }, "from needs the target's edge"],
    [{ edges: { b: e.to('B', { uniqe: true } as never) } }, 'did you mean "unique"?'],
    [
      { fields: { b_id: v.int() }, edges: { b: e.to('B', { ...one, field: 'bid' }) } },
      'did you mean "b_id"?',
    ],
    [{ fields: { b_id: v.int() }, edges: { b: e.to('B', { field: 'b_id' }) } }, 'must be unique'],
    [
      {
        fields: { b_id: v.optional(v.int()) },
        edges: { b: e.to('B', { ...one, required: true, field: 'b_id' }) },
      },
      'its field "b_id" is optional',
    ],
    [{ fields: { name: text }, indexes: [{ fields: ['nmae'] }] }, 'index 1: there is no field "nmae"'],
    [{ indexes: [{ unique: true }] }, 'it needs a field or an edge'],
    [{ edges: { b: e.to('B') }, indexes: [{ edges: ['b'] }] }, 'leads to many rows'],
    [{ fields: { a: text, b: text }, indexes: [{ fields: ['a'], desc: ['b'] }] }, 'no indexed field "b"'],
    [{ fields: { a: text }, indexes: [{ fields: ['a'], prefix: 0.5 }] }, 'a prefix is a whole number'],
    [{ rules: (fields: v.Schema) => fields.pipe(v.check(() => true)) }, 'only checkFields'],
  ])('refuses mistake %#', (options, message) => expectMistake(() => define(options), message))

  it('refuses a bad name and bad arguments', () => {
    expectMistake(() => define({}, 'user'), 'is a capital')
    expectMistake(() => e.columnType({ postgresql: 'text' } as never), 'columnType needs SQL text')
    expectMistake(() => e.against(undefined as never), 'needs the current row')
  })
})

describe('graph', () => {
  const back = (options: object = {}): e.Edge => e.from('A', { ref: 'b', ...options })

  it.each<[object, object, string]>([
    [{ edges: { b: e.to('Bb') } }, {}, 'entity A: edge "b": there is no entity "Bb"; did you mean "B"?'],
    [
      { edges: { bs: e.to('B') } },
      { edges: { a: back() } },
      'no edge from A to B called "b"; did you mean "bs"?',
    ],
    [{ edges: { b: e.to('B') } }, { edges: { x: back(), y: back() } }, 'both "x" and "y" refer to it'],
    [{ table: 'bs' }, {}, 'table "bs" is used twice'],
    [{ edges: { b: e.to('B') } }, { fields: { a_b: text } }, 'column "a_b" is used twice'],
    [{ edges: { a: e.to('A') } }, {}, 'join table a_a: the column "a_id" is used twice'],
    [
      { edges: { b: e.to('B') } },
      { fields: { f: text }, edges: { a: back({ ...one, field: 'f' }) } },
      'same type as the id of A',
    ],
    [{ edges: { b: e.to('B', { joinTable: 'x' }) } }, {}, 'only a many-to-many relation'],
    [
      { edges: { b: e.to('B', { onDelete: 'cascade' }) } },
      { edges: { a: back() } },
      'not column or onDelete',
    ],
    [
      { edges: { b: e.to('B', { ...one, required: true, onDelete: 'set null' }) } },
      {},
      'cannot be set to null',
    ],
    [
      { edges: { b: e.to('B', one) }, indexes: [{ edges: ['b'] }] },
      { edges: { a: back(one) } },
      'is in another table',
    ],
  ])('refuses mistake %#', (a, b, message) =>
    expectMistake(() => e.graph(define(a), define(b, 'B')), message),
  )

  it('refuses what is no entity, and one name twice', () => {
    expectMistake(() => e.graph([define({})] as never), 'expected an entity')
    expectMistake(() => e.graph(define({}), define({})), 'entity name "A" is used twice')
  })
})
