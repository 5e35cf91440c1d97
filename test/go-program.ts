import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** Runs the Go program in a folder, building it on first use. */
export function goProgram(
  folder: URL,
  flags: readonly string[] = [],
): { (args: readonly string[], input?: string): string; binary(): string } {
  const cwd = fileURLToPath(folder)
  let built: string | undefined

  function build(): string {
    const directory = mkdtempSync(join(tmpdir(), 'tagpipe-oracle-'))
    process.on('exit', () => rmSync(directory, { recursive: true, force: true }))
    const path = join(directory, 'oracle')
    execFileSync('go', ['build', ...flags, '-o', path, '.'], {
      cwd,
      env: { ...process.env, CGO_ENABLED: '0' },
      stdio: 'inherit',
    })
    return path
  }
  const binary = (): string => (built ??= build())
  const run = (args: readonly string[], input = ''): string =>
    execFileSync(binary(), args, { cwd, input, encoding: 'utf8', maxBuffer: 2 ** 30 })
  return Object.assign(run, { binary })
}
