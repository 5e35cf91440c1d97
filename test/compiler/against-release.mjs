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

const hasIssue = ({ result }, test) => result.left?.some(test) ?? false

/** The faults of the first release that have been mended, each with the signs of a run that it explains. */
const MENDED = {
  'callbacks got values that had failed a narrowing rule': (outline, was, is) =>
    /\b(required|nonZero|oneOf|check)\(/.test(outline) &&
    was.result._tag === is.result._tag &&
    was.calls.length >= is.calls.length &&
    (was.calls.length > is.calls.length || was.result.left?.length > is.result.left?.length),
  '`message` after `required` missed an absent value': (_, was, is) =>
    !hasIssue(was, isRewordedAbsence) && hasIssue(is, isRewordedAbsence),
  "an intersection refused the other side's keys": (outline, was) =>
    outline.includes('intersection(') &&
    hasIssue(was, ({ code }) => code === 'unknownKey' || code === 'maxIssues'),
  'an object read a Map as empty': (_, __, is) => hasIssue(is, ({ params }) => params.reason === 'entries'),
}

const isRewordedAbsence = ({ params }) => params.missing && params.custom

const seen = { decodes: 0, accepted: 0, calls: 0, otherDefinitions: 0 }
const differences = []
for (let seed = Number(firstSeed); seed < Number(firstSeed) + Number(schemas); seed++) {
  const [old, current] = [await before(seed, INPUTS), await after(seed, INPUTS)]
  // A definition that only one of them refuses sends the generator another way.
  if (
    old.outline !== current.outline ||
    old.callbacks !== current.callbacks ||
    old.runs.some(({ input }, i) => input !== current.runs[i].input)
  ) {
    seen.otherDefinitions++
    continue
  }
  old.runs.forEach((run, i) => {
    seen.decodes++
    seen.accepted += Number(run.result._tag === 'Right')
    seen.calls += run.calls.length
    const labelled = current.runs[i].result.left?.map(({ params }) => 'labels' in params) ?? []
    const [was, is] = [textOf(run, labelled), textOf(current.runs[i], labelled)]
    if (was === is) return
    const cause = Object.keys(MENDED).find((name) => MENDED[name](old.outline, run, current.runs[i]))
    if (cause) seen[cause] = (seen[cause] ?? 0) + 1
    else differences.push(`seed ${seed}: ${old.outline}\non ${run.input}\nwas ${was}\nis ${is}\n`)
  })
}
console.log(
  differences
    .toSorted((a, b) => a.length - b.length)
    .slice(0, 12)
    .join('\n'),
)
console.log({ ...seen, differences: differences.length })
process.exitCode = Number(differences.length > 0)
