import { describe, expect, it } from 'vitest'
import { ddl } from 'tagpipe/kysely'
import * as e from 'tagpipe/entity'
import { goFloat, goInt } from 'tagpipe/go'
import * as v from 'tagpipe'
import { examples } from '../entity/models.js'
import { indexed } from './indexed.js'
import { named, TABLES } from './named.js'

const thing = (options: object): e.AnyGraph => e.graph(e.entity('Thing', options))

describe('names', () => {
  it('of tables and columns follow the documented rules', () => {
    const tables = ddl(named, 'postgres').flatMap((statement) => {
      const [, table, body] = /^create table "(\w+)" (.*), constraint/.exec(statement) ?? []
      return table ? [[table, [...body!.matchAll(/"(\w+)"/g)].map((match) => match[1])]] : []
    })
    expect(Object.fromEntries(tables)).toEqual(TABLES)
  })

  it("of keys are those that ent's examples show", () => {
    const key = (table: string, name: string, column: string, target: string, action: string): string =>
      `alter table \`${table}\` add constraint \`${name}\` foreign key (\`${column}\`) references \`${target}\` (\`id\`) on delete ${action}`
    expect(ddl(examples, 'mysql')).toEqual(
      expect.arrayContaining([
        key('pets', 'pets_users_pets', 'user_pets', 'users', 'set null'),
        key('streets', 'streets_cities_streets', 'city_streets', 'cities', 'set null'),
        key('group_users', 'group_users_group_id', 'group_id', 'groups', 'cascade'),
        key('user_following', 'user_following_follower_id', 'follower_id', 'users', 'cascade'),
        'create index `group_users_user_id` on `group_users` (`user_id`)',
        'create unique index `street_name_city_streets` on `streets` (`name`, `city_streets`)',
        'create unique index `users_email_key` on `users` (`email`)',
      ]),
    )
  })

  it('that are too long end in their FNV-1a hash', () => {
    const [, index] = ddl(thing({ fields: { ['x'.repeat(60)]: v.int().pipe(e.unique()) } }), 'sqlite')
    expect(index).toContain(`"things_${'x'.repeat(47)}_b9a37a71"`)
  })
})

it.each<[v.Schema, string, string, string]>([
  [v.string(), 'text', 'varchar(255)', 'text'],
  [v.string().pipe(v.maxBytes(25)), 'text', 'varchar(25)', 'text'],
  [v.string().pipe(v.max(769)), 'text', 'longtext', 'text'],
  [v.string().pipe(v.max(8), v.map(String)), 'text', 'varchar(255)', 'text'],
  [v.literal('on', 'off'), 'text', "enum('on', 'off')", 'text'],
  [e.generatedUuid(), 'uuid', 'char(36)', 'text'],
  [v.int(), 'bigint', 'bigint', 'integer'],
  [v.literal(1, 2), 'bigint', 'bigint', 'integer'],
  [goInt('int8'), 'smallint', 'tinyint', 'integer'],
  [goInt('uint16'), 'integer', 'smallint unsigned', 'integer'],
  [goInt('uint64'), 'numeric(20)', 'bigint unsigned', 'integer'],
  [goFloat('float32'), 'real', 'double', 'real'],
  [v.number(), 'double precision', 'double', 'real'],
  [
    v.number().pipe(e.columnType({ mysql: 'decimal(6,2)', postgres: 'numeric' })),
    'numeric',
    'decimal(6,2)',
    'real',
  ],
  [v.boolean(), 'boolean', 'boolean', 'integer'],
  [v.dateFromString(), 'timestamptz', 'datetime(3)', 'text'],
  [v.bytes(), 'bytea', 'longblob', 'blob'],
  [v.json(v.array(v.int())), 'jsonb', 'json', 'text'],
])('gives column type %#', (a, ...types) => {
  const typeIn = (dialect: e.Dialect) =>
    /a["`] (.*?) not null/.exec(ddl(thing({ fields: { a } }), dialect)[0]!)?.[1]
  expect([typeIn('postgres'), typeIn('mysql'), typeIn('sqlite')]).toEqual(types)
})

describe('index options', () => {
  it('in MySQL', () => {
    expect(ddl(indexed, 'mysql').slice(1)).toEqual([
      'create index `user_description` on `users` (`description`(128))',
      'create index `custom_index` on `users` (`c1`(100), `c2`(200), `c3`)',
      'create index `user_c1` on `users` (`c1` desc)',
      'create index `user_c1_c2_c3` on `users` (`c1` desc, `c2` desc, `c3`)',
      'create index `user_c4` on `users` (`c4`) using HASH',
      'create FULLTEXT index `user_c5` on `users` (`c5`)',
      'create index `user_workplace` on `users` (`workplace`)',
      'create index `user_nickname` on `users` (`nickname`)',
      'create index `user_phone` on `users` (`phone`)',
    ])
  })

  it('in PostgreSQL', () => {
    expect(ddl(indexed, 'postgres').slice(5)).toEqual([
      'create index "user_c4" on "users" using HASH ("c4")',
      'create index "user_c5" on "users" using GIN ("c5")',
      'create index "user_workplace" on "users" ("workplace") include ("address")',
      'create index "user_nickname" on "users" ("nickname") where active',
      'create index "user_phone" on "users" ("phone" bpchar_pattern_ops)',
    ])
  })
})

it.each<[() => unknown, string]>([
  [() => ddl(examples, 'postgress' as never), 'did you mean "postgres"?'],
  [() => ddl({ Thing: e.entity('Thing', {}) }, 'sqlite'), 'expected what graph gives'],
  [() => ddl({ Pet: examples.Pet }, 'sqlite'), 'expected what graph gives'],
  [
    () => ddl(thing({ fields: { a: v.instanceOf(URL) } }), 'sqlite'),
    'field "a": a column cannot hold an instance',
  ],
  [() => ddl(thing({ table: 'a.b' }), 'sqlite'), 'must not hold a dot'],
  [() => ddl(thing({ table: 'é'.repeat(32) }), 'sqlite'), 'longer than 63 bytes'],
  [
    () => ddl(thing({ indexes: [{ fields: ['id'] }, { fields: ['id'] }] }), 'sqlite'),
    '"thing_id" is used twice',
  ],
  [
    () => ddl(thing({ indexes: [{ fields: ['id'], unique: true, where: 'id > 1' }] }), 'mysql'),
    'no partial indexes',
  ],
])('refuses mistake %#', (make, message) => {
  expect(make).toThrow(v.SchemaError)
  expect(make).toThrow(message)
})
