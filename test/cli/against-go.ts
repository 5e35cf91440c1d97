// Asks Go for its verdict on every case of the two fixtures. Needs Go.
//   npx tsx test/cli/against-go.ts            fails unless the record, which `npm test` holds generated code to, is Go's
//   npx tsx test/cli/against-go.ts --record   writes the record
import { readFileSync, writeFileSync } from 'node:fs'
import { goProgram } from '../go-program.js'
import { cases as fixtureCases } from './cases.js'
import { recordLine } from './mutations.js'
import { cases as serviceCases } from './service-cases.js'

for (const [folder, name, cases] of [
  ['fixture', 'verdicts', fixtureCases],
  ['service', 'service', serviceCases],
] as const) {
  const record = new URL(`recorded/${name}.tsv`, import.meta.url)
  const oracle = goProgram(new URL(`${folder}/oracle/`, import.meta.url))
  const verdicts = oracle([], cases.map(({ type, body }) => `${type}\t${body}\n`).join('')).split('\n')
  const lines = cases.map((each, i) => recordLine(each, verdicts[i]!))

  if (process.argv.includes('--record')) writeFileSync(record, `${lines.join('\n')}\n`)
  const recorded = readFileSync(record, 'utf8').trimEnd().split(/\r?\n/)
  const differing = lines.filter((line, i) => line !== recorded[i])
  for (const line of differing.slice(0, 20)) console.error(`Go now says: ${line}`)
  console.log(`${folder}: ${lines.length} cases, ${differing.length} differ from the record`)
  if (differing.length > 0 || recorded.length !== lines.length) process.exitCode = 1
}
