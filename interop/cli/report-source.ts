import { type Diagnostics, isMistake } from './diagnostics.js'
import { EXIT, type ExitCode } from './failure.js'
import { counted, type Terminal } from './terminal.js'

/** Tells all that was found in the Go source, and says whether schemas may be made from it. */
export function reportSource(diagnostics: Diagnostics, allowsUnknown: boolean, terminal: Terminal): ExitCode {
  const found = diagnostics.inOrder()
  const errors = new Set(allowsUnknown ? [] : found.filter(isMistake))
  terminal.tell(
    found.map((each) => terminal.lineOf(each, errors.has(each) ? 'error' : 'warning', 'stderr')).join(''),
  )
  if (errors.size === 0) return EXIT.clean
  terminal.tell(
    `${counted(errors.size, 'error')} in the Go source. Custom rules go in the file of --rules; --allow-unknown goes on without them.\n`,
  )
  return [...errors].some(({ code }) => code === 'syntax') ? EXIT.unusable : EXIT.findings
}
