import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const cwd = fileURLToPath(new URL('oracle', import.meta.url))
let binary: string | undefined

function build(): string {
  const directory = mkdtempSync(join(tmpdir(), 'tagpipe-formats-'))
  process.on('exit', () => rmSync(directory, { recursive: true, force: true }))
  const path = join(directory, 'oracle')
  execFileSync('go', ['build', '-o', path, '.'], {
    cwd,
    env: { ...process.env, CGO_ENABLED: '0' },
    stdio: 'inherit',
  })
  return path
}

/** Runs the Go oracle, building it on first use. */
export function runOracle(args: readonly string[], input = ''): string {
  binary ??= build()
  return execFileSync(binary, args, { cwd, input, encoding: 'utf8', maxBuffer: 2 ** 30 })
}

/** Go's answer to each `[tag, Go type, value]`. */
export function askGo(cases: readonly (readonly [string, string, unknown])[]): string[] {
  const answers = runOracle([], cases.map((entry) => JSON.stringify(entry)).join('\n'))
    .split('\n')
    .slice(0, -1)
  if (answers.length !== cases.length)
    throw new Error(`Go answered ${answers.length} of ${cases.length} cases`)
  return answers
}
