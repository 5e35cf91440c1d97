// Times `tagpipe check` against a bare JSON.parse of each line, as whole processes:
// node test/bench-check/run.mjs [--records 2000000] [--runs 3]
import { spawnSync } from 'node:child_process'
import { appendFileSync, mkdtempSync, rmSync, statSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'

const { values: flags } = parseArgs({
  options: { records: { type: 'string', default: '2000000' }, runs: { type: 'string', default: '3' } },
})
const count = Number(flags.records)
const near = (path) => fileURLToPath(new URL(path, import.meta.url))

const CITIES = [
  ['Leeds', 'GB'],
  ['Köln', 'DE'],
  ['Lyon', 'FR'],
  ['Austin', 'US'],
]

/** An order of docs/examples/go. One in 1,000 is invalid. */
function order(n) {
  const [city, country] = CITIES[n % CITIES.length]
  return {
    email: n % 1000 === 999 ? `buyer${n}` : `buyer${n}@example.com`,
    ...(n % 3 === 0 ? { delivery: 'pickup' } : { delivery: 'post', address: { city, country } }),
    lines: Array.from({ length: 1 + (n % 3) }, (_, i) => ({
      sku: `TEA${(n * 7 + i) % 9973}`,
      quantity: 1 + ((n + i) % 9),
    })),
    placedAt: new Date(Date.UTC(2026, 0, 1) + n * 1000).toISOString().replace('.000', ''),
  }
}

function write(path, open, separator, close, textOf = JSON.stringify) {
  for (let from = 0; from < count; from += 10_000) {
    const texts = Array.from({ length: Math.min(10_000, count - from) }, (_, i) => textOf(order(from + i)))
    appendFileSync(path, (from === 0 ? open : separator) + texts.join(separator))
  }
  appendFileSync(path, close)
  return path
}

function secondsOf({ args, summary = '' }) {
  const start = performance.now()
  const { stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  if (summary ? !`\n${stderr}`.endsWith(`\n${summary}`) : stderr)
    throw new Error(`${args.join(' ')} said: ${stderr}`)
  return (performance.now() - start) / 1000
}

const folder = mkdtempSync(join(tmpdir(), 'tagpipe-bench-'))
try {
  const lines = write(join(folder, 'orders.jsonl'), '', '\n', '\n')
  const check = (file) => ({
    args: [near('../../dist/cli.js'), 'check', near('../../docs/examples/go'), '--type', 'Order', file],
    summary: `${count.toLocaleString('en-US')} records, ${Math.floor(count / 1000).toLocaleString('en-US')} invalid\n`,
  })
  const withFloat = (value) => JSON.stringify(value).replace(/}$/, ',"total":10.0}')
  const rows = {
    '`JSON.parse` of each line, cut by `split`': { args: [near('bare.mjs'), lines] },
    '`JSON.parse` of each line, from `readline`': { args: [near('readline.mjs'), lines] },
    '`check`, JSON Lines': check(lines),
    '`check`, one array on one line': check(write(join(folder, 'orders.json'), '[', ',', ']')),
    '`check`, JSON Lines with a `10.0` in each': check(
      write(join(folder, 'floats.jsonl'), '', '\n', '\n', withFloat),
    ),
  }
  // In turns, so that a busy moment does not fall on one row.
  const runs = Array.from({ length: Number(flags.runs) }, () => Object.values(rows).map(secondsOf))
  const best = Object.keys(rows).map((_, i) => Math.min(...runs.map((run) => run[i])))
  const size = Math.round(statSync(lines).size / 1e6)
  console.log(
    `${count.toLocaleString('en-US')} orders, ${size} MB; best of ${flags.runs}; Node ${process.version}, ${cpus()[0].model}\n`,
  )
  console.log('| run | time | ratio |\n| --- | --- | --- |')
  Object.keys(rows).forEach((name, i) =>
    console.log(`| ${name} | ${best[i].toFixed(1)} s | ${(best[i] / best[0]).toFixed(2)} |`),
  )
} finally {
  rmSync(folder, { recursive: true, force: true })
}
