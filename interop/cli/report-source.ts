import { type Diagnostics, folded } from '../go-source/readers/diagnostics.js'
import { EXIT, type ExitCode } from '../go-source/workspace/failure.js'
import type { Project } from '../go-source/readers/project.js'
import { counted, type Terminal } from './terminal.js'

/** Tells all that was found in the Go source, and says whether schemas may be made from it. */
export function reportSource(diagnostics: Diagnostics, allowsUnknown: boolean, terminal: Terminal): ExitCode {
  const found = diagnostics.inOrder()
  const errors = new Set(allowsUnknown ? [] : found.filter(diagnostics.isError))
  const shown = [...folded(found.filter((each) => !errors.has(each))), ...errors]
  terminal.tell(
    shown.map((each) => terminal.lineOf(each, errors.has(each) ? 'error' : 'warning', 'stderr')).join(''),
  )
  if (errors.size === 0) return EXIT.clean
  terminal.tell(
    `${counted(errors.size, 'error')} in the Go source. Custom rules go in the file of --rules; --allow-unknown goes on without them.\n`,
  )
  return [...errors].some(({ code }) => code === 'syntax') ? EXIT.unusable : EXIT.findings
}

/** The line on the methods that are not checked, if there are any. */
export function unaskedLine({ checks, flags }: Project): string {
  const { unasked } = checks
  const missing = Array.isArray(flags.methods) ? checks.missing() : []
  if (missing.length > 0) return `no type has a method ${missing.join(' or ')}, which --methods names\n`
  if (unasked.size === 0) return ''
  const subject = `${counted(unasked.size, 'type')} ${unasked.size === 1 ? 'has' : 'have'}`
  return `${subject} a Validate method that is not checked; --methods translates it\n`
}

/** The line on the schemas that bring re2js, if there are any. */
export const re2jsLine = (schemas: readonly string[]): string =>
  schemas.length === 0
    ? ''
    : `a regular expression adds re2js, about 45 kB gzipped, to a bundle of ${counted(schemas.length, 'schema')}: ${schemas.join(', ')}\n`

/** How many of the exported schemas leave nothing to the server. */
export function exactnessOf(project: Project): { count: number; isWhole: boolean; line: string } {
  const exported = project.builder.built.map(({ definition }) => definition).filter(({ owner }) => owner)
  const [count, exact] = [exported.length, exported.filter(project.gaps().isExact).length]
  const unseen = project.unseen().length
  const share = `${exact.toLocaleString('en-US')} of ${counted(count, 'schema')} ${count === 1 ? 'is' : 'are'} exact`
  const proviso = unseen > 0 ? `, but for ${counted(unseen, 'place')} that could not be read` : ''
  const rest = exact < count ? '; the doc comment of each other one lists what it leaves to the server' : ''
  return { count, isWhole: exact === count && unseen === 0, line: `${share}${proviso}${rest}\n` }
}
