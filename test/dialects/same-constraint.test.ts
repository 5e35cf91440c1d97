import { describe, expect, it } from 'vitest'
import * as playground from 'tagpipe/go-playground'
import * as structValidator from 'tagpipe/go-struct-validator'
import * as goValidator from 'tagpipe/go-validator'
import { toJsonSchema } from 'tagpipe/json-schema'
import * as v from 'tagpipe'
import { codesOf, failuresOf } from './outcome.js'

const constraints = [
  {
    type: 'int',
    base: v.int(),
    code: v.int().pipe(v.min(18), v.max(65)),
    tags: ['min=18,max=65', 'min(18)|max(65)', 'min=18, max=65'],
    cases: [[17, 'min'], [18], [65], [66, 'max'], ['18', 'type'], [18.5, 'type']],
  },
  {
    type: 'string',
    base: v.string(),
    code: v.string().pipe(v.oneOf('red', 'green')),
    tags: ['oneof=red green', 'enum(red,green)', 'in=red,green'],
    cases: [['red'], ['green'], ['Red', 'oneOf'], ['', 'oneOf'], [1, 'type']],
  },
  {
    type: '[]int',
    base: v.array(v.int()),
    code: v.array(v.int()).pipe(v.min(1), v.max(2)),
    tags: ['min=1,max=2', 'min(1)|max(2)', 'min=1,max=2'],
    cases: [[[], 'min'], [[1]], [[1, 2]], [[1, 2, 3], 'max']],
  },
  {
    type: '*bool',
    base: v.nullable(v.boolean()),
    code: v.nullable(v.boolean()).pipe(v.required()),
    tags: ['required', 'required', 'nonnil'],
    cases: [[null, 'required'], [false], [true]],
  },
]

const dialects = [
  [playground, 'validate'],
  [structValidator, 'validator'],
  [goValidator, 'validate'],
] as const

describe.each(constraints)('$tags on $type', ({ type, base, code, tags, cases }) => {
  const structs = dialects.map(([{ struct }, key], i) =>
    struct({ A: [type, `json:"a" ${key}:"${tags[i]}"`] }),
  )
  const steps = dialects.map(([{ tag }], i) => base.pipe(tag(tags[i])))

  it.each(cases)('gives %j the same codes everywhere', (value, ...codes) => {
    for (const schema of [code, ...steps]) expect(codesOf(schema, value)).toEqual(codes)
    for (const schema of structs)
      expect(failuresOf(schema, { a: value })).toEqual(codes.map((name) => `a:${name}`))
  })

  it('gives the same JSON Schema everywhere', () => {
    for (const schema of steps) expect(toJsonSchema(schema)).toEqual(toJsonSchema(code))
  })
})

it('nests the structs of one dialect in another', () => {
  const Age = structValidator.struct({ Years: ['int', 'validator:"min(18)|enum(20,30)"'] })
  const Name = goValidator.struct(
    { Text: ['string', 'validate:"nonzero"'], Age: ['Age'] },
    { types: { Age } },
  )
  const Team = playground.struct({ Names: ['[]Name', 'validate:"max=2,dive"'] }, { types: { Name } })
  expect(failuresOf(Team, { Names: [{}] })).toEqual([
    'Names.0.Text:nonZero',
    'Names.0.Age.Years:min',
    'Names.0.Age.Years:oneOf',
  ])
})
