import { readFileSync } from 'node:fs'
import * as v from 'tagpipe'
import { parseJson } from 'tagpipe/go'
import { describe, expect, test } from 'vitest'
import { libraryAt } from '../../../interop/go-source/libraries/index.js'
import { ERRORS } from '../../../interop/go-source/libraries/modules/errors.js'
import { LIBRARIES } from '../../../interop/go-source/libraries/table.js'
import { folderWith, generated, goFile } from '../../cli/harness.js'
import { CALLS, goSourceOfCalls } from './calls.js'
import { BODIES, goSourceOf, KINDS, NOT_AT_HAND, subjectsOf, TYPES } from './cases.js'
import { DECLARED } from './compare.js'
import { recorded } from './record.js'

const goMod = readFileSync(new URL('oracle/go.mod', import.meta.url), 'utf8')

async function schemasOf(types: Record<string, string>, flags = '') {
  const folder = folderWith({ 'go.mod': goMod, 'types.go': goSourceOf(types) })
  const { exports, text } = await generated(folder, `. --tag validate ${flags}`)
  const inexact = new Set(
    [...text.matchAll(/\* Left to the server:[^]*?\nexport \w+ (\w+)/g)].map(([, name]) => name),
  )
  return (i: number) =>
    KINDS.map((_, k) => ({ schema: exports[`T${i}K${k}`], isExact: !inexact.has(`T${i}K${k}`) }))
}

const { bodies, words, calls } = recorded()

describe('every row has an oracle', () => {
  const matches = ({ path }, other: string) => (typeof path === 'string' ? path === other : path.test(other))

  test('for the JSON of each of its types', () => {
    const asked = subjectsOf({ ...TYPES, ...NOT_AT_HAND }).map(({ path, name }) => ({
      path,
      name: name.replace(/\[.*/, ''),
    }))
    const unasked = LIBRARIES.flatMap((row) =>
      Object.entries(row.types ?? {})
        .filter(
          ([name, { json }]) => json && !asked.some((each) => each.name === name && matches(row, each.path)),
        )
        .map(([name]) => `${row.path}.${name}`),
    )
    // No JSON fills an upload, and test/binding holds it to the binders.
    expect(unasked).toEqual(['mime/multipart.FileHeader'])
  })

  test('for its declarations', () => {
    const declaring = LIBRARIES.filter((row) => row.declarations ?? row.ported ?? row.evaluated)
    expect(
      declaring.filter((row) => !DECLARED.some((path) => matches(row, path))).map(({ path }) => path),
    ).toEqual([])
    const modules = [...goMod.matchAll(/^\t(\S+) v/gm)].map(([, path]) => `${path}/`)
    const isPinned = (path: string) =>
      !path.includes('.') || modules.some((each) => `${path}/`.startsWith(each))
    expect(DECLARED.filter((path) => !isPinned(path))).toEqual([])
  })

  test('for each function that stands for one of a library of errors', () => {
    const unasked = ERRORS.flatMap((row) => {
      const asked = CALLS.filter(({ path }) => matches(row, path)).flatMap(({ code }) => code.match(/\w+/g))
      const declared = [
        ...(row.equivalent ?? '').matchAll(/^(?:var|func(?: \(.*?\))?) ([A-Z]\w*)(?!\w|\(\) string)/gm),
      ]
      return [...declared.map(([, name]) => name), ...Object.keys(row.intrinsics ?? {})]
        .filter((name) => !asked.includes(name))
        .map((name) => `${row.path}.${name}`)
    })
    expect(unasked).toEqual([])
  })

  test('or is not exact', async () => {
    const of = await schemasOf(NOT_AT_HAND)
    for (const [i, { path }] of subjectsOf(NOT_AT_HAND).entries()) {
      expect(libraryAt(path).types).toBeDefined()
      expect(of(i).filter(({ isExact }) => isExact)).toEqual([])
    }
  })

  test('whose record is of these bodies', () => expect(bodies).toEqual(BODIES))
})

test.each([
  ['github.com/google/uuid', true],
  ['github.com/gofrs/uuid', false],
])('translated code knows the UUID of %s by its row, and not by its name', async (path, isPorted) => {
  const source = goFile(`import ( "errors"; "${path}" )
type R struct { ID uuid.UUID }
func (r R) Validate() error { if r.ID.String()[0] != '6' { return errors.New("no") }; return nil }`)
  const { exports, text } = await generated(folderWith({ 'go.mod': goMod, 'r.go': source }), '. --methods')
  expect(text.includes('Left to the server')).toBe(!isPorted)
  expect(v.is(exports.R)({ ID: '7ba7b8109dad11d180b400c04fd430c8' })).toBe(!isPorted)
})

test('a library of errors gives nil where the real one does', async () => {
  const folder = folderWith({ 'go.mod': goMod, 'calls.go': goSourceOfCalls() })
  const { exports, text } = await generated(folder, '. --methods')
  const ours = CALLS.map(({ path, code }, i) => [
    `${path} ${code}`,
    [false, true].map((Fails) => (v.is(exports[`C${i}`])({ Fails }) ? '.' : 'r')).join(''),
  ])
  expect(Object.fromEntries(ours)).toEqual(calls)
  expect(text.match(/(?<=Left to the server:\n).*/g)).toBeNull()
})

const modes = [await schemasOf(TYPES), await schemasOf(TYPES, '--required-struct')]

test.each(subjectsOf(TYPES).map(({ path, name }, i) => [`${path}.${name}`, i] as const))(
  '%s never refuses what Go accepts, and agrees with Go where it is exact',
  (type, i) => {
    const schemas = modes.flatMap((of) => of(i))
    const wrong = BODIES.flatMap((body, at) => {
      const [input, word] = [parseJson(body), words.get(type)![at]!]
      const kinds = schemas.flatMap(({ schema, isExact }, k) => {
        const [ours, go] = [v.is(schema)(input), word[k] === '.']
        return ours === go || (ours && !isExact) ? [] : `${ours ? '+' : '-'}${k}`
      })
      return kinds.length > 0 ? `${body} is ${word}, but ${kinds.join('')}` : []
    })
    expect(wrong).toEqual([])
  },
)
