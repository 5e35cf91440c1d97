// Compares this source with an earlier release on random schemas and inputs: values, issues and callback calls.
// node test/compiler/against-release.mjs <folder of the built release> [schemas] [first seed]
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { inspect } from 'node:util'
import { build } from 'esbuild'

const [release, schemas = 5000, firstSeed = 0] = process.argv.slice(2)
if (!release) throw new Error('name the folder of a built release, the one that holds dist/')
const INPUTS = 8
const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const folder = mkdtempSync(join(tmpdir(), 'tagpipe-release-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))

async function observerOf(name, main, go) {
  const outfile = join(folder, `${name}.mjs`)
  const alias = { tagpipe: main, 'tagpipe/go': go }
  await build({
    entryPoints: [here('observe.ts')],
    bundle: true,
    format: 'esm',
    platform: 'node',
    tsconfigRaw: {},
    alias,
    outfile,
  })
  return (await import(pathToFileURL(outfile))).observe
}

const before = await observerOf('before', resolve(release, 'dist/index.js'), resolve(release, 'dist/go.js'))
const after = await observerOf('after', here('../../src/index.ts'), here('../../src/go/index.ts'))

/** A message now names another field by its label, where `params.labels` has one, and never with `../`. */
function textOf({ result, calls }, labelled) {
  const issues = result.left?.map(({ path, code, params, message, label, tag }, i) =>
    JSON.stringify([
      path,
      code,
      { ...params, labels: undefined },
      labelled[i] || message,
      label,
      tag,
    ]).replaceAll('../', ''),
  )
  return [...(issues ?? [inspect(result, { depth: null, showHidden: true })]), ...calls].join('\n    ')
}

const seen = { decodes: 0, accepted: 0, calls: 0, otherDefinitions: 0 }
const differences = []
for (let seed = Number(firstSeed); seed < Number(firstSeed) + Number(schemas); seed++) {
  const [old, current] = [await before(seed, INPUTS), await after(seed, INPUTS)]
  // A definition that only one of them refuses sends the generator another way.
  if (old.outline !== current.outline || old.runs.some(({ input }, i) => input !== current.runs[i].input)) {
    seen.otherDefinitions++
    continue
  }
  old.runs.forEach((run, i) => {
    seen.decodes++
    seen.accepted += Number(run.result._tag === 'Right')
    seen.calls += run.calls.length
    const labelled = current.runs[i].result.left?.map(({ params }) => 'labels' in params) ?? []
    const [was, is] = [textOf(run, labelled), textOf(current.runs[i], labelled)]
    if (was !== is) differences.push(`seed ${seed}: ${old.outline}\non ${run.input}\nwas ${was}\nis ${is}\n`)
  })
}
console.log(
  differences
    .toSorted((a, b) => a.length - b.length)
    .slice(0, 5)
    .join('\n'),
)
console.log({ ...seen, differences: differences.length })
process.exitCode = Number(differences.length > 0)
