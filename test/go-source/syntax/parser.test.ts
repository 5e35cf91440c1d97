import { describe, expect, it } from 'vitest'
import { errorsOf, parsed } from './outline.js'

function read(body: string) {
  const file = parsed(`package a\n${body}`)
  const errors = errorsOf(file).map(({ place }) =>
    Object.values(file.source.position(place.offset)).join(':'),
  )
  return { file, errors, names: file.declarations.map(({ name }) => name).join(' ') }
}

describe('brackets after the name of a type', () => {
  // The specification settles these under "Type parameter declarations".
  it.each([
    ['[N]int', 0],
    ['[N * M]int', 0],
    ['[len(x)]int', 0],
    ['[P *C,] struct{}', 1],
    ['[P *[]int] struct{}', 1],
    ['[P interface{ *C }] struct{}', 1],
    ['[A, B ~int | string] = map[A]B', 2],
  ])('%s are %i type parameters', (rest, count) => {
    const { file, errors } = read(`type T ${rest}`)
    expect([errors, file.types[0]!.params.length]).toEqual([[], count])
  })
})

describe('a syntax error has its line and column, and costs one declaration', () => {
  it.each([
    ['type A struct { X int = }\ntype B int', '2:23', 'A B'],
    ['type (\n  A []\n  B int\n)', '3:7', 'A B'],
    ['type A struct {\n  X int\ntype B int', '4:1', 'A B'],
    ['func f() {\n  if x == {}\n}\nvar b int', '3:11', 'f b'],
    ['func f() {\nconst b = 1', '2:10', 'b'],
    ['var a = 1 2\nconst b = 1', '2:11', 'a b'],
    ['x := 1\ntype B int', '2:1', 'B'],
    ['type B int\n/* open', '3:1', 'B'],
    ['func f() { s := "open\n}', '2:17', 'f'],
  ])('%j', (body, position, names) => expect(read(body)).toMatchObject({ errors: [position], names }))
})

it('takes the comment above a declaration for its doc, or else the one after it', () => {
  const { file } = read(
    '// One.\n// Two.\n//go:generate x\ntype A int\n\n// Far.\n\nconst (\n  /* B. */\n  B = iota\n  C // C.\n)',
  )
  expect(file.declarations.map((each) => 'doc' in each && each.doc)).toEqual(['One.\nTwo.', 'B.', 'C.'])
})
