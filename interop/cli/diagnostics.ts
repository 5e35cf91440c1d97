import { printable } from '../../src/messages/reporters/report.js'
import type { LintCode } from './lint/codes.js'
import type { Place } from './source/syntax.js'
import { shown } from './source/text.js'

/** What keeps a schema from being made as its source says. */
const MISTAKES = [
  'syntax',
  'malformed-tag',
  'unknown-rule',
  'missing-field',
  'wrong-type',
  'bad-rule',
] as const

/** Sound Go that tagpipe cannot follow. */
const LIMITS = ['unreadable-type', 'go-only'] as const

/** `lint --format json` prints these, so they never change. */
export type Code = (typeof MISTAKES)[number] | (typeof LIMITS)[number] | LintCode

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

export const diagnosticLine = ({ place, message, mend }: Diagnostic, severity: string): string =>
  `${printable(located(place))}: ${severity}: ${printable(`${message}; ${mend}`)}\n`

/** Each diagnostic once, though a field is met again in every struct that embeds it. */
export class Diagnostics {
  private readonly found = new Map<string, Diagnostic>()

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
