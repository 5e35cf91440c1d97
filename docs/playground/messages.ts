// What the page and its workers send each other.
import type { Span } from '../../interop/cli/data/json.js'

/** All that the user has entered. An empty choice stands for the default. */
export interface State {
  readonly mode: 'go' | 'ts'
  readonly go: string
  readonly ts: string
  readonly json: string
  /** The name of a struct or a schema, or the key of an endpoint. */
  readonly type: string
  readonly dialect: string
  readonly version: string
  readonly language: string
}

/** As `type`: what a link that has no mode meant by choosing no struct. */
export const FIRST_STRUCT = '(first)'

/** Something to say about a place in one of the two texts. */
export interface Mark extends Span {
  readonly severity: 'error' | 'warning' | 'info'
  /** The path of a field, or a line of the Go source. */
  readonly subject: string
  readonly message: string
}

export type Verdict =
  | { readonly kind: 'valid' | 'invalid' | 'malformed'; readonly issues: readonly Mark[] }
  | { readonly kind: 'none'; readonly reason: string }

export interface EndpointRow {
  readonly key: string
  readonly method: string
  readonly path: string
  /** How many checks it leaves to the server. With none, it is exact. */
  readonly left: number
  readonly hasMistake: boolean
}

/** What depends on the source alone. */
export interface Outputs {
  readonly types: readonly string[]
  readonly type: string
  readonly endpoints: readonly EndpointRow[]
  readonly findings: readonly Mark[]
  /** What Go does about the worst mistake in the tags that `type` reaches. */
  readonly mistake?: 'panics' | 'may-panic' | 'other' | undefined
  readonly leftToServer: readonly Mark[]
  /** What is generated from Go, or the value that a TypeScript schema decodes. */
  readonly typeScript: string
  /** For an endpoint, this is OpenAPI. */
  readonly jsonSchema: string
  /** JSON to start from. */
  readonly starter: string
}

export interface Report extends Outputs {
  readonly verdict: Verdict
}

/** The worker's first message. */
export interface Choices {
  readonly dialects: readonly string[]
  readonly versions: readonly string[]
  readonly languages: readonly string[]
}

export const NO_OUTPUTS: Outputs = {
  types: [],
  type: '',
  endpoints: [],
  findings: [],
  leftToServer: [],
  typeScript: '',
  jsonSchema: '',
  starter: '',
}

export const LIMIT_SECONDS = 5
export const TOO_SLOW = `This took more than ${LIMIT_SECONDS} seconds, so it was stopped.`

export const withoutVerdict = (reason: string, outputs = NO_OUTPUTS): Report => ({
  ...outputs,
  verdict: { kind: 'none', reason },
})
