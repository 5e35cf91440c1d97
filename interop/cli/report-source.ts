import { alike, type Diagnostic, folded, foldedOne, isMistake } from '../go-source/readers/diagnostics.js'
import type { endpointsOf } from '../go-source/readers/endpoints/endpoints.js'
import { EXIT, type ExitCode } from '../go-source/workspace/failure.js'
import type { Project } from '../go-source/readers/project.js'
import { counted, type Terminal } from './terminal.js'

/** The warnings that a digest has, and the other places that each lists. */
const [DIGEST_WARNINGS, DIGEST_PLACES] = [10, 2]

/** A mistake, or what a flag would change. */
const comesFirst = (warning: Diagnostic): boolean => isMistake(warning) || warning.mend.startsWith('pass ')

/** The mistakes in tags and the commonest other warnings, and how many are left. */
function digestOf(warnings: readonly Diagnostic[]): { shown: Diagnostic[]; left: number } {
  const groups = alike(warnings).sort(
    (a, b) => Number(comesFirst(b[0]!)) - Number(comesFirst(a[0]!)) || b.length - a.length,
  )
  const shown = groups.slice(0, DIGEST_WARNINGS).map((group) => foldedOne(group, DIGEST_PLACES))
  return { shown, left: groups.slice(DIGEST_WARNINGS).flat().length }
}

/** Tells what was found in the Go source, and says whether schemas may be made from it. */
export function reportSource(
  { diagnostics, flags }: Project,
  allowsUnknown: boolean,
  terminal: Terminal,
): ExitCode {
  const found = diagnostics.inOrder()
  const errors = new Set(allowsUnknown ? [] : found.filter(diagnostics.isError))
  const warnings = found.filter((each) => !errors.has(each))
  // A service has too many for a terminal, and each is also told with its endpoint.
  const digest = flags.endpoints && !flags.type ? digestOf(warnings) : { shown: folded(warnings), left: 0 }
  const shown = [...digest.shown, ...errors]
  terminal.tell(
    shown.map((each) => terminal.lineOf(each, errors.has(each) ? 'error' : 'warning', 'stderr')).join(''),
  )
  if (digest.left > 0)
    terminal.tell(
      `and ${counted(digest.left, 'more warning')}; tagpipe routes --format json lists what each endpoint leaves out\n`,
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

/** How many of the exported schemas, or of these endpoints, leave nothing to the server. */
export function exactnessOf(
  project: Project,
  routing?: ReturnType<typeof endpointsOf>,
): { what: string; isWhole: boolean; line: string } {
  const exported = project.builder.built.map(({ definition }) => definition).filter(({ owner }) => owner)
  const verdicts = routing
    ? routing.endpoints.map(({ isExact }) => isExact)
    : exported.map(project.gaps().isExact)
  const [count, exact] = [verdicts.length, verdicts.filter(Boolean).length]
  const what = counted(count, routing ? 'endpoint' : 'schema')
  const missed = routing?.misses.length ?? 0
  const routes =
    missed > 0
      ? `${counted(missed, 'more route')} ${missed === 1 ? 'is' : 'are'} not understood; tagpipe routes says why\n`
      : ''
  const guessed = project.guessedRequests.size
  const guesses =
    guessed > 0
      ? `the X_request of ${counted(guessed, 'struct')} is not exact, since it is for ${project.foreignBinder}\n`
      : ''
  const unseen = project.unseen().length
  const share = `${exact.toLocaleString('en-US')} of ${what} ${count === 1 ? 'is' : 'are'} exact`
  const proviso = unseen > 0 ? `, but for ${counted(unseen, 'place')} that could not be read` : ''
  const rest = exact < count ? '; the doc comment of each other one lists what it leaves to the server' : ''
  return {
    what,
    isWhole: exact === count && unseen + missed + guessed === 0,
    line: `${routes}${guesses}${share}${proviso}${rest}\n`,
  }
}
