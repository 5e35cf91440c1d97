import { describe, expect, test } from 'vitest'
import * as v from 'tagpipe'
import { de } from 'tagpipe/locales/de'
import { en } from 'tagpipe/locales/en'
import { issuesOf } from './issues.js'

// What users wrote before a code or a variant was built in.

const say = (schema: v.Schema, input: unknown, ...words: Parameters<typeof v.translate>): string =>
  v.translate(...words)(issuesOf(schema, input))[0].message

describe('an override', () => {
  test.each(['slug', 'iban', 'emoji', 'nanoid', 'cuid2'])(
    'still words a rule of your own named %s',
    (code) => {
      const rule = v.string().pipe(v.check(() => false, { code, params: { hint: 'a-b', unit: 'short' } }))
      for (const schema of [rule, rule.pipe(v.message('Mine'))]) {
        expect(say(schema, '', de, { messages: { [code]: 'wie {hint}' } })).toBe('wie a-b')
        expect(say(schema, '', de, { messages: { [`${code}.short`]: 'kurz' } })).toBe('kurz')
      }
      expect(say(rule.pipe(v.message('Mine')), '', de)).toBe('Mine')
    },
  )

  test('of a code covers its new variants', () => {
    const messages = { url: 'kein Link', type: 'falsch' }
    expect(say(v.string().pipe(v.url({ schemes: ['tel'] })), '', de, { messages })).toBe('kein Link')
    expect(say(v.object({}), new Map(), de, { messages })).toBe('falsch')
  })

  test('gets a param of your own named schemes as it is', () => {
    const schema = v.string().pipe(v.check(() => false, { code: 'link', params: { schemes: ['a', 'b'] } }))
    expect(say(schema, '', de, { messages: { link: '{schemes}' } })).toBe('a, b')
  })
})

describe('a locale of your own', () => {
  const danish: v.Locale = {
    id: 'da',
    messages: { type: 'skal være {expected}', url: 'skal være en URL', isoTime: 'skal være et klokkeslæt' },
    terms: { 'type.int': 'et heltal', 'type.object': 'et objekt', or: ' eller ' },
  }

  test('words what it has', () => {
    expect(say(v.int(), '', danish)).toBe('skal være et heltal')
    expect(say(v.string().pipe(v.url()), '', danish)).toBe('skal være en URL')
  })

  test('given as an override, puts no English word into its own sentence', () => {
    expect(say(v.int(), '', en, danish)).toBe('skal være et heltal')
    expect(say(v.file(), '', en, danish)).toBe('must be a file')
    expect(say(v.file(), '', en, { ...danish, terms: { 'type.file': 'en fil' } })).toBe('skal være en fil')
  })

  test.each<[v.Schema, unknown]>([
    [v.string().pipe(v.slug()), '!'],
    [v.string().pipe(v.url({ schemes: ['tel'] })), 'https://example.com'],
    [v.string().pipe(v.isoTime({ precision: 3 })), '10:00:00'],
    [v.file(), 1],
    [v.union(v.int(), v.file()), ''],
    [v.object({}), new Map()],
  ])('leaves what it lacks in English, whole (%#)', (schema, input) => {
    expect(say(schema, input, danish)).toBe(issuesOf(schema, input)[0].message)
  })
})
