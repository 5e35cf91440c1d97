// Damages the Go of the fixtures, and runs every command on the result.
import { importModel } from '../../interop/cli/entities.js'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import fc from 'fast-check'
import { loadEntryPoints } from '../../interop/go-source/readers/entry-points.js'
import { typeScriptOf } from '../../interop/go-source/emit/typescript.js'
import { diagnosticsOf, LINT_PURPOSE } from '../../interop/go-source/readers/lint/findings.js'
import { Project } from '../../interop/go-source/readers/project.js'
import { Lexer, type Token } from '../../interop/go-source/syntax/lexer.js'
import { codeOf } from '../../interop/go-source/syntax/parse.js'
import type { Expr } from '../../interop/go-source/syntax/tree.js'
import { nodesIn } from '../../interop/go-source/syntax/walk.js'
import { typeText } from '../../interop/go-source/types/type-text.js'
import { Failure } from '../../interop/go-source/workspace/failure.js'
import { memoryFiles } from '../../interop/go-source/workspace/file-system.js'
import { errorsOf } from './syntax/outline.js'

type Files = Record<string, string>

function fixture(name: string): Files {
  const root = fileURLToPath(new URL(`../${name}`, import.meta.url))
  const paths = readdirSync(root, { recursive: true, encoding: 'utf8' }).sort()
  const wanted = paths.filter(
    (path) => /\.go$|go\.mod$/.test(path) && !/^(?:oracle|generate)|_test/.test(path),
  )
  return Object.fromEntries(wanted.map((path) => [path, readFileSync(join(root, path), 'utf8')]))
}

const FIXTURES = [
  'translate/fixture',
  'cli/service',
  'cli/fixture',
  'go-source/types/fixture',
  'ent/fixture',
].map(fixture)

const STRAYS = [
  '(',
  ')',
  '{',
  '}',
  '[]',
  '*',
  '&',
  ',',
  '.',
  '"',
  '`',
  '/*',
  '\n',
  'nil',
  'func',
  'type',
  '_',
  '0',
  '...',
  '<-',
]

function tokensOf(text: string): Token[] {
  const [lexer, tokens] = [new Lexer(text), [] as Token[]]
  for (let token = lexer.at(0); token.kind !== 'end'; token = lexer.after(token)) tokens.push(token)
  return tokens
}

/** Most edits keep the syntax and break the types, which is what reaches the later passes. */
function edited(text: string, [way, at, other]: number[]): string {
  const tokens = tokensOf(text)
  const names = tokens.filter(({ kind }) => kind !== 'symbol')
  const pick = <T>(all: readonly T[], index = at!) => all[index % all.length]!
  const replaced = ({ from, to }: Token, by: string) => text.slice(0, from) + by + text.slice(to)
  const lines = text.split('\n')
  const simple = lines.flatMap((line, i) => (/[{(]$|^\s*[})]/.test(line) ? [] : i))
  const name = pick(names)
  switch (way! % 10) {
    case 0:
      return replaced(pick(tokens), '')
    case 1:
      return replaced(pick(tokens), `${pick(STRAYS, other)} `)
    case 2:
      return lines.toSpliced(pick(simple), 1).join('\n')
    case 3:
      return lines.toSpliced(pick(simple), 0, lines[pick(simple, other)]!).join('\n')
    case 4:
      return replaced(
        name,
        pick(['x()', 'x[0]', '*x', '&x', 'x{}', 'x, x', 'x.x', 'nil', '[]x', 'x(x)'], other).replaceAll(
          'x',
          () => name.text,
        ),
      )
    case 5:
      return text.slice(0, name.from) + text.slice(name.from).replace(/(?<=\w\()[^()\n]+(?=\))/, '')
    default:
      return replaced(name, pick(names, other).text)
  }
}

export function mutants(count: number, seed: number): Files[] {
  const edit = fc.array(fc.noBias(fc.nat()), { minLength: 4, maxLength: 4 })
  return fc
    .sample(fc.array(edit, { minLength: 4, maxLength: 12 }), { seed, numRuns: count })
    .map((edits, i) => {
      const files = { ...FIXTURES[i % FIXTURES.length]! }
      const paths = Object.keys(files).filter((path) => path.endsWith('.go'))
      for (const [file, ...how] of edits) {
        const path = paths[file! % paths.length]!
        files[path] = edited(files[path]!, how)
      }
      return files
    })
}

const FLAGS = { dialect: 'go-playground', keySource: 'auto', platform: 'linux/amd64', methods: true } as const

function askEverything({ files, checker }: Project): void {
  for (const file of files) {
    for (const { place } of errorsOf(file))
      if (!(place.offset >= 0 && place.offset <= file.source.text.length))
        throw new Error('an error has no place')
    for (const node of file.declarations.flatMap((each) => nodesIn(codeOf(each)))) {
      if (node.kind === 'call') checker.calleeOf(node, file)
      if (node.kind === 'expression') typeText(checker.typeOf(node.value, file))
      if (node.kind === 'name' || node.kind === 'select') typeText(checker.typeOf(node as Expr, file))
    }
  }
}

/** Throws unless every command gives a result, or refuses the source and says where. */
export async function survive(texts: Files): Promise<'read' | 'refused'> {
  const files = memoryFiles(texts)
  try {
    const project = await Project.open(['./...'], FLAGS, { files })
    askEverything(project)
    importModel(
      project.packages,
      project.files.filter(({ source }) => source.path.startsWith('/schema/')),
    )
    project.buildChosen()
    typeScriptOf(project, await loadEntryPoints(project.entry.uses), '')
    diagnosticsOf(await Project.open(['./...'], FLAGS, { files }, LINT_PURPOSE))
    return 'read'
  } catch (error) {
    if (error instanceof Failure && /\.go\b/.test(error.message)) return 'refused'
    throw error
  }
}
