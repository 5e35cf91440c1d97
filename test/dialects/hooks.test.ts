import { expect, it } from 'vitest'
import { structValidator } from '../../interop/go-struct-validator/dialect.js'
import { goValidator } from '../../interop/go-validator/dialect.js'
import { defineStruct } from '../../interop/go/define.js'
import { failuresOf } from './outcome.js'

it.each([
  [structValidator, 'validator:"mine|min(1)|enum(2)"', 'validator:"min(x)"'],
  [goValidator, 'validate:"mine,msg_mine=no,min=1,in=2"', 'validate:"min=x"'],
])('lets a tool go on after an unknown rule and after a mistake', (factory, withUnknown, withMistake) => {
  const seen: string[] = []
  const dialect = factory(
    {},
    { onUnknownRule: (name) => seen.push(name), onError: (_error, field) => seen.push(field.name) },
  )
  const schema = defineStruct({ A: ['int', withUnknown], B: ['int', withMistake] }, {}, dialect)
  expect(seen).toEqual(['mine', 'B'])
  expect(failuresOf(schema, {})).toEqual(['A:min', 'A:oneOf'])
})
