import { describe, expect, it, vi } from 'vitest'
import * as v from 'tagpipe'
import { goEmailAt } from 'tagpipe/formats'
import { create, validateVar } from 'tagpipe/go-playground'

const UPPER = '0F8FAD5B-D9CB-469F-A165-70867728950E'

function warningsOf(version: string, use = (dialect) => dialect) {
  const warnings: string[] = []
  use(create({ version, onWarning: (message) => void warnings.push(message) }))
  return warnings
}

describe('the option version', () => {
  it.each([
    ['10.30.2', 'Left'],
    ['v10.30.3', 'Right'],
    ['10.30', 'Left'],
    // Go names a commit after the release that it precedes.
    ['v10.30.3-0.20260501120000-0123456789ab', 'Left'],
    ['v9.31.0+incompatible', 'Left'],
    ['11.0.0', 'Right'],
  ])('reads %s', (version, verdict) =>
    expect(validateVar(UPPER, 'uuid', { version, onWarning: () => undefined })._tag).toBe(verdict),
  )

  it.each(['latest', '', '10', '^10.22.1', 10.22, null])('refuses %j', (version) =>
    expect(() => create({ version })).toThrow(/a version of the validator is text such as '10.22.1'/),
  )

  it('is needed by the older formats', () => expect(() => goEmailAt()).toThrow(v.SchemaError))

  it('stays under a further create, which may change it', () => {
    const old = create({ version: '10.22.1' }).create({ tagName: 'binding' })
    const passes = ({ tag }) => v.is(v.string().pipe(tag('uuid')))(UPPER)
    expect([passes(old), passes(old.create({ version: '10.30.6' }))]).toEqual([false, true])
  })

  it('refuses what the version lacks, with the release that has it', () => {
    const { struct } = create({ version: '10.14.0' })
    expect(() => struct({ A: ['*int', 'validate:"omitnil,min=1"'] })).toThrow(
      'field A, column 1 of "omitnil,min=1": validator v10.14.0 has no rule omitnil, and panics: put v10.16.0 or later in go.mod',
    )
    expect(() => create({ version: '10.15.1', requiredStruct: true })).toThrow('came with v10.15.2')
  })

  it('lets a custom rule take a name that came later', () => {
    const { tag } = create({ version: '10.20.0', rules: { port: (text) => text === 'http' } })
    expect(['http', '80'].map(v.is(v.string().pipe(tag('port'))))).toEqual([true, false])
  })
})

describe('warnings', () => {
  it.each(['10.14.0', '10.21.0', 'v10.30.6'])('has none for %s', (version) =>
    expect(warningsOf(version)).toEqual([]),
  )

  it.each([
    ['10.13.0', 'judged as in v10.14.0'],
    ['10.30.7', 'judged as in v10.30.6'],
    ['v10.22.2-0.20241101120000-0123456789ab', 'is not a release'],
  ])('has one for %s', (version, words) =>
    expect(warningsOf(version)).toEqual([expect.stringContaining(words)]),
  )

  it('names the tag that is judged otherwise, once', () =>
    expect(
      warningsOf('10.30.4', ({ tag }) => v.string().pipe(tag('required,bcp47_strict_language_tag'))),
    ).toEqual([
      'column 10 of "required,bcp47_strict_language_tag": validator v10.30.4 lets a language tag repeat a variant, which is not reproduced',
    ]))

  it('go to the console by default, each once', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined)
    for (const text of ['a', 'b']) validateVar(text, 'required', { version: '10.2.0' })
    expect(warn.mock.calls).toEqual([[expect.stringContaining('tagpipe: validator v10.2.0 is outside')]])
    warn.mockRestore()
  })
})
