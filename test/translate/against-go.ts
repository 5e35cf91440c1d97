// Asks Go for its verdict on every case of the fixture. Needs Go.
//   npx tsx test/translate/against-go.ts            fails unless the record is Go's
//   npx tsx test/translate/against-go.ts --record   writes the record
import { readFileSync, writeFileSync } from 'node:fs'
import { goProgram } from '../go-program.js'
import { cases } from './cases.js'

const record = new URL('recorded/fixture.txt', import.meta.url)
const oracle = goProgram(new URL('fixture/oracle/', import.meta.url))
const verdicts = oracle([], cases.map(({ type, body }) => `${type}\t${body}\n`).join(''))

if (process.argv.includes('--record')) writeFileSync(record, verdicts)
const isSame = readFileSync(record, 'utf8').replaceAll('\r', '') === verdicts
console.log(`${cases.length} cases; the record is ${isSame ? '' : 'not '}what Go says`)
process.exitCode = isSame ? 0 : 1
