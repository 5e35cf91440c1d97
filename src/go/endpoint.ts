import type { Schema } from '../core/types.js'

/** A route of a Go service, as `tagpipe generate --endpoints` writes it and `tagpipe/client` calls it. */
export interface Endpoint<Request extends Schema = Schema, Response extends Schema = Schema> {
  readonly method: string
  /** With its parameters written `{name}`. */
  readonly path: string
  /** The parameter that takes the rest of the path, slashes too. */
  readonly rest?: string
  /** Decodes `{ path, query, headers, body }`, and never refuses what the handler accepts. */
  readonly request: Request
  /** What the handler marshals on success. It is `unknown` where the source cannot tell. */
  readonly response: Response
  /** No check before the handler's first I/O is left to the server. */
  readonly exact: boolean
  /** The body alone, as for a form. */
  readonly body?: Schema
  /** The query alone. */
  readonly query?: Schema
  /** How the handler reads its body, where that is not JSON. */
  readonly bodyType?: 'form' | 'multipart'
}
