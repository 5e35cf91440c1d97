// Holds the schemas of responses to what Go marshals. Needs Go.
//   npx tsx test/responses/against-go.ts            fails unless many values are read, and the record is true
//   npx tsx test/responses/against-go.ts --record   writes the record
import { readFileSync, writeFileSync } from 'node:fs'
import { goProgram } from '../go-program.js'
import {
  FIXTURE,
  misread,
  openFixture,
  RECORD,
  sampleResponses,
  serviceResponses,
  textsIn,
} from './samples.js'

const marshal = goProgram(FIXTURE)
const record = `${[
  ...new Set(
    marshal(['40', ...(await serviceResponses()).keys()])
      .trimEnd()
      .split('\n'),
  ),
].join('\n')}\n`
if (process.argv.includes('--record')) writeFileSync(RECORD, record)
const isRecorded = readFileSync(RECORD, 'utf8').replaceAll('\r\n', '\n') === record

const texts = textsIn(marshal(['1000']))
const wrong = [...sampleResponses(await openFixture())].flatMap(([name, response]) =>
  misread(response, texts.get(name)!).map((line) => `${name} ${line}`),
)
for (const line of wrong.slice(0, 20)) console.error(line)
if (!isRecorded) console.error('Go now writes other values than the record has')
console.log(
  `responses: ${wrong.length} of ${[...texts.values()].flat().length} values are refused or changed`,
)
if (wrong.length > 0 || !isRecorded) process.exitCode = 1
