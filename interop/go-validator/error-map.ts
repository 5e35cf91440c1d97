import type { Issue, Schema } from '../../src/index.js'
import { shortMessage, shortPath } from '../../src/messages/reporters/limits.js'
import { locate, type Segment, structOf } from '../go/locate.js'
import type { GoValidator } from './dialect.js'

/** The options of `errorMap`. */
export interface ErrorMapOptions {
  /** Go's `SetPrintJSON`: a field without `attr` goes by its key in the input, and not by its Go name. */
  readonly printJSON?: boolean
}

function nameOf({ goName, key, field, owner, indexes }: Segment, { printJSON }: ErrorMapOptions): string {
  const dialect: Partial<GoValidator> | undefined = owner?.dialect
  const name = (field && dialect?.attrOf?.(field)) ?? (printJSON ? (key ?? goName) : goName)
  return (
    name + indexes.map((index) => (typeof index === 'number' ? `[${index}]` : `[${index}](value)`)).join('')
  )
}

/**
 * The issues of a `struct` as Go's `ErrorMap`: from each field's `attr`, or else its name, to its first message. An
 * issue with the whole input is under `_summary`.
 */
export function errorMap(
  schema: Schema,
  options: ErrorMapOptions = {},
): (issues: readonly Issue[]) => Record<string, string> {
  const struct = structOf('errorMap', schema)
  return (issues) => {
    const messages = new Map<string, string>()
    for (const issue of issues) {
      const names = shortPath(locate(struct, issue).segments.map((segment) => nameOf(segment, options)))
      const attribute = names.length > 0 ? names.join('.') : '_summary'
      if (!messages.has(attribute)) messages.set(attribute, shortMessage(issue.message))
    }
    return Object.fromEntries(messages)
  }
}
