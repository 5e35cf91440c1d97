import { isErrorOf, markError } from '../../src/core/across-copies.js'
import { nearest } from '../../src/core/suggest.js'
import { SchemaError } from '../../src/index.js'

/** Where a mistake stands. */
export interface TagPlace {
  /** The text that holds the mistake: a rule list, a Go type, or a whole struct tag. */
  readonly text: string
  /** The position in `text`, from 1. */
  readonly column: number
  /** The Go name of the struct field. */
  readonly field?: string | undefined
  /** The nearest valid spelling. */
  readonly suggestion?: string | undefined
}

const QUOTED_LENGTH = 120

/** A mistake in a tag or in a Go type. */
export class TagError extends SchemaError implements TagPlace {
  readonly text: string
  readonly column: number
  readonly field: string | undefined
  readonly suggestion: string | undefined

  constructor(
    /** What is wrong, without the place. */
    readonly reason: string,
    { text, column, field, suggestion }: TagPlace,
  ) {
    const quoted = JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}...` : text)
    const hint = suggestion === undefined ? '' : `; did you mean ${JSON.stringify(suggestion)}?`
    super(`${field === undefined ? '' : `field ${field}, `}column ${column} of ${quoted}: ${reason}${hint}`)
    this.text = text
    this.column = column
    this.field = field
    this.suggestion = suggestion
    markError(this, 'TagError')
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return isErrorOf(this, TagError, 'TagError', value)
  }
}

/** A candidate that is near enough to be what was meant. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  const maxEdits = Math.max(2, Math.floor(word.length / 2))
  // Each character that a candidate lacks is an edit, which is far quicker to count than the edits are.
  const characters = word.toLowerCase().slice(0, 64).split('')
  const mayBeNear = (candidate: string): boolean => {
    const text = candidate.toLowerCase()
    const lacking = characters.filter((character) => !text.includes(character)).length
    return lacking + Math.max(0, Math.min(text.length, 64) - characters.length) <= maxEdits
  }
  return nearest(word, [...candidates].filter(mayBeNear), maxEdits)
}

/** Runs `build`, and names the field in any definition error. */
export function inField<T>(field: string, build: () => T): T {
  try {
    return build()
  } catch (error) {
    if (error instanceof TagError) throw error.field ? error : new TagError(error.reason, { ...error, field })
    throw error instanceof SchemaError ? new SchemaError(`field ${field}: ${error.message}`) : error
  }
}

/** The longest tag or Go type that is read. */
export const MAX_TEXT_LENGTH = 16_384

/** How deep types, `dive`s and aliases may nest. */
export const MAX_NESTING = 32

export function requireText(what: string, text: unknown): asserts text is string {
  if (typeof text !== 'string')
    throw new TagError(`a ${what} is a string`, { text: String(typeof text), column: 1 })
  if (text.length > MAX_TEXT_LENGTH) {
    throw new TagError(`a ${what} may have at most ${MAX_TEXT_LENGTH} characters`, {
      text,
      column: MAX_TEXT_LENGTH + 1,
    })
  }
}
