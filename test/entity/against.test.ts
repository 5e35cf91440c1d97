import * as E from 'fp-ts/lib/Either.js'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { against, entity, immutable } from 'tagpipe/entity'
import * as v from 'tagpipe'
import { issuesOf, right } from './helpers.js'

const Account = entity('Account', {
  fields: {
    kind: v.literal('person', 'company').pipe(v.withDefault('person')),
    vat: v
      .optional(v.string())
      .pipe(v.requiredIf({ kind: 'company' }), v.excludedUnless({ kind: 'company' })),
    low: v.int().pipe(v.ltField('high')),
    high: v.int().pipe(v.withDefault(2), v.gtField('low')),
    note: v.optional(v.string()),
  },
  rules: (account) =>
    account.pipe(
      v.checkFields(['low', 'note'], ({ low, note }) => low > 0 || note !== undefined || { path: 'note' }),
    ),
})
const person = { id: 1, kind: 'person', low: 1, high: 5 }
const judged = (patch: object, row?: object): string[] =>
  issuesOf(Account.update.decode(patch, row && against(row)))

describe('a cross-field rule in update', () => {
  it('stays silent without a row when the patch lacks a field that it needs', () => {
    expect(
      [{ vat: 'x' }, { kind: 'company' }, { low: 0 }, { high: -9 }].flatMap((patch) => judged(patch)),
    ).toEqual([])
    expect(judged({ kind: 'company', vat: null, low: 3, high: 3 })).toEqual([
      'vat requiredIf',
      'low ltField',
      'high gtField',
    ])
  })

  it('reads the current row, and blames a field that the patch leaves alone', () => {
    expect(judged({ vat: 'x' }, person)).toEqual(['vat excludedUnless'])
    expect(judged({ kind: 'company' }, person)).toEqual(['vat requiredIf'])
    expect(judged({ low: 0 }, person)).toEqual(['note checkFields'])
    expect(judged({ note: null }, { ...person, low: 0, note: 'x' })).toEqual(['note checkFields'])
  })

  it('puts nothing of the row into the patch', () => {
    expect(right(Account.update.decode({ low: 2 }, against(person)))).toStrictEqual({ low: 2 })
  })

  it('does not hold an old violation against a patch that has no part in it', () => {
    expect(judged({ note: 'x' }, { ...person, kind: 'company', low: 9 })).toEqual([])
  })

  it('gives the verdict that create gives on the patched row', () => {
    const text = fc.constantFrom('', 'x', null)
    const number = fc.integer({ min: 0, max: 3 })
    const values = fc.record(
      { kind: fc.constantFrom('person', 'company'), vat: text, low: number, high: number, note: text },
      { requiredKeys: [] },
    )
    const withoutNulls = (value: object): object =>
      Object.fromEntries(Object.entries(value).filter(([, item]) => item !== null))
    const rows = values.map((value) => Account.create.decode(withoutNulls(value))).filter(E.isRight)
    const property = fc.property(rows, values, ({ right: row }, patch) => {
      expect(judged(patch, row)).toEqual(issuesOf(Account.create.decode(withoutNulls({ ...row, ...patch }))))
    })
    fc.assert(property, { seed: 8, numRuns: 500 })
  })

  it('reads and judges immutable fields', () => {
    const { update } = entity('A', {
      fields: { start: v.int().pipe(immutable(), v.ltField('end')), end: v.int().pipe(v.neField('start')) },
    })
    expect(issuesOf(update.decode({ end: 1 }, against({ start: 1, end: 5 })))).toEqual([
      'start ltField',
      'end neField',
    ])
  })

  it('runs conditional filters and async rules by the row', async () => {
    const { update } = entity('A', {
      fields: {
        loud: v.boolean(),
        word: v.string().pipe(
          v.when(
            { loud: true },
            v.toUpperCase(),
            v.checkAsync(async (word: string) => word !== 'NO'),
          ),
        ),
      },
    })
    const decode = (patch: object, row: object) => v.decodeAsync(update)(patch, against(row))()
    expect(right(await decode({ word: 'hi' }, { loud: true }))).toEqual({ word: 'HI' })
    expect(right(await decode({ word: 'no' }, { loud: false }))).toEqual({ word: 'no' })
    expect(issuesOf(await decode({ word: 'no' }, { loud: true }))).toEqual(['word checkAsync'])
    expect(issuesOf(await decode({ loud: true }, { loud: false, word: 'NO' }))).toEqual(['word checkAsync'])
  })

  it('takes a current value back through its codec, and never judges a hash as the password', () => {
    const boxed = v.codec(
      (text: string) => E.right({ text }),
      (box: { text: string }) => box.text,
    )
    const { update } = entity('A', {
      fields: {
        handle: v.string(),
        motto: v.string().pipe(v.neField('handle'), boxed),
        password: v.string().pipe(
          v.neField('handle'),
          v.map(() => 'hash'),
        ),
      },
    })
    const row = against({ handle: 'ada', motto: { text: 'hi' }, password: 'hash' })
    expect(issuesOf(update.decode({ handle: 'hi' }, row))).toEqual(['motto neField'])
    expect(issuesOf(update.decode({ handle: 'hash' }, row))).toEqual([])
    expect(issuesOf(update.decode({ password: 'ada' }, row))).toEqual(['password neField'])
  })

  it('reads into and out of JSON fields', () => {
    const { update } = entity('A', {
      fields: {
        home: v.string().pipe(v.neField('address.country')),
        kind: v.string(),
        address: v.object({
          country: v.string(),
          zip: v.optional(v.string()).pipe(v.requiredUnless({ '../kind': 'ship' })),
        }),
      },
    })
    const row = { home: 'FR', kind: 'house', address: { country: 'DE', zip: '1' } }
    expect(issuesOf(update.decode({ home: 'DE' }, against(row)))).toEqual(['home neField'])
    expect(issuesOf(update.decode({ address: { country: 'IT' } }))).toEqual([])
    expect(issuesOf(update.decode({ address: { country: 'IT' } }, against(row)))).toEqual([
      'address.zip requiredUnless',
    ])
  })

  it("gives the path '.' the patched row", () => {
    const seen: unknown[] = []
    const { update } = entity('A', {
      fields: {
        a: v.int(),
        b: v.int().pipe(v.checkWith(['.'], (_: number, [whole]) => seen.push(whole) > 0)),
      },
    })
    update.decode({ b: 9 }, against({ id: 1, a: 2, b: 3 }))
    expect(seen).toEqual([{ id: 1, a: 2, b: 9 }])
  })
})
