import { execFileSync } from 'node:child_process'
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { isBefore } from '../../src/formats/go/older/version.js'
import type { Question, Verdict } from '../go-playground/question.js'
import { goProgram } from '../go-program.js'

const own = (name: string): URL => new URL(`oracle/${name}`, import.meta.url)

// Each version has folders to remove.
process.setMaxListeners(0)

/** The real library at one version, with the dependencies that it asks for. */
export function oracleAt(version: string) {
  const folder = mkdtempSync(join(tmpdir(), 'tagpipe-version-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  copyFileSync(new URL('../go-playground/oracle/types.go', import.meta.url), join(folder, 'types.go'))
  for (const name of ['main.go', 'go.sum', isBefore(version, '10.15.2') ? 'no-options.go' : 'options.go'])
    copyFileSync(own(name), join(folder, name))
  writeFileSync(
    join(folder, 'go.mod'),
    `module oracle\n\ngo 1.26.0\n\nrequire github.com/go-playground/validator/v10 v${version}\n`,
  )
  // Lists the indirect requirements, each checked against go.sum.
  execFileSync('go', ['list', '-mod=mod', '.'], { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] })
  const run = goProgram(pathToFileURL(folder))

  return {
    ask: (questions: readonly Question[]): Verdict[][] =>
      run([], questions.map((question) => JSON.stringify(question)).join('\n'))
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
    names: (): string[] => run(['names']).trim().split(' '),
    sums: (): string[] => readFileSync(join(folder, 'go.sum'), 'utf8').trimEnd().split('\n'),
  }
}
