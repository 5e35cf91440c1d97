// Holds the parser to go/parser and the checker to go/types. See docs/architecture.md.
import { readdirSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import fc from 'fast-check'
import { nodeFiles } from '../../interop/cli/node-files.js'
import { describedPackage } from '../../interop/go-source/libraries/index.js'
import { readText } from '../../interop/go-source/workspace/text.js'
import { goSource, oracle } from './oracle.js'
import { errorsOf, outlineOf, parsed } from './syntax/outline.js'
import { compare, type Listed } from './types/compare.js'

const { values } = parseArgs({
  options: {
    all: { type: 'boolean' },
    record: { type: 'boolean' },
    seed: { type: 'string', default: '1' },
    unknown: { type: 'boolean' },
  },
})

const STANDARD =
  'archive/zip bufio bytes context database/sql encoding/json encoding/xml fmt go/parser go/types log/slog maps math/big net/http net/netip reflect regexp slices sync text/template time'.split(
    ' ',
  )
const FIXTURES = ['cli/fixture', 'cli/service', 'translate/fixture', 'go-source/types/fixture']

const inTests = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url))
const sample = <T>(all: T[], count: number) =>
  values.all
    ? all
    : fc.sample(fc.subarray(all, { minLength: count, maxLength: count }), {
        seed: Number(values.seed),
        numRuns: 1,
      })[0]!

function fail(lines: string[]): void {
  for (const line of lines.slice(0, 40)) console.error(line)
  if (lines.length > 0) process.exitCode = 1
}

function checkParser(): void {
  const all = readdirSync(goSource(), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith('.go'))
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => !path.includes('/testdata/'))
  const paths = sample(all.sort(), 600)
  const answers = oracle(['syntax'], paths.join('\n'))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as string[] | null)
  const wrong = paths.flatMap((path, i) => {
    if (!answers[i]) return []
    const file = parsed(readText(nodeFiles, path), path)
    const [error, ours] = [errorsOf(file)[0], outlineOf(file)]
    if (error) return `${path}:${file.source.position(error.place.offset).line}: ${error.message}`
    return ours.join() === answers[i].join()
      ? []
      : `${path}: ${answers[i].find((line, at) => line !== ours[at])}`
  })
  console.log(
    `parser: ${answers.filter(Boolean).length} of ${all.length} files compared, ${wrong.length} differ`,
  )
  fail(wrong)
}

const listed = (folder: string, patterns: string[]) =>
  JSON.parse(oracle(['types', folder, ...patterns])) as Listed[]

function checkTypes(label: string, ...args: Parameters<typeof compare>): void {
  const { types, callees, unknownTypes, unknownCallees, wrong } = compare(...args)
  const share = (part: string[], whole: number) => `${((100 * part.length) / whole).toFixed(3)}% of ${whole}`
  console.log(
    `${label}: ${wrong.length} contradictions; unknown are ${share(unknownTypes, types)} types and ${share(unknownCallees, callees)} callees`,
  )
  if (values.unknown && !args[1]) console.log([...unknownTypes, ...unknownCallees].slice(0, 60).join('\n'))
  fail(wrong)
  if (!args[1] && unknownTypes.length > types / 50) fail([`${label}: more than 2% of the types are unknown`])
}

if (values.record) {
  const folder = inTests('go-source/types/fixture')
  const packages = listed(folder, ['./...']).map((each) =>
    JSON.stringify({ ...each, Dir: relative(folder, each.Dir) }),
  )
  writeFileSync(inTests('go-source/types/recorded.jsonl'), `${packages.join('\n')}\n`)
} else {
  checkParser()
  checkTypes('standard packages', listed(goSource(), sample(STANDARD, 6)))
  for (const fixture of FIXTURES) {
    const packages = listed(inTests(fixture), ['./...'])
    checkTypes(fixture, packages)
    checkTypes(`${fixture} without other modules`, packages, describedPackage)
  }
}
