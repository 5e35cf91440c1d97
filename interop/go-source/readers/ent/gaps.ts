import { briefly, type Diagnostic } from '../diagnostics.js'
import type { Place } from '../../workspace/text.js'
import { doubtOf, type Value } from '../../analysis/values.js'

/** What a part of the schema has and the model lacks. Each is a warning, and a comment in the output. */
export class Gaps {
  readonly found: Diagnostic[] = []

  add(place: Place, message: string, mend: string, code: Diagnostic['code'] = 'go-only'): void {
    this.found.push({ code, place, message, mend })
  }

  /** For what changes no read and no write. */
  note(place: Place, what: string): void {
    this.add(place, `${what} is not carried over`, "it changes no read or write of ent's tables", 'note')
  }

  /** For a value that the Go code gives in a way that is not followed. */
  unread(value: Value | undefined, place: Place, what: string, mend: string): void {
    const doubt = doubtOf(value, place)
    this.add(place, `${what} cannot be worked out: ${doubt.reason} (${briefly(doubt.place)})`, mend)
  }

  /** The comments for the output, which leave the notes out. */
  marks = (): string[] => [
    ...new Set(
      this.found.filter(({ code }) => code !== 'note').map(({ message, mend }) => `${message}; ${mend}`),
    ),
  ]
}
