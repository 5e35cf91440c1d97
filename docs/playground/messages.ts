// What the page and its worker send each other.
import type { Span } from '../../interop/cli/data/json.js'

/** All that the user has entered. An empty choice stands for the default. */
export interface State {
  readonly go: string
  readonly json: string
  readonly type: string
  readonly dialect: string
  readonly version: string
  readonly language: string
}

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

/** What depends on the Go source alone. */
export interface Outputs {
  readonly types: readonly string[]
  readonly type: string
  readonly findings: readonly Mark[]
  readonly leftToServer: readonly Mark[]
  readonly typeScript: string
  readonly jsonSchema: string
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
  findings: [],
  leftToServer: [],
  typeScript: '',
  jsonSchema: '',
}

export const withoutVerdict = (reason: string, outputs = NO_OUTPUTS): Report => ({
  ...outputs,
  verdict: { kind: 'none', reason },
})
