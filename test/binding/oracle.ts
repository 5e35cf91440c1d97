import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseJson } from 'tagpipe/go'
import { goProgram } from '../go-program.js'
import { type Answer, OLDER_GINS, type Question } from './question.js'

const folder = new URL('../go-playground/oracle/', import.meta.url)

/** MessagePack takes longer to compile than all the rest. */
const FLAGS = ['-tags=nomsgpack']

/** The oracle with another gin, and all else as it is. */
function withGin(version: string) {
  const temporary = mkdtempSync(join(tmpdir(), 'tagpipe-gin-'))
  process.on('exit', () => rmSync(temporary, { recursive: true, force: true }))
  const text = (name: string, base: string | URL = folder) => readFileSync(new URL(name, base), 'utf8')
  const gin = 'github.com/gin-gonic/gin'
  writeFileSync(join(temporary, 'go.mod'), `${text('go.mod')}\nreplace ${gin} => ${gin} ${version}\n`)
  writeFileSync(join(temporary, 'go.sum'), text('go.sum') + text('older-gin.sum', import.meta.url))
  return goProgram(folder, [...FLAGS, '-mod=mod', `-modfile=${join(temporary, 'go.mod')}`])
}

const oracles = new Map([
  [undefined, goProgram(folder, FLAGS)],
  ...OLDER_GINS.map((each) => [each, withGin(each)] as const),
])

/** The oracle's line for each question, as it wrote it: its integers may not fit a number. */
export const linesFrom = (
  mode: 'requests' | 'map',
  questions: readonly unknown[],
  ginVersion?: string,
): string[] =>
  oracles.get(ginVersion)!([mode], questions.map((question) => JSON.stringify(question)).join('\n'))
    .trimEnd()
    .split('\n')

/** What gin or echo makes of each request of each question. */
export const askGo = (questions: readonly Question[]): Answer[][] =>
  linesFrom('requests', questions, questions[0]?.ginVersion).map((line) => parseJson(line) as Answer[])
