import fc from 'fast-check'
import * as v from 'tagpipe'
import { describe, expect, it } from 'vitest'
import { read, readField } from './read.js'

const Lines = v.array(v.object({ sku: v.string(), qty: v.int() }))

interface Tree {
  name?: string | undefined
  kids: Tree[]
}
const Tree: v.Schema<Tree> = v.object({ name: v.optional(v.string()), kids: v.array(v.lazy(() => Tree)) })

describe('names', () => {
  it.each(['a=1&a=2', 'a[]=1&a[]=2', 'a[1]=2&a[0]=1', 'a.0=1&a.1=2'])('%s is a list', (query) => {
    expect(readField(v.array(v.int()), query)).toEqual({ a: [1, 2] })
  })

  it.each(['a[0].sku=x&a[0].qty=2', 'a[0][sku]=x&a[0][qty]=2', 'a.0.sku=x&a[0].qty=2'])(
    '%s nests',
    (query) => {
      expect(readField(Lines, query)).toEqual({ a: [{ sku: 'x', qty: 2 }] })
    },
  )

  it('keep a blank among other items, so that parallel lists stay in step', () => {
    expect(readField(v.array(v.nullable(v.int())), 'a=1&a=&a=3')).toEqual({ a: [1, null, 3] })
  })

  it('close gaps, and report under the index that was sent', () => {
    expect(readField(v.array(v.int()), 'a[10]=2&a[9]=1')).toEqual({ a: [1, 2] })
    expect(readField(Lines, 'a[2].sku=x&a[2].qty=1&a[7].sku=y')).toEqual(['a[7].qty: is required'])
  })

  it('fill tuples by position, and sets, maps and records', () => {
    expect(readField(v.tuple(v.boolean(), v.int()), 'a[1]=5')).toEqual({ a: [false, 5] })
    expect(readField(v.setOf(v.int()), 'a=1&a=2')).toEqual({ a: new Set([1, 2]) })
    expect(readField(v.mapOf(v.int(), v.boolean()), 'a[7]=on')).toEqual({ a: new Map([[7, true]]) })
    expect(readField(v.record(v.array(v.int())), 'a[x.y]=1&a.z=2')).toEqual({ a: { 'x.y': [1], z: [2] } })
  })

  it('stay whole where the schema spells them so', () => {
    const schema = v.object({ 'user.name': v.string(), 'page[size]': v.int(), 'ids[]': v.array(v.int()) })
    expect(read(schema, 'user.name=x&page[size]=5&ids[]=1')).toEqual({
      'user.name': 'x',
      'page[size]': 5,
      'ids[]': [1],
    })
    expect(read(v.record(v.string()), 'utm.source=x')).toEqual({ 'utm.source': 'x' })
  })

  it('that do not fit the schema are issues', () => {
    expect(readField(v.string(), 'a=x&a.b=y')).toEqual(['a: must be a string'])
    expect(readField(v.object({}), 'a=x')).toEqual(['a: must be an object'])
    expect(readField(Lines, 'a[x].sku=y')).toEqual(['a: must be an array'])
    expect(readField(Lines, 'a[][sku]=y')).toEqual(['a: must be an array'])
    expect(read(v.strictObject({}), 'b.c=1')).toEqual(['b: is not a known field'])
  })

  it('give plain data where the schema does not say', () => {
    expect(read(v.looseObject({ n: v.int() }), 'n=1&b.c=1&d=1&d=2&e[]=1&f[=1')).toEqual({
      n: 1,
      b: { c: '1' },
      d: ['1', '2'],
      e: ['1'],
      'f[': '1',
    })
    expect(readField(v.unknown(), 'a=1&a.b=2')).toEqual({ a: { '': '1', b: '2' } })
  })
})

describe('whole schemas', () => {
  it('choose a variant, and join an intersection', () => {
    const Pay = v.variant(
      'by',
      v.object({ by: v.literal(1), cvc: v.int() }),
      v.object({ by: v.literal('cash') }),
    )
    expect(read(Pay, 'by=1&cvc=12')).toEqual({ by: 1, cvc: 12 })
    expect(read(Pay, 'by=')).toEqual(['by: is required'])
    expect(read(v.intersection(Pay, v.object({ tip: v.boolean() })), 'by=cash')).toEqual({
      by: 'cash',
      tip: false,
    })
  })

  it('run cross-field rules on the values that were read', () => {
    const schema = v.object({
      to: v.int().pipe(v.gtField('from')),
      from: v.int(),
      gift: v.boolean(),
      note: v.optional(v.string()).pipe(v.requiredIf({ gift: true })),
    })
    expect(read(schema, 'from=9&to=10&note=')).toEqual({ from: 9, to: 10, gift: false })
    expect(read(schema, 'from=10&to=9&gift=on&note=')).toEqual([
      'to: must be greater than from',
      'note: is required when gift is true',
    ])
  })

  it('run async steps, and keep bound options', async () => {
    const Id = v.int().pipe(
      v.on(
        'update',
        v.checkAsync(async (id: number) => id === 1),
      ),
    )
    const decode = v.decodeAsync(
      v.form(v.object({ ids: v.array(Id) }).pipe(v.withOptions({ trigger: 'update' }))),
    )
    expect(await decode(new URLSearchParams('ids[3]=1&ids[5]=2'))()).toMatchObject({
      left: [{ path: ['ids', 5] }],
    })
  })

  it('recurse, and end where nothing was sent', () => {
    expect(read(Tree, 'kids[0].kids[0].name=x')).toEqual({ kids: [{ kids: [{ name: 'x', kids: [] }] }] })
    const Sum: v.Schema = v.union(v.object({ left: v.lazy(() => Sum), right: v.lazy(() => Sum) }), v.int())
    expect(read(Sum, 'left=1&right.left=2&right.right=3')).toEqual({ left: 1, right: { left: 2, right: 3 } })
    expect(read(Sum, 'left=1')).toEqual(['right: is required'])
  })

  it('take the plain object that a framework has parsed, nested or not, and leave it unchanged', () => {
    const decode = v.decodeOrThrow(
      v.form(v.object({ a: Lines, ids: v.array(v.int()), n: v.nullable(v.int()) })),
    )
    const expected = { a: [{ sku: 'x', qty: 2 }], ids: [1, 2], n: null }
    expect(decode(Object.freeze({ 'a[0].sku': 'x', 'a[0].qty': '2', 'ids[]': ['1', '2'] }))).toEqual(expected)
    expect(decode({ a: [{ sku: 'x', qty: '2' }], ids: ['1', 2], n: null })).toEqual(expected)
    expect(() => decode('a=1')).toThrow('must be an object')
  })
})

describe('hostile names', () => {
  it.each([v.unknown(), v.looseObject({}), v.record(v.unknown()), v.record(v.record(v.string()))])(
    'never reach a prototype',
    (schema) => {
      const output = read(schema, '__proto__[admin]=1&constructor.admin=1') as object
      expect(Object.keys(output)).toEqual(['__proto__', 'constructor'])
      expect([Object.getPrototypeOf(output), 'admin' in {}, 'admin' in Object]).toEqual([
        Object.prototype,
        false,
        false,
      ])
    },
  )

  it('make no array longer than what was sent', () => {
    expect(readField(v.array(v.int()), 'a[99999999]=1')).toEqual({ a: [1] })
    expect(readField(v.array(v.int()), `a[${'9'.repeat(400)}]=1`)).toEqual(['a: must be an array'])
    expect(readField(v.tuple(v.int(), v.int()), 'a[99999999]=1')).toEqual(['a: must be an array of 2 items'])
  })

  it('nest no deeper than maxDepth in a recursive schema', () => {
    const result = v.form(Tree).decode(new URLSearchParams(`${'kids[0].'.repeat(100_000)}name=x`))
    expect(result).toMatchObject({ left: [{ code: 'maxDepth' }] })
  })

  it('nest a bounded depth where the schema does not say, and lose nothing', () => {
    const text = JSON.stringify(readField(v.unknown(), `a${'[b]'.repeat(100_000)}=x`))
    expect(text.split('{').length).toBeLessThan(40)
    expect(text.split('b').length - 1).toBe(100_000)
  })

  it('never make a decode throw, or leak a wrapper', () => {
    const name = fc
      .array(fc.constantFrom('a', 'kids', '.', '[', ']', '[]', '[0]', '1', '__proto__', '\n'))
      .map((parts) => parts.join(''))
    const schemas = [
      Tree,
      v.unknown(),
      v.looseObject({ a: v.union(Lines, v.boolean(), v.record(v.unknown())) }),
    ]
    const property = fc.property(fc.array(fc.tuple(name, fc.constantFrom('', '1', 'on'))), (entries) => {
      for (const schema of schemas) {
        expect(JSON.stringify(v.form(schema).decode(new URLSearchParams(entries)))).not.toContain('nested"')
      }
    })
    fc.assert(property, { seed: 4, numRuns: 300 })
  })
})
