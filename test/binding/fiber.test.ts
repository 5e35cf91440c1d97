import * as v from 'tagpipe'
import { toSearchParams } from 'tagpipe/go'
import { fiber, requestParts, struct } from 'tagpipe/go-playground'
import { toJsonSchema } from 'tagpipe/json-schema'
import { expect, test } from 'vitest'
import { folderWith, goFile, tagpipe } from '../cli/harness.js'

const Span = struct({ From: ['int', 'query:"from"'] })
const Search = struct(
  {
    Text: ['string', 'query:"q,required"'],
    Tags: ['[]string', 'query:"tag"'],
    Pages: ['Span', 'query:"pages"'],
    Spans: ['[]Span', 'query:"span"'],
  },
  { types: { Span } },
)
const { query } = requestParts(Search, { binder: fiber(3, { splitsCommas: true }) })

function report(text: string): string {
  const result = query.decode(new URLSearchParams(text))
  return result._tag === 'Left' ? v.report(result.left) : ''
}

test('an issue has the name that the query spells, and its cause', () => {
  expect(report('pages[from]=x').split('\n')).toEqual([
    'q: is required',
    expect.stringContaining('pages.from'),
  ])
  expect(report('q=a&tag[=b')).toContain('a name whose brackets match')
  expect(report('q=a&span[0][from]=1')).toBe(
    'span: has a type that tagpipe cannot read from text, though fiber may',
  )
})

test('a value is written under dotted names, unless fiber would split an item', () => {
  const value = v.decodeOrThrow(query)(new URLSearchParams('q=a&pages[from]=2'))
  expect(String(toSearchParams(query)(value))).toBe('q=a&pages.from=2')
  expect(() => toSearchParams(query)({ tag: ['a,b'] })).toThrow('at which the service splits it')
})

test('JSON Schema has the option required', () => {
  expect(toJsonSchema(query)).toMatchObject({ required: ['q'], properties: { q: { minLength: 1 } } })
})

test('a mistake in a definition throws', () => {
  const Both = struct({ Page: ['int', 'query:"page,required,default:1"'] })
  expect(() => requestParts(Both, { binder: fiber(3) })).toThrow('a default for a required field')
  expect(() => fiber(4 as never)).toThrow('must be 2 or 3')
})

test("a form's own schema is not exact in a fiber service, though its request is", async () => {
  const folder = folderWith({
    'go.mod': 'module example.test/app\ngo 1.24\nrequire github.com/gofiber/fiber/v2 v2.52.5\n',
    'app.go': goFile('type Login struct { Stays bool ~form:"stays"~ }'),
  })
  const { stdout, stderr } = await tagpipe(folder, 'generate .')
  expect(stderr).toContain('0 of 1 schema is exact')
  expect(stdout).toContain('reads text as gin does')
  expect(stdout).not.toContain('It leaves to the server')
})
