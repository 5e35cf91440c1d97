import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { typeScriptOf } from '../../interop/go-source/emit/typescript.js'
import type { Answer, Sent } from '../../interop/go-source/readers/endpoints/model.js'
import { responseOf } from '../../interop/go-source/readers/endpoints/responses/index.js'
import { loadEntryPoints } from '../../interop/go-source/readers/entry-points.js'
import type { Project } from '../../interop/go-source/readers/project.js'
import { basic, pointerTo } from '../../interop/go-source/types/type.js'
import { evaluate } from '../../interop/go/recipe.js'
import { bundled, folderWith, goFile, typeErrors } from '../cli/harness.js'
import { answering, open, openFixture, sampleResponses, typed, typeNamed } from './samples.js'

const SOURCE = goFile(`
import ("time"; "example.com/absent")
type Shelf struct { Title string ~json:"title" validate:"required"~; Tags []string ~json:"tags"~ }
type Dated struct { Title string ~json:"title"~; Tags []string ~json:"tags"~; At time.Time ~json:"at"~ }
type Envelope struct { Code int32 ~json:"code"~; Data any ~json:"data,omitempty"~ }
type Outer struct { *Envelope }
type Settings struct { Extra map[string]any }
type Foreign struct { absent.Base; Name string }
type Endless[T any] struct { Next *Endless[[]T] }
`)

const opened = (source = SOURCE): Promise<Project> =>
  open(folderWith({ 'go.mod': 'module example.com/app\n', 'model.go': source }))

const project = await opened()
const named = (name: string, fields?: Record<string, Sent>): Sent =>
  typed(typeNamed(project, name), { fields: fields && new Map(Object.entries(fields)) })

function respond(...bodies: Answer['body'][]) {
  const response = responseOf(
    project,
    bodies.map((body) => answering(project, body)),
  )
  const { decode } = evaluate(response.recipe)
  return { ...response, decode, takes: (value: unknown) => decode(value)._tag === 'Right' }
}

const printed = async (from: Project): Promise<string> =>
  typeScriptOf(from, await loadEntryPoints(from.entry.uses), '')

const SHELF = { title: '', tags: null }

describe('the answers of a handler', () => {
  it('keeps keys that Go does not declare', () => {
    const sent = { ...SHELF, added: { later: 1 } }
    expect(respond(named('Shelf')).decode(sent)).toEqual({ _tag: 'Right', right: sent })
  })

  it('takes null unless the value is known to be set', () => {
    const pointer = pointerTo(typeNamed(project, 'Shelf'))
    expect(respond(typed(pointer)).takes(null)).toBe(true)
    expect(respond(typed(pointer, { isSet: true })).takes(null)).toBe(false)
  })

  it('fills the interface of an envelope, also one that is embedded', () => {
    const envelope = named('Envelope', { Data: named('Shelf') })
    const set = { ...envelope, type: pointerTo(typeNamed(project, 'Envelope')), isSet: true }
    for (const { kind, takes } of [respond(envelope), respond(named('Outer', { Envelope: set }))]) {
      expect(kind).toBe('typed')
      const bodies = [{ code: 0, data: SHELF }, { code: 0, data: {} }, { code: 0 }, { data: SHELF }]
      expect(bodies.map(takes)).toEqual([true, false, false, false])
    }
  })

  it('does not call an envelope typed while its payload is unknown', () => {
    const lost: Sent = { kind: 'unknown', reason: 'it comes from a plugin' }
    expect(respond(named('Envelope'))).toMatchObject({ kind: 'unknown' })
    expect(respond(named('Envelope', { Data: { kind: 'list', item: lost } }))).toMatchObject(lost)
    expect(respond(named('Settings')).kind).toBe('typed')
  })

  it('joins the answers of one envelope, and keeps the name of a struct of which nothing more is known', () => {
    const { recipe, takes } = respond(
      named('Envelope', { Data: named('Shelf') }),
      named('Envelope', { Data: { kind: 'nil' } }),
    )
    expect(evaluate(recipe).def.kind).toBe('object')
    expect([SHELF, null, undefined, 1].map((data) => takes({ code: 0, data }))).toEqual([
      true,
      true,
      true,
      false,
    ])
    const empty: Sent = { kind: 'map', entries: new Map(), isOpen: false }
    expect(respond(named('Settings', { Extra: empty })).recipe).toMatchObject({ name: 'Settings' })
  })

  it('reads the keys of a map literal', () => {
    const entries = new Map([
      ['ok', { value: typed(basic('bool')), isOptional: false }],
      ['next', { value: { kind: 'nil' } as const, isOptional: true }],
    ])
    const { takes } = respond({ kind: 'map', entries, isOpen: false })
    const bodies = [{ ok: true }, { ok: true, next: null }, { ok: true, next: 1 }, {}]
    expect(bodies.map(takes)).toEqual([true, true, false, false])
  })

  it('tries the object with most keys first, so that each key is decoded', () => {
    const { decode } = respond(named('Shelf'), named('Dated'))
    expect(decode({ ...SHELF, at: '1970-01-01T00:00:00Z' })).toMatchObject({ right: { at: new Date(0) } })
  })

  it('never takes text for bytes where it may be text', () => {
    const { decode } = respond(typed({ kind: 'slice', elem: basic('uint8') }), typed(basic('string')))
    expect(decode('abcd')).toMatchObject({ right: 'abcd' })
  })

  it('gives undefined for no body, which is all that a 204 has', () => {
    expect(respond('none', 'none').kind).toBe('none')
    expect([undefined, SHELF, null].map(respond('none', named('Shelf')).takes)).toEqual([true, true, false])
    expect(responseOf(project, [answering(project, named('Shelf'), 204)]).kind).toBe('none')
  })

  it('takes anything where the answer is no JSON, or is not known', () => {
    const responses = [
      respond('other'),
      respond('other', named('Shelf')),
      respond(),
      respond(named('Foreign')),
    ]
    expect(responses.map(({ kind }) => kind)).toEqual(['other', 'unknown', 'unknown', 'unknown'])
    expect(responses.every(({ takes }) => takes('text'))).toBe(true)
    expect(responses[3]!.reason).toContain('example.com/absent')
  })

  it('takes a number for a decimal only where the service may leave the quotes out', async () => {
    for (const setup of ['', 'func init() { decimal.MarshalJSONWithoutQuotes = true }']) {
      const own = await opened(
        goFile(`import ("github.com/shopspring/decimal"; "github.com/uptrace/bun")
type Price struct { bun.BaseModel; Net decimal.Decimal }
${setup}`),
      )
      const { decode } = evaluate(responseOf(own, [answering(own, typed(typeNamed(own, 'Price')))]).recipe)
      expect(['1.5', 1.5].map((Net) => decode({ Net })._tag)).toEqual(['Right', setup ? 'Right' : 'Left'])
    }
  })

  it('ends on a generic type that does not', () => {
    expect(respond(named('Endless')).takes({ Next: { Next: null } })).toBe(true)
  })

  it('reads a long chain of structs', async () => {
    const links = Array.from({ length: 3000 }, (_, i) => `type T${i} struct { Next *T${i + 1} }`)
    const chain = await opened(goFile(`${links.join('\n')}\ntype T3000 struct{}`))
    expect(responseOf(chain, [answering(chain, typed(typeNamed(chain, 'T0')))]).kind).toBe('typed')
  })
})

describe('the declarations of responses', () => {
  it('compile, and each bundles alone', async () => {
    const fixture = await openFixture()
    sampleResponses(fixture)
    const folder = folderWith({ 'schemas.ts': await printed(fixture) })
    writeFileSync(
      join(folder, 'use.ts'),
      `import { Open, type Shelf } from './schemas.js'
export const shelf: Shelf = { id: 1n, title: '', status: Open, books: [{ pages: 1, added: new Date() }] }
// @ts-expect-error A nil slice is null.
export const count = shelf.books!.length + ({} as Shelf).books.length`,
    )
    expect(typeErrors(join(folder, 'schemas.ts'), join(folder, 'use.ts'))).toEqual([])
    expect(await bundled(folder, 'Tree')).not.toContain('Shelf')
  }, 120_000)

  it('are only those that answers reach', async () => {
    const own = await opened()
    responseOf(own, [answering(own, typed(typeNamed(own, 'Shelf')))])
    expect((await printed(own)).match(/export const \w+/g)).toEqual(['export const Shelf'])
  })

  it('leave a request its name, whichever is read first', async () => {
    for (const isFirst of [true, false]) {
      const own = await opened()
      if (isFirst) own.buildChosen()
      responseOf(own, [answering(own, typed(typeNamed(own, 'Shelf')))])
      if (!isFirst) own.buildChosen()
      const text = await printed(own)
      expect(text).toMatch(/export const Shelf: .*\n *go\.goObject/)
      expect(text).toMatch(/export const Shelf_response: .*\n *v\.looseObject/)
    }
  })
})
