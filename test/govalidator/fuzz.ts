// Compares random structs, and each validator on random text, with asaskevich/govalidator: tsx fuzz.ts [--cases N] [--seed S]
// With --record, writes Go's verdicts to verdicts.jsonl, which `npm test` replays.
import { writeFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { seeded } from '../formats/random.js'
import { goProgram } from '../go-program.js'
import { disagreements, type Verdict } from './question.js'
import { formatQuestion, FORMATS, structQuestion } from './random-questions.js'

const { values } = parseArgs({
  options: {
    cases: { type: 'string', default: '50000' },
    seed: { type: 'string', default: '1' },
    record: { type: 'boolean', default: false },
  },
})
const random = seeded(Number(values.seed))
const cases = Number(values.cases)
const [structs, bodies, texts] = values.record ? [250, 6, 30] : [cases / 20, 10, cases / 2 / FORMATS.length]

// These two have by far the most ways to go wrong.
const weightOf = (name: string): number => (name === 'url' || name === 'email' ? 10 : 1)
const questions = [
  ...Array.from({ length: structs }, () => structQuestion(random, bodies)),
  ...FORMATS.map((name) => formatQuestion(name, random, texts * weightOf(name))),
]
const answers = goProgram(new URL('oracle', import.meta.url))(
  [],
  questions.map((each) => JSON.stringify(each)).join('\n'),
)
  .trimEnd()
  .split('\n')
  .map((line): Verdict[] => JSON.parse(line))

if (values.record) {
  const lines = answers.map((verdicts, i) => `${JSON.stringify({ ...questions[i], verdicts })}\n`)
  writeFileSync(new URL('verdicts.jsonl', import.meta.url), lines.join(''))
}
const reports = questions.map((question, i) =>
  disagreements(question, answers[i]!).sort((a, b) => a.length - b.length),
)
const examples = reports.flatMap((each) => each.slice(0, 1)).sort((a, b) => a.length - b.length)
for (const example of examples.slice(0, 12)) console.log(`${example}\n`)
const count = (verdict: Verdict): number => answers.flat().filter((each) => each === verdict).length
console.log({
  compared: answers.flat().length,
  passed: count(true),
  panicked: count('panic'),
  disagreed: reports.flat().length,
})
process.exitCode = examples.length > 0 ? 1 : 0
