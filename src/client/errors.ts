import type { Issue, Issues } from '../core/types.js'

/** The endpoint would refuse the request, or it cannot be written. Nothing was sent. */
export interface InvalidInput {
  readonly _tag: 'InvalidInput'
  /** Each path starts with the part: `['body', 'title']`. */
  readonly issues: Issues
}

/** The status is not from 200 to 299. */
export interface HttpError {
  readonly _tag: 'HttpError'
  readonly status: number
  readonly headers: Headers
  /** Parsed if it is JSON, and `undefined` if it is empty. */
  readonly body: unknown
}

/** No whole answer came. The server may still have acted. */
export interface NetworkError {
  readonly _tag: 'NetworkError'
  /** Your signal ended the call. */
  readonly aborted: boolean
  /** What `fetch` threw, or your function for headers. */
  readonly cause: unknown
}

/** The status says success, but the body is not what the endpoint's `response` describes. */
export interface BadResponse {
  readonly _tag: 'BadResponse'
  readonly status: number
  readonly body: unknown
  readonly issues: Issues
}

/** Why a call failed. */
export type ClientError = InvalidInput | HttpError | NetworkError | BadResponse

export type Path = Issue['path']

export const issueAt = (path: Path, code: string, message: string): Issues => [
  { path, code, params: {}, message },
]

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : 'failed')

/** A value that the service would not read as it was meant. */
export class Unsendable extends Error {
  constructor(
    readonly path: Path,
    message: string,
  ) {
    super(message)
  }
}

/** Says where a writer was when it threw. */
export function writeAt<T>(path: Path, write: () => T): T {
  try {
    return write()
  } catch (error) {
    throw error instanceof Unsendable ? error : new Unsendable(path, `cannot be sent: ${messageOf(error)}`)
  }
}
