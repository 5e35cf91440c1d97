import { standardSchemaResolver } from '@hookform/resolvers/standard-schema'
import * as E from 'fp-ts/lib/Either.js'
import { createFormControl, type FieldValues } from 'react-hook-form'
import { describe, expect, test } from 'vitest'
import * as v from 'tagpipe'
import { compile } from 'tagpipe/compile'
import { fieldErrors, struct } from 'tagpipe/go-playground'
import { toJsonSchema, withJsonSchema } from 'tagpipe/json-schema'
import { de } from 'tagpipe/locales/de'
import { fr } from 'tagpipe/locales/fr'
import { issuesOf } from './issues.js'

const SHORT = 'muss mindestens 2 Zeichen enthalten'
const REQUIRED = 'ist erforderlich'

const Plain = v.object({ name: v.string().pipe(v.min(2)), age: v.optional(v.int()) })
const German = Plain.pipe(v.withLocale(de))
const bad = { name: 'a' }

const say = (schema: v.Schema, input: unknown): string[] =>
  issuesOf(schema, input).map(({ message }) => message)

test('every way to decode gives what translate gives, and the schema that was bound stays English', async () => {
  const issues = v.translate(de)(issuesOf(Plain, bad))
  expect(issues[0].message).toBe(SHORT)
  expect(issuesOf(German, bad)).toStrictEqual(issues)
  expect(German.decode(bad, { errors: 'all' })).toEqual({ _tag: 'Left', left: issues })
  expect(German['~standard'].validate(bad)).toEqual({ issues })
  expect(await v.decodeAsync(German)(bad)()).toEqual({ _tag: 'Left', left: issues })
  expect(() => v.decodeOrThrow(German)(bad)).toThrow(`name: ${SHORT}`)
  expect(v.decodeOrThrow(German)({ name: 'ab' })).toEqual({ name: 'ab' })
  expect([bad, { name: 'ab' }].map(v.is(German))).toEqual([false, true])
})

test('a bad locale or override is refused at once', () => {
  expect(() => v.withLocale('de' as never)).toThrow('must be a locale')
  expect(() => v.withLocale(de, { messages: { min: '{max}' } })).toThrow('unknown placeholder {max}')
})

test.each<[string, v.Schema]>([
  ['pick', v.pick(German, ['name'])],
  ['omit', v.omit(German, ['age'])],
  ['extend', v.extend(German, { more: v.optional(v.int()) })],
  ['partial', v.partial(German)],
  ['deepPartial', v.deepPartial(German)],
  ['merge', v.merge(German, v.object({}))],
  ['optional', v.optional(German)],
  ['form', v.form(German)],
  ['compile', compile(German)],
  ['compile before it', compile(Plain).pipe(v.withLocale(de))],
  ['withJsonSchema', withJsonSchema(German)],
  ['map', German.pipe(v.map(({ name }) => name))],
  ['withOptions', German.pipe(v.withOptions({ trigger: 'create' }))],
  ['lazy', v.lazy(() => German)],
  ['union', v.union(v.int(), German)],
  ['into', v.unknown().pipe(v.into(German))],
  ['chain', v.unknown().pipe(v.chain(German.decode))],
])('the binding survives %s', (_, schema) => {
  expect(say(schema, bad)).toEqual([SHORT])
  expect(say(v.object({ inner: schema }), { inner: bad })).toEqual([SHORT])
})

test('it words the steps and fields that come after it', () => {
  expect(say(v.string().pipe(v.withLocale(de), v.min(2)), '')).toEqual([SHORT])
  expect(say(v.array(v.string().pipe(v.withLocale(de), v.min(2))), [''])).toEqual([SHORT])
  expect(say(v.extend(German, { more: v.int() }), bad)).toEqual([SHORT, REQUIRED])
})

test('bound options apply on either side of it, also inside another schema', () => {
  const [name, options] = [v.string().pipe(v.on('create', v.min(2))), v.withOptions({ trigger: 'create' })]
  for (const schema of [name.pipe(options, v.withLocale(de)), name.pipe(v.withLocale(de), options)]) {
    expect(say(schema, '')).toEqual([SHORT])
    expect(say(v.array(schema), [''])).toEqual([SHORT])
  }
})

test('the issues of the limits are translated', () => {
  const limited = v.array(v.array(v.int())).pipe(v.withLocale(de))
  expect(say(limited.pipe(v.withOptions({ maxDepth: 1 })), [[]])).toEqual(['ist zu tief verschachtelt'])
  expect(say(limited.pipe(v.withOptions({ maxIssues: 2 })), [1, 2, 3]).at(-1)).toBe(
    'hat mehr als 2 Fehler, daher wurde die Prüfung abgebrochen',
  )
})

test('a recursion is worded once at any depth', () => {
  const Tree: v.Schema = v.lazy(() => v.array(Tree).pipe(v.withLocale(de, { sentence: '{message}!' })))
  const nested = (depth: number): unknown => JSON.parse(`${'['.repeat(depth)}1${']'.repeat(depth)}`)
  expect(say(Tree, nested(400))).toEqual(['muss eine Liste sein!'])
  expect(issuesOf(Tree, nested(600)).map(({ code }) => code)).toEqual(['maxDepth'])
  expect(say(Tree.pipe(v.withLocale(de)), nested(600))).toEqual(['ist zu tief verschachtelt'])
})

test('an async recursion through a union runs each check once', async () => {
  const seen: string[] = []
  const name = v.string().pipe(v.checkAsync(async (name) => (seen.push(name), name !== 'c')))
  const Node: v.Schema = v.lazy(() =>
    v.union(v.object({ next: v.optional(Node), size: v.int() }), v.object({ next: v.optional(Node), name })),
  )
  const input = { name: 'a', next: { name: 'b', next: { name: 'c' } } }
  const plain = await v.decodeAsync(Node)(input)()
  const calls = seen.splice(0)
  const bound = await v.decodeAsync(Node.pipe(v.withLocale(de)))(input, { trigger: 'create' })()
  expect(plain._tag).toBe('Left')
  expect(bound).toEqual(E.mapLeft(v.translate(de))(plain))
  expect(seen).toEqual(calls)
  expect(new Set(seen).size).toBe(seen.length)
})

describe('inside another schema', () => {
  const Part = Plain.pipe(
    v.withLocale(de, { fields: { name: { min: 'zu kurz' } }, labels: { name: 'Name' } }),
  )
  const Outer = v.object({ before: v.int(), parts: v.array(Part), after: v.int() })

  test('it words its own issues, by paths that start at it', () => {
    expect(issuesOf(Outer, { parts: [bad] })).toMatchObject([
      { message: 'is required' },
      { path: ['parts', 0, 'name'], message: 'zu kurz', label: 'Name' },
      { message: 'is required' },
    ])
  })

  test('an outer or a later binding replaces it', () => {
    for (const [schema, plain, input] of [
      [v.array(Part), v.array(Plain), [bad]],
      [Part, Plain, bad],
      [v.unknown().pipe(v.chain(Part.decode)), Plain, bad],
    ] as [v.Schema, v.Schema, unknown][]) {
      const bound = schema.pipe(v.withLocale(fr))
      expect(issuesOf(bound, input)).toStrictEqual(v.translate(fr)(issuesOf(plain, input)))
      expect(say(v.array(bound), [input])).toEqual(say(bound, input))
    }
  })

  test('a field that it reads early stays in its own language', () => {
    const schema = v.object({
      again: v.string().pipe(v.eqField('first'), v.withLocale(de)),
      first: v.string().pipe(v.map(String), v.min(2)),
    })
    expect(say(schema, { again: 'b', first: 'a' })).toEqual([
      'muss mit first übereinstimmen',
      'must have at least 2 characters',
    ])
  })
})

test('validateField translates, and still leaves the other fields alone', async () => {
  let calls = 0
  const schema = v.extend(German, { other: v.unknown().pipe(v.check(() => ++calls < 0)) })
  const input = { ...bad, other: 1 }
  expect(v.validateField(schema, 'name')(input)).toMatchObject([{ message: SHORT }])
  expect(await v.validateFieldAsync(schema, 'name')(input)()).toMatchObject([{ message: SHORT }])
  expect(calls).toBe(0)
})

test('JSON Schema and encode are those of the plain schema', () => {
  expect(toJsonSchema(German)).toEqual(toJsonSchema(Plain))
  expect(toJsonSchema(v.form(German))).toEqual(toJsonSchema(v.form(Plain)))
  expect(v.encode(German)({ name: 'ab' })).toEqual({ name: 'ab' })
})

test('a Go struct keeps its field errors', () => {
  const User = struct({ Name: ['string', 'json:"name" validate:"min=2"'] })
  const bound = User.pipe(v.withLocale(de))
  expect(say(bound, bad)).toEqual([SHORT])
  expect(say(v.form(bound), new URLSearchParams('name=a'))).toEqual([SHORT])
  expect(fieldErrors(bound)(issuesOf(bound, bad), bad)).toEqual(fieldErrors(User)(issuesOf(User, bad), bad))
})

test('react-hook-form shows the translations, of cross-field and async rules too', async () => {
  const Signup = v
    .object({
      name: v.string().pipe(
        v.checkAsync(async (name) => name !== 'root'),
        v.message('Taken'),
      ),
      age: v.int().pipe(v.min(18)),
      password: v.string().pipe(v.label('Password')),
      again: v.string().pipe(v.eqField('password')),
    })
    .pipe(
      v.withLocale(de, {
        sentence: '{label} {message}.',
        labels: { age: 'Das Alter', Password: 'dem Passwort', again: 'Die Wiederholung' },
        texts: { Taken: 'Schon vergeben.' },
      }),
    )
  const resolver = standardSchemaResolver(v.form(Signup) as v.Schema<FieldValues, FieldValues>)
  const defaultValues: FieldValues = { name: 'root', age: '12', password: 'a', again: 'b' }
  let errors: unknown
  await createFormControl({ defaultValues, resolver }).handleSubmit(
    () => {},
    (found) => (errors = found),
  )()
  expect(errors).toMatchObject({
    name: { message: 'Schon vergeben.' },
    age: { message: 'Das Alter muss mindestens 18 sein.' },
    again: { message: 'Die Wiederholung muss mit dem Passwort übereinstimmen.' },
  })
})
