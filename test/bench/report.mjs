import { readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { BUDGET } from '../size/bundle.mjs'
import { chartOf } from './chart.mjs'
import { CORE } from './contenders.mjs'
import { GROWING, LARGE, SCALED, SMALL, WEIGHED } from './measure.mjs'

const VALID = ['shape', 'signup', 'order', LARGE]
const ALL = [...SMALL, LARGE]
const PEERS = ['zod-compiled', 'zod', 'sury', 'arktype', 'valibot', 'io-ts']

const whole = (value) => Math.round(value).toLocaleString('en-US')
const rounded = (value) =>
  value === undefined ? '' : whole(value < 1000 ? value : Number(value.toPrecision(3)))

const table = (head, rows) =>
  [head, head.map((_, i) => (i === 0 ? '---' : '--:')), ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n')

export const timeTable = (libraries, time, workloads) =>
  table(
    ['ns per input', ...workloads],
    libraries.map(({ id, label }) => [label, ...workloads.map((name) => rounded(time[id]?.[name]))]),
  )

function targetTable({ time, memory, imports, sizes }) {
  const fastest = (ids, workload) => Math.min(...ids.map((id) => time[id][workload]))
  const against = (ours, others) => (workload) => time[ours][workload] / fastest(others, workload)
  const row = (what, limit, ratio) => [
    what,
    limit.toFixed(2),
    ratio.toFixed(2),
    ratio <= limit ? 'yes' : '**no**',
  ]
  const rows = (what, limit, workloads, ratioOf) =>
    workloads.map((name) => row(`${what}: ${name}`, limit, ratioOf(name)))
  const growth = (figures) => (workload) => {
    const before = GROWING[GROWING.indexOf(workload) - 1]
    return Math.max(...['tagpipe', 'interpreter'].map((id) => figures[id][workload] / figures[id][before]))
  }
  return table(
    ['ratio', 'target, at most', 'measured', 'holds'],
    [
      ...rows(
        '`decode` to the faster of compiled zod and sury',
        1,
        VALID,
        against('tagpipe', ['zod-compiled', 'sury']),
      ),
      ...rows('`decode` to the fastest peer', 1 / 5, ['invalid'], against('tagpipe', PEERS)),
      ...rows('`is` to arktype', 1, SMALL, against('tagpipe-is', ['arktype-allows'])),
      ...rows('struct tags to code', 1.5, SMALL, against('tagpipe-tags', ['tagpipe'])),
      ...rows('no code generation to valibot', 1 / 1.4, ['shape'], against('interpreter', ['valibot'])),
      ...rows('no code generation to valibot', 1 / 2, SMALL.slice(1), against('interpreter', ['valibot'])),
      ...rows('time to that of a tenth of the input, worse mode', 12, GROWING.slice(1), growth(time)),
      ...rows('memory to that of a tenth of the input, worse mode', 12, WEIGHED.slice(1), growth(memory)),
      row(`bundle to ${whole(BUDGET)} bytes`, 1, sizes.tagpipe / BUDGET),
      row('import time to valibot', 1, imports.tagpipe / imports.valibot),
    ],
  )
}

/** The generated parts of docs/performance.md, by the name in their markers. */
export function sectionsOf(results) {
  const { libraries, time, imports, sizes, launches } = results
  const timesOf = (name) =>
    timeTable(
      libraries.filter(({ group }) => group === name),
      time,
      ALL,
    )
  const processors = cpus()
  return {
    machine: `Measured on Node ${process.versions.node}, ${process.platform} ${process.arch}, ${processors.length} cores of ${processors[0].model.trim()}, with \`--launches ${launches}\`${CORE ? '' : ', unpinned'}.`,
    decode: timesOf('decode'),
    growth: timeTable(
      libraries.filter(({ id }) => SCALED.includes(id)),
      time,
      GROWING,
    ),
    guard: timesOf('guard'),
    text: timesOf('text'),
    size: table(
      ['package', 'bundle, bytes', 'import in Node, ms'],
      Object.entries(sizes).map(([name, bytes]) => [name, whole(bytes), imports[name]?.toFixed(1) ?? '']),
    ),
    targets: targetTable(results),
  }
}

export async function writeDocs(results) {
  const page = fileURLToPath(new URL('../../docs/performance.md', import.meta.url))
  let text = readFileSync(page, 'utf8')
  for (const [name, section] of Object.entries(sectionsOf(results))) {
    const marked = new RegExp(`(<!-- bench:${name} -->)[^]*?(<!-- /bench -->)`)
    if (!marked.test(text)) throw new Error(`docs/performance.md has no marker for "${name}"`)
    text = text.replace(marked, (_, open, close) => `${open}\n\n${section}\n\n${close}`)
  }
  writeFileSync(page, await format(text, { ...(await resolveConfig(page)), filepath: page }))
  const decoders = results.libraries.filter(({ group }) => group === 'decode')
  writeFileSync(page.replace(/md$/, 'svg'), chartOf(decoders, results.time, SMALL, rounded))
}
