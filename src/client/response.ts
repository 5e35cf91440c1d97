import type { Either } from 'fp-ts/lib/Either.js'
import { issueOf } from '../core/decoder.js'
import type { Schema } from '../core/types.js'
import { typeFault } from '../core/wrong-type.js'
import { parseJson } from '../go/parse-json.js'
import { type ClientError, issueAt, messageOf } from './errors.js'

export const failure = (left: ClientError): Either<ClientError, never> => ({ _tag: 'Left', left })

/** Rejects only if the body cannot be read to its end. */
export async function readResponse(
  response: Response,
  schema: Schema,
): Promise<Either<ClientError, unknown>> {
  const { ok, status, headers } = response
  const type = headers.get('content-type')?.toLowerCase() ?? 'text/plain'
  const isJson = /^[^;]*[/+]json\s*(?:;|$)/.test(type)
  const isTyped = ok && schema.def.kind !== 'unknown'
  let body: unknown
  if (ok && !isTyped && !isJson && !type.startsWith('text/')) body = await response.blob()
  else body = (await response.text()) || undefined
  try {
    // net/http calls JSON plain text, unless the handler names the type.
    if (typeof body === 'string' && (isJson || isTyped || /^\s*[[{]/.test(body))) body = parseJson(body)
  } catch {
    if (ok && isJson)
      return failure({ _tag: 'BadResponse', status, body, issues: [issueOf(typeFault('json', 'JSON text'))] })
  }
  if (!ok) return failure({ _tag: 'HttpError', status, headers, body })
  try {
    const result = schema.decode(body)
    return result._tag === 'Right'
      ? result
      : failure({ _tag: 'BadResponse', status, body, issues: result.left })
  } catch (error) {
    return failure({ _tag: 'BadResponse', status, body, issues: issueAt([], 'unreadable', messageOf(error)) })
  }
}
