import { expect, test } from 'vitest'
import * as go from 'tagpipe/go'
import * as v from 'tagpipe'

test('a RawMessage that a fixed array lacks is absent, and not the text null', () => {
  const schema = go.goArray(2, v.optional(go.goRawMessage()))
  expect(schema.decode([null])).toStrictEqual({ _tag: 'Right', right: [null, undefined] })
})

test('whenGiven asks about a value, and not about its projection', () => {
  const hidden = v.string().pipe(go.judgeAs(() => ''))
  const schema = v.object({ a: hidden, b: v.int().pipe(v.whenGiven({ fields: ['a'] }, v.min(1))) })
  expect([v.is(schema)({ a: 'x', b: 0 }), v.is(schema)({ a: '', b: 0 })]).toEqual([false, true])
})
