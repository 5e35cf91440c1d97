// Compares random requests with gin, echo and fiber, and their JSON with json.Marshal: tsx fuzz.ts [--cases N] [--seed S]
// [--only fiber]
import { parseArgs } from 'node:util'
import { type Random, seeded } from '../formats/random.js'
import { rewritten, roundTripDifferences, tally } from './compare.js'
import { FAMILIES, questionsOf } from './families.js'
import { askGo } from './oracle.js'
import { OLDER_GINS, type Question } from './question.js'
import { randomFiberQuestion } from './random-fiber.js'
import { randomQuestion } from './random-requests.js'

const REQUESTS = 10
const { values } = parseArgs({
  options: {
    cases: { type: 'string', default: '20000' },
    seed: { type: 'string', default: '1' },
    only: { type: 'string', default: '' },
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

/** fiber gets a quarter of the cases, since its oracle starts an app for each part of a request. */
const draw = (name: string, family) =>
  questionsOf(
    family,
    seeded(Number(values.seed)),
    Number(values.cases) / REQUESTS / (name.includes('fiber') ? 4 : 1),
    REQUESTS,
  )

for (const [name, family] of Object.entries(FAMILIES).filter(([name]) => name.includes(values.only))) {
  const questions = draw(name, family)
  const answers = askGo(questions)
  conclude(
    name,
    questions.flatMap((question, i) => family.differences(question, answers[i])),
  )
}

const WRITTEN: [string, (random: Random, requests: number) => Question][] = [
  ...[undefined, ...OLDER_GINS].map((version): (typeof WRITTEN)[number] => [
    version ? ` by gin ${version}` : '',
    (random, requests) => randomQuestion(random, requests, true, version),
  ]),
  [' by fiber', (random, requests) => randomFiberQuestion(random, requests, true)],
]

for (const [name, question] of WRITTEN.filter(([name]) => name.includes(values.only))) {
  const sent = draw(name, { draw: question }).map(rewritten)
  const bound = askGo(sent.map(([question]) => question))
  conclude(
    `written and bound again${name}`,
    sent.flatMap(([question, expected], i) => roundTripDifferences(question, bound[i], expected)),
  )
}
