import { Ajv2020 } from 'ajv/dist/2020.js'
import { expect, it } from 'vitest'
import * as structValidator from 'tagpipe/go-struct-validator'
import * as goValidator from 'tagpipe/go-validator'
import { toJsonSchema, UnsupportedError } from 'tagpipe/json-schema'
import * as v from 'tagpipe'

const TEXTS = [
  '',
  'a',
  'ab',
  'Ab',
  ' a ',
  'ab@cd',
  'ab@c.de',
  'ab@cd..ef',
  'a.b',
  'a\rb',
  '{0f8fad5b-d9cb-469f-0165-70867728950e}',
]
const VALUES = [...TEXTS, null, 0, 1, false, true, [], ['a'], {}, { a: 1 }]

it.each([
  ...['alphanum', 'email', 'uuid4', 'enum(a,ab)'].map((rule) => ['string', `validator:"${rule}"`]),
  ['*string', 'validator:"required|alphanum" flags:"allow_zero"'],
  ['*string', 'validator:"alphanum" filter:"trim|null_if_empty"'],
  ...['string', '*int', '[]string', 'map[string]int', 'any'].map((type) => [type, 'validate:"nonzero"']),
  ['string', String.raw`validate:"regexp=^[a-z.]+\\d*$"`],
])('describes the input of %s `%s`', (type, tag) => {
  const { struct } = tag.startsWith('validator') ? structValidator : goValidator
  const schema = struct({ A: [type, tag] })
  const accepts = new Ajv2020({ strict: false }).compile(toJsonSchema(schema, { side: 'input' }))
  for (const A of VALUES) expect([A, accepts({ A })]).toEqual([A, v.is(schema)({ A })])
})

it.each(['^a.b$', '(?i)a', String.raw`\s`, '[[:alpha:]]', '[]a]'])(
  'does not pass off %s as JavaScript',
  (source) => {
    expect(() => toJsonSchema(v.string().pipe(goValidator.goRegexp(source)))).toThrow(UnsupportedError)
  },
)
