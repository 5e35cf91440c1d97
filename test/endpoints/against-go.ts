// Has the real handlers of each service answer seeded requests, and holds what is generated to them. Needs Go.
//   npx tsx test/endpoints/against-go.ts [--service gin] [--cases 400] [--seed 1]
//   npx tsx test/endpoints/against-go.ts --record      writes the answers that `npm test` replays
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import type { Endpoint } from 'tagpipe/go'
import { compare, type Disagreement, RECORDED_CASES } from './compare.js'
import { generate } from './generate.js'
import { askGo } from './oracle.js'
import { type Answer, type Ask, type Question, record } from './questions.js'
import { type Service, SERVICES } from './samples.js'

const { values } = parseArgs({
  options: {
    service: { type: 'string', multiple: true, default: SERVICES },
    cases: { type: 'string', default: '400' },
    seed: { type: 'string', default: '1' },
    record: { type: 'boolean' },
  },
})

/** The shortest of each kind, for each endpoint. */
function print(found: readonly Disagreement[]): void {
  const groups = new Map<string, string[]>()
  for (const { key, kind, detail } of found)
    groups.set(`${key} ${kind}`, [...(groups.get(`${key} ${kind}`) ?? []), detail])
  for (const [title, details] of groups) {
    const [shortest] = details.sort((a, b) => a.length - b.length)
    console.log(`  ${title} (${details.length}) ${shortest!.replaceAll('\n', ' ').slice(0, 400)}`)
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'tagpipe-endpoints-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

for (const service of values.service as Service[]) {
  if (!SERVICES.includes(service)) throw new Error(`--service takes one of ${SERVICES.join(', ')}`)
  const endpoints: Record<string, Endpoint> = (await import(await generate(service, scratch))).endpoints
  const log: [Question, Answer][] = []
  const ask: Ask = (questions) =>
    askGo(service)(questions).map((answer, i) => (log.push([questions[i]!, answer]), answer))
  const [count, seed] = values.record ? [RECORDED_CASES] : [Number(values.cases), Number(values.seed)]
  const { found, asked, accepted } = await compare(service, endpoints, ask, count!, seed)
  if (values.record) record(service, log)

  const all = Object.values(endpoints)
  const exact = `${all.filter(({ exact }) => exact).length} of ${all.length} endpoints exact`
  console.log(
    `${service}: ${exact}; Go accepts ${accepted} of ${asked} requests; ${found.length} disagreements`,
  )
  print(found)
  if (found.length > 0) process.exitCode = 1
}
