// Compares each held version with its real module: tsx fuzz.ts [--cases N] [--seed S] [--versions 10.16.0,10.29.0]
import { parseArgs } from 'node:util'
import { seeded } from '../formats/random.js'
import { oracleAt } from './oracle.js'
import { agree, answerAt, HELD, randomCase } from './questions.js'

const { values } = parseArgs({
  options: {
    cases: { type: 'string', default: '5000' },
    seed: { type: 'string', default: '1' },
    versions: { type: 'string', default: HELD.join() },
  },
})
const random = seeded(Number(values.seed))

for (const version of values.versions.split(',')) {
  const oracle = oracleAt(version)
  const tally = { compared: 0, panicked: 0, disagreed: 0, refused: 0, warned: 0 }
  const disagreements: string[] = []
  while (tally.compared < Number(values.cases)) {
    const answered = Array.from({ length: 250 }, () => randomCase(random, 12)).flatMap((question) => {
      const ours = answerAt(version, question)
      if (typeof ours !== 'string') return [{ question, ours }]
      tally[ours]++
      return []
    })
    oracle.ask(answered.map(({ question }) => question)).forEach((verdicts, i) => {
      const { question, ours } = answered[i]!
      const differing = verdicts.flatMap((go, j) => {
        tally[go === 'panic' ? 'panicked' : 'compared']++
        if (agree(go, ours[j]!)) return []
        const fields = question.structs.flatMap(({ name, fields }) =>
          fields.map((field) => `${name}: ${field.join(' ')}`),
        )
        return [
          [
            ...fields,
            question.bodies[j],
            `Go: ${JSON.stringify(go)}`,
            `tagpipe: ${JSON.stringify(ours[j])}`,
          ].join('\n'),
        ]
      })
      tally.disagreed += differing.length
      disagreements.push(...differing.slice(0, 1))
    })
  }
  for (const text of disagreements.sort((a, b) => a.length - b.length).slice(0, 4)) console.log(`${text}\n`)
  console.log(version, JSON.stringify(tally))
  if (tally.disagreed > 0) process.exitCode = 1
}
