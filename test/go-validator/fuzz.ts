// Compares random structs and bodies with gopkg.in/validator.v2: tsx fuzz.ts [--cases N] [--seed S]
// With --record, writes Go's verdicts to verdicts.jsonl, which `npm test` replays.
import { writeFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { seeded } from '../formats/random.js'
import { askGo } from './oracle.js'
import { differences, ourVerdict, schemaOf } from './question.js'
import { randomQuestion } from './random-structs.js'

const { values } = parseArgs({
  options: {
    cases: { type: 'string', default: '50000' },
    seed: { type: 'string', default: '1' },
    record: { type: 'boolean', default: false },
  },
})
const random = seeded(Number(values.seed))
const draw = (count: number, bodies: number) =>
  Array.from({ length: count }, () => randomQuestion(random, bodies))

function record(): void {
  const questions = draw(150, 6)
  const lines = askGo(questions).map((verdicts, i) => `${JSON.stringify({ ...questions[i], verdicts })}\n`)
  writeFileSync(new URL('verdicts.jsonl', import.meta.url), lines.join(''))
}

function compare(): void {
  const tally = { compared: 0, passed: 0, unmarshal: 0, disagreed: 0 }
  const reports: string[] = []
  while (tally.compared < Number(values.cases)) {
    const questions = draw(250, 20)
    askGo(questions).forEach((verdicts, i) => {
      const { structs, bodies } = questions[i]!
      const schema = schemaOf(questions[i]!)
      verdicts.forEach((go, j) => {
        const ours = ourVerdict(schema, bodies[j]!)
        tally.compared++
        if (go === 'unmarshal') tally.unmarshal++
        else if (Object.keys(go).length === 0) tally.passed++
        if (differences(go, ours).length > 0)
          reports.push(JSON.stringify({ structs, body: bodies[j], go, ours }))
      })
    })
  }
  tally.disagreed = reports.length
  for (const report of reports.sort((a, b) => a.length - b.length).slice(0, 5)) console.log(`${report}\n`)
  console.log(tally)
  process.exitCode = reports.length > 0 ? 1 : 0
}

if (values.record) record()
else compare()
