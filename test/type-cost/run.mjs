// Times tsc on the same schemas as tags and in zod. Needs `npm run build`. Usage: node run.mjs [--rounds N]
import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { STRUCTS, workload } from './workload.mjs'

const MOST_TIMES_ZOD = 2
const LIBRARIES = ['tagpipe', 'zod']

const require = createRequire(import.meta.url)
const { rounds } = parseArgs({ options: { rounds: { type: 'string', default: '5' } } }).values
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

mkdirSync(folder, { recursive: true })
LIBRARIES.forEach(writeProject)
const runs = Array.from({ length: Number(rounds) }, () => LIBRARIES.map(measure))
const [tagpipe, zod] = LIBRARIES.map((_, i) =>
  Object.fromEntries(Object.keys(runs[0][i]).map((name) => [name, median(runs.map((run) => run[i][name]))])),
)

const versionOf = (name) => `${name} ${require(`${name}/package.json`).version}`
console.log(
  `${STRUCTS} structs, ${versionOf('typescript')}, ${versionOf('zod')}, median seconds of ${rounds} runs`,
)
console.table({ tagpipe, zod })
for (const name of ['check', 'total']) {
  const ratio = tagpipe[name] / zod[name]
  console.log(`${name} time: ${ratio.toFixed(2)} times zod's (at most ${MOST_TIMES_ZOD})`)
  if (ratio > MOST_TIMES_ZOD) process.exitCode = 1
}
