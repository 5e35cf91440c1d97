// Asks Go for its verdict on every case of the fixture, and of the ways to give errors. Needs Go.
//   npx tsx test/translate/against-go.ts            fails unless the record is Go's
//   npx tsx test/translate/against-go.ts --record   writes the record
import { readFileSync, writeFileSync } from 'node:fs'
import { goProgram } from '../go-program.js'
import { cases } from './cases.js'

const at = (path: string): URL => new URL(path, import.meta.url)

const RUNS = [
  ['fixture.txt', 'fixture/oracle/', cases.map(({ type, body }) => `${type}\t${body}\n`).join('')],
  ['errors.txt', 'errors/', readFileSync(at('errors/bodies.jsonl'), 'utf8')],
] as const

for (const [name, folder, input] of RUNS) {
  const [record, verdicts] = [at(`recorded/${name}`), goProgram(at(folder))([], input)]
  if (process.argv.includes('--record')) writeFileSync(record, verdicts)
  const isSame = readFileSync(record, 'utf8').replaceAll('\r', '') === verdicts
  console.log(`${name} is ${isSame ? '' : 'not '}what Go says`)
  if (!isSame) process.exitCode = 1
}
