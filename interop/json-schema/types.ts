import { isErrorOf, markError } from '../../src/core/across-copies.js'
import type { Params } from '../../src/core/description.js'
import { SchemaError } from '../../src/core/schema-error.js'
import { formatPath } from '../../src/messages/reporters/report.js'

/** A JSON Schema, as plain JSON. */
export type JsonSchema = Record<string, unknown>

/** The dialects of JSON Schema, under the names that Standard JSON Schema gives them. */
export type Target = 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | 'openapi-3.1'

/** A rule or a type that JSON Schema cannot express. */
export interface Unsupported {
  /** The code of the rule, or the kind of the schema. */
  readonly name: string
  /** Where it stands. `*` is any item of an array, or any entry of a record. */
  readonly path: readonly (string | number)[]
  readonly reason: string
}

/** The options of `toJsonSchema`. */
export interface JsonSchemaOptions {
  /** Default: `draft-2020-12`. */
  readonly target?: Target | undefined
  /** Describes what `decode` accepts (`input`, the default), or what it gives, as `JSON.stringify` writes that. */
  readonly side?: 'input' | 'output' | undefined
  /**
   * What to do about what cannot be expressed: `throw` (the default), `omit` it, or omit it and tell a function.
   * Omitting only ever makes the JSON Schema accept more. `nearest` omits it too, puts a `format` or a type in its
   * place where one comes near, and names it in a `$comment`.
   */
  readonly unsupported?: 'throw' | 'omit' | 'nearest' | ((unsupported: Unsupported) => void) | undefined
  /** Keywords for rules and kinds that have none, by name: `{ even: { multipleOf: 2 } }`. */
  readonly keywords?: Readonly<Record<string, JsonSchema | ((params: Params) => JsonSchema)>> | undefined
  /** With `ignore`, describes text that `trim`, `toLowerCase` and `toUpperCase` would leave as it is. */
  readonly filters?: 'respect' | 'ignore' | undefined
  /**
   * `readable` describes the input as a client should send it: a length without padding, and a number as a number.
   * `exact` describes every input that decodes. Default: `exact`, and for `withJsonSchema` `readable`.
   */
  readonly style?: 'exact' | 'readable' | undefined
  /** Includes the `on([...])` steps that name it. */
  readonly trigger?: string | undefined
  /** Names the definitions of recursive schemas: `Category`, `Category2`. Default: `Schema`. */
  readonly name?: string | undefined
}

export const pathText = (path: Unsupported['path']): string => formatPath(path).replaceAll('["*"]', '[*]')

const lineOf = ({ name, path, reason }: Unsupported): string =>
  `  ${pathText(path) || '(root)'}: ${name} ${reason}`

/** What `toJsonSchema` throws. It lists everything that cannot be expressed. */
export class UnsupportedError extends SchemaError {
  override name = 'UnsupportedError'

  constructor(readonly unsupported: readonly Unsupported[]) {
    super(
      [
        'JSON Schema cannot express:',
        ...unsupported.map(lineOf),
        "Pass unsupported: 'omit' to leave that out, or 'nearest' to have the schema name it.",
      ].join('\n'),
    )
    markError(this, 'UnsupportedError')
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return isErrorOf(this, UnsupportedError, 'UnsupportedError', value)
  }
}
