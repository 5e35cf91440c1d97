// The long run of mutations.test.ts. A mutant that crashes is written to a temporary folder.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { parseArgs } from 'node:util'
import { mutants, survive } from './mutations.js'

const { values } = parseArgs({
  options: { cases: { type: 'string', default: '500' }, seed: { type: 'string', default: '2' } },
})

const counts = { read: 0, refused: 0, crashed: 0 }
for (const files of mutants(Number(values.cases), Number(values.seed))) {
  try {
    counts[await survive(files)]++
  } catch (error) {
    counts.crashed++
    process.exitCode = 1
    const folder = mkdtempSync(join(tmpdir(), 'tagpipe-mutant-'))
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true })
      writeFileSync(join(folder, path), text)
    }
    console.error(folder, error)
  }
}
console.log(
  `mutated Go: ${counts.read} read, ${counts.refused} refused with a place, ${counts.crashed} crashed`,
)
