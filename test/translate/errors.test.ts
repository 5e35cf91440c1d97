// How methods give their errors. against-go.ts writes the record, with the real libraries.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { translated } from './translated.js'

const read = (name: string): string =>
  readFileSync(new URL(name, import.meta.url), 'utf8').replaceAll('\r', '')
const lines = (name: string): string[] => read(name).trimEnd().split('\n')

const [libraries, own, models] = ['libraries', 'own', 'models'].map((name) => read(`errors/app/${name}.go`))
const bodies = lines('errors/bodies.jsonl').map((line) => JSON.parse(line) as unknown)
const methodOf = await translated(libraries, { 'own.go': own, 'models.go': models })

test.each(lines('recorded/errors.txt').map((line) => line.split(' ') as [string, string]))(
  "%s gives Go's verdicts, or names what it leaves out and accepts more",
  (name, go) => {
    const { issues, omissions } = methodOf(name)
    const here = bodies.map((body) => (issues(body).length > 0 ? 'x' : '.')).join('')
    const isInPart = new RegExp(`type ${name} .* // in part`).test(libraries + own + models)
    if (isInPart) expect(omissions).not.toEqual([])
    else expect(omissions).toEqual([])
    expect(here).toMatch(new RegExp(`^${go.replaceAll('.', '\\.').replaceAll('x', isInPart ? '.' : 'x')}$`))
  },
)

const CONFIRM = 'confirm: does not match'
const TITLE = 'title: is required'
const SIZE = 'page_size: is negative'
const SKU = 'lines.1.sku: is required'

test.each([
  ['Aggregate', [TITLE, SIZE]],
  ['Model', [TITLE, 'page_size: is too small']],
  ['FieldList', [CONFIRM, SKU]],
  ['Wrapped', ['page_size: page size is negative']],
  ['Grouped', [TITLE, SKU]],
  ['Codes', ['title: title is required']],
  ['Web', ['title: title is required']],
  ['Presumed', ['title: title is required']],
  ['ByName', [TITLE, CONFIRM, SIZE, SKU]],
  ['ByNameLists', [TITLE, SIZE]],
  ['ByNameInPart', [TITLE]],
  ['Named', [CONFIRM]],
  ['Listed', [TITLE, CONFIRM]],
  ['ListedByHelper', [TITLE, CONFIRM]],
  ['ListedByMethod', [TITLE, CONFIRM]],
  ['Collected', [TITLE, CONFIRM]],
  ['CollectedByNew', [TITLE, CONFIRM]],
  ['ByNameMethod', [TITLE, CONFIRM]],
  ['TypedNil', [CONFIRM]],
  ['Chain', ['page_size: page size is negative']],
  ['Small', ['ratio: ratio must be at least 0.1']],
])('%s gives each issue at its field', (name, expected) => {
  expect(methodOf(name).issues(bodies.at(-1)).sort()).toEqual(expected.toSorted())
})

test('the one assumption is named', () => {
  expect(methodOf('Presumed').omissions.join()).toMatch(/NewResourceExpired .* is taken to give an error/)
})

test.each([
  ['b must be even, got %d', 'b must be even'],
  ['b must be even, got %d items.', 'b must be even.'],
  ['weights add up to %d, not 1', 'weights add up to something other than 1'],
  ['the parcel weighs %d, over 30', 'the parcel weighs over 30'],
  ['size is %d, more than 9', 'size is more than 9'],
  ['total is %d, want 3', 'total must be 3'],
  ['size is %d but must be even', 'size must be even'],
  ['end must be after %d', 'end must be after the given value'],
  ['must have at most %d lines', 'must have at most the given number of lines'],
  ['the line at index %d is empty', 'the line is empty'],
  ['%d is not a size', 'is not a size'],
])('%s is a sentence without its value, as it stands and through a helper', async (format, message) => {
  const methodOf = await translated(`package app
import "fmt"
type A struct{ N int }
type B A
func (v A) Validate() error { return fmt.Errorf("${format}", v.N) }
func (v B) Validate() error { return check(v.N < 0, "${format}", v.N) }
func check(ok bool, format string, args ...any) error { if ok { return nil }; return fmt.Errorf(format, args...) }`)
  expect(['A', 'B'].flatMap((name) => methodOf(name).issues({ N: 7 }))).toEqual([message, `N: ${message}`])
})

test('errors that are added to a group through another variable are named as left out', async () => {
  const method = await translated(`package app
import ("errors"; "github.com/hashicorp/go-multierror")
type T struct{ N int }
func (t T) Validate() error {
  all := &multierror.Error{}
  same := all
  if t.N < 0 { same = multierror.Append(same, errors.New("is negative")) }
  return all.ErrorOrNil()
}`)
  expect(method('T').omissions.join()).toContain('errors may be added to all')
})
