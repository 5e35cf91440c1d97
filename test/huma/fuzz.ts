// Has the real huma answer requests for random input structs, and holds what is generated to it. Needs Go.
//   npx tsx test/huma/fuzz.ts [--structs 200] [--seed 2] [--keep]
//   npx tsx test/huma/fuzz.ts --record      writes the verdicts that `npm test` replays
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { goProgram } from '../go-program.js'
import { RECORDED, trial, VERSIONS } from './compare.js'

const { values } = parseArgs({
  options: {
    structs: { type: 'string', default: '200' },
    seed: { type: 'string', default: '2' },
    record: { type: 'boolean' },
    keep: { type: 'boolean' },
  },
})
const { seed, structs } = values.record
  ? RECORDED
  : { seed: Number(values.seed), structs: Number(values.structs) }

const scratch = mkdtempSync(join(tmpdir(), 'tagpipe-huma-'))
if (values.keep) console.log(`the Go source and the endpoints stay in ${scratch}`)
else process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

const record: Record<string, string> = {}
for (const version of VERSIONS) {
  const { folder, asked, digest, compare } = await trial(seed, structs, version, scratch)
  const statuses = goProgram(pathToFileURL(folder))([], asked).trim().split('\n')
  const verdicts = statuses.map((status) => Number(Number(status) < 300)).join('')
  Object.assign(record, { digest, [version]: verdicts })

  const { disagreements, exact } = await compare(verdicts)
  const accepted = verdicts.replaceAll('0', '').length
  console.log(
    `huma ${version}: ${exact} of ${structs} endpoints exact; Go accepts ${accepted} of ${verdicts.length} requests; ${disagreements.length} disagreements`,
  )
  for (const line of disagreements.sort((a, b) => a.length - b.length).slice(0, 20)) console.log(`  ${line}`)
  if (disagreements.length > 0) process.exitCode = 1
}
if (values.record) writeFileSync(RECORDED.file, `${JSON.stringify(record, null, 2)}\n`)
