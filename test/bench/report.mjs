import { readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { chartOf } from './chart.mjs'
import { CORE } from './contenders.mjs'
import { GROWING, KINDS, LARGE, median, SCALED, SMALL, VERSATILE, WEIGHED } from './measure.mjs'
import { families, workloadsIn } from './spread/schemas.mjs'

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

/** The quotients that the page discusses. Below 1, tagpipe takes less. */
function ratioTable(time, workloads, rows) {
  const fastest = (ids, workload) => Math.min(...ids.map((id) => time[id][workload]))
  return table(
    ['time, as a ratio', ...workloads],
    rows.map(([label, ours, others]) => [
      label,
      ...workloads.map((name) => (time[ours][name] / fastest(others, name)).toFixed(2)),
    ]),
  )
}

const INTERPRETER = ['no code generation to valibot', 'interpreter', ['valibot']]

function machineOf(flags) {
  const processors = cpus()
  return `Measured on Node ${process.versions.node}, ${process.platform} ${process.arch}, ${processors.length} cores of ${processors[0].model.trim()}, with \`${flags}\`${CORE ? '' : ', unpinned'}.`
}

/** For each family and pair of libraries, the ratios over the family's schemas. */
export function spreadSection({ libraries, time, launches, seed }) {
  const labelOf = (id) => libraries.find((library) => library.id === id).label
  const rows = Object.entries(families).flatMap(([family, { pairs }]) =>
    pairs.map(([ours, theirs]) => {
      const ratios = workloadsIn(family).map((name) => time[ours][name] / time[theirs][name])
      const figures = [Math.min(...ratios), median(ratios), Math.max(...ratios)]
      return [
        `${family}: ${labelOf(ours)} to ${labelOf(theirs)}`,
        ...figures.map((ratio) => ratio.toFixed(2)),
      ]
    }),
  )
  return `${table(['time, as a ratio', 'best', 'median', 'worst'], rows)}\n\n${machineOf(`--launches ${launches} --seed ${seed}`)}`
}

/** The generated parts of docs/performance.md, by the name in their markers. */
export function sectionsOf(results) {
  const { libraries, time, memory, imports, sizes, structSizes, launches } = results
  const timesOf = (name) =>
    timeTable(
      libraries.filter(({ group }) => group === name),
      time,
      ALL,
    )
  return {
    machine: machineOf(`--launches ${launches}`),
    spread: spreadSection(results),
    decode: timesOf('decode'),
    growth: timeTable(
      libraries.filter(({ id }) => SCALED.includes(id)),
      time,
      GROWING,
    ),
    guard: timesOf('guard'),
    text: timesOf('text'),
    ratios: ratioTable(time, ALL, [
      ['to the faster of compiled zod and sury', 'tagpipe', ['zod-compiled', 'sury']],
      ['to the fastest other library', 'tagpipe', PEERS],
      ['`is` to arktype', 'tagpipe-is', ['arktype-allows']],
      ['struct tags to code', 'tagpipe-tags', ['tagpipe']],
      INTERPRETER,
    ]),
    kinds: [
      timeTable(
        libraries.filter(({ id }) => VERSATILE.includes(id)),
        time,
        KINDS,
      ),
      ratioTable(time, KINDS, [
        ['to the fastest of the other three', 'tagpipe', ['zod-compiled', 'zod', 'valibot']],
        INTERPRETER,
      ]),
    ].join('\n\n'),
    memory: table(
      ['bytes that a result holds', ...WEIGHED],
      libraries
        .filter(({ id }) => SCALED.includes(id))
        .map(({ id, label }) => [label, ...WEIGHED.map((name) => rounded(memory[id][name]))]),
    ),
    size: table(
      ['bytes', ...Object.keys(sizes.together)],
      Object.entries(sizes).map(([name, row]) => [name, ...Object.values(row).map(whole)]),
    ),
    struct: table(
      ['entry point', 'bytes'],
      Object.entries(structSizes).map(([entry, bytes]) => [`\`${entry}\``, whole(bytes)]),
    ),
    generated: table(
      ['generated schema', 'bytes'],
      Object.entries(results.generated).map(([name, bytes]) => [`\`${name}\``, whole(bytes)]),
    ),
    import: table(
      ['package', 'ms'],
      Object.entries(imports).map(([name, milliseconds]) => [name, milliseconds.toFixed(1)]),
    ),
  }
}

const page = fileURLToPath(new URL('../../docs/performance.md', import.meta.url))

export async function writeSections(sections) {
  let text = readFileSync(page, 'utf8')
  for (const [name, section] of Object.entries(sections)) {
    const marked = new RegExp(`(<!-- bench:${name} -->)[^]*?(<!-- /bench -->)`)
    if (!marked.test(text)) throw new Error(`docs/performance.md has no marker for "${name}"`)
    text = text.replace(marked, (_, open, close) => `${open}\n\n${section}\n\n${close}`)
  }
  writeFileSync(page, await format(text, { ...(await resolveConfig(page)), filepath: page }))
}

export async function writeDocs(results) {
  await writeSections(sectionsOf(results))
  const decoders = results.libraries.filter(({ group }) => group === 'decode')
  writeFileSync(page.replace(/md$/, 'svg'), chartOf(decoders, results.time, SMALL, rounded))
}
