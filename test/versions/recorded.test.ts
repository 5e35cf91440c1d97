import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { create } from 'tagpipe/go-playground'
import { ALIASES } from '../go-playground/random-tags.js'
import { agree, answerAt, CHANGES, HELD, RELEASES } from './questions.js'

const linesOf = (name: string): string[] =>
  readFileSync(new URL(`recorded/${name}`, import.meta.url), 'utf8')
    .trimEnd()
    .split('\n')

const isUpTo = (release: string, version: string): boolean =>
  RELEASES.indexOf(release) <= RELEASES.indexOf(version)

describe('each change in the history of the library', () => {
  const histories = linesOf('changes.jsonl').map((line) => JSON.parse(line))
  const warned = /bcp47_strict|unique=M|_alpha2_field/

  test.each(
    CHANGES.map(
      (question, i) =>
        [
          question.structs
            .at(-1)!
            .fields.map((field) => field.join(' '))
            .join('; '),
          i,
        ] as const,
    ),
  )('%s', (title, i) => {
    const [field, ...history] = histories[i]
    expect(field).toEqual(CHANGES[i]!.structs.at(-1)!.fields[0])
    for (const version of RELEASES) {
      const [, go] = history.findLast(([release]) => isUpTo(release, version))
      const ours = answerAt(version, CHANGES[i]!)
      if (ours === 'warned') expect(title, version).toMatch(warned)
      else if (ours === 'refused') expect(go, version).toContain('panic')
      else {
        expect(
          go.every((verdict) => verdict === 'panic'),
          `${version} always panics`,
        ).toBe(false)
        expect(
          ours.filter((verdict, j) => !agree(go[j], verdict)),
          `${version}: Go says ${JSON.stringify(go)}`,
        ).toEqual([])
      }
    }
  })
})

test.each(RELEASES)('%s has the rules of the real module, and no others', (version) => {
  const { parseTag } = create({ version, onWarning: () => undefined })
  for (const [release, ...names] of linesOf('names.txt').map((line) => line.split(' '))) {
    const lacking = names.filter((name) => {
      const parsed = parseTag(name)
      return parsed._tag === 'Left' && /no rule|unknown rule/.test(parsed.left.reason)
    })
    expect(lacking).toEqual(isUpTo(release!, version) ? [] : names)
  }
})

test.each(HELD)('random structs and formats in %s', (version) => {
  const rows = linesOf('random.jsonl')
    .map((line) => JSON.parse(line))
    .filter(([release]) => release === version)
  expect(rows.length).toBeGreaterThan(25)
  for (const [, question, go] of rows) {
    const ours = answerAt(version, { ...question, options: { ...question.options, aliases: ALIASES } })
    expect(ours, JSON.stringify(question)).toSatisfy(
      (verdicts) => Array.isArray(verdicts) && verdicts.every((verdict, i) => agree(go[i], verdict)),
    )
  }
})
