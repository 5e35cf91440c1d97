import * as v from 'tagpipe'
import { struct } from 'tagpipe/go-playground'
import { describe, expect, it, vi } from 'vitest'
import { asyncFailures, failures, messages, valueOf } from '../core/helpers.js'

const User = v.object({
  name: v.string().pipe(v.min(2)),
  age: v.optional(v.int()),
  role: v.literal('user', 'admin').pipe(v.withDefault('user')),
})

it('shapeOf and keyOf give the fields and the keys', () => {
  expect(failures(v.shapeOf(User).name, 'a')).toEqual(['min'])
  expect(v.valuesOf(v.keyOf(v.lazy(() => User)))).toEqual(['name', 'age', 'role'])
  expect(Object.keys(v.shapeOf(struct({ A: ['int', 'json:"a"'], B: ['int', 'json:"-"'] })))).toEqual(['a'])
  expect(() => v.shapeOf(User.pipe(v.map((user) => ({ user }))))).toThrow('a step has replaced')
  expect(() => v.keyOf(v.record(v.int()))).toThrow('not record')
})

it('valuesOf lists what a schema can give', () => {
  enum Level {
    Low,
    High,
  }
  expect(v.valuesOf(v.nativeEnum(Level))).toEqual([0, 1])
  expect(v.valuesOf(v.shapeOf(User).role)).toEqual(['user', 'admin'])
  expect(v.valuesOf(v.nullish(v.union(v.literal('a'), v.boolean())))).toEqual(['a', true, false, null])
  expect(v.valuesOf(v.string().pipe(v.oneOf('a', 'b', 'c'), v.ne('b')))).toEqual(['a', 'c'])
  expect(v.valuesOf(v.literal('a').pipe(v.fallback(null)))).toEqual(['a', null])
  expect(() => v.valuesOf(v.string())).toThrow('needs a list of values')
  expect(() => v.valuesOf(v.literal('a').pipe(v.toUpperCase()))).toThrow('needs a list of values')
})

it('valuesOf follows the steps to the final value', () => {
  expect(v.valuesOf(v.string().pipe(v.toLowerCase(), v.oneOf('a', 'b')))).toEqual(['a', 'b'])
  expect(v.valuesOf(v.string().pipe(v.into(v.literal('a', 'b')), v.readonly()))).toEqual(['a', 'b'])
  expect(v.valuesOf(v.literal('a').pipe(v.withDefault(null)))).toEqual(['a', null])
  const OnlyA = v.literal('a', 'b').pipe(v.check((text): text is 'a' => text === 'a'))
  expect(() => v.valuesOf(OnlyA)).toThrow('cannot tell which values pass your own check')
})

describe('merge', () => {
  const Range = v.object({ from: v.int(), to: v.int().pipe(v.gtField('from')) })
  const Short = v.strictObject({ age: v.string() }).pipe(v.checkFields(['age'], ({ age }) => age.length < 3))

  it('keeps the rules of both, and the fields of the second', () => {
    expect(failures(v.merge(Range, Short), { from: 2, to: 1, age: 'long', x: 1 })).toEqual([
      'to:gtField',
      'x:unknownKey',
      'checkFields',
    ])
    expect(valueOf(v.merge(User, Short), { name: 'Al', age: '7' })).toEqual({
      name: 'Al',
      age: '7',
      role: 'user',
    })
    expect(failures(v.merge(Short, Range), { age: '', from: 1, to: 2, x: 1 })).toEqual(['x:unknownKey'])
  })

  it('freezes nothing that its type calls writable', () => {
    const merged = v.merge(User.pipe(v.readonly()), Range)
    expect(Object.isFrozen(valueOf(merged, { name: 'Al', from: 1, to: 2 }))).toBe(false)
  })

  it('joins Go structs', () => {
    const A = struct({ A: ['int', 'json:"a" validate:"min=1"'] })
    const B = struct({ B: ['string', 'json:"b"'], H: ['int', 'json:"-"'] })
    expect(valueOf(v.merge(A, B), { A: 1, H: 5 })).toEqual({ a: 1, b: '' })
    expect(() => v.merge(User, A)).toThrow('put it first')
  })

  it('refuses what it cannot carry over', () => {
    expect(() => v.merge(User, Range.pipe(v.map((range) => range)))).toThrow('merge first, then map')
    expect(() => v.merge(User, v.form(Range))).toThrow('merge first, then wrap')
  })
})

describe('allRequired', () => {
  it('undoes optional, and keeps defaults, null and empty text', () => {
    expect(failures(v.allRequired(User), { name: 'Al' })).toEqual(['age:type'])
    expect(failures(v.allRequired(v.partial(User), ['name']), {})).toEqual(['name:type'])
    const Note = v.allRequired(v.object({ a: v.nullish(v.string()), b: v.optional(v.string()) }))
    expect(valueOf(Note, { a: null, b: '' })).toEqual({ a: null, b: '' })
  })

  it.each<[string, v.Schema]>([
    ['unknown', v.unknown()],
    ['a union', v.union(v.optional(v.int()), v.string())],
    ['a literal', v.literal('a', undefined)],
    ['lazy', v.lazy(() => v.optional(v.int()))],
    ['omitEmpty', v.unknown().pipe(v.omitEmpty())],
    ['a map', v.optional(v.int()).pipe(v.map((n) => n))],
    ['a fallback', v.int().pipe(v.fallback(undefined))],
  ])('lets no undefined through %s', (_, a) => {
    expect(messages(v.allRequired(v.object({ a })), {})).toEqual(['is required'])
  })

  it('drops a default of the object that lacks a field', () => {
    const Settings = v.object({ a: v.optional(v.int()) })
    expect(failures(v.allRequired(Settings.pipe(v.withDefault({}))), undefined)).toEqual(['type'])
    expect(valueOf(v.allRequired(Settings.pipe(v.withDefault({ a: 1 }))), undefined)).toEqual({ a: 1 })
  })
})

describe('deepPartial', () => {
  const Pay = v.variant(
    'by',
    v.object({ by: v.literal('card'), cvc: v.string() }),
    v.object({ by: v.literal('cash') }),
  )
  const Order = v.deepPartial(
    v.object({
      user: User,
      lines: v.array(v.object({ qty: v.int().pipe(v.min(1)) })).pipe(v.max(2)),
      byId: v.nullable(v.record(User)),
      pay: Pay,
      either: v.union(v.object({ a: v.int() }), v.object({ b: v.int() })),
    }),
  )

  it('lets any field be absent, and fills in no default', () => {
    const patch = { user: {}, lines: [{}], byId: { a: { age: 1 } }, pay: { by: 'card' }, either: { b: 1 } }
    expect([{}, patch].map((input) => valueOf(Order, input))).toStrictEqual([{}, patch])
  })

  it('keeps the rules of what is there, and a discriminator', () => {
    expect(failures(Order, { user: { name: '' }, lines: [{ qty: 0 }], pay: {} })).toEqual([
      'user.name:min',
      'lines.0.qty:min',
      'pay.by:type',
    ])
  })

  it('follows recursion and Go structs', () => {
    const Tree: v.Schema<object> = v.object({ id: v.int(), kids: v.array(v.lazy(() => Tree)) })
    expect(failures(v.deepPartial(Tree), { kids: [{ kids: [{}, { id: '' }] }] })).toEqual([
      'kids.0.kids.1.id:type',
    ])
    const Inner = struct({ A: ['int', 'json:"a" validate:"min=1"'], B: ['int', 'json:"b" validate:"min=1"'] })
    const Outer = v.deepPartial(
      struct({ In: ['*Inner', 'json:"in" validate:"required"'] }, { types: { Inner } }),
    )
    expect([{ a: 1 }, { a: 0 }].map((inner) => failures(Outer, { in: inner }))).toEqual([[], ['in.a:min']])
  })

  it('never hands a callback less than its type promises', () => {
    const Wrapped = v.object({ user: User })
    expect(() => v.deepPartial(Wrapped.pipe(v.checkFields(['user'], () => true)))).toThrow(
      'checkFields counts on',
    )
    expect(() => v.deepPartial(v.object({ all: v.array(User).pipe(v.check(() => true)) }))).toThrow(
      'check counts on',
    )
    expect(() => v.deepPartial(v.object({ all: v.array(User).pipe(v.each(v.check(() => true))) }))).toThrow(
      'each counts',
    )
    expect(
      failures(v.deepPartial(v.object({ name: User.pipe(v.map(({ name }) => name)) })), { name: {} }),
    ).toEqual(['name.name:type'])
  })
})

describe('objectWithRest', () => {
  const Scores = v.objectWithRest({ name: v.string() }, v.numberFromString().pipe(v.min(0)))

  it('decodes the other keys', () => {
    expect(valueOf(Scores, { art: '7', name: '1' })).toEqual({ name: '1', art: 7 })
    expect(failures(Scores, { art: 'x', maths: '-1' })).toEqual(['name:type', 'art:type', 'maths:min'])
    expect(Object.keys(valueOf(Scores, JSON.parse('{"name":"","__proto__":"1"}')))).toEqual([
      'name',
      '__proto__',
    ])
  })

  it('keeps a wrong value from callbacks', () => {
    const spy = vi.fn(() => true)
    expect(failures(v.array(Scores).pipe(v.check(spy)), [{ name: '', art: 'x' }], { errors: 'all' })).toEqual(
      ['0.art:type'],
    )
    expect(spy).not.toHaveBeenCalled()
  })

  it('works with reshaping, cross-field rules, forms, recursion and async steps', async () => {
    const Linked = v.extend(Scores, { again: v.string().pipe(v.eqField('name')) })
    expect(failures(Linked, { name: 'a', again: 'b', art: 'x' })).toEqual(['again:eqField', 'art:type'])
    expect(valueOf(v.form(v.objectWithRest({}, v.int())), new URLSearchParams('a=1'))).toEqual({ a: 1 })
    const Folder: v.Schema = v.objectWithRest(
      { size: v.int() },
      v.lazy(() => Folder),
    )
    expect(failures(Folder, { size: 1, a: { size: 1, b: {} } })).toEqual(['a.b.size:type'])
    const Taken = v.objectWithRest({}, v.string().pipe(v.checkAsync(async (text) => text !== 'x')))
    expect(await asyncFailures(Taken, { a: 'y', b: 'x' })).toEqual(['b:checkAsync'])
    expect(() => v.objectWithRest({ a: v.int() }, v.int().pipe(v.gtField('a')))).toThrow('use checkFields')
  })
})

it('exhaustiveRecord needs every key, and no other', () => {
  const Stock = v.exhaustiveRecord(v.literal('s', 'm', 1), v.int())
  expect(failures(Stock, { s: 1, 1: 2, xl: 3 })).toEqual(['m:type', 'xl:unknownKey'])
  expect(valueOf(v.exhaustiveRecord(v.keyOf(User), v.int().pipe(v.withDefault(0))), { age: 1 })).toEqual({
    name: 0,
    age: 1,
    role: 0,
  })
  expect(() => v.exhaustiveRecord(v.string(), v.int())).toThrow('needs a list of values')
})

describe('tupleOf', () => {
  const Point = v.tupleOf([v.int(), v.optional(v.int())])
  const Call = v.tupleOf([v.string(), v.int().pipe(v.withDefault(0))], v.boolean())

  it('lets optional items be absent', () => {
    expect([[1], [1, 2], [1, undefined]].map((input) => valueOf(Point, input))).toStrictEqual([
      [1],
      [1, 2],
      [1],
    ])
    expect([[], [1, 2, 3], 'x'].flatMap((input) => messages(Point, input))).toEqual([
      'is required',
      'must have at most 2 items',
      'must be an array',
    ])
  })

  it('fills in defaults, and judges further items', () => {
    expect(valueOf(Call, ['f'])).toEqual(['f', 0])
    expect(failures(Call.pipe(v.max(3)), ['f', 1, true, 'x'])).toEqual(['3:type', 'max'])
    expect(failures(v.tupleOf([], v.optional(v.int())), new Array(4e9))).toHaveLength(1001)
  })

  it('reads a form', () => {
    expect(valueOf(v.form(v.object({ call: Call })), new URLSearchParams('call=f&call=1&call=on'))).toEqual({
      call: ['f', 1, true],
    })
    expect(valueOf(v.form(v.object({ at: Point })), new URLSearchParams('at[0]=1'))).toStrictEqual({
      at: [1],
    })
  })

  it('may be read, and may read', () => {
    const schema = v.object({
      least: v.int(),
      all: v.tupleOf([], v.int().pipe(v.gteField('least'))),
      top: v.int().pipe(v.gteField('all.1')),
    })
    expect(failures(schema, { least: 2, all: [1, 5], top: 4 })).toEqual(['all.0:gteField', 'top:gteField'])
  })
})
