import { describe, expect, test } from 'vitest'
import * as v from 'tagpipe'
import * as go from 'tagpipe/go'
import * as playground from 'tagpipe/go-playground'
import * as structValidator from 'tagpipe/go-struct-validator'
import * as validator from 'tagpipe/go-validator'
import { programOf } from '../type-cost/program.js'

// Each schema is source text, which is both run and compiled. Whatever it decodes, and whatever it hands to a
// callback, must have the type that the compiler infers.

const SCOPE = { v, go, playground, validator, structValidator }

const PRELUDE = `import * as v from 'tagpipe'
import * as go from 'tagpipe/go'
import * as playground from 'tagpipe/go-playground'
import * as structValidator from 'tagpipe/go-struct-validator'
import * as validator from 'tagpipe/go-validator'`

const SCALARS = [undefined, null, '', 'a', 'A', 'zz', 0, 1, 7]
const OBJECTS = [{}, { R: 'a' }, { R: 'z' }]
const INPUTS = [
  ...SCALARS,
  ...OBJECTS,
  [],
  ...[...SCALARS.slice(1), ...OBJECTS].flatMap((item) => [[item], [item, item], { k: item }]),
]

const FOLDED = 'v.string().pipe(go.judgeAs((text) => text.toLowerCase()))'

const BASES = [
  'v.string()',
  'v.optional(v.string())',
  'v.nullable(v.int())',
  'v.optional(v.union(v.string(), v.number()))',
  'v.string().pipe(v.omitEmpty())',
  'v.nullable(v.array(v.nullable(v.string())))',
  'v.optional(v.record(v.string()))',
  "playground.goType('*[]string')",
  FOLDED,
  `v.optional(${FOLDED})`,
  `v.array(${FOLDED})`,
  `playground.goType('*Code', { types: { Code: ${FOLDED} } })`,
]

const TYPES = [
  'string',
  '*string',
  '*int',
  '[]string',
  '*[]*string',
  'Inner',
  '*Inner',
  '[]Inner',
  'map[string]Inner',
  '*Code',
]

const DIALECTS = {
  playground: {
    key: 'validate',
    oneOfA: 'oneof=a',
    tags: [
      'required',
      'min=2',
      'ne=0',
      'oneof=a 1',
      'max=1,oneof=a 1',
      'omitempty,oneof=a 1',
      'omitzero,required',
      'max=1,dive,required,oneof=a',
      'dive,omitempty,oneof=a',
      'max=1,dive',
      'isdefault',
      'alpha|len=0',
      'dive,keys,min=1,endkeys',
    ],
  },
  validator: {
    key: 'validate',
    oneOfA: 'in=a',
    tags: ['nonzero', 'nonnil', 'in=a', 'in=1', 'compare=a', 'max=1,in=a', 'type=base64'],
  },
  structValidator: {
    key: 'validator',
    oneOfA: 'enum(a)',
    tags: ['required', 'enum(a,1)', 'max(1)|required|enum(a,1)'],
  },
}

const steps = Object.entries(DIALECTS).flatMap(([name, { tags }]) =>
  tags.flatMap((text) => BASES.map((base) => `v.object({ A: ${base}.pipe(${name}.tag('${text}')) })`)),
)

const structs = Object.entries(DIALECTS).flatMap(([name, { key, oneOfA, tags }]) => {
  const types = `{ types: { Code: ${FOLDED}, Inner: ${name}.struct({ R: ['string', '${key}:"${oneOfA}"'] }) } }`
  const dialects = name === 'playground' ? [name, `${name}.create({ version: '10.14.0' })`] : [name]
  return dialects.flatMap((dialect) =>
    tags.flatMap((text) =>
      TYPES.map((type) => `${dialect}.struct({ A: ['${type}', '${key}:"${text}"'] }, ${types})`),
    ),
  )
})

const embedded = Object.entries(DIALECTS).flatMap(([name, { key, tags }]) =>
  tags
    .slice(0, 4)
    .map(
      (text) =>
        `${name}.struct({ E: ['*E', '', 'embedded'] }, { types: { E: ${name}.struct({ A: ['*string', '${key}:"${text}"'] }) } })`,
    ),
)

/** The compiler cannot see the omitempty, which lets empty text past the later step. */
const unread = [
  "v.object({ A: v.string().pipe(playground.tag(String('omitempty')), v.oneOf('a')) })",
  "v.object({ A: v.string().pipe([playground.parseTag('omitempty')].flatMap((e) => (e._tag === 'Right' ? [e.right] : []))[0]!, v.oneOf('a')) })",
]

/** The values of A that come out, or that a callback on the field or on the object gets. */
function valuesOf(source: string): string[] {
  const seen = new Set<string>()
  const note = ({ A }) => (seen.add(JSON.stringify(A) ?? 'undefined'), true)
  try {
    const schema = new Function(...Object.keys(SCOPE), `return ${source.replace(']!', ']')}`)(
      ...Object.values(SCOPE),
    )
    const watched = schema.pipe(v.checkFields(['A'], note), v.check(note))
    for (const A of INPUTS) for (const errors of ['field', 'all']) watched.decode({ A }, { errors })
  } catch (error) {
    // The tag does not fit the type.
    if (!(error instanceof v.SchemaError)) throw error
  }
  return [...seen]
}

const lineOf = (source: string, values: string[]): string =>
  `{ const S = ${source}; const values: v.TypeOf<typeof S>['A'][] = [${values}] }`

test('no output and no argument of a callback lacks the type that a tag declares', () => {
  const cases = [...steps, ...structs, ...embedded, ...unread]
    .map((source) => [source, valuesOf(source)] as const)
    .filter(([, values]) => values.length > 0)
  expect(cases.length).toBeGreaterThan(350)
  // One wrong value shows that the check can fail.
  const wrong = lineOf("v.object({ A: v.string().pipe(playground.tag('oneof=a')) })", ['"b"'])
  const { errors } = programOf(
    [PRELUDE, ...cases.map(([source, values]) => lineOf(source, values)), wrong].join('\n'),
  )
  expect([...new Set(errors().map(({ line }) => line))]).toEqual([wrong])
}, 120_000)

describe('a rule that fails and leaves the type true', () => {
  test('holds no callback back', () => {
    const seen: unknown[] = []
    const S = playground
      .struct({ A: ['*string', 'validate:"min=3"'] })
      .pipe(v.checkFields(['A'], ({ A }) => seen.push(A) > 0))
    S.decode({ A: 'a' })
    S.decode({})
    expect(seen).toEqual(['a'])
  })
})

// Both libraries run every rule of a field, whatever the earlier ones said.
describe.each([
  ['a predicate', (text) => text.length > 2],
  ['one that reads the parent', (text, param, { parent }) => text.length > 2 && param in parent],
  ['a step', v.check((text) => text.length > 2)],
])('a custom rule, as %s, is not held back', (_, long) => {
  test('in go-validator', () => {
    const S = validator.create({ rules: { long } }).struct({ A: ['string', 'validate:"in=abc,long"'] })
    expect(S.decode({ A: 'z' }).left.map(({ tag }) => tag)).toEqual(['in', 'long'])
  })

  test('in go-struct-validator', () => {
    const S = structValidator
      .create({ rules: { long } })
      .struct({ A: ['string', 'validator:"enum(abc)|long"'] })
    expect(S.decode({ A: 'z' }).left.map(({ tag }) => tag)).toEqual(['enum', 'long'])
  })
})
