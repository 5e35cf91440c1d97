import { join } from 'node:path'
import * as v from 'tagpipe'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { moduleCache } from '../../../interop/cli/module-cache.js'
import { folderWith, generated, goFile, tagpipe, typeErrors } from '../../cli/harness.js'

afterEach(() => vi.unstubAllEnvs())

const KIT = 'example.com/Acme/kit'

const SERVICE = goFile(`
import ( "${KIT}/money"; "github.com/google/uuid" )
type Price struct { Note string ~json:"note"~ }
type Order struct {
  Total money.Price ~json:"total"~
  Kind money.Kind ~json:"kind" validate:"required"~
  ID uuid.UUID ~json:"id"~
}
func (o Order) Validate() error { return o.Total.Validate() }
type Odd struct { Odd money.Odd ~json:"odd"~ }`)

/** The files of the module `kit`, in a folder. */
const kit = (folder: string, most: number) => ({
  [`${folder}/money/money.go`]: goFile(
    `
import ( "errors"; "${KIT}/limits" )
type Kind string
const Cash Kind = "cash"
type Price struct { Cents int ~json:"cents" validate:"min=1"~ }
func (p Price) Validate() error { if p.Cents > limits.Most { return errors.New("too dear") }; return nil }
type Odd struct { A string ~json:"a" validate:"theirs"~ }`,
    'money',
  ),
  [`${folder}/limits/limits.go`]: goFile(`const Most = ${most}`, 'limits'),
})

const goMod = (more = '', path = 'example.com/shop') =>
  `module ${path}\n\nrequire (\n${KIT} v1.2.0\ngithub.com/google/uuid v1.6.0\ngithub.com/go-playground/validator/v10 v10.30.6\n)\n${more}`

const VENDORED = {
  'go.mod': goMod(),
  'model.go': SERVICE,
  'vendor/modules.txt': '',
  ...kit(`vendor/${KIT}`, 100),
  'vendor/github.com/google/uuid/uuid.go': goFile('type UUID int', 'uuid'),
}

const CACHE = {
  ...kit('example.com/!acme/kit@v1.2.0', 100),
  ...kit('example.com/!acme/kit@v1.10.0', 200),
  ...kit('example.com/fork@v0.1.0-!r!c1', 300),
}

function fromCache(files: Record<string, string>, flags = '. --methods --modules') {
  vi.stubEnv('GOMODCACHE', folderWith(CACHE))
  return generated(folderWith({ 'model.go': SERVICE, ...files }), flags)
}

const allowed = ({ Order }) =>
  [0, 100, 200, 300, 301].filter((cents) => v.is(Order)({ kind: 'a', total: { cents } }))

describe('a vendor folder', async () => {
  const { exports, path, stderr, text } = await generated(folderWith(VENDORED), '. --methods')

  test('gives types, tags and code', () => {
    expect(allowed(exports)).toEqual([100])
    expect(stderr).toContain('2 of 3 schemas are exact')
    expect(typeErrors(path)).toEqual([])
  })

  test('adds no export, and renames none', () => {
    expect(Object.keys(exports).sort()).toEqual(['Odd', 'Order', 'Price'])
    expect(text.match(/^export (?:type|interface) \w+/gm)).toHaveLength(3)
  })

  test('takes away no export of a type that is made from one of its own', async () => {
    const model = goFile(`import "${KIT}/money"
type Way money.Kind
type Route Way
type Payment struct { Route Route }`)
    const { exports, path } = await generated(folderWith({ ...VENDORED, 'model.go': model }), '.')
    expect(Object.keys(exports).sort()).toEqual(['Payment', 'Route', 'Way'])
    expect(['a', 1].map(v.is(exports.Route))).toEqual([true, false])
    expect(typeErrors(path)).toEqual([])
  })

  test('loses to a row of the table of libraries', () => {
    const order = { kind: 'a', total: { cents: 1 } }
    expect(v.is(exports.Order)({ ...order, id: '6ba7b810-9dad-11d1-80b4-00c04fd430c8' })).toBe(true)
    expect(v.is(exports.Order)({ ...order, id: 5 })).toBe(false)
  })

  test('has its mistakes named by import path, and they stop nothing', () => {
    expect(text).toContain(`- ${KIT}/money/money.go:8: `)
  })

  test('gives the same file as the module cache', async () => {
    expect((await fromCache({ 'go.mod': goMod() })).text).toBe(text)
  })

  test('is not linted', async () => {
    expect((await tagpipe(folderWith(VENDORED), 'lint .')).stdout).not.toContain('theirs')
  })

  test('leaves a package that cannot be read unknown', async () => {
    const folder = folderWith({ ...VENDORED, [`vendor/${KIT}/money/bad.go`]: 'not Go' })
    expect((await generated(folder, '.')).stderr).toContain(`comes from ${KIT}/money`)
  })

  test('is not exact where it registers a function for its types', async () => {
    const rules = goFile(
      `import "github.com/go-playground/validator/v10"
func Set(v *validator.Validate) { v.RegisterStructValidation(check, Price{}) }`,
      'money',
    )
    const folder = folderWith({ ...VENDORED, [`vendor/${KIT}/money/rules.go`]: rules })
    expect((await generated(folder, '. --methods')).stderr).toContain('1 of 3 schemas are exact')
  })
})

describe('the module cache', () => {
  test('is read only under --modules', async () => {
    expect(allowed((await fromCache({ 'go.mod': goMod() }, '. --methods')).exports)).toHaveLength(5)
  })

  test.each([
    [`replace ${KIT} => ${KIT} v1.10.0`, [100, 200]],
    [`replace ${KIT} v1.2.0 => example.com/fork v0.1.0-RC1`, [100, 200, 300]],
    [`replace ${KIT} v1.1.0 => example.com/fork v0.1.0-RC1`, [100]],
  ])('follows %s', async (line, cents) => {
    expect(allowed((await fromCache({ 'go.mod': goMod(line) })).exports)).toEqual(cents)
  })

  test('gives the highest version that a workspace requires', async () => {
    const { exports } = await fromCache({
      'go.work': 'use (\n.\n./other\n)',
      'go.mod': goMod(),
      'other/go.mod': goMod('', 'example.com/other').replace('v1.2.0', 'v1.10.0'),
    })
    expect(allowed(exports)).toEqual([100, 200])
  })

  test('names a module that it lacks', async () => {
    const { stderr, exports } = await fromCache({ 'go.mod': goMod().replace('v1.2.0', 'v1.3.0') })
    expect(stderr).toContain(`go.mod:4:1: warning: ${KIT}@v1.3.0 is not in the module cache`)
    expect(allowed(exports)).toHaveLength(5)
  })

  test('is found as Go finds it', () => {
    const GOENV = join(folderWith({ env: 'GOPROXY=off\nGOPATH=/saved\n' }), 'env')
    const at = (env) => moduleCache({ ...process, env: { GOENV, ...env } })
    expect(at({ GOMODCACHE: '/cache', GOPATH: '/a' })).toBe('/cache')
    expect(at({ GOPATH: '/a:/b' })).toBe('/a/pkg/mod')
    expect(at({})).toBe('/saved/pkg/mod')
  })
})
