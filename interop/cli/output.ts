import { EXIT, type ExitCode, Failure } from '../go-source/workspace/failure.js'
import { currentText, replaceFile } from './output-file.js'
import type { Terminal } from './terminal.js'

function firstDifference(old: string, text: string): number {
  const lines = old.split('\n')
  const index = text.split('\n').findIndex((line, i) => line !== lines[i])
  return (index < 0 ? text.split('\n').length : index) + 1
}

/** Checks `--out` and `--check` before the work is done, and gives what prints, writes or compares its result. */
export function outputFor(
  flags: { readonly out?: string; readonly check?: boolean },
  terminal: Terminal,
): (text: string, what: string) => Promise<ExitCode> {
  const out = flags.out === '-' ? undefined : flags.out
  if (flags.check && out === undefined) throw new Failure('--check needs --out, the file to compare with')
  const old = out === undefined ? undefined : currentText(out)
  return async (text, what) => {
    if (out === undefined) {
      await terminal.print(text)
    } else if (old === text) {
      terminal.tell(`${out} is up to date\n`)
    } else if (flags.check) {
      const state = old === undefined ? 'does not exist' : `is stale from line ${firstDifference(old, text)}`
      terminal.tell(`${out} ${state}: run the same command without --check\n`)
      return EXIT.findings
    } else {
      replaceFile(out, text, old)
      terminal.tell(`wrote ${what} to ${out}\n`)
    }
    return EXIT.clean
  }
}
