// Asks the real library at every release that can be had, and rewrites what `npm test` replays: tsx record.ts
import { writeFileSync } from 'node:fs'
import { seeded } from '../formats/random.js'
import { oracleAt } from './oracle.js'
import { answerAt, CHANGES, HELD, randomCase, RELEASES } from './questions.js'

const write = (name: string, lines: Iterable<string>): void =>
  writeFileSync(new URL(name, import.meta.url), `${[...lines].join('\n')}\n`)

const random = seeded(2026)
const sums = new Set<string>()
const [names, randoms]: string[][] = [[], []]
const known = new Set<string>()
/** For each question, its verdicts under each release in which they changed. */
const histories = CHANGES.map(() => new Map<string, unknown>())

for (const release of RELEASES) {
  const oracle = oracleAt(release)
  oracle.ask(CHANGES).forEach((verdicts, i) => {
    const last = [...histories[i]!.values()].at(-1)
    if (JSON.stringify(last) !== JSON.stringify(verdicts)) histories[i]!.set(release, verdicts)
  })
  const arrivals = oracle.names().filter((name) => !known.has(name))
  if (arrivals.length > 0) names!.push([release, ...arrivals].join(' '))
  for (const name of arrivals) known.add(name)
  for (const sum of oracle.sums()) sums.add(sum)
  if (!HELD.includes(release)) continue
  const questions = Array.from({ length: 70 }, () => randomCase(random, 4)).filter(
    (question) => typeof answerAt(release, question) !== 'string',
  )
  oracle.ask(questions).forEach((verdicts, i) => {
    const { options, ...question } = questions[i]!
    randoms!.push(
      JSON.stringify([release, { ...question, options: { ...options, aliases: undefined } }, verdicts]),
    )
  })
}

write(
  'recorded/changes.jsonl',
  histories.map((history, i) => JSON.stringify([CHANGES[i]!.structs.at(-1)!.fields[0], ...history])),
)
write('recorded/names.txt', names!)
write('recorded/random.jsonl', randoms!)
write('oracle/go.sum', [...sums].sort())
