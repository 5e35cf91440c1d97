import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import * as v from 'tagpipe'
import { ddl } from 'tagpipe/kysely'
import { folderWith, goFile, tagpipe } from '../cli/harness.js'
import { issuesOf } from '../entity/helpers.js'
import { imported, projectWith, schemaOf } from './harness.js'

const read = (...sources: string[]) => imported(projectWith(sources.join('\n')))
const withFields = (Fields: string, more = '') => read(schemaOf('Thing', { Fields }), more)
const created = (
  entity: { create: v.Schema },
  input: object = {},
  now = new Date('2026-03-01T12:34:56.789Z'),
) => v.decodeOrThrow(entity.create)(input, { now })

describe('the command', () => {
  const folder = () => projectWith(schemaOf('User', { Fields: 'field.String("name")' }))

  it('prints, writes and checks', async () => {
    const project = folder()
    expect((await tagpipe(project, 'entities schema')).stdout).toContain('export const model = e.graph(User)')
    expect((await tagpipe(project, 'entities schema --out model.ts --check')).code).toBe(1)
    expect((await tagpipe(project, 'entities schema --out model.ts --exact')).code).toBe(0)
    expect((await tagpipe(project, 'entities schema --out model.ts --check')).code).toBe(0)
  })

  it('is what generate points to', async () => {
    const { code, stdout, stderr } = await tagpipe(folder(), 'generate schema')
    expect([code, stdout]).toEqual([2, ''])
    expect(stderr).toContain('run tagpipe entities schema --out model.ts')
  })

  it('says what is wrong with a folder', async () => {
    const plain = await tagpipe(folderWith({ 'a.go': goFile('type User struct{}') }), 'entities .')
    expect(plain).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('no struct that embeds ent.Schema'),
    })
    const broken = await tagpipe(projectWith('type User struct{ ent.Schema'), 'entities schema')
    expect(broken).toMatchObject({ code: 2, stderr: expect.stringContaining('syntax error') })
  })

  it('warns last of hooks, interceptors and policies, also those of a mixin', async () => {
    const project = projectWith(`
      type Soft struct{ mixin.Schema }
      func (Soft) Interceptors() []ent.Interceptor { return []ent.Interceptor{elsewhere.Filter()} }
      func (Soft) Hooks() []ent.Hook { return elsewhere.Hooks() }
      ${schemaOf('User', { Mixin: 'Soft{}' })}
      ${schemaOf('Pet', { Hooks: '' })}
      ${schemaOf('Team')}
      func (Team) Policy() ent.Policy { return elsewhere.Policy{} }`)
    const { stderr, text } = await imported(project)
    expect(stderr.slice(stderr.indexOf('THE MODEL SKIPS'))).toMatch(
      /Team has a policy[^]*Soft has hooks.*soft delete \(for User\)[^]*Soft has interceptors/,
    )
    expect(stderr).toContain('1 of 3 entities are exact')
    expect(text).toMatch(/^\/\/ tagpipe: WARNING: schema.Soft has hooks/m)
    expect((await tagpipe(project, 'entities schema --exact --out model.ts')).code).toBe(1)
    expect(existsSync(join(project, 'model.ts'))).toBe(false)
  })
})

describe('Go code', () => {
  it('is followed through helpers, generics, loops and embedded types', async () => {
    const { model, stderr } = await read(`
      const prefix = "line"
      var extras = map[string]int{"note": 40}
      type Base struct{ ent.Schema }
      func (Base) Mixin() []ent.Mixin { return []ent.Mixin{Wrap[named]{}, mixin.AnnotateFields(&sized{max: 2}, entsql.Annotation{Size: 9})} }
      type named struct{ mixin.Schema }
      func (named) Fields() []ent.Field { return []ent.Field{field.String("name")} }
      type Wrap[T ent.Mixin] struct{ mixin.Schema }
      func (Wrap[T]) Fields() []ent.Field { var inner T; return inner.Fields() }
      type sized struct{ mixin.Schema; max int; skip bool }
      func (s *sized) Fields() []ent.Field {
        fields := make([]ent.Field, 0, s.max)
        for i := 1; i <= s.max; i++ {
          switch { case s.skip: continue }
          fields = append(fields, field.String(fmt.Sprintf("%s%d", prefix, i)))
        }
        return fields
      }
      func flags(names ...string) []ent.Field {
        return lo.Map(names, func(name string, _ int) ent.Field { return field.Bool("is_" + strings.ToLower(name)) })
      }
      type Thing struct{ Base }
      func (Thing) Fields() []ent.Field {
        all := flags("Old", "New")
        for name, size := range extras { all = append(all, field.String(name).MaxLen(size*2)) }
        return all
      }`)
    expect(Object.keys(model.Thing.fields)).toEqual([
      'id',
      'name',
      'line1',
      'line2',
      'is_old',
      'is_new',
      'note',
    ])
    expect(ddl(model, 'mysql')[1]).toMatch(/`line2` varchar\(9\).*`note` varchar\(80\)/)
    expect(stderr).not.toContain('warning')
  })

  it.each([
    ['elsewhere.Fields()', 'elsewhere.Fields is not known'],
    ['func() []ent.Field { if elsewhere.On() { return nil }; return nil }()', 'elsewhere.On is not known'],
    ['func() []ent.Field { for {} }()', 'it runs for too long'],
    ['again()', 'its calls nest too deeply'],
    [
      'func() []ent.Field { f := field.Int("n"); elsewhere.Change(f); return []ent.Field{f} }()',
      'elsewhere.Change',
    ],
  ])('is named where it is not followed: %s', async (call, reason) => {
    const { model, stderr, text } = await read(`
      func again() []ent.Field { return again() }
      type Thing struct{ ent.Schema }
      func (Thing) Fields() []ent.Field { return append([]ent.Field{field.Int("kept")}, ${call}...) }`)
    expect(Object.keys(model.Thing.fields)).toEqual(['id', 'kept'])
    expect(stderr).toContain(reason)
    expect(text).toContain('// tagpipe: a part of Fields cannot be worked out')
  })
})

describe('fields', () => {
  it('get their defaults', async () => {
    const { model } = await withFields(
      `field.String("id").DefaultFunc(func() string { return ulid.Make().String() }),
       field.String("token").DefaultFunc(uuid.NewString),
       field.UUID("sorted", uuid.UUID{}).Default(func() uuid.UUID { return uuid.Must(uuid.NewV7()) }),
       field.Time("second").Default(func() time.Time { return time.Now().UTC().Truncate(time.Second).AddDate(0, 0, 1) }),
       field.Int64("unix").DefaultFunc(func() int64 { return time.Now().Unix() }),
       field.Int64("wait").GoType(time.Duration(0)).Default(int64(2 * time.Second)),
       field.Other("price", decimal.Decimal{}).Default(decimal.Zero).SchemaType(map[string]string{dialect.Postgres: "numeric"}),
       field.String("raw").Default(~{"a":1}~).SchemaType(map[string]string{dialect.Postgres: "jsonb"}),
       field.JSON("options", Options{}).Default(Options{Size: 2})`,
      'type Options struct { Size int ~json:"size"~; Name string; Tags []string }',
    )
    expect(created(model.Thing)).toEqual({
      // The ULID specification's base 32 of 1772368496789.
      id: expect.stringMatching(/^01KJMPA24N[0-9A-HJKMNP-TV-Z]{16}$/),
      token: expect.stringMatching(/^.{14}4.{21}$/),
      sorted: expect.stringMatching(/^.{14}7.{21}$/),
      second: new Date('2026-03-02T12:34:56Z'),
      unix: 1_772_368_496n,
      wait: 2_000_000_000n,
      price: '0',
      raw: { a: 1 },
      options: { size: 2, Name: '' },
    })
  })

  it('get their rules, with what a helper was given', async () => {
    const { model, stderr } = await read(`
      func code(name string, most int) ent.Field {
        return field.String(name).Optional().Validate(func(s string) error {
          if len(s) > most { return errors.New("is too long") }
          return nil
        })
      }
      ${schemaOf('Thing', {
        Fields: `code("a", 1), code("b", 2), field.String("c").Optional().Match(regexp.MustCompile(~^(a+)+$~)),
          field.Int("n").Optional().Validate(func(n int) error { if n%2 != 0 { return fmt.Errorf("%d is odd", n) }; return nil })`,
      })}`)
    expect(
      issuesOf(model.Thing.create.decode({ a: 'xx', b: 'xx', c: 'ab', n: 3 })).map((issue) => issue[0]),
    ).toEqual(['a', 'c', 'n'])
    expect(v.is(model.Thing.create)({ a: 'x', c: 'aa', n: 2 })).toBe(true)
    expect(stderr).not.toContain('warning')
  })

  it('get the column of their Go type', async () => {
    const { model } = await withFields(
      `field.Other("list", pq.StringArray{}).SchemaType(map[string]string{dialect.Postgres: "text[]"}),
       field.Float("amount").GoType(decimal.Decimal{}).SchemaType(map[string]string{dialect.Postgres: "numeric(12,2)"}),
       field.String("config").GoType(&Config{}).ValueScanner(scanner[*Config]()).SchemaType(map[string]string{dialect.Postgres: "jsonb"}),
       field.String("nick").GoType(sql.NullString{}).Optional().Annotations(entsql.Default("it's")),
       field.Any("any")`,
      `type Config struct { On bool }
       func scanner[T any]() field.ValueScannerFunc[T, *sql.NullString] {
         return field.ValueScannerFunc[T, *sql.NullString]{V: func(t T) (driver.Value, error) { return json.Marshal(t) }}
       }`,
    )
    expect(ddl(model, 'postgres')[0]).toContain(
      `"list" text[] not null, "amount" numeric(12,2) not null, "config" jsonb not null, "nick" varchar default ('it''s'), "any" jsonb not null`,
    )
    const input = { list: ['a'], amount: 1.5, config: {}, any: '' }
    expect(created(model.Thing, input)).toEqual({ ...input, amount: '1.5', config: { On: false } })
  })

  it.each([
    [
      'field.String("a").DefaultFunc(elsewhere.Next)',
      'DefaultFunc cannot be worked out: elsewhere.Next is not known',
    ],
    ['field.String("a").Validate(elsewhere.Check)', 'a check of Validate is left out'],
    ['field.String("a").MaxLen(elsewhere.Most)', 'the argument of MaxLen cannot be worked out'],
    ['field.Enum("a").GoType(elsewhere.Kind(""))', "the enum's values cannot be worked out"],
    ['field.JSON("a", elsewhere.Doc{})', 'elsewhere.Doc is made from source that is not at hand'],
    ['field.JSON("a", Own{})', 'schema.Own has its own MarshalJSON'],
    ['field.JSON("a", Tree{})', 'schema.Tree holds itself'],
    [
      'field.String("a").GoType(Sealed("")).MinLen(2)',
      'the conversion of schema.Sealed to its column is Go code',
    ],
    ['field.String("a").Future()', 'Future is not carried over'],
  ])('name what they lack: %s', async (field, message) => {
    const { model, stderr, text } = await withFields(
      field,
      `type Own struct{}
       func (Own) MarshalJSON() ([]byte, error) { return nil, nil }
       type Tree struct{ Children []Tree }
       type Sealed string
       func (s Sealed) Value() (driver.Value, error) { return elsewhere.Encrypt(s) }`,
    )
    expect(stderr).toContain(message)
    expect(text).toContain(`// tagpipe: ${message}`)
    expect(issuesOf(model.Thing.create.decode({}))).toEqual([expect.stringMatching(/^a /)])
  })
})

describe('edges and tables', () => {
  it('go through an edge schema that has an id, as an entity', async () => {
    const { model, stderr } = await read(
      schemaOf('User', { Edges: 'edge.To("teams", Team.Type).Through("seats", Seat.Type)' }),
      schemaOf('Team', { Edges: 'edge.From("users", User.Type).Ref("teams").Through("seats", Seat.Type)' }),
      schemaOf('Seat', {
        Fields: 'field.Int("user_id"), field.Int("team_id")',
        Edges: `edge.To("user", User.Type).Field("user_id").Unique().Required(),
          edge.To("team", Team.Type).Field("team_id").Unique().Required()`,
      }),
    )
    expect([model.User.edges, model.Team.edges]).toEqual([
      { seats: { target: 'Seat', ref: 'user' } },
      { seats: { target: 'Seat', ref: 'team' } },
    ])
    expect(model.Seat.indexes).toEqual([{ fields: ['user_id', 'team_id'], unique: true }])
    expect(stderr).toContain('the edge User.teams is left out, as its rows are the entity Seat')
  })

  it('are left out where an entity cannot say the same, and the rest stays', async () => {
    const { model, stderr } = await read(
      schemaOf('Session', { Fields: 'field.Bytes("id")' }),
      schemaOf('User', {
        Fields: 'field.Int("twin_id")',
        Edges:
          'edge.To("sessions", Session.Type), edge.To("twin", User.Type).Field("twin_id").Unique().Required()',
      }),
    )
    expect([Object.keys(model), Object.keys(model.User.fields), model.User.edges]).toEqual([
      ['User'],
      ['id', 'twin_id'],
      {},
    ])
    expect(stderr).toMatch(
      /Session has an id that is neither[^]*User.sessions is left out[^]*User.twin is left out/,
    )
  })

  it('keep the options of indexes, and leave out views', async () => {
    const { model, stderr } = await read(
      schemaOf('Date', {
        Annotations: 'entsql.Table("days"), entsql.Check("n > 0")',
        Fields: 'field.Int("n").StorageKey("num"), field.Time("at").Default(time.Now)',
        Indexes: `index.Fields("n", "at").StorageKey("by_n").Annotations(entsql.DescColumns("num"), entsql.IndexType("BTREE")),
          index.Fields("at").Annotations(&entsql.IndexAnnotation{IncludeColumns: []string{"num"}}), index.Fields("at")`,
      }),
      'type Report struct{ ent.View }',
    )
    expect(ddl(model, 'postgres').slice(1)).toEqual([
      'create index "by_n" on "days" using BTREE ("num" desc, "at")',
      'create index "date_at" on "days" ("at")',
    ])
    expect(stderr).toMatch(/a CHECK constraint is left to the database[^]*Report is a view/)
  })
})
