import { describe, expect, test, vi } from 'vitest'
import * as v from 'tagpipe'
import { asyncFailures, failures, inEveryOrder, untyped } from './helpers.js'

const maybe = v.nullish(v.string())

/** Checks the failures in every order of declaration, and under both decoders. */
async function expectInEveryOrder(fields: v.Fields, input: object, expected: string[]): Promise<void> {
  for (const schema of inEveryOrder(fields)) {
    const rank = (failure: string): number => schema.def.keys!.indexOf(failure.split(/[.:]/)[0]!)
    const inFieldOrder = expected.toSorted((a, b) => rank(a) - rank(b))
    const order = schema.def.keys!.join()
    expect(failures(schema, input), order).toEqual(inFieldOrder)
    expect(await asyncFailures(schema.pipe(v.checkAsync(async () => true)), input), order).toEqual(
      inFieldOrder,
    )
  }
}

describe('a cross-field rule, in any order of declaration', () => {
  const password = v.string().pipe(v.trim(), v.min(8), v.toLowerCase())
  const confirm = v.string().pipe(v.eqField('password'))

  test('runs whatever else has failed, the rules of the field that it reads included', () =>
    expectInEveryOrder({ age: v.int(), password, confirm }, { password: 'a', confirm: 'b' }, [
      'age:type',
      'password:min',
      'confirm:eqField',
    ]))

  test('sees filtered and default values', async () => {
    await expectInEveryOrder({ password, confirm }, { password: ' A ', confirm: 'a' }, ['password:min'])
    const kind = v.string().pipe(v.withDefault('company'))
    await expectInEveryOrder({ kind, vat: maybe.pipe(v.requiredIf({ kind: 'company' })) }, {}, [
      'vat:requiredIf',
    ])
  })

  test.each<[string, unknown]>([
    ['eqField', v.eqField('a')],
    ['requiredUnless', v.excludedUnless({ a: 'x' })],
    ['excludedWithout', v.excludedWithout('a')],
    ['when', v.when({ a: (text: string) => text !== 'x' }, v.never())],
    ['not', v.not(v.neField('a'))],
    ['anyOf', v.anyOf(v.never(), v.eqField('a'))],
  ])('%s stays silent when that field has the wrong type', async (_name, step) => {
    for (const a of [1, undefined])
      await expectInEveryOrder({ a: v.string(), b: untyped(step)(maybe) }, { a, b: 'b' }, ['a:type'])
  })

  test('may be mutual', async () => {
    const contact = {
      email: maybe.pipe(v.requiredWithout('phone')),
      phone: maybe.pipe(v.requiredWithout('email')),
    }
    await expectInEveryOrder(contact, {}, ['email:requiredWithout', 'phone:requiredWithout'])
    const above = (other: string) => v.int().pipe(v.gtField(other))
    await expectInEveryOrder({ a: above('b'), b: above('c'), c: above('a') }, { a: 1, b: 2, c: 3 }, [
      'a:gtField',
      'b:gtField',
    ])
  })

  test('sees, when mutual, the filters that stand after the rule', async () => {
    const a = v.string().pipe(v.neField('b'), v.trim())
    await expectInEveryOrder({ a, b: v.string().pipe(v.eqField('a')) }, { a: ' x', b: 'x' }, [])
    const bound = v.string().pipe(v.neField('b'), v.on('save', v.trim()))
    for (const schema of inEveryOrder({ a: bound, b: v.string().pipe(v.eqField('a')) })) {
      expect(failures(schema, { a: ' x', b: 'x' }, { trigger: 'save' })).toEqual([])
      expect(failures(schema, { a: ' x', b: 'x' })).toEqual(['b:eqField'])
    }
  })

  test('may be mutual with a rule inside a container', async () => {
    const Address = v.object({ zip: maybe.pipe(v.requiredWithout('../land'), v.excludedWith('../state')) })
    for (const [container, address, path] of [
      [Address, {}, 'address'],
      [v.array(Address), [{}], 'address.0'],
    ] as const) {
      const needed = maybe.pipe(v.requiredWith('address'))
      await expectInEveryOrder({ address: container, land: needed, state: needed }, { address }, [
        `${path}.zip:requiredWithout`,
        'land:requiredWith',
        'state:requiredWith',
      ])
    }
  })

  test('may be mutual between two inner objects', () => {
    const side = (other: string) => v.object({ n: v.int().pipe(v.neField(`../${other}.n`)) })
    return expectInEveryOrder({ a: side('b'), b: side('a') }, { a: { n: 1 }, b: { n: 1 } }, [
      'a.n:neField',
      'b.n:neField',
    ])
  })

  test('goes down, past a failed neighbour, an absent object or an index', async () => {
    const address = v.optional(v.object({ land: v.string(), zip: v.int() }))
    const state = maybe.pipe(v.requiredIf({ 'address.land': 'US' }))
    await expectInEveryOrder({ address, state }, { address: { land: 'US' } }, [
      'address.zip:type',
      'state:requiredIf',
    ])
    await expectInEveryOrder({ address, state }, {}, [])
    await expectInEveryOrder({ address, state }, { address: 'US' }, ['address:type'])
    const top = v.int().pipe(v.eqField('list.1'))
    await expectInEveryOrder({ list: v.array(v.int()), top }, { list: ['', 2], top: 1 }, [
      'list.0:type',
      'top:eqField',
    ])
    await expectInEveryOrder({ 'a.b': v.int(), c: v.int().pipe(v.eqField('a\\.b')) }, { 'a.b': 1, c: 2 }, [
      'c:eqField',
    ])
  })

  const Line = v.object({ n: v.int().pipe(v.lteField('../limit')) })

  test.each<[string, v.Schema, unknown, string]>([
    ['an object', Line, { n: 2 }, 'x.n'],
    [
      'two objects',
      v.object({ y: v.object({ n: v.int().pipe(v.lteField('../../limit')) }) }),
      { y: { n: 2 } },
      'x.y.n',
    ],
    ['an array', v.array(Line), [{ n: 1 }, { n: 2 }], 'x.1.n'],
    ['bare items', v.array(v.int().pipe(v.lteField('limit'))), [2], 'x.0'],
    ['each', v.array(v.int()).pipe(v.each(v.lteField('limit'))), [2], 'x.0'],
    ['a record', v.record(Line), { k: { n: 2 } }, 'x.k.n'],
    ['lazy', v.lazy(() => Line), { n: 2 }, 'x.n'],
    ['a union', v.union(v.string(), Line), { n: 2 }, 'x.n'],
    ['a variant', v.variant('t', v.extend(Line, { t: v.literal(1) })), { t: 1, n: 2 }, 'x.n'],
    ['json', v.json(Line), '{"n":2}', 'x.n'],
  ])('goes up through %s', (_name, x, input, path) =>
    expectInEveryOrder({ x, limit: v.numberFromString() }, { x: input, limit: '1' }, [`${path}:lteField`]),
  )

  test('shows a field to another without running the callbacks of a step that narrows', () => {
    const seen = vi.fn(() => true)
    const a = v.unknown().pipe(v.byType({ string: v.requiredWith('b'), number: v.check(seen) }))
    for (const schema of inEveryOrder({ a, b: v.int().pipe(v.neField('a')) })) {
      seen.mockClear()
      expect(failures(schema, { a: 1, b: 2 })).toEqual([])
      expect(seen).toHaveBeenCalledTimes(1)
    }
  })

  test('decodes each field once, however many rules read it', () => {
    const seen = vi.fn(() => true)
    const reader = (other: string) => v.int().pipe(v.check(seen), v.eqField(other), v.check(seen))
    for (const schema of inEveryOrder({ a: reader('c'), b: reader('c'), c: reader('a') })) {
      seen.mockClear()
      expect(failures(schema, { a: 1, b: 1, c: 1 })).toEqual([])
      expect(seen).toHaveBeenCalledTimes(6)
    }
  })
})
