import { Ajv2020 } from 'ajv/dist/2020.js'
import { describe, expect, it } from 'vitest'
import * as v from 'tagpipe'
import { toJsonSchema } from 'tagpipe/json-schema'
import { failures, valueOf } from '../core/helpers.js'

describe('reshaping an object that has steps', () => {
  const Point = v.strictObject({ x: v.int(), y: v.int() })

  it('freezes only what the type calls read-only', () => {
    const Frozen = Point.pipe(v.readonly(), v.withDefault({ x: 0, y: 0 }))
    const Extended = v.extend(Frozen, { z: v.int().pipe(v.withDefault(1)) })
    expect(Object.isFrozen(valueOf(Extended, { x: 1, y: 2 }))).toBe(false)
    expect(valueOf(Extended, undefined)).toEqual({ x: 0, y: 0, z: 1 })
    expect(Object.isFrozen(valueOf(v.pick(Frozen, ['x']), { x: 1 }))).toBe(true)
  })

  it('drops fields from an input default too', () => {
    expect(valueOf(v.pick(Point.pipe(v.withInputDefault({ x: 1, y: 2 })), ['x']), undefined)).toEqual({
      x: 1,
    })
  })

  it('says where a fallback belongs', () => {
    expect(() => v.partial(Point.pipe(v.fallback({ x: 0, y: 0 })))).toThrow('partial first, then fallback')
  })

  it('lets new fields read a form', () => {
    const Form = v.form(v.object({ x: v.int() }))
    const query = new URLSearchParams('x=1&y=2')
    expect(valueOf(v.extend(Form, { y: v.int(), on: v.boolean() }), query)).toEqual({ x: 1, y: 2, on: false })
    expect(valueOf(v.merge(Form, v.object({ y: v.unknown() })), query)).toEqual({ x: 1, y: '2' })
    expect(valueOf(v.merge(Form, v.objectWithRest({}, v.int())), query)).toEqual({ x: 1, y: 2 })
  })
})

describe('a field that gets another type', () => {
  const isRound = (size: number) => size.toFixed(1).endsWith('.0')
  const note = v.optional(v.string())
  const Box = v.object({ size: v.number(), note: note.pipe(v.requiredIf({ size: isRound })) })

  it('never reaches a predicate', () => {
    const Nested = v.object({
      size: v.number(),
      inner: v.object({ note: note.pipe(v.when({ '../size': isRound }, v.required())) }),
    })
    const reason = 'with a predicate for "size", whose type would change'
    expect(() => v.extend(Box, { size: v.string() })).toThrow(reason)
    expect(() => v.merge(Nested, v.object({ size: v.union(v.int(), v.string()) }))).toThrow(reason)
  })

  it('may become optional, or be replaced with its reader', () => {
    expect(failures(v.extend(Box, { size: v.nullish(v.int()) }), { size: 1 })).toEqual(['note:requiredIf'])
    expect(failures(v.extend(Box, { size: v.string(), note }), { size: 'L' })).toEqual([])
  })

  it('reaches checkWith, whose other values are unknown', () => {
    const name = v.string().pipe(v.checkWith(['size'], (text, [size]) => text !== size))
    const Named = v.extend(v.object({ size: v.int(), name }), { size: v.string() })
    expect(failures(Named, { size: 'L', name: 'L' })).toEqual(['name:checkWith'])
  })

  it('never reaches checkFields inside a union', () => {
    const Round = v.object({ size: v.number() }).pipe(v.checkFields(['size'], ({ size }) => isRound(size)))
    expect(() => v.extend(Round, { size: v.union(v.int(), v.string()) })).toThrow('whose type would change')
  })
})

it('encode gives an input for a null that an inner step made', () => {
  const Texts = v.array(v.string()).pipe(v.each(v.nullIfEmpty()))
  expect(v.encode(Texts)(['a', null])).toEqual(['a', ''])
  expect(v.encode(v.array(v.nullable(v.string())).pipe(v.each(v.nullIfEmpty())))([null])).toEqual([null])
  expect(v.encode(v.string().pipe(v.on('a', v.nullIfEmpty())))(null)).toBe('')
  expect(v.encode(v.union(v.string(), v.int()).pipe(v.allOf(v.withDefault(null))))(null)).toBeUndefined()
})

it('encode leaves null out only where the default gives it back', () => {
  expect(v.encode(v.literal('a').pipe(v.withDefault(null)))(null)).toBeUndefined()
  expect(v.encode(v.union(v.string(), v.literal(null)).pipe(v.withDefault('a')))(null)).toBeNull()
})

it('the nearest JSON Schema takes the items that a fallback replaces', () => {
  const Loose = v.array(v.unknown()).pipe(v.each(v.required(), v.fallback('none')))
  const accepts = new Ajv2020().compile(toJsonSchema(Loose, { unsupported: 'nearest' }))
  expect([accepts(['a', '']), accepts('a')]).toEqual([true, false])
})

it('a form gives custom what was sent', () => {
  const Tags = v.form(v.object({ tags: v.custom(Array.isArray) }))
  expect(valueOf(Tags, new URLSearchParams('tags=a&tags=b'))).toEqual({ tags: ['a', 'b'] })
})

describe('ISO times compare as instants', () => {
  const Time = v.string().pipe(v.isoDateTime({ local: true }))
  const inOrder = (time: v.Schema<string>, from: string, to: string) =>
    v.is(v.object({ from: time, to: time.pipe(v.gtField('from')) }))({ from, to })

  it.each([
    ['fallback', Time.pipe(v.fallback('2000-01-01T00:00:00Z'))],
    ['into', v.string().pipe(v.into(Time))],
    ['lazy', v.lazy(() => Time)],
    ['intersection', v.intersection(v.string(), Time)],
  ])('behind %s', (_name, time) => {
    expect(inOrder(time, '2024-01-01T10:00:00Z', '2024-01-01T11:00:00+05:00')).toBe(false)
    expect(inOrder(time, '2024-01-01T11:00:00+05:00', '2024-01-01T10:00:00Z')).toBe(true)
  })

  it('without a zone, as UTC', () => {
    expect(inOrder(Time, '2024-01-01T10:00', '2024-01-01T10:00:00')).toBe(false)
    expect(inOrder(Time, '2024-01-01T10:00', '2024-01-01T10:00:00.0001')).toBe(true)
    expect(inOrder(Time, '2024-01-01T10:00:00+05:00', '2024-01-01T09:00')).toBe(true)
  })
})
