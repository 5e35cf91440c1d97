import { expect, test } from 'vitest'
import * as v from 'tagpipe'
import { read, readField } from './read.js'

test.each([
  ['a=1', [1]],
  ['a=1&a=2', [1, 2]],
  ['a[0]=1&a[1][0]=2&a[1][1][]=3', [1, [2, [3]]]],
])('a list that can hold itself reads %s', (query, a) => {
  const Nest: v.Schema = v.lazy(() => v.union(v.array(Nest), v.int()))
  expect(readField(Nest, query)).toEqual({ a })
})

test.each(['next', 'page'])('options that split names differently share their work below %s', (key) => {
  let calls = 0
  const seen = v.unknown().pipe(v.check(() => ++calls > 0, { onNil: true }))
  const Node: v.Schema = v.lazy(() =>
    v.union(
      v.object({ seen, [key]: v.optional(Node), 'page[size]': v.int(), never: v.int() }),
      v.object({ seen, [key]: v.optional(Node), never: v.int() }),
    ),
  )
  const levels = 40
  const names = Array.from({ length: levels }, (_, depth) => `${`${key}.`.repeat(depth)}page[size]=1`)
  expect(read(Node, names.join('&'))).toBeInstanceOf(Array)
  expect(calls).toBeLessThan(levels * 8)
})
