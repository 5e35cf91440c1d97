import { EXIT, type ExitCode } from '../go-source/workspace/failure.js'
import { diagnosticsOf, findingOf, LINT_PURPOSE, severityOf } from '../go-source/readers/lint/findings.js'
import type { SourceFlags } from '../go-source/readers/project.js'
import { openProject } from './open-project.js'
import { counted, type Terminal } from './terminal.js'

export interface LintFlags extends SourceFlags {
  readonly format: 'text' | 'json'
  readonly strict?: boolean
}

export async function lint(
  patterns: readonly string[],
  flags: LintFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const project = await openProject(patterns, flags, LINT_PURPOSE)
  const found = diagnosticsOf(project)
  const errors = found.filter((each) => severityOf(each) === 'error').length
  if (flags.format === 'json') {
    await terminal.print(`${JSON.stringify(found.map(findingOf), null, 2)}\n`)
  } else {
    await terminal.print(found.map((each) => terminal.lineOf(each, severityOf(each), 'stdout')).join(''))
    if (!terminal.outputError)
      terminal.tell(
        `${counted(errors, 'error')} and ${counted(found.length - errors, 'warning')} in ${counted(project.files.length, 'file')}\n`,
      )
  }
  if (found.some(({ code }) => code === 'syntax')) return EXIT.unusable
  return errors > 0 || (flags.strict && found.length > 0) ? EXIT.findings : EXIT.clean
}
