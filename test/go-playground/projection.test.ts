import * as v from 'tagpipe'
import { judgeAs } from 'tagpipe/go'
import { struct, tag } from 'tagpipe/go-playground'
import { expect, test } from 'vitest'

const SIZES = { small: { litres: 1 }, large: { litres: 5 } }
const Size = v.string().pipe(
  v.oneOf('small', 'large'),
  judgeAs((size) => SIZES[size].litres),
)
const Box = struct({ Size: ['*string', 'validate:"required"'] }).pipe(judgeAs(({ Size }) => Size.length))

test.each([
  ['a tag', Size.pipe(tag('min=2')), (size) => size],
  [
    'another field',
    v.object({ n: v.number().pipe(tag('ltefield=size')), size: Size }),
    (size) => ({ n: 2, size }),
  ],
  [
    'a struct',
    struct({ S: ['[]Size', 'validate:"unique,dive,min=2"'] }, { types: { Size } }),
    (size) => ({ S: [size] }),
  ],
])('judgeAs gets only a value of its declared type, under %s', (_, schema, inputOf) => {
  const verdicts = ['small', 'large', 'huge'].map(
    (size) => schema.decode(inputOf(size), { errors: 'all' })._tag,
  )
  expect(verdicts).toEqual(['Left', 'Right', 'Left'])
})

test('that holds for the fields of a struct too', () => {
  expect([{}, { Size: 'a' }, { Size: 'ab' }].map((box) => v.is(Box.pipe(tag('min=2')))(box))).toEqual([
    false,
    false,
    true,
  ])
})
