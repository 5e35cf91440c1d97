import { expect, it } from 'vitest'
import * as v from 'tagpipe'
import { decimal, entity, graph } from 'tagpipe/entity'
import { ddl } from 'tagpipe/kysely'
import { issuesOf, right } from './helpers.js'

const money = decimal({ precision: 6, scale: 2 })

it.each([
  ['19.9', '19.90', '19.9'],
  ['+007.50', '7.50', '7.5'],
  ['-0.000', '0.00', '0'],
  ['.5', '0.50', '0.5'],
  ['1.5e3', '1500.00', '1500'],
  [0.1, '0.10', '0.1'],
  [-12n, '-12.00', '-12'],
])('gives %s one form', (input, scaled, free) => {
  expect([right(money.decode(input)), right(decimal().decode(input))]).toEqual([scaled, free])
})

it.each([
  ['1.005', 'multipleOf', 'must be a multiple of 0.01'],
  ['10000', 'max', 'must be at most 9999.99'],
  ['-10000', 'min', 'must be at least -9999.99'],
  [0.1 + 0.2, 'type', 'is too large to be read exactly'],
  ...['', '1,5', ' 1', 'NaN', '1e9999', '0x10', Infinity, true].map((input) => [
    input,
    'type',
    'must be a number',
  ]),
])('refuses %s rather than round it', (input, code, message) => {
  expect(money.decode(input)).toMatchObject({ left: [{ code, message }] })
})

it('compares with its bounds exactly', () => {
  const share = decimal({ min: 0, max: '1.00000000000000000001' })
  const inputs = ['-1e-30', '0', '1.00000000000000000001', '1.00000000000000000002']
  expect(inputs.map((input) => issuesOf(share.decode(input)))).toEqual([[' min'], [], [], [' max']])
})

it('refuses a size that SQL lacks, and a rule that would count its characters', () => {
  expect(() => decimal({ precision: 2, scale: 3 })).toThrow(v.SchemaError)
  expect(() => decimal({ min: 'low' })).toThrow('min must be a number')
  expect(() => entity('Item', { fields: { price: money.pipe(v.min(1)) } })).toThrow('decimal({ min, max })')
})

it('has an exact column in every dialect', () => {
  const model = graph(entity('Item', { fields: { a: money, b: decimal() } }))
  expect(ddl(model, 'postgres')[0]).toContain('"a" numeric(6, 2) not null, "b" numeric not null')
  expect(ddl(model, 'mysql')[0]).toContain('`a` decimal(6, 2) not null, `b` decimal(65, 30) not null')
  expect(ddl(model, 'sqlite')[0]).toContain('"a" text not null, "b" text not null')
})
