// Compares tagpipe/go/std with Go: tsx test/go-std/fuzz.ts [--cases 500] [--seed 1] [--only strings] [--record]
import { mkdirSync, writeFileSync } from 'node:fs'
import { isDeepStrictEqual, parseArgs } from 'node:util'
import { casesOf, RECORDED } from './arguments.js'
import { runOracle } from './go.js'
import { SUBJECTS } from './subjects.js'
import { answerOf, type Wire, withoutLeftovers } from './wire.js'

const { values: flags } = parseArgs({
  options: {
    cases: { type: 'string', default: String(RECORDED.count) },
    seed: { type: 'string', default: String(RECORDED.seed) },
    only: { type: 'string', default: '' },
    record: { type: 'boolean' },
  },
})

const recording: string[] = []
let [compared, disagreements] = [0, 0]
for (const subject of SUBJECTS.filter(({ key }) => key.match(flags.only))) {
  const cases = casesOf(subject, Number(flags.cases), Number(flags.seed))
  const lines = runOracle([], cases.map((args) => JSON.stringify([subject.key, args])).join('\n'))
  const answers = lines
    .split('\n', cases.length)
    .map((line) => withoutLeftovers(subject, JSON.parse(line) as Wire))
  const wrong = cases
    .map((args, i) => ({ args, go: answers[i], ours: answerOf(subject, args) }))
    .filter(({ go, ours }) => !isDeepStrictEqual(go, ours))
  for (const each of wrong.slice(0, 3))
    console.log(`${subject.key} (${wrong.length}): ${JSON.stringify(each)}`)
  recording.push(`${JSON.stringify([subject.key, answers])}\n`)
  compared += cases.length
  disagreements += wrong.length
}

console.log(`${recording.length} functions, ${compared} calls, ${disagreements} disagreements`)
if (disagreements > 0) process.exitCode = 1
if (flags.record) {
  mkdirSync(new URL('.', RECORDED.file), { recursive: true })
  writeFileSync(RECORDED.file, recording.join(''))
}
