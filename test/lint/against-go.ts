// Asks the real library whether each trap that lint warns of is one, and whether its mend works: tsx against-go.ts
import assert from 'node:assert/strict'
import { oracleAt } from '../versions/oracle.js'
import { fieldsWith, TRAPS } from './traps.js'

const oracles = new Map<string, ReturnType<typeof oracleAt>>()

for (const [, field, , claim, body, mended, version = '10.30.6'] of TRAPS) {
  if (!oracles.has(version)) oracles.set(version, oracleAt(version))
  const questions = [field, mended].map((each) => ({
    structs: [{ name: 'S', fields: fieldsWith(each) }],
    bodies: [JSON.stringify(body)],
  }))
  const said = oracles
    .get(version)!
    .ask(questions)
    .map(([verdict]) => (typeof verdict === 'string' ? verdict : verdict!.length > 0 ? 'refuses' : 'accepts'))
  assert.deepEqual(said, [claim, claim === 'accepts' ? 'refuses' : 'accepts'], `${field}: ${said}`)
}
console.log(`Go falls into all ${TRAPS.length} traps, and into none once they are mended.`)
