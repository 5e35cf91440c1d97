import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { en } from 'tagpipe/locales/en'
import { locales } from '../../src/messages/locales/find.js'
import { translate } from 'tagpipe'
import { CANNOT_FAIL, everyFault, unreached } from './probe.js'

const LOST = '<not worded>'
const blanked = everyFault.map((fault) => ({ ...fault, path: [], message: LOST }))

test('the probe reaches every exported combinator', () => {
  expect(unreached, 'give these arguments in probe.ts').toEqual([])
  expect(new Set(everyFault.map(({ code }) => code)).size).toBeGreaterThan(150)
})

test('en words every fault as its rule does, from the code and params alone', () => {
  const worded = translate(en)(blanked)
  const differences = everyFault.flatMap((fault, i) =>
    worded[i]!.message === fault.message ? [] : [`${JSON.stringify(fault)} -> ${worded[i]!.message}`],
  )
  expect(differences).toEqual([])
})

test.each(locales)('$id words every fault', (locale) => {
  const unworded = translate(locale)(blanked).filter(({ message }) =>
    /<not worded>|undefined|%/.test(message),
  )
  expect(unworded).toEqual([])
})

test('en has every code that the source gives to a fault, also where only a database can cause it', () => {
  const root = new URL('../../', import.meta.url)
  const sources = ['src/', 'interop/'].flatMap((folder) =>
    readdirSync(new URL(folder, root), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => readFileSync(new URL(folder + name, root), 'utf8')),
  )
  const written = /faultOf\('(\w+)'|code: '(\w+)',\s+(?:params: .*\s+)?message\b/g
  const codes = sources.flatMap((text) => [...text.matchAll(written)].map(([, a, b]) => (a ?? b)!))
  expect(codes).toContain('unknownKey')
  expect(codes.filter((code) => !Object.hasOwn(en.messages, code) && !CANNOT_FAIL.includes(code))).toEqual([])
})
