// What the built declarations cost tsc. Needs `npm run build`.
// node run.mjs                       holds the count of type instantiations to a budget
// node run.mjs --time [--rounds N]   times the tags against the same schemas in zod
import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { STRUCTS, workload } from './workload.mjs'

const MOST_TIMES_ZOD = 2
/** Counts are the same on every machine, so CI can hold them. */
const MOST_INSTANTIATIONS = { tags: 485_000, combinators: 425_000 }

const require = createRequire(import.meta.url)
const { rounds, time } = parseArgs({
  options: { time: { type: 'boolean' }, rounds: { type: 'string', default: '5' } },
}).values
// Inside the package, its own name resolves to the built declarations.
const folder = fileURLToPath(new URL('../../.build/type-cost/', import.meta.url))

function writeProject(library) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'ES2022',
    module: 'NodeNext',
    lib: ['ES2023'],
    types: [],
  }
  writeFileSync(`${folder}${library}.ts`, workload(library))
  writeFileSync(`${folder}${library}.json`, JSON.stringify({ compilerOptions, files: [`${library}.ts`] }))
}

/** Throws if the project has a type error. */
function measure(library) {
  const args = [
    require.resolve('typescript/bin/tsc'),
    '-p',
    `${folder}${library}.json`,
    '--extendedDiagnostics',
  ]
  const report = execFileSync(process.execPath, args, { encoding: 'utf8' })
  const figure = (name) => Number(new RegExp(`^${name}: +([\\d.]+)`, 'm').exec(report)[1])
  return {
    check: figure('Check time'),
    total: figure('Total time'),
    instantiations: figure('Instantiations'),
  }
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

function compareTimes() {
  const libraries = ['tags', 'zod']
  libraries.forEach(writeProject)
  const runs = Array.from({ length: Number(rounds) }, () => libraries.map(measure))
  const [tags, zod] = libraries.map((_, i) =>
    Object.fromEntries(
      Object.keys(runs[0][i]).map((name) => [name, median(runs.map((run) => run[i][name]))]),
    ),
  )

  const versionOf = (name) => `${name} ${require(`${name}/package.json`).version}`
  console.log(
    `${STRUCTS} structs, ${versionOf('typescript')}, ${versionOf('zod')}, median seconds of ${rounds} runs`,
  )
  console.table({ tags, zod })
  for (const name of ['check', 'total']) {
    const ratio = tags[name] / zod[name]
    console.log(`${name} time: ${ratio.toFixed(2)} times zod's (at most ${MOST_TIMES_ZOD})`)
    if (ratio > MOST_TIMES_ZOD) process.exitCode = 1
  }
}

function checkBudgets() {
  for (const [library, most] of Object.entries(MOST_INSTANTIATIONS)) {
    writeProject(library)
    const { instantiations } = measure(library)
    console.log(`${STRUCTS} structs as ${library}: ${instantiations} instantiations (at most ${most})`)
    if (!(instantiations <= most)) process.exitCode = 1
  }
}

mkdirSync(folder, { recursive: true })
if (time) compareTimes()
else checkBudgets()
