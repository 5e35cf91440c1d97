import * as v from 'tagpipe'
import { describe, expect, it, vi } from 'vitest'
import { asyncFailures, failures, messages, untyped, valueOf } from '../core/helpers.js'

describe('fallback', () => {
  const Port = v.int().pipe(v.min(1), v.fallback(80))

  it('stands in for a wrong type, a failed rule and an absent value', () => {
    expect([8, 'x', 0, undefined, null].map((input) => valueOf(Port, input))).toEqual([8, 80, 80, 80, 80])
    expect(valueOf(v.object({ port: Port, other: v.optional(Port) }), {})).toEqual({ port: 80 })
  })

  it('hides no issue of another field, under any limit', () => {
    const schema = v.object({ a: v.array(v.int()).pipe(v.fallback([])), b: v.int() })
    expect(failures(schema, { a: ['x', 'y'], b: 'z' }, { errors: 'first' })).toEqual(['b:type'])
    expect(valueOf(schema, { a: Array(5000).fill('x'), b: 1 })).toEqual({ a: [], b: 1 })
  })

  it('is judged by later steps, and read by other fields', () => {
    expect(failures(Port.pipe(v.max(10)), 'x')).toEqual(['max'])
    const schema = v.object({ above: v.int().pipe(v.gtField('port')), port: Port })
    expect(failures(schema, { above: 50, port: 'x' })).toEqual(['above:gtField'])
  })

  it('catches a cross-field rule', () => {
    const schema = v.object({ end: v.int().pipe(v.gtField('start'), v.fallback(null)), start: v.int() })
    expect(valueOf(schema, { end: 1, start: 2 })).toEqual({ end: null, start: 2 })
  })

  it('gives its function the issues and the scope, once', async () => {
    const spare = vi.fn((issues: v.Issues, { context }: v.Scope) => `${issues[0].code} ${String(context)}`)
    const schema = v.string().pipe(
      v.checkAsync(async () => false),
      v.fallback(spare),
      v.checkAsync(async () => true),
    )
    expect(await v.decodeAsync(schema)('a', { context: 7 })()).toEqual({
      _tag: 'Right',
      right: 'checkAsync 7',
    })
    expect(spare).toHaveBeenCalledTimes(1)
  })

  it('shares no value between decodes', () => {
    const given = ['a']
    const schema = v.array(v.string()).pipe(v.fallback(given))
    given.push('b')
    valueOf(schema, 1).push('c')
    expect(valueOf(schema, 1)).toEqual(['a'])
  })

  it('refuses a value of another type', () => {
    expect(() => v.int().pipe(v.fallback(1.5))).toThrow('fallback: 1.5 is not of type int')
    expect(() =>
      v
        .int()
        .pipe(v.fallback(() => 1.5))
        .decode(''),
    ).toThrow(v.SchemaError)
  })

  it('does not hide an input that is too deep', () => {
    expect(failures(v.array(v.array(v.int())).pipe(v.fallback([])), [[1]], { maxDepth: 1 })).toEqual([
      '0:maxDepth',
    ])
  })

  it('reads a form', () => {
    const schema = v.form(v.object({ port: Port, ids: v.array(v.int()).pipe(v.fallback([0])) }))
    expect(valueOf(schema, new URLSearchParams('port=x&ids=1&ids=2'))).toEqual({ port: 80, ids: [1, 2] })
  })
})

describe('readonly', () => {
  it('freezes one level of the output, and never the input', () => {
    const input = { list: [1] }
    for (const base of [
      v.object({ list: v.array(v.int()) }),
      v.unknown(),
      v.record(v.unknown()),
    ] as v.Schema[]) {
      const output = valueOf(base.pipe(v.readonly()), input) as typeof input
      expect(output).toEqual(input)
      expect([output, output.list, input].map(Object.isFrozen)).toEqual([true, false, false])
    }
    expect(Object.isFrozen(valueOf(v.array(v.int()).pipe(v.readonly(), v.min(1)), [1]))).toBe(true)
  })

  it('leaves nil, bytes and a failure as they are', () => {
    expect(valueOf(v.nullable(v.array(v.int())).pipe(v.readonly()), null)).toBe(null)
    expect(valueOf(v.bytes().pipe(v.readonly()), Uint8Array.of(1))).toEqual(Uint8Array.of(1))
    expect(failures(v.object({ a: v.int() }).pipe(v.readonly()), {})).toEqual(['a:type'])
  })
})

it('normalize makes two spellings one', () => {
  expect(valueOf(v.string().pipe(v.normalize(), v.len(1)), 'e\u0301')).toBe('\u00e9')
  expect(valueOf(v.string().pipe(v.normalize('NFKD')), '\ufb01\u00e9')).toBe('fie\u0301')
  expect(() => v.normalize('nfc' as never)).toThrow('NFC, NFD, NFKC or NFKD')
})

describe('meta', () => {
  const User = v
    .object({ name: v.string() })
    .pipe(v.meta({ id: 'User', title: 'A' }), v.meta({ title: 'B', 'x-y': 1 }))

  it('adds to earlier facts, and changes no verdict', () => {
    expect(v.metaOf(User.pipe(v.describe('Someone')))).toEqual({
      id: 'User',
      title: 'B',
      'x-y': 1,
      description: 'Someone',
    })
    expect(failures(User, {})).toEqual(['name:type'])
  })

  it('keeps its id only on the schema that it named', () => {
    const ids = [v.optional(User), v.partial(User), User.pipe(v.check(() => true))].map(
      (schema) => v.metaOf(schema).id,
    )
    expect(ids).toEqual(['User', undefined, undefined])
    expect(() => v.meta({ id: 'a/b' })).toThrow('may hold only')
  })
})

describe('custom', () => {
  const isEven = (input: unknown): input is number => typeof input === 'number' && input % 2 === 0

  it('passes on what its guard takes', () => {
    expect(valueOf(v.custom(isEven), 2)).toBe(2)
    expect([3, undefined].flatMap((input) => messages(v.custom(isEven), input))).toEqual([
      'is invalid',
      'is required',
    ])
    expect(messages(v.custom(isEven, 'must be even'), 3)).toEqual(['must be even'])
    expect(valueOf(v.object({ a: v.custom((input) => input == null) }), {})).toStrictEqual({})
  })

  it('keeps a refused value from every callback', () => {
    const spy = vi.fn(() => true)
    const schema = v.object({ a: v.custom(isEven).pipe(v.check(spy)) }).pipe(v.checkFields(['a'], spy))
    expect(failures(schema, { a: 'x' }, { errors: 'all' })).toEqual(['a:check'])
    expect(spy).not.toHaveBeenCalled()
  })

  it('calls its guard once, and refuses an async one', async () => {
    const guard = vi.fn(isEven)
    expect(await asyncFailures(v.custom(guard).pipe(v.checkAsync(async () => true)), 2)).toEqual([])
    expect(guard).toHaveBeenCalledTimes(1)
    expect(() => v.custom((async () => false) as never).decode(1)).toThrow('use checkAsync')
  })
})

describe('file', () => {
  const upload = (type: string, size = 3) => new File(['x'.repeat(size)], 'a', { type })
  const Upload = v.file().pipe(v.minFileSize(1), v.maxFileSize(3), v.mediaType('image/*', 'text/CSV'))

  it('judges the type, the size and the media type', () => {
    const inputs = [
      upload('image/png'),
      upload('text/csv; charset=utf-8'),
      upload('image/png', 0),
      upload('image/png', 4),
    ]
    expect(inputs.map((input) => failures(Upload, input))).toEqual([[], [], ['minBytes'], ['maxBytes']])
    expect(['text/csvx', '', 'image/'].flatMap((type) => failures(Upload, upload(type)))).toEqual(
      Array(3).fill('mimeType'),
    )
    const fakes = [new Blob(['x']), Object.create(File.prototype), { name: 'a', size: 1, type: 'image/png' }]
    expect(fakes.flatMap((input) => messages(Upload, input))).toEqual(Array(3).fill('must be a file'))
  })

  it('comes from a form, in which an input with no file is absent', () => {
    const data = new FormData()
    data.append('photos', upload('image/png'))
    data.append('cv', new File([], ''))
    const { photos, cv } = valueOf(
      v.form(v.object({ photos: v.array(Upload), cv: v.optional(Upload) })),
      data,
    )
    expect([photos.map(({ size }) => size), cv]).toEqual([[3], undefined])
  })

  it('has rules that refuse a mistake', () => {
    expect(() => v.mediaType('png' as never)).toThrow('media types')
    expect(() => v.maxFileSize(-1)).toThrow('number of bytes')
    expect(() => v.string().pipe(untyped(v.maxFileSize(1)))).toThrow(v.SchemaError)
  })
})
