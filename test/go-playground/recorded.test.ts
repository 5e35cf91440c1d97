import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { validateVar } from 'tagpipe/go-playground'
import { builtInAliases, builtInRules } from '../../interop/go-playground/rules.js'
import { EXAMPLES } from './examples.js'
import { canonical, ourVerdict, type Question, schemaOf } from './question.js'
import { ALIASES } from './random-tags.js'

const linesOf = (name) =>
  readFileSync(new URL(`recorded/${name}`, import.meta.url), 'utf8')
    .trimEnd()
    .split('\n')
const goSaid = new Map(linesOf('examples.jsonl').map((line) => JSON.parse(line)))

function expectGoVerdicts(question: Question, verdicts) {
  const schema = schemaOf(question)
  expect(verdicts).toHaveLength(question.bodies.length)
  question.bodies.forEach((body, i) => {
    const ours = canonical(ourVerdict(question, schema, body))
    if (verdicts[i] !== 'panic')
      expect(ours, `${JSON.stringify(question.structs)} ${body}`).toEqual(canonical(verdicts[i]))
  })
}

describe("Go's recorded verdicts", () => {
  test.each(Object.keys(EXAMPLES))('%s', (name) => {
    expect(goSaid.get(name)).not.toContain('panic')
    expectGoVerdicts(EXAMPLES[name], goSaid.get(name))
  })

  test.each(Object.keys(EXAMPLES).filter((name) => name.startsWith('Var')))(
    '%s, through validateVar',
    (name) => {
      const { structs, bodies } = EXAMPLES[name]
      const rules = /"(.*)"/.exec(structs[0].fields[0][2])[1]
      bodies.forEach((body, i) => {
        const result = validateVar(JSON.parse(body).V, rules)
        const failures = result._tag === 'Left' ? result.left : []
        expect(failures.map(({ path, tag }) => [`V${path.map((key) => `[${key}]`).join('')}`, tag])).toEqual(
          goSaid.get(name)[i].map((row) => row.slice(0, 2)),
        )
      })
    },
  )

  test('random structs and forms', () => {
    const recorded = linesOf('random.jsonl').map((line) => JSON.parse(line))
    expect(recorded.length).toBeGreaterThan(300)
    for (const [question, verdicts] of recorded) {
      expectGoVerdicts({ ...question, options: { ...question.options, aliases: ALIASES } }, verdicts)
    }
  })
})

test("every one of Go's rules and aliases is known, and besides them only exists", () => {
  const ours = [...builtInRules().keys(), ...Object.keys(builtInAliases)]
  expect(ours.sort()).toEqual([...linesOf('names.txt'), 'exists'].sort())
})
