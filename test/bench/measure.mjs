import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { kinds } from './kinds/workloads.mjs'
import { families, workloadsIn } from './spread/schemas.mjs'

const WARM_UP_MS = 100
const SAMPLE_MS = 20
const SAMPLES = 9
const LARGE_SAMPLES = 3

export const SMALL = ['shape', 'signup', 'invalid', 'order']
export const LARGE = 'order × 1,000'

/** Each is ten times the one before. */
export const GROWING = ['order', 'order × 10', 'order × 100', LARGE, 'order × 10,000']
/** The libraries whose growth is shown. */
export const SCALED = ['tagpipe', 'interpreter', 'zod-compiled']
/** The workloads whose results are large enough to weigh. */
export const WEIGHED = GROWING.slice(-2)

export const KINDS = Object.keys(kinds)
/** The libraries that run the other kinds of schema. */
export const VERSATILE = ['tagpipe', 'interpreter', 'zod-compiled', 'zod', 'valibot']

export const SPREAD = Object.keys(families).flatMap(workloadsIn)
/** The libraries that run the drawn schemas. */
export const IN_SPREAD = Object.values(families).flatMap(({ pairs }) => pairs.flat())

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

async function checkVerdicts(contender, { worker, workloads }) {
  const server = contender.start(worker)
  await server.ask({ task: 'check', workloads })
  server.stop()
}

/** The libraries take turns, one at a time, so that a slow moment of the machine falls on all of them. */
async function launch({ contenders, workloads, worker }, record) {
  const servers = contenders.map((contender) => ({ id: contender.id, ...contender.start(worker) }))
  for (const workload of workloads) {
    const isSmall = [...SMALL, ...KINDS, ...SPREAD].includes(workload)
    const taking = servers.filter(({ id }) => isSmall || workload === LARGE || SCALED.includes(id))
    // Two rounds, so that V8 has finished optimising in the background before the second.
    for (let round = 0; round < (isSmall ? 2 : 1); round++) {
      for (const { ask } of taking) await ask({ task: 'time', workload, milliseconds: WARM_UP_MS })
    }
    for (let sample = 0; sample < (WEIGHED.includes(workload) ? LARGE_SAMPLES : SAMPLES); sample++) {
      for (const { id, ask } of taking) {
        record('time', id, workload, await ask({ task: 'time', workload, milliseconds: SAMPLE_MS }))
      }
    }
    for (const { id, ask } of taking.filter(({ id }) => WEIGHED.includes(workload) && SCALED.includes(id))) {
      record('memory', id, workload, await ask({ task: 'memory', workload }))
    }
  }
  for (const { stop } of servers) stop()
}

/** The median at each place of nested records that have the same keys. */
export const medians = (samples) =>
  typeof samples[0] === 'number'
    ? median(samples)
    : Object.fromEntries(
        Object.keys(samples[0]).map((key) => [key, medians(samples.flatMap((sample) => sample[key]))]),
      )

/** `time` in nanoseconds and `memory` in bytes, by library and workload. */
export async function measure(contenders, workloads, launches) {
  const suites = [
    { contenders, workloads: workloads.filter((name) => !KINDS.includes(name) && !SPREAD.includes(name)) },
    {
      contenders: contenders.filter(({ id }) => VERSATILE.includes(id)),
      workloads: workloads.filter((name) => KINDS.includes(name)),
      worker: 'kinds/worker.mjs',
    },
    ...Object.entries(families).map(([family, { pairs }]) => ({
      contenders: contenders.filter(({ id }) => pairs.flat().includes(id)),
      workloads: workloads.filter((name) => workloadsIn(family).includes(name)),
      worker: 'spread/worker.mjs',
    })),
  ].filter((suite) => suite.workloads.length > 0)
  for (const suite of suites) for (const contender of suite.contenders) await checkVerdicts(contender, suite)
  const results = []
  for (let i = 1; i <= launches; i++) {
    console.error(`launch ${i} of ${launches}`)
    const samples = { time: {}, memory: {} }
    const record = (unit, id, workload, value) => ((samples[unit][id] ??= {})[workload] ??= []).push(value)
    for (const suite of suites) await launch(suite, record)
    results.push(medians([samples]))
  }
  return medians(results)
}

/** The median milliseconds that importing each package takes in a fresh process. */
export function importTimes(names, launches = 41) {
  const script = fileURLToPath(new URL('import-time.mjs', import.meta.url))
  const samples = names.map(() => [])
  for (let launch = 0; launch < launches; launch++) {
    names.forEach((name, i) => {
      const { stdout, stderr, status } = spawnSync(process.execPath, [script, name], { encoding: 'utf8' })
      if (status !== 0) throw new Error(stderr)
      samples[i].push(Number(stdout))
    })
  }
  return Object.fromEntries(names.map((name, i) => [name, median(samples[i])]))
}
