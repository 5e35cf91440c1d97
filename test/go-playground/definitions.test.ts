import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { create, goType, parseTag, struct, tag, TagError } from 'tagpipe/go-playground'
import { goMetaOf } from '../../interop/go/named-types.js'
import { structRecipe } from '../../interop/go/struct-recipe.js'
import * as v from 'tagpipe'
import { combinatorsIn } from './combinators.js'
import { schemaOf } from './question.js'
import { ALIASES } from './random-tags.js'
import { TABLE_PATH, tagTable } from './tag-table.js'

function errorOf(define) {
  try {
    define()
  } catch (error) {
    expect(error).toBeInstanceOf(v.SchemaError)
    return error
  }
  throw new Error('the definition was accepted')
}

const field = (type, rules) => () => struct({ Password: ['string'], F: [type, `validate:"${rules}"`] })

describe('a mistake is a SchemaError with field, column and suggestion', () => {
  test.each([
    ['string', 'required,emial', 10, 'email', 'unknown rule "emial"'],
    ['string', 'required, email', 10, 'email', 'no space'],
    ['string', 'required,,email', 10, undefined, 'a rule is missing'],
    ['string', 'alpha|numerik', 7, 'numeric', 'unknown rule'],
    ['string', 'min=1,eqfield=Pasword', 7, 'Password', 'there is no field "Pasword"'],
    ['string', 'required_if=Password', 1, undefined, 'pairs of a field and a value'],
    ['string', 'min=x', 1, undefined, 'min needs an integer'],
    ['uint', 'min=-1', 1, undefined, 'without a sign'],
    ['time.Duration', 'min=1day', 1, undefined, 'a duration such as'],
    ['int', 'required,email', 10, undefined, 'email does not apply to int'],
    ['[]string', 'email', 1, undefined, 'put dive before it'],
    ['string', 'required,dive', 10, undefined, 'dive applies to a slice'],
    ['[]string', 'dive,keys,alpha,endkeys', 6, undefined, 'keys applies to a map'],
    ['map[string]int', 'keys,alpha,endkeys', 1, undefined, 'right after dive'],
    ['string', 'omitempty|email', 1, undefined, 'cannot be one of the alternatives'],
    ['string', 'required,-', 10, undefined, 'must stand alone'],
    ['string', 'file', 1, undefined, 'tagpipe/node'],
    ['string', 'validateFn', 1, undefined, 'calls a Go method'],
    ['[]strng', 'required', 3, 'string', 'unknown type strng'],
    ['map[bool]int', 'required', 5, undefined, 'string or integer keys'],
  ])('%s %s', (type, rules, column, suggestion, reason) => {
    const error = errorOf(field(type, rules))
    expect(error).toMatchObject({ field: 'F', column, suggestion })
    expect(error.message).toContain(reason)
    expect(error.message).toContain(`field F, column ${column}`)
  })

  test('a malformed struct tag, which Go would ignore', () => {
    expect(errorOf(() => struct({ F: ['string', 'required,email'] })).suggestion).toBe(
      'validate:"required,email"',
    )
    expect(errorOf(() => struct({ F: ['string', 'json:"f" validate: "required"'] })).column).toBe(10)
    expect(errorOf(() => struct({ F: ['string', 'json:"f",validate:"required"'] })).suggestion).toBe(
      'validate',
    )
    expect(errorOf(() => struct({ F: ['string', 'validate:"contains=\\d"'] })).message).toContain('escape')
  })

  test('aliases and names', () => {
    expect(errorOf(() => create({ aliases: { a: 'min=1,b', b: 'a' } })).message).toContain('a -> b -> a')
    expect(errorOf(() => create({ aliases: { a: 'mni=1' } })).message).toContain('in the alias a')
    expect(errorOf(() => create({ rules: { dive: () => true } })).message).toContain('reserves')
    expect(errorOf(() => create({ rules: { x: 5 } })).message).toContain('must be a function')
    expect(errorOf(() => goType('A', { types: { A: '[]A' } })).message).toContain('defined by itself')
  })

  test('tag throws at once for its grammar, and for the type when it is applied', () => {
    expect(errorOf(() => tag('min=abc')).message).toContain('min needs')
    const email = tag('email')
    expect(errorOf(() => v.int().pipe(email)).message).toContain('does not apply to int')
    expect(
      errorOf(() => v.object({ password: v.string(), again: v.string().pipe(tag('eqfield=Password')) }))
        .message,
    ).toContain('did you mean "password"')
  })

  test('parseTag gives the error as a Left', () => {
    expect(parseTag('required,emial').left).toMatchObject({ column: 10, suggestion: 'email' })
    expect(parseTag('email', 'int').left).toBeInstanceOf(TagError)
    expect(v.is(v.string().pipe(parseTag('min=2').right))('a')).toBe(false)
  })
})

describe('limits', () => {
  test('length and nesting', () => {
    expect(parseTag('required,'.repeat(2000)).left.reason).toContain('at most 16384 characters')
    expect(parseTag('dive,'.repeat(40) + 'required').left.reason).toContain('at most 32 deep')
    expect(errorOf(() => goType('[]'.repeat(40) + 'int')).reason).toContain('at most 32 deep')
    expect(errorOf(() => goType('[999][999]int')).reason).toContain('at most 65536 items')
    const doubling = Object.fromEntries(
      Array.from({ length: 25 }, (_, i) => [`a${i}`, i ? `a${i - 1},a${i - 1}` : 'alpha']),
    )
    expect(errorOf(() => create({ aliases: doubling })).reason).toContain('at most 4096 rules')
  })

  const pieces = (...words) =>
    fc
      .array(
        fc.oneof(
          { arbitrary: fc.constantFrom(...words), weight: 8 },
          fc.string({ unit: 'binary', maxLength: 2 }),
        ),
      )
      .map((parts) => parts.join(''))
  const types = pieces('*', '[]', '[2]', 'map[string]', 'map[', ']', 'int', 'string', 'any', 'time.Time', ' ')
  const tags = pieces(
    ',',
    ',',
    '|',
    '=',
    '=1',
    '=F',
    ' ',
    "'",
    'dive',
    'keys',
    'endkeys',
    'min',
    'oneof',
    'eqfield',
    'required_if',
    'unique',
    'omitempty',
    'iscolor',
    'datetime',
    '0x2C',
    '[0]',
    '.',
    '\\',
    '"',
  )

  test('any text gives a schema that works, or a SchemaError', () => {
    const property = fc.property(
      fc.oneof(types, fc.constantFrom('string', '[]int', 'any', 'map[string]any')),
      tags,
      fc.jsonValue(),
      (type, rules, value) => {
        expect(parseTag(rules)._tag).toMatch(/Left|Right/)
        let schema
        try {
          schema = struct({ F: [type, `validate:"${rules}"`] })
        } catch (error) {
          return expect(error).toBeInstanceOf(v.SchemaError) && true
        }
        expect(schema.decode({ F: value })._tag).toMatch(/Left|Right/)
      },
    )
    fc.assert(property, { seed: 7, numRuns: 4000 })
  })
})

test('structs are made of public combinators and plain data only', () => {
  const lines = readFileSync(new URL('recorded/random.jsonl', import.meta.url), 'utf8')
    .trimEnd()
    .split('\n')
  const used = lines.flatMap((line) => {
    const [{ structs, options }] = JSON.parse(line)
    const { struct: model } = goMetaOf(
      schemaOf({ structs, options: { ...options, aliases: ALIASES }, bodies: [] }).def,
    )
    return combinatorsIn(structRecipe(model, model.dialect))
  })
  expect(used).toEqual(expect.arrayContaining(['v.min', 'v.each', 'go.goObject', 'go.ginForm', 'go.rulesOf']))
})

test('the table of tags in the docs is current', async () => {
  expect(readFileSync(TABLE_PATH, 'utf8')).toBe(await tagTable())
})
