import { printable } from '../../../src/messages/reporters/report.js'
import type { LintCode } from './lint/codes.js'
import { type Place, shown } from '../workspace/text.js'

/** What keeps a schema from being made as its source says. */
const MISTAKES = [
  'syntax',
  'malformed-tag',
  'unknown-rule',
  'missing-field',
  'wrong-type',
  'bad-rule',
] as const

/** Sound Go that tagpipe cannot follow, or has something to say about. */
const LIMITS = ['unreadable-type', 'go-only', 'note'] as const

/** `lint --format json` prints these, so they never change. */
export type Code = (typeof MISTAKES)[number] | (typeof LIMITS)[number] | LintCode | 'version'

export type Severity = 'error' | 'warning'

export interface Diagnostic {
  readonly code: Code
  readonly place: Place
  readonly message: string
  /** What to do about it. */
  readonly mend: string
}

export const isMistake = ({ code }: Diagnostic): boolean => MISTAKES.some((mistake) => mistake === code)

export const isLimit = ({ code }: Diagnostic): boolean => LIMITS.some((limit) => limit === code)

export function located({ source, offset }: Place): string {
  const { line, column } = source.position(offset)
  return `${shown(source.path)}:${line}:${column}`
}

/** For a message that is also written into generated source, which must not depend on the working folder. */
export const briefly = ({ source, offset }: Place): string =>
  `${source.path.split('/').slice(-2).join('/')}:${source.position(offset).line}`

export const diagnosticLine = ({ place, message, mend }: Diagnostic, severity: string): string =>
  `${printable(located(place))}: ${severity}: ${printable(`${message}; ${mend}`)}\n`

/** Each diagnostic once, though a field is met again in every struct that embeds it. */
export class Diagnostics {
  private readonly found = new Map<string, Diagnostic>()

  /** `isTolerated` picks the mistakes that a run goes on after. */
  constructor(private readonly isTolerated: (mistake: Diagnostic) => boolean = () => false) {}

  isError = (diagnostic: Diagnostic): boolean => isMistake(diagnostic) && !this.isTolerated(diagnostic)

  add(diagnostic: Diagnostic): void {
    const { place, message } = diagnostic
    this.found.set(JSON.stringify([place.source.path, place.offset, message]), diagnostic)
  }

  inOrder(): Diagnostic[] {
    return [...this.found.values()].sort(({ place: a }, { place: b }) =>
      a.source.path === b.source.path ? a.offset - b.offset : a.source.path < b.source.path ? -1 : 1,
    )
  }
}

/** How many of the other places a folded warning lists. */
const MAX_PLACES = 12

/** One diagnostic for all that say the same, at the first of their places, with a count and the other places. */
export const folded = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  alike(diagnostics).map((group) => foldedOne(group))

/** The diagnostics that say the same, in groups. */
export function alike(diagnostics: readonly Diagnostic[]): Diagnostic[][] {
  const groups = new Map<string, Diagnostic[]>()
  for (const each of diagnostics) {
    const key = `${each.message}\0${each.mend}`
    if (!groups.get(key)?.push(each)) groups.set(key, [each])
  }
  return [...groups.values()]
}

export function foldedOne([first, ...others]: readonly Diagnostic[], most = MAX_PLACES): Diagnostic {
  if (others.length === 0) return first!
  const places = others.slice(0, most).map(({ place }) => located(place).replace(/:\d+$/, ''))
  const more = others.length > most ? ` and ${others.length - most} more` : ''
  const count = `${others.length + 1} times: also at ${[...new Set(places)].join(', ')}${more}`
  return { ...first!, mend: `${first!.mend} (${count})` }
}
