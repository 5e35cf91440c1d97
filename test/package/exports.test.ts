import { existsSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { entries } from '../../entries.config.mjs'
import released from './released-exports.json'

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

// The names that each entry point had in a release. None may go.
test.each(Object.entries(released))('%s keeps its exports', async (specifier, list) => {
  const exported = await import(/* @vite-ignore */ specifier)
  expect(list.split(' ').filter((name) => !(name in exported))).toEqual([])
})
