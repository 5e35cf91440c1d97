import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { create, tag } from 'tagpipe/go-playground'
import * as v from 'tagpipe'
import { de } from 'tagpipe/locales/de'
import { en } from 'tagpipe/locales/en'
import { ru } from 'tagpipe/locales/ru'
import { type MessageOverrides, translate } from 'tagpipe'
import { issuesOf } from './issues.js'

const say = (schema: v.Schema, input: unknown, ...overrides: MessageOverrides[]): string[] =>
  translate(de, ...overrides)(issuesOf(schema, input)).map(({ message }) => message)

const issue = (parts: Partial<v.Issue>): v.Issue => ({
  path: [],
  code: 'required',
  params: {},
  message: 'as it was',
  ...parts,
})

const short = v.string().pipe(v.min(3))

test('only the message changes, and the given issues do not', () => {
  const issues = issuesOf(v.object({ a: v.string().pipe(tag('min=3'), v.label('A')) }), { a: '' })
  const before = structuredClone(issues)
  expect(translate(de)(issues)).toStrictEqual([
    { ...before[0], message: 'muss mindestens 3 Zeichen enthalten' },
  ])
  expect(issues).toEqual(before)
  expect(translate(en)(translate(ru)(issues))).toEqual(before)
})

test('an unknown code keeps its message, as does a known one that lacks its params', () => {
  const issues = [
    issue({ code: 'weekday' }),
    issue({ code: 'min' }),
    issue({ code: 'oneOf' }),
    issue({ code: 'requiredIf' }),
  ]
  expect(translate(de)(issues)).toEqual(issues)
})

test('a concealed rule gives nothing away', () => {
  const [{ message }] = translate(de)([issue({ code: 'oneOf', params: { concealed: true } })] as const)
  expect(message).toBe('ist ungültig')
})

describe('overrides', () => {
  test('a code covers its variants, and a variant only itself', () => {
    expect(say(short, '', { messages: { min: '{min} oder {limit}' } })).toEqual(['3 oder 3'])
    const variant = { messages: { 'min.characters': 'zu kurz' } }
    expect(say(short, '', variant)).toEqual(['zu kurz'])
    expect(say(v.int().pipe(v.min(3)), 1, variant)).toEqual(['muss mindestens 3 sein'])
  })

  test('required covers an absent value, which type does not', () => {
    expect(say(short, undefined, { messages: { required: 'fehlt' } })).toEqual(['fehlt'])
    expect(say(short, undefined, { messages: { type: 'falsch' } })).toEqual(['ist erforderlich'])
    expect(say(v.int(), '', { messages: { 'type.int': 'keine Zahl' } })).toEqual(['keine Zahl'])
  })

  test('field beats tag beats code, whatever their order; otherwise the later one wins', () => {
    const schema = v.object({ list: v.array(v.string().pipe(tag('min=3'))) })
    const input = { list: ['', ''] }
    const byCode = { messages: { min: 'code' } }
    const byTag = { tags: { min: 'tag {limit}' } }
    expect(say(schema, input, byCode, { messages: { min: 'later' } })).toEqual(['later', 'later'])
    expect(say(schema, input, byTag, byCode)).toEqual(['tag 3', 'tag 3'])
    const fields = { 'list.*': { '*': 'any {path}' }, 'list.1': { min: 'second' } }
    expect(say(schema, input, { fields }, byTag)).toEqual(['any list.0', 'second'])
  })

  test('a message whose placeholder has no value gives way to the next', () => {
    expect(say(v.string().pipe(v.uuid()), '', { messages: { uuid: 'v{version}' } })).toEqual([
      'muss eine gültige UUID sein',
    ])
  })

  test('they reach rules inside rules, terms and codes of your own', () => {
    const either = v.string().pipe(v.anyOf(v.email(), v.url()))
    expect(say(either, '', { messages: { email: 'Mail', url: 'Link' }, terms: { or: '/' } })).toEqual([
      'Mail/Link',
    ])
    const own = v.int().pipe(v.check(() => false, { code: 'seats', params: { left: 1 } }))
    const seats = { one: '{{nur}} {left} Platz', other: '{left} Plätze' }
    expect(say(own, 1, { messages: { seats } })).toEqual(['{nur} 1 Platz'])
  })

  test('another language chooses its own plurals, and falls back with those of the locale', () => {
    const pl = { id: 'pl', messages: { 'min.characters': { few: '{limit} znaki', other: '{limit} znaków' } } }
    const issues = [...issuesOf(v.string().pipe(v.min(22)), ''), ...issuesOf(v.string().pipe(v.len(21)), '')]
    expect(translate(ru, pl)(issues).map(({ message }) => message)).toEqual([
      '22 znaki',
      'должно содержать ровно 21 символ',
    ])
  })
})

describe("the author's own message", () => {
  const schema = v.object({ a: v.string().pipe(tag('min=3'), v.message('Too short')) })

  test('outranks general wording', () => {
    expect(say(schema, { a: '' }, { messages: { min: 'kurz' }, sentence: '{label} {message}' })).toEqual([
      'Too short',
    ])
    expect(
      say(v.string().pipe(v.message('Text, please')), undefined, { messages: { required: 'fehlt' } }),
    ).toEqual(['Text, please'])
  })

  test.each([
    { texts: { 'Too short': 'ab {min}' } },
    { tags: { min: 'ab {min}' } },
    { fields: { a: { min: 'ab {min}' } } },
  ])('gives way to %j', (override) => {
    expect(say(schema, { a: '' }, override)).toEqual(['ab 3'])
  })

  test('of a custom tag rule gives way to an override of that rule', () => {
    const dialect = create({ rules: { near: { test: () => false, message: 'must be near {param}' } } })
    const near = v.int().pipe(dialect.tag('near=7'))
    expect(say(near, 1)).toEqual(['must be near 7'])
    expect(say(near, 1, { messages: { near: 'nahe {param}' } })).toEqual(['nahe 7'])
  })
})

test('a custom tag rule without a message is named, also where it replaces a built-in rule', () => {
  const dialect = create({ rules: { even: () => false, email: () => false } })
  expect(say(v.int().pipe(dialect.tag('even')), 1)).toEqual(['verletzt die Regel even'])
  expect(say(v.string().pipe(dialect.tag('email')), '')).toEqual(['verletzt die Regel email'])
})

describe('labels', () => {
  const schema = v.object({
    password: v.string().pipe(v.min(3), v.label('Password')),
    again: v.string().pipe(v.eqField('password')),
    other: v.array(v.int()),
  })
  const input = { password: '', again: 'x', other: [''] }
  const labels = { Password: 'Passwort', password: 'Passwort', again: 'Wiederholung' }

  test('are translated on the issue and where a message names a field', () => {
    expect(v.report(translate(de, { labels })(issuesOf(schema, input))).split('\n')).toEqual([
      'Passwort: muss mindestens 3 Zeichen enthalten',
      'Wiederholung: muss mit Passwort übereinstimmen',
      'other[0]: muss eine ganze Zahl sein',
    ])
  })

  test('name the other field, which is never shown with ../', () => {
    const inner = v.object({ c: v.optional(v.string()).pipe(v.requiredWithAll('../a', '../b')) })
    const outer = v.object({ a: v.string().pipe(v.label('First')), b: v.string(), inner })
    const given = { a: 'x', b: 'x', inner: {} }
    expect(say(outer, given)).toEqual(['ist erforderlich, wenn First und b angegeben sind'])
    expect(say(outer, given, { labels: { First: 'Eins', b: 'Zwei' } })).toEqual([
      'ist erforderlich, wenn Eins und Zwei angegeben sind',
    ])
  })

  test('are put into a sentence once', () => {
    const overrides = { labels, sentence: '{label} {message}.', messages: { min: 'Zu kurz: {label}' } }
    expect(say(schema, input, overrides)).toEqual([
      'Zu kurz: Passwort',
      'Wiederholung muss mit Passwort übereinstimmen.',
      'other muss eine ganze Zahl sein.',
    ])
    expect(say(v.int(), '', overrides)).toEqual(['der Wert muss eine ganze Zahl sein.'])
  })

  test('by field name also apply below the top', () => {
    expect(translate(de, { labels })([issue({ path: ['users', 0, 'again'] })])[0]!.label).toBe('Wiederholung')
  })
})

describe('odd text', () => {
  test('a long key above many issues is cut in each message', () => {
    const input = { ['k'.repeat(600_000)]: Array(1000).fill('') }
    const overrides = { sentence: '{label} {message} {path}', fields: { a: { '*': '' } } }
    const messages = say(v.record(v.array(v.int())), input, overrides)
    const key = `${'k'.repeat(200)}…`
    expect(messages).toHaveLength(1000)
    expect(messages[999]).toBe(`${key} muss eine ganze Zahl sein ${key}.999`)
  })

  test('an override may still name a long key', () => {
    const key = 'k'.repeat(3000)
    const fields = { [`${key}.*`]: { '*': 'lang' } }
    expect(say(v.record(v.array(v.int())), { [key]: Array(11).fill('') }, { fields })[10]).toBe('lang')
  })

  test('a key or a param is never read as a template', () => {
    const schema = v.record(v.string().pipe(v.contains('{label}$&')))
    expect(say(schema, { '{message}{{$1': '' }, { sentence: '{label} {message}' })).toEqual([
      '{message}{{$1 muss "{label}$&" enthalten',
    ])
  })

  test.each(['__proto__', 'constructor', 'toString'])('%s is an ordinary name', (name) => {
    const odd = issue({ code: name, label: name, tag: name, path: [name], message: name })
    const empty = { messages: {}, tags: {}, fields: {}, texts: {}, labels: {} }
    expect(translate(de, empty)([odd])).toStrictEqual([odd])
    const file = `{ "messages": { "${name}": "{label}" }, "labels": { "${name}": "named" } }`
    expect(translate(de, JSON.parse(file))([odd])).toStrictEqual([
      { ...odd, label: 'named', message: 'named' },
    ])
    expect(translate(de, { messages: { mine: `{${name}}` } })([issue({ code: 'mine' })])[0]!.message).toBe(
      'as it was',
    )
  })

  test('any JSON in the params of any code gives a message', () => {
    const names = 'expected options rule values fields field unit inner min text reason'.split(' ')
    const codes = 'type anyOf not requiredIf requiredWith min oneOf pattern contains eqField'.split(' ')
    const value = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom('union', 'quoted', { toString: 1 }, [{ toString: 1 }]),
    )
    const reword = translate(ru)
    fc.assert(
      fc.property(
        fc.constantFrom(...codes),
        fc.dictionary(fc.constantFrom(...names), value),
        (code, params) => {
          expect(reword([issue({ code, params })])[0]!.message).toBeTypeOf('string')
        },
      ),
      { seed: 1, numRuns: 2000 },
    )
  })
})

describe('a bad override', () => {
  test.each<[unknown, string]>([
    [null, 'the overrides must be an object'],
    [[], 'the overrides must be an object'],
    [{ mesages: {} }, 'mesages is not a section; did you mean "messages"?'],
    [{ required: 'fehlt' }, 'required is not a section; a code belongs in "messages"'],
    [{ messages: [] }, 'messages must be an object'],
    [
      { messages: { min: 3 } },
      'messages["min"] must be a string, or an object of plural forms that has "other"',
    ],
    [{ messages: { min: { one: 'a' } } }, 'messages["min"] must be a string, or an object'],
    [
      { messages: { min: { other: 'a', single: 'b' } } },
      'messages["min"]["single"] is not a plural category',
    ],
    [{ messages: { min: { other: 1 } } }, 'messages["min"]["other"] must be a string'],
    [
      { messages: { min: '{max}' } },
      'messages["min"] has the unknown placeholder {max}; it may use {limit}, {min}, {label}, {path}',
    ],
    [{ messages: { min: { one: '{ limit }', other: '' } } }, 'unknown placeholder { limit }'],
    [{ messages: { 'min.chars': '' } }, 'messages["min.chars"] is not a variant of min'],
    [{ terms: { orr: '' } }, 'terms["orr"] is not a term; did you mean "or"?'],
    [{ terms: { 'type.int': '{expected}' } }, 'terms["type.int"] has the unknown placeholder {expected}'],
    [{ tags: { min: '{limt}' } }, 'tags["min"] has the unknown placeholder {limt}; did you mean "limit"?'],
    [{ fields: { a: 'text' } }, 'fields["a"] must be an object'],
    [{ fields: { a: { email: '{limit}' } } }, 'fields["a"]["email"] has the unknown placeholder {limit}'],
    [{ texts: { a: null } }, 'texts["a"] must be a string'],
    [{ labels: { a: {} } }, 'labels["a"] must be a string'],
    [{ sentence: '{name} {message}' }, 'sentence has the unknown placeholder {name}'],
    [{ id: 'pt_BR' }, 'id must be a language tag such as "pt-BR", not "pt_BR"'],
  ])('%j', (override, message) => {
    const call = (): unknown => translate(en, override as MessageOverrides)
    expect(call).toThrow(v.SchemaError)
    expect(call).toThrow(message)
  })

  test('keys that start with $ are for comments and editors', () => {
    expect(say(short, undefined, JSON.parse('{ "$comment": "draft" }'))).toEqual(['ist erforderlich'])
  })

  test.each(['de', undefined, { messages: {} }])('%j is not a locale', (locale) => {
    expect(() => translate(locale as never)).toThrow('the first argument must be a locale')
  })
})
