import type { Issue } from '../core/types.js'
import { enclosingPath, shortMessage } from '../messages/reporters/limits.js'

/** One issue in a problem document: `detail` is its message, and `pointer` its path. */
export interface ProblemError extends Omit<Issue, 'path' | 'message'> {
  readonly detail: string
  /** A JSON Pointer as a URI fragment: `#/lines/3/sku`. */
  readonly pointer: string
}

/** The members of a problem document that are yours to choose. */
export interface ProblemOptions {
  /** A URI that names the kind of problem. Default: `about:blank`. */
  readonly type?: string
  /** Default: the phrase of the status, for 400, 409 and 422. */
  readonly title?: string
  /** Default: 422. */
  readonly status?: number
  readonly detail?: string
  readonly instance?: string
}

/** An RFC 9457 problem document, with the issues under `errors`. */
export interface ProblemDetails extends ProblemOptions {
  readonly type: string
  readonly status: number
  readonly errors: readonly ProblemError[]
}

/** A path as an RFC 6901 JSON Pointer: `/lines/3/sku`. The root's is `''`. */
export const jsonPointer = (path: Issue['path']): string =>
  path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('')

/** RFC 6901, section 6. A lone surrogate has no UTF-8, and would make `encodeURI` throw. */
const fragmentOf = (pointer: string): string =>
  `#${encodeURI(pointer.replace(/[\ud800-\udfff]/gu, '\ufffd')).replaceAll('#', '%23')}`

const PHRASES: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  409: 'Conflict',
  422: 'Unprocessable Content',
}

/** The issues as an RFC 9457 problem document, to be sent as `application/problem+json`. */
export function problemDetails(issues: readonly Issue[], options: ProblemOptions = {}): ProblemDetails {
  const { type = 'about:blank', status = 422, title = PHRASES[status], ...rest } = options
  return {
    type,
    ...(title !== undefined && { title }),
    status,
    ...rest,
    errors: issues.map(({ path, message, ...issue }) => ({
      detail: shortMessage(message),
      pointer: fragmentOf(jsonPointer(enclosingPath(path))),
      ...issue,
    })),
  }
}

/** `problemDetails` as a Fetch API `Response`, with its status and content type. */
export function problemResponse(issues: readonly Issue[], options?: ProblemOptions): Response {
  const problem = problemDetails(issues, options)
  return new Response(JSON.stringify(problem), {
    status: problem.status,
    headers: { 'content-type': 'application/problem+json' },
  })
}
