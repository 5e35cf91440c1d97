// Compares random requests with gin and echo, and their JSON with json.Marshal: tsx fuzz.ts [--cases N] [--seed S]
import { parseArgs } from 'node:util'
import { seeded } from '../formats/random.js'
import { rewritten, roundTripDifferences, tally } from './compare.js'
import { FAMILIES, questionsOf } from './families.js'
import { askGo } from './oracle.js'
import { OLDER_GINS } from './question.js'
import { randomQuestion } from './random-requests.js'

const REQUESTS = 10
const { values } = parseArgs({
  options: {
    cases: { type: 'string', default: '20000' },
    seed: { type: 'string', default: '1' },
    show: { type: 'string', default: '3' },
  },
})

function conclude(name: string, found: string[]): void {
  console.log(`${name}: ${tally.compared} compared, ${found.length} differences`)
  tally.compared = 0
  if (found.length === 0) return
  console.log(
    found
      .sort((a, b) => a.length - b.length)
      .slice(0, Number(values.show))
      .join('\n'),
  )
  process.exitCode = 1
}

const draw = (family) =>
  questionsOf(family, seeded(Number(values.seed)), Number(values.cases) / REQUESTS, REQUESTS)

for (const [name, family] of Object.entries(FAMILIES)) {
  const questions = draw(family)
  const answers = askGo(questions)
  conclude(
    name,
    questions.flatMap((question, i) => family.differences(question, answers[i])),
  )
}

for (const version of [undefined, ...OLDER_GINS]) {
  const sent = draw({ draw: (random, requests) => randomQuestion(random, requests, true, version) }).map(
    rewritten,
  )
  const bound = askGo(sent.map(([question]) => question))
  conclude(
    `written and bound again${version ? ` by gin ${version}` : ''}`,
    sent.flatMap(([question, expected], i) => roundTripDifferences(question, bound[i], expected)),
  )
}
