import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { entSingular, entTable } from '../../interop/go-source/readers/ent/names.js'

it('gives the tables and singulars that ent gives', () => {
  const lines = readFileSync(new URL('recorded/names.txt', import.meta.url), 'utf8')
    .trimEnd()
    .split('\n')
  const words = lines.map((line) => line.split(' ')[0]!)
  expect(words.map((word) => `${word} ${entTable(word)} ${entSingular(word)}`)).toEqual(lines)
})
