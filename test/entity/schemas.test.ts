import { inspect } from 'node:util'
import * as E from 'fp-ts/lib/Either.js'
import { version } from 'uuid'
import { describe, expect, it } from 'vitest'
import * as e from 'tagpipe/entity'
import { orZero } from 'tagpipe/go'
import * as v from 'tagpipe'
import { issuesOf, right } from './helpers.js'
import { Card, examples, User as Linked } from './models.js'

const User = e.entity('User', {
  mixins: [e.timestamps()],
  fields: {
    email: v.string().pipe(v.trim(), v.email(), e.unique()),
    password: v.string().pipe(v.min(8), e.sensitive()),
    handle: v.string().pipe(e.immutable(), e.storageKey('old_handle')),
    role: v.literal('admin', 'user').pipe(v.withDefault('user')),
    bio: v.optional(v.string().pipe(v.min(2))),
    age: v.nullish(v.int()),
  },
})
const now = new Date('2024-05-06T07:08:09Z')
const input = { email: 'ada@example.com', password: 'long enough', handle: 'ada' }
const stored = { id: 1, created_at: now, updated_at: now, ...input, role: 'user', age: null }

describe('create', () => {
  it('requires fields, fills in defaults and takes no id', () => {
    expect(issuesOf(User.create.decode({}))).toEqual(['email type', 'password type', 'handle type'])
    const expected = { ...input, role: 'user', created_at: now, updated_at: now }
    expect(right(User.create.decode({ ...input, id: 7 }, { now }))).toStrictEqual(expected)
  })

  it('generates a new UUID each time, unless one is given', () => {
    const Blob = e.entity('Blob', { fields: { id: e.generatedUuid(), key: e.generatedUuid({ version: 7 }) } })
    const [first, second] = [right(Blob.create.decode({})), right(Blob.create.decode({}))]
    expect([version(first.id), version(first.key)]).toEqual([4, 7])
    expect(first.id).not.toBe(second.id)
    expect(right(Blob.create.decode({ id: first.id.toUpperCase() })).id).toBe(first.id)
    expect(issuesOf(Blob.create.decode({ id: 'x' }))).toEqual(['id uuid'])
  })

  it('takes any id for an edge until a graph knows its type', () => {
    expect(issuesOf(Card.create.decode({ number: '1' }))).toEqual(['owner type'])
    expect(issuesOf(Card.create.decode({ number: '1', owner: 'a' }))).toEqual([])
    expect(issuesOf(examples.Card.create.decode({ number: '1', owner: 'a' }))).toEqual(['owner type'])
  })
})

describe('update', () => {
  const patch = (given: unknown) => User.update.decode(given, { now })

  it('leaves absent fields alone, with no create default, and sets update defaults', () => {
    expect(right(patch({}))).toStrictEqual({ updated_at: now })
    expect(right(patch({ updated_at: new Date(0), role: undefined }))).toStrictEqual({
      updated_at: new Date(0),
    })
  })

  it('runs filters and rules on what is given', () => {
    expect(right(patch({ email: ' a@example.com ' })).email).toBe('a@example.com')
    expect(issuesOf(patch({ password: 'short', bio: 'x' }))).toEqual(['password min', 'bio min'])
  })

  it('clears an optional field with null, and no other', () => {
    expect(right(patch({ bio: null, age: null }))).toStrictEqual({ updated_at: now, bio: null, age: null })
    expect(issuesOf(patch({ updated_at: null, email: null, role: null }))).toEqual([
      'updated_at type',
      'email type',
      'role type',
    ])
  })

  it('reports immutable fields', () => {
    expect(issuesOf(patch({ id: 1, created_at: now, handle: null }))).toEqual([
      'id immutable',
      'created_at immutable',
      'handle immutable',
    ])
    expect(patch({ handle: 'x' })).toEqual(
      E.left([{ path: ['handle'], code: 'immutable', params: {}, message: 'cannot be changed' }]),
    )
  })

  it('does not clear a field that a presence rule guards, or zero an absent one', () => {
    const { update } = e.entity('A', {
      fields: { a: v.optional(v.string()).pipe(v.required()), b: orZero(v.int()) },
    })
    expect(right(update.decode({}))).toStrictEqual({})
    expect(issuesOf(update.decode({ a: null }))).toEqual(['a type'])
  })

  it('lets later steps judge an update default, and keeps null from a conversion', () => {
    const { update } = e.entity('A', {
      fields: {
        a: v.string().pipe(v.withDefault('new'), e.updateDefault('edited'), v.toUpperCase()),
        b: v.optional(v.string()).pipe(v.map((text) => (text === undefined ? text : text.trim()))),
      },
    })
    expect(right(update.decode({ b: null }))).toStrictEqual({ a: 'EDITED', b: null })
  })

  it('runs the steps of its trigger, on given fields only', () => {
    const A = e.entity('A', {
      fields: { a: v.optional(v.string()).pipe(v.on('update', v.required()), v.on('create', v.max(1))) },
    })
    expect([{}, { a: null }, { a: 'abc' }].map((given) => issuesOf(A.update.decode(given)))).toEqual([
      [],
      ['a required'],
      [],
    ])
    expect([{}, { a: 'abc' }].map((given) => issuesOf(A.create.decode(given)))).toEqual([[], ['a max']])
  })

  it('takes a list or a change for an edge, and null for one that is not required', () => {
    const given = { pets: { add: [1] }, groups: [2], card: null }
    expect(right(Linked.update.decode(given))).toMatchObject(given)
    expect(issuesOf(Linked.update.decode({ pets: { ad: [1] } }))).toEqual(['pets.ad unknownKey'])
    expect(issuesOf(Card.update.decode({ owner: null }))).toEqual(['owner type'])
  })
})

describe('row', () => {
  it('reads storage keys or field names, and NULL as absent unless the field is nillable', () => {
    const { handle, ...rest } = stored
    for (const given of [stored, { ...rest, old_handle: handle }]) {
      const row = right(User.row.decode({ ...given, bio: null }))
      expect({ ...row, password: row.password }).toStrictEqual(stored)
    }
  })

  it('checks types, and runs no rule, filter or default', () => {
    expect(right(User.row.decode({ ...stored, email: ' x ' })).email).toBe(' x ')
    expect(issuesOf(User.row.decode({ ...stored, id: '1', role: undefined, age: undefined }))).toEqual([
      'id type',
      'role type',
      'age type',
    ])
  })

  it('keeps a sensitive field out of encode and of printed forms', () => {
    const row = right(User.row.decode(stored))
    expect(row.password).toBe('long enough')
    const encoded = v.encode(User.row)(row)
    expect(Object.getOwnPropertyNames(encoded)).not.toContain('password')
    expect([inspect(row), JSON.stringify(row), JSON.stringify({ ...row })].join()).not.toContain(
      'long enough',
    )
    expect(right(v.omit(User.row, ['password']).decode(encoded))).toEqual(encoded)
  })

  it('keeps a sensitive key inside a JSON field out of them too', () => {
    const secret = v.object({ user: v.string(), token: v.string().pipe(e.sensitive()) })
    const A = e.entity('A', { fields: { logins: v.array(secret) } })
    const row = right(A.row.decode({ id: 1, logins: [{ user: 'ada', token: 'abc' }] }))
    expect(row.logins[0]!.token).toBe('abc')
    expect([v.encode(A.row)(row), JSON.parse(JSON.stringify(row))]).toEqual(
      Array(2).fill({ id: 1, logins: [{ user: 'ada' }] }),
    )
  })

  it('runs codecs both ways', () => {
    const csv = v.codec(
      (text: string) => E.right(text.split(',')),
      (items: string[]) => items.join(','),
    )
    const A = e.entity('A', { fields: { tags: v.nullable(v.string().pipe(v.min(99), csv)) } })
    for (const [text, tags] of [
      ['a,b', ['a', 'b']],
      [null, null],
    ] as const) {
      const row = right(A.row.decode({ id: 1, tags: text }))
      expect([row.tags, v.encode(A.row)(row).tags]).toEqual([tags, text])
    }
  })

  it('reads a recursive JSON field, and the option of a union that its rules choose', () => {
    interface Tree {
      at: Date
      children: Tree[]
    }
    const tree: v.Schema<Tree, Tree> = v.object({ at: v.date(), children: v.array(v.lazy(() => tree)) })
    const either = v.union(
      v.object({ n: v.int().pipe(v.max(1)) }),
      v.object({ n: v.int(), more: v.string() }),
    )
    const A = e.entity('A', { fields: { tree, either } })
    const leaf = { at: now.toISOString(), children: [] }
    expect(
      right(A.row.decode({ id: 1, tree: { ...leaf, children: [leaf] }, either: { n: 2, more: 'x' } })),
    ).toEqual({
      id: 1,
      tree: { at: now, children: [{ at: now, children: [] }] },
      either: { n: 2, more: 'x' },
    })
  })
})

describe('the definition', () => {
  it('shows comments, deprecation and annotations', () => {
    const name = v
      .string()
      .pipe(e.comment('Name'), e.deprecated('use full_name'), e.annotate({ a: 1 }), e.annotate({ b: 2 }))
    const A = e.entity('A', { fields: { name: v.optional(name) }, annotations: { c: 3 } })
    expect(A.annotations).toEqual({ c: 3 })
    expect(A.fields.name).toMatchObject({
      column: 'name',
      optional: true,
      nillable: false,
      comment: 'Name',
      deprecated: 'use full_name',
      annotations: { a: 1, b: 2 },
    })
  })

  it('takes fields, edges and indexes from mixins', () => {
    const owned = e.mixin({
      fields: { slug: v.string() },
      edges: { owner: e.to('User', { unique: true }) },
      indexes: [{ fields: ['slug'], edges: ['owner'], unique: true }],
    })
    const Post = e.entity('Post', { mixins: [owned], fields: { title: v.string().pipe(v.neField('slug')) } })
    expect([Object.keys(Post.fields), Object.keys(Post.edges), Post.indexes]).toEqual([
      ['id', 'slug', 'title'],
      ['owner'],
      owned.indexes,
    ])
    expect(issuesOf(Post.create.decode({ slug: 'a', title: 'a', owner: 1 }))).toEqual(['title neField'])
  })

  it('gives ordinary schemas, which can be reshaped and nested', () => {
    expect(right(v.pick(User.update, ['bio']).decode({ bio: 'hi', role: 'admin' }))).toEqual({ bio: 'hi' })
    expect(issuesOf(v.array(User.create).decode([input, { ...input, email: '' }]))).toEqual(['1.email email'])
  })
})

describe("ent's validators", () => {
  const passing = <T>(schema: v.Schema, values: T[]): T[] => values.filter((value) => v.is(schema)(value))

  it('have inclusive bounds', () => {
    const numbers = [-1, -0.5, 0, 0.5, 1, 2, 3]
    expect(passing(v.number().pipe(e.positive()), numbers)).toEqual([0.5, 1, 2, 3])
    expect(passing(v.number().pipe(e.negative()), numbers)).toEqual([-1, -0.5])
    expect(passing(v.number().pipe(e.nonNegative()), numbers)).toEqual([0, 0.5, 1, 2, 3])
    expect(passing(v.number().pipe(e.range(0, 2)), numbers)).toEqual([0, 0.5, 1, 2])
    expect(passing(v.bigint().pipe(e.range(1n, 2n)), [0n, 1n, 2n, 3n])).toEqual([1n, 2n])
    expect(() => e.range(2, 1)).toThrow(v.SchemaError)
  })

  it('count bytes', () => {
    expect(passing(v.string().pipe(e.notEmpty(), v.maxBytes(2)), ['', 'é', 'éa'])).toEqual(['é'])
    expect(passing(v.bytes().pipe(e.notEmpty()), [new Uint8Array(0), new Uint8Array(1)])).toHaveLength(1)
  })
})
