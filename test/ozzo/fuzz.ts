// Holds translated uses of ozzo-validation to the real library: verdicts, paths and messages. Needs Go.
//   npx tsx test/ozzo/fuzz.ts [--seed 2] [--structs 250]
//   npx tsx test/ozzo/fuzz.ts --record
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { goProgram } from '../go-program.js'
import { compare, RECORDED, recordOf, sourceFor, VERSIONS } from './agreement.js'
import { randomStructs } from './random-structs.js'

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '2' },
    structs: { type: 'string', default: '250' },
    record: { type: 'boolean' },
  },
})
const cases = values.record
  ? randomStructs(RECORDED.seed, RECORDED.count)
  : randomStructs(Number(values.seed), Number(values.structs))

const folder = mkdtempSync(join(tmpdir(), 'tagpipe-ozzo-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
cpSync(new URL('oracle', import.meta.url), folder, { recursive: true })
// Go needs a go.mod to find the module, even where -modfile names another.
writeFileSync(join(folder, 'go.mod'), 'module example.test/oracle\n')
const makers = cases.structs.map((_, i) => `func() v.Validatable { return &C${i}{} },\n`)
const sources = Object.entries({
  'main.go': readFileSync(join(folder, 'main.go'), 'utf8'),
  'cases.go': `${cases.source}func init() { types = append(types,\n${makers.join('')}) }\n`,
})
const input = cases.structs.flatMap(({ bodies }, i) =>
  bodies.map((body) => `${i}\t${JSON.stringify(body)}\n`),
)
for (const version of VERSIONS) {
  for (const [name, source] of sources) writeFileSync(join(folder, name), sourceFor(version, source))
  const oracle = goProgram(pathToFileURL(folder), ['-gcflags=-N -l', `-modfile=${version}.mod`])
  const answers = oracle([], input.join(''))
  if (values.record) writeFileSync(recordOf(version), answers)
  const { bodies, refused, disagreements } = await compare(cases, version, answers.trimEnd().split('\n'))
  for (const text of disagreements.slice(0, 8)) console.error(text)
  console.log(
    `ozzo ${version}: ${disagreements.length} of ${cases.structs.length} structs disagree; Go refuses ${refused} of ${bodies} bodies`,
  )
  if (disagreements.length > 0) process.exitCode = 1
}
