// Holds the table of libraries to the real ones. Needs Go.
//   npx tsx test/go-source/libraries/against-go.ts            fails unless the record and the declarations are true
//   npx tsx test/go-source/libraries/against-go.ts --record   tidies oracle/go.mod, and writes the record
import { execFileSync } from 'node:child_process'
import { copyFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { goProgram } from '../../go-program.js'
import type { Listed } from '../types/compare.js'
import { CALLS, goSourceOfCalls } from './calls.js'
import { BODIES, goSourceOf, KINDS, subjectsOf, TYPES } from './cases.js'
import { contradictions, DECLARED } from './compare.js'
import { MARSHALLED, marshalledOf, RECORD, recordOf } from './record.js'

const records = process.argv.includes('--record')
const own = (name: string) => new URL(`oracle/${name}`, import.meta.url)
const folder = mkdtempSync(join(tmpdir(), 'tagpipe-libraries-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
const go = (...args: string[]) =>
  execFileSync('go', args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 30 })

const structs = subjectsOf(TYPES).map((_, i) => `{${KINDS.map((_, k) => `T${i}K${k}{}`).join(', ')}},\n`)
cpSync(own(''), folder, { recursive: true })
writeFileSync(join(folder, 'types.go'), `${goSourceOf(TYPES)}var structs = [][]any{\n${structs.join('')}}\n`)
const calls = CALLS.map((_, i) => `C${i}{false}, C${i}{true},\n`)
writeFileSync(
  join(folder, 'calls.go'),
  `${goSourceOfCalls()}var calls = []interface{ Validate() error }{\n${calls.join('')}}\n`,
)
// These are read and never built.
writeFileSync(
  join(folder, 'declared.go'),
  `//go:build declared\n\npackage main\n${DECLARED.map((path) => `import _ "${path}"\n`).join('')}`,
)
if (records) {
  go('mod', 'tidy')
  for (const name of ['go.mod', 'go.sum']) copyFileSync(join(folder, name), own(name))
}

const listing = go('list', '-deps', '-json=ImportPath,Name,Dir,GoFiles,ImportMap', ...DECLARED)
const { compared, wrong } = contradictions(JSON.parse(`[${listing.replaceAll('\n}\n{', '},{')}]`) as Listed[])
for (const line of wrong) console.error(line)
console.log(`libraries: ${wrong.length} of ${compared} declarations differ from their source`)

// MessagePack, which gin imports, takes longer to compile than all the rest.
const oracle = goProgram(pathToFileURL(folder), ['-tags=nomsgpack'])
const answers = oracle([], BODIES.join('\n'))
const lines = recordOf(
  answers
    .trimEnd()
    .split('\n')
    .map((line) => line.trimEnd().split(' ')),
)
if (records) writeFileSync(RECORD, `${lines.join('\n')}\n`)
const recorded = readFileSync(RECORD, 'utf8').trimEnd().split(/\r?\n/)
const differing = lines.filter((line, i) => line !== recorded[i])
for (const line of differing.slice(0, 20)) console.error(`Go now says: ${line}`)
console.log(`libraries: ${differing.length} of ${lines.length} lines differ from the record`)

const marshalled = marshalledOf(oracle(['marshal'], BODIES.join('\n')))
if (records) writeFileSync(MARSHALLED, marshalled)
const marshalsOtherwise = readFileSync(MARSHALLED, 'utf8').replaceAll('\r\n', '\n') !== marshalled
if (marshalsOtherwise) console.error('libraries: Go now marshals other values than the record has')
if (wrong.length + differing.length > 0 || marshalsOtherwise) process.exitCode = 1
