import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import * as v from 'tagpipe'
import * as full from 'tagpipe/go-playground'
import * as mini from 'tagpipe/go-playground/mini'

const recorded = (path: string): string[] =>
  readFileSync(new URL(`../${path}`, import.meta.url), 'utf8')
    .trimEnd()
    .split('\n')

const SETS = [
  'codeTables',
  'hashes',
  'languages',
  'moreFormats',
  'olderVersions',
  'postcodes',
  'timeZones',
  'unicode',
]
const everything = SETS.map((name) => mini[name])
const reasonOf = ({ parseTag }, text: string): string | undefined => parseTag(text).left?.reason

describe('tagpipe/go-playground/mini', () => {
  it('exports all that the full entry does, and the sets', () =>
    expect(Object.keys(mini).sort()).toEqual([...Object.keys(full), ...SETS].sort()))

  it("has each of Go's rules, or names the import that brings it", () => {
    for (const name of recorded('go-playground/recorded/names.txt')) {
      const set = /pass (\w+) from tagpipe\/go-playground\/mini/.exec(reasonOf(mini, name) ?? '')?.[1]
      expect(reasonOf(set ? mini.create({ include: [mini[set]] }) : mini, name), name).toBe(
        reasonOf(full, name),
      )
    }
  })

  it('names the field, the rule and the import', () =>
    expect(() => mini.struct({ Zone: ['string', 'validate:"required,timezone"'] })).toThrow(
      'field Zone, column 10 of "required,timezone": timezone needs an import: pass timeZones from tagpipe/go-playground/mini to create({ include: [timeZones] })',
    ))

  it("gives Go's recorded verdicts on formats", () => {
    const { tag } = mini.create({ include: everything })
    const rows = recorded('formats/recorded/verdicts.jsonl').map((line) => JSON.parse(line))
    const onText = rows.filter(
      ([rule, type, , go], i) => i % 5 === 0 && type === 'string' && /^[^@=]+$/.test(rule) && go !== 'panic',
    )
    expect(onText.length).toBeGreaterThan(500)
    expect(
      onText.filter(([rule, , text, go]) => v.is(v.string().pipe(tag(rule)))(text) !== (go === 'pass')),
    ).toEqual([])
  })

  it('adds sets up, and keeps the other options', () => {
    const { struct } = mini
      .create({ include: [mini.codeTables], keySource: 'form' })
      .create({ include: [mini.timeZones] })
    const Place = struct({
      Land: ['string', 'form:"land" validate:"country_code"'],
      Zone: ['string', 'form:"zone" validate:"timezone"'],
    })
    expect(Place.decode(new URLSearchParams('land=NL&zone=Mars')).left).toMatchObject([
      { path: ['zone'], tag: 'timezone' },
    ])
  })

  it('takes a version with olderVersions, which then reaches the other sets', () => {
    expect(() => mini.create({ version: '10.22.1' })).toThrow('version needs an import: pass olderVersions')
    const options = { version: '10.22.1', include: [mini.olderVersions, mini.codeTables] }
    expect(mini.validateVar('a@example.com.', 'email', options)._tag).toBe('Right')
    expect(mini.validateVar('HRK', 'iso4217', options)._tag).toBe('Right')
    expect(reasonOf(mini.create(options), 'uuid7')).toContain('has no rule uuid7')
  })

  it.each([[['timeZones']], [mini.timeZones], [[undefined]]])('refuses the include %j', (include) =>
    expect(() => mini.create({ include })).toThrow('include takes a list of the sets'),
  )
})
