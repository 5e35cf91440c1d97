// Compares every format with Go: npx tsx test/formats/fuzz.ts [--cases N] [--seed S] [--only PATTERN] [--record]
import { mkdirSync, writeFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { answer, type Case, caseFor, expected, SUBJECTS } from './cases.js'
import { EDGE_CASES } from './edge-cases.js'
import { askGo, runOracle } from './go.js'
import { seeded } from './random.js'

const BATCH = 100_000
const SHOWN_PER_TAG = 5
// Recording keeps this many passing and this many failing cases of a tag, and more where a parser decides.
const KEPT = 14
const KEPT_FOR_PARSERS = 90
const PARSERS = /^(?:@|email|ur[ln](?!_enc)|uri|bcp47|postcode|tcp_addr|cidrv4)/

const { values: options } = parseArgs({
  options: {
    cases: { type: 'string', default: '100000' },
    seed: { type: 'string', default: '1' },
    only: { type: 'string', default: '' },
    record: { type: 'boolean', default: false },
  },
})
const total = Number(options.cases)
const subjects = SUBJECTS.filter((subject) => new RegExp(options.only).test(subject))
if (!Number.isInteger(total) || total < 1 || !Number.isInteger(Number(options.seed)))
  throw new Error('--cases and --seed take integers')
if (subjects.length === 0) throw new Error(`No format matches ${options.only}`)
if (options.record && options.only) throw new Error('--record needs every format: drop --only')

const random = seeded(Number(options.seed))
const disagreements = new Map<string, number>()
const recorded = new Map<string, string>()
const keptCounts = new Map<string, number>()
let passes = 0

function keep(subject: string, entry: Case, verdict: string, always: boolean): void {
  const kind = `${subject} ${verdict === 'fail' || verdict === 'panic' ? verdict : 'pass'}`
  const count = keptCounts.get(kind) ?? 0
  const limit = verdict === 'panic' ? 2 : PARSERS.test(subject) ? KEPT_FOR_PARSERS : KEPT
  const key = JSON.stringify(entry)
  if (recorded.has(key) || (!always && (count >= limit || key.length > 170))) return
  keptCounts.set(kind, count + 1)
  recorded.set(key, JSON.stringify([...entry, verdict]))
}

function compare(cases: readonly Case[], alwaysKeep: boolean): void {
  for (const [index, fromGo] of askGo(cases).entries()) {
    const entry = cases[index]!
    const subject = entry[0].split('=')[0]!
    const [go, ours] = [expected(entry, fromGo), answer(entry)]
    if (go !== 'fail' && go !== 'panic') passes++
    if (options.record) keep(subject, entry, go, alwaysKeep)
    if (go === ours) continue
    const count = (disagreements.get(subject) ?? 0) + 1
    disagreements.set(subject, count)
    if (count <= SHOWN_PER_TAG) console.log(`${JSON.stringify(entry)}: Go ${go}, tagpipe ${ours}`)
  }
}

compare(EDGE_CASES, true)
for (let done = 0; done < total; done += BATCH) {
  const length = Math.min(BATCH, total - done)
  compare(
    Array.from({ length }, (_, at) => caseFor(subjects[(done + at) % subjects.length]!, random)),
    false,
  )
}

if (options.record) {
  const directory = new URL('recorded/', import.meta.url)
  mkdirSync(directory, { recursive: true })
  writeFileSync(new URL('verdicts.jsonl', directory), `${[...recorded.values()].sort().join('\n')}\n`)
  writeFileSync(new URL('tags.json', directory), runOracle(['tags']))
}
console.log(
  `${total + EDGE_CASES.length} cases, of which Go passed ${passes}. Disagreements:`,
  Object.fromEntries(disagreements),
)
process.exitCode = disagreements.size === 0 ? 0 : 1
