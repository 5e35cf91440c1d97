// Compiles seeded random handlers with Go, and holds their endpoints to them. Needs Go.
//   npx tsx test/endpoints/fuzz.ts [--handlers 200] [--seed 1]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import * as v from 'tagpipe'
import type { Endpoint } from 'tagpipe/go'
import { seeded } from '../formats/random.js'
import { goProgram } from '../go-program.js'
import { generateFrom } from './generate.js'
import { randomRequest, randomService } from './random-handlers.js'

const REQUESTS = 60

const { values } = parseArgs({
  options: { handlers: { type: 'string', default: '200' }, seed: { type: 'string', default: '1' } },
})
const random = seeded(Number(values.seed))
const { main, handlers } = randomService(random, Number(values.handlers))
const folder = mkdtempSync(join(tmpdir(), 'tagpipe-handlers-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
writeFileSync(join(folder, 'go.mod'), 'module example.com/random\n\ngo 1.22\n')
writeFileSync(join(folder, 'main.go'), main)

const cases = handlers.flatMap((handler) =>
  Array.from({ length: REQUESTS }, () => ({ handler, request: randomRequest(random) })),
)
const lines = cases.map(
  ({ handler, request }) =>
    `${handler.path}?${new URLSearchParams(request.query)} ${JSON.stringify(request.body)}\n`,
)
const answers = goProgram(pathToFileURL(folder))([], lines.join('')).trim().split('\n')
const endpoints: Record<string, Endpoint> = (await import(await generateFrom(folder, folder))).endpoints

const wrong = new Map<string, string>()
let refused = 0
for (const [i, { handler, request }] of cases.entries()) {
  const { exact, request: schema } = endpoints[`POST ${handler.path}`]!
  const inGo = (JSON.parse(answers[i]!) as number[]).some((status) => status < 400)
  const here = v.is(schema)(request)
  if (!here) refused++
  // Reading stops at I/O, so only a handler that does none must be refused in full.
  if (inGo ? !here : here && exact && !handler.isStateful)
    wrong.set(handler.source, `${inGo ? 'refuses what Go accepts' : 'is exact, but accepts'}: ${lines[i]}`)
}
for (const [source, what] of [...wrong].sort(([a], [b]) => a.length - b.length).slice(0, 5))
  console.log(`${what}${source}\n`)
const exact = Object.values(endpoints).filter((each) => each.exact).length
console.log(
  `${handlers.length} handlers, ${exact} exact; ${refused} of ${cases.length} requests refused; ${wrong.size} handlers disagree`,
)
process.exitCode = wrong.size > 0 || refused === 0 ? 1 : 0
