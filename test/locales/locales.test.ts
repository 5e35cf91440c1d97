import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { entries } from '../../entries.config.mjs'
import * as v from 'tagpipe'
import { en } from 'tagpipe/locales/en'
import { findLocale, locales } from '../../src/messages/locales/find.js'
import { type MessageTemplate, translate } from 'tagpipe'
import { issuesOf } from './issues.js'

const formsOf = (template: MessageTemplate): string[] =>
  typeof template === 'string' ? [template] : Object.values(template)
const placeholders = (text: string): string[] => [...(text.match(/\{.*?\}/g) ?? [])].sort()

test('every file is a locale that exports itself under its id, and can be found', async () => {
  const ids = readdirSync(new URL('../../src/messages/locales', import.meta.url))
    .map((name) => name.replace('.ts', ''))
    .filter((name) => name !== 'define' && name !== 'find')
  expect(ids.sort().join(' ')).toBe(
    'ar de en es fa fr hi id it ja ko lv nl pl pt pt-BR ru sv th tr uk vi zh zh-TW',
  )
  for (const id of ids) {
    const exported = { ...(await import(`../../src/messages/locales/${id}.ts`)) }
    expect(exported).toEqual({ [id.replace('-', '')]: findLocale(id) })
    expect(entries).toHaveProperty([`locales/${id}`])
  }
})

test.each([
  ['pt-BR', 'pt-BR pt_BR.UTF-8 PT-br pt-Latn-BR'],
  ['pt', 'pt pt-PT pt_AO'],
  ['zh-TW', 'zh-TW zh_TW.Big5 zh-Hant zh-HK zh-MO zh-Hant-CN'],
  ['zh', 'zh zh_CN.UTF-8 zh-SG zh-Hans zh-Hans-HK'],
  ['de', 'DE de-AT de_DE@euro de@euro de-BR'],
  [undefined, 'xx constructor tw -'],
])('%s is the locale of %s', (id, tags) => {
  for (const tag of tags.split(' ')) expect(findLocale(tag)?.id, tag).toBe(id)
})

describe.each(locales)('$id', (locale) => {
  test.each(['messages', 'terms'] as const)('has the %s of en, with the same placeholders', (section) => {
    expect(Object.keys(locale[section]).sort()).toEqual(Object.keys(en[section]).sort())
    for (const [key, template] of Object.entries(locale[section])) {
      const wanted = placeholders(formsOf(en[section][key]!)[0]!)
      for (const [category, form] of Object.entries(
        typeof template === 'string' ? { other: template } : template,
      )) {
        // Arabic says one and two by the form of the noun, and has these categories for no other count.
        const isInNoun = locale.id === 'ar' && (category === 'one' || category === 'two')
        expect(placeholders(form), key).toEqual(isInNoun ? [] : wanted)
        if (locale !== en && /[a-z] [a-z]/.test(form))
          expect(formsOf(en[section][key]!), key).not.toContain(form)
      }
    }
  })

  test('has a plural form for every count up to 200, wherever it has plural forms', () => {
    const rules = new Intl.PluralRules(locale.id)
    const categories = new Set(Array.from({ length: 201 }, (_, count) => rules.select(count)))
    for (const template of Object.values({ ...locale.messages, ...locale.terms })) {
      if (typeof template !== 'string')
        expect(Object.keys(template)).toEqual(expect.arrayContaining([...categories]))
    }
  })

  test('has no character that report would escape', () => {
    const texts = Object.values({ ...locale.messages, ...locale.terms }).flatMap(formsOf)
    const issues = texts.map((message) => ({ path: [], code: 'check', params: {}, message }))
    expect(v.report(issues)).toBe(texts.join('\n'))
  })

  test('is plain data, and a valid override file', () => {
    const parsed = JSON.parse(JSON.stringify(locale)) as typeof locale
    expect(parsed).toStrictEqual(locale)
    const issues = issuesOf(v.string().pipe(v.min(3)), '')
    expect(translate(en, parsed)(issues)).toEqual(translate(locale)(issues))
  })
})

const say = (id: string, schema: v.Schema, input: unknown): string =>
  translate(findLocale(id)!)(issuesOf(schema, input))[0].message

test.each([
  [1, 'символ'],
  [2, 'символа'],
  [5, 'символов'],
  [11, 'символов'],
  [21, 'символ'],
  [22, 'символа'],
  [112, 'символов'],
])('Russian counts %i %s', (count, noun) => {
  expect(say('ru', v.string().pipe(v.min(count)), '')).toBe(`должно содержать минимум ${count} ${noun}`)
})

// The categories are those of the Unicode CLDR plural rules.
test.each([
  ['pl', { 1: '1 znak', 2: '2 znaki', 5: '5 znaków', 12: '12 znaków', 21: '21 znaków', 22: '22 znaki' }],
  ['uk', { 1: '1 символ', 3: '3 символи', 11: '11 символів', 21: '21 символ' }],
  ['lv', { 1: '1 rakstzīmei', 2: '2 rakstzīmēm', 11: '11 rakstzīmēm', 21: '21 rakstzīmei' }],
  ['ar', { 1: 'حرف واحد', 2: 'حرفين', 3: '3 أحرف', 11: '11 حرفًا', 100: '100 حرف', 103: '103 أحرف' }],
  ['it', { 1: '1 carattere', 2: '2 caratteri', 1_000_000: '1000000 caratteri' }],
  ['pt-BR', { 1: '1 caractere', 2: '2 caracteres' }],
])('%s counts characters', (id, counts) => {
  for (const [count, words] of Object.entries(counts))
    expect(say(id, v.string().pipe(v.min(Number(count))), '').slice(-words.length)).toBe(words)
})

test('zero is singular in French and plural in Spanish', () => {
  const schema = v.string().pipe(v.max(0))
  expect(say('fr', schema, 'a')).toBe('doit contenir au plus 0 caractère')
  expect(say('es', schema, 'a')).toBe('debe tener como máximo 0 caracteres')
})

test('rules inside rules are translated too', () => {
  const either = v.string().pipe(v.anyOf(v.ipv4(), v.len(2)))
  expect(say('es', either, '')).toBe('debe ser una dirección IPv4 válida o tener exactamente 2 caracteres')
  expect(say('de', either, '')).toBe('muss eine gültige IPv4-Adresse sein oder genau 2 Zeichen enthalten')
  const negated = v.string().pipe(v.not(v.startsWith('a')))
  expect(say('fr', negated, 'a')).toBe('ne doit pas commencer par "a"')
  expect(say('zh', negated, 'a')).toBe('不能以"a"开头')
  expect(say('de', negated, 'a')).toBe('darf die Regel „muss mit "a" beginnen“ nicht erfüllen')
  expect(say('ru', v.union(v.string(), v.int()), true)).toBe('должно быть строкой или целым числом')
})

test('conditions and "now" are translated', () => {
  const schema = v.object({
    a: v.int(),
    b: v.int(),
    c: v.optional(v.int()).pipe(v.requiredIf({ a: 1, b: 2 })),
  })
  expect(say('ja', schema, { a: 1, b: 2 })).toBe('aが1である、かつbが2である場合は必須です')
  expect(say('pt', schema, { a: 1, b: 2 })).toBe('é obrigatório quando a é 1 e b é 2')
  expect(say('zh', v.date().pipe(v.gt('now')), new Date(0))).toBe('必须晚于当前时间')
})
