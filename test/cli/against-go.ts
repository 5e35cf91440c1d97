// Asks Go for its verdict on every case of the fixture. Needs Go.
//   npx tsx test/cli/against-go.ts            fails unless the record, which `npm test` holds generated code to, is Go's
//   npx tsx test/cli/against-go.ts --record   writes the record
import { readFileSync, writeFileSync } from 'node:fs'
import { goProgram } from '../go-program.js'
import { cases, recordLine } from './cases.js'

const record = new URL('recorded/verdicts.tsv', import.meta.url)
const oracle = goProgram(new URL('fixture/oracle/', import.meta.url))
const verdicts = oracle([], cases.map(({ type, body }) => `${type}\t${body}\n`).join('')).split('\n')
const lines = cases.map((each, i) => recordLine(each, verdicts[i]!))

if (process.argv.includes('--record')) writeFileSync(record, `${lines.join('\n')}\n`)
const recorded = readFileSync(record, 'utf8').trimEnd().split(/\r?\n/)
const differing = lines.filter((line, i) => line !== recorded[i])
for (const line of differing.slice(0, 20)) console.error(`Go now says: ${line}`)
console.log(`${lines.length} cases, ${differing.length} differ from the record`)
process.exitCode = differing.length > 0 || recorded.length !== lines.length ? 1 : 0
