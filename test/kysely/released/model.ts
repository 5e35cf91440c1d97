import type * as Core from 'tagpipe'
import type * as Entities from 'tagpipe/entity'
import type * as Go from 'tagpipe/go'

/** Takes the library, so that the first release and today's build make the same model. */
export function modelWith(v: typeof Core, e: typeof Entities, go: typeof Go) {
  const Account = e.entity('Account', {
    mixins: [e.timestamps()],
    fields: {
      email: v.string().pipe(v.email(), e.unique()),
      password: v.string().pipe(e.sensitive()),
      role: v.literal('admin', 'user').pipe(v.withDefault('user')),
      active: v.boolean(),
      score: v.number(),
      small: go.goInt('int8'),
      large: go.goInt('int64', 'bigint'),
      ratio: go.goFloat('float32'),
      born: v.optional(v.date()),
      seen: v.optional(v.date()).pipe(e.sqlDefault('CURRENT_TIMESTAMP')),
      avatar: v.nullish(v.bytes()),
      price: v.string().pipe(e.columnType('numeric(10,2)')),
      anything: v.unknown(),
      settings: v.object({
        token: v.optional(v.string()).pipe(e.sensitive()),
        at: v.date(),
        count: v.bigint(),
        exact: go.goInt('int64', 'exact'),
        floats: v.array(v.number()),
        raw: v.bytes(),
        tags: v.setOf(v.string()),
        scores: v.mapOf(v.int(), v.string()),
      }),
    },
    edges: { logs: e.to('HTTPLog'), teams: e.to('Team'), friends: e.to('Account') },
  })
  const HTTPLog = e.entity('HTTPLog', {
    fields: { id: e.generatedUuid(), path: v.string().pipe(e.storageKey('url_path')) },
    edges: { account: e.from('Account', { ref: 'logs', unique: true }) },
    indexes: [{ fields: ['path'], edges: ['account'], unique: true }],
  })
  const Team = e.entity('Team', {
    fields: { name: v.string() },
    edges: { members: e.from('Account', { ref: 'teams' }) },
  })
  return e.graph(Account, HTTPLog, Team)
}

const stamp = new Date('2026-03-08T07:30:00.123Z')

const ada = {
  created_at: stamp,
  updated_at: stamp,
  email: 'ada@example.com',
  password: `it's "naïve" \\ 🙂`,
  role: 'admin' as const,
  active: true,
  score: 0.1 + 0.2,
  small: -128,
  large: 2n ** 63n - 1n,
  ratio: 1234.5677,
  born: new Date('1969-12-31T23:59:59.999Z'),
  seen: stamp,
  avatar: Uint8Array.of(0, 39, 255),
  price: '19.95',
  anything: { numbers: [2 ** 60, 1e20, 1e21, -1e300, 5e-324], text: '4611686018427387905', none: null },
  settings: {
    token: 'secret',
    at: stamp,
    count: 2n ** 70n,
    exact: 2n ** 62n + 1n,
    floats: [2 ** 62, 1e21, 0.1],
    raw: Uint8Array.of(1, 2),
    tags: new Set(['a', 'b']),
    scores: new Map([[1, 'one']]),
  },
}

export const accounts = [
  ada,
  {
    ...ada,
    email: 'bob@example.com',
    active: false,
    born: new Date('9999-12-31T23:59:59Z'),
    avatar: null,
    anything: '7',
  },
]

export const log = { id: 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6', path: '/' }
