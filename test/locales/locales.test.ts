import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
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
  expect(ids.sort()).toEqual(['de', 'en', 'es', 'fr', 'ja', 'pt', 'ru', 'zh'])
  for (const id of ids)
    expect({ ...(await import(`../../src/messages/locales/${id}.ts`)) }).toEqual({ [id]: findLocale(id) })
  expect(['pt-BR', 'zh_CN.UTF-8', 'DE', 'xx', 'constructor'].map((id) => findLocale(id)?.id)).toEqual([
    'pt',
    'zh',
    'de',
    undefined,
    undefined,
  ])
})

describe.each(locales)('$id', (locale) => {
  test.each(['messages', 'terms'] as const)('has the %s of en, with the same placeholders', (section) => {
    expect(Object.keys(locale[section]).sort()).toEqual(Object.keys(en[section]).sort())
    for (const [key, template] of Object.entries(locale[section])) {
      const wanted = placeholders(formsOf(en[section][key]!)[0]!)
      for (const form of formsOf(template)) {
        expect(placeholders(form), key).toEqual(wanted)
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
