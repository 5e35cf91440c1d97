// Asks Go for its verdict on every case of the fixture. Needs Go.
//   npx tsx test/validators/against-go.ts            fails unless the record is Go's
//   npx tsx test/validators/against-go.ts --record   writes the record
import { readFileSync, writeFileSync } from 'node:fs'
import { goProgram } from '../go-program.js'
import { bodies } from './bodies.js'

const record = new URL('recorded.txt', import.meta.url)
const oracle = goProgram(new URL('fixture/oracle/', import.meta.url))
const verdicts = oracle([], bodies.join('\n'))

if (process.argv.includes('--record')) writeFileSync(record, verdicts)
const isSame = readFileSync(record, 'utf8').replaceAll('\r', '') === verdicts
console.log(`${bodies.length} bodies for each type; the record is ${isSame ? '' : 'not '}what Go says`)
process.exitCode = isSame ? 0 : 1
