import { existsSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { entries } from '../../entries.config.mjs'
import * as v from 'tagpipe'

const root = new URL('../../', import.meta.url)
const manifest = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'))
// The entry points in one folder, such as the locales, share a pattern.
const names = [...new Set(Object.keys(entries).map((name) => name.replace(/^locales\/.*/, 'locales/*')))]

test('the exports map has each entry point, in both formats, and nothing else', () => {
  const expected = names.map((name) => [
    name === 'index' ? '.' : `./${name}`,
    {
      import: {
        types: `./dist/${name}.d.ts`,
        default: `./dist/${name}.js`,
      },
      require: { types: `./dist/${name}.d.cts`, default: `./dist/${name}.cjs` },
    },
  ])
  expect(manifest.exports).toEqual({ ...Object.fromEntries(expected), './package.json': './package.json' })
})

test('resolvers that ignore the exports map find the same types', () => {
  const expected = names.filter((name) => name !== 'index').map((name) => [name, [`./dist/${name}.d.cts`]])
  expect(manifest.typesVersions['*']).toEqual(Object.fromEntries(expected))
})

test('each entry point has its source', () => {
  expect(Object.values<string>(entries).filter((source) => !existsSync(new URL(source, root)))).toEqual([])
})

const promised = {
  running: 'is decodeOrThrow decodeAsync encode withOptions SchemaError',
  schemas: `string number int bigint boolean date bytes unknown literal nativeEnum array tuple record object
    strictObject looseObject union variant intersection optional nullable nullish lazy instanceOf setOf mapOf
    numberFromString booleanFromString dateFromString json pick omit partial extend`,
  rules: `min max len gt gte lt lte eq ne oneOf pattern contains startsWith endsWith unique multipleOf required
    minBytes maxBytes nonZero`,
  formats: 'email url uuid ip',
  filters: 'trim toLowerCase toUpperCase nullIfEmpty withDefault map chain codec brand',
  logic: 'check checkAsync anyOf allOf not omitEmpty message label describe on',
  'cross-field steps': `eqField neField gtField gteField ltField lteField when checkFields
    requiredIf requiredUnless requiredWith requiredWithAll requiredWithout requiredWithoutAll
    excludedIf excludedUnless excludedWith excludedWithAll excludedWithout excludedWithoutAll`,
  reporters: 'report flatten tree translate',
}

test.each(Object.entries(promised))('tagpipe exports its %s', (_group, list) => {
  const exported: Record<string, unknown> = v
  expect(list.split(/\s+/).filter((name) => typeof exported[name] !== 'function')).toEqual([])
})
