import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import * as v from 'tagpipe'

const docs = new URL('../../docs/', import.meta.url)

test('the manual names every function that tagpipe exports, as code', () => {
  const pages = readdirSync(docs).filter((name) => name.endsWith('.md'))
  const code = pages.flatMap(
    (name) => readFileSync(new URL(name, docs), 'utf8').match(/```[^]*?```|`[^`]+`/g) ?? [],
  )
  const words = new Set(code.flatMap((text) => text.match(/\w+/g) ?? []))
  expect(Object.keys(v).filter((name) => !words.has(name))).toEqual([])
})
