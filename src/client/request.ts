import type { Input } from '../core/description.js'
import type { Issues } from '../core/types.js'
import { defOf } from '../define/schema.js'
import type { Endpoint } from '../go/endpoint.js'
import { isFile } from '../go/file.js'
import { isMultiValued } from '../go/form/source.js'
import { parseJson } from '../go/parse-json.js'
import { issueAt, messageOf, Unsendable, writeAt } from './errors.js'
import { jsonOf } from './json.js'
import { pathOf } from './path.js'
import { entriesOf, multipartOf, searchOf, textOf } from './text.js'

type Body = string | URLSearchParams | FormData | Blob | undefined

export interface Written {
  /** The path and the query. */
  readonly target: string
  readonly body: Body
}

function bodyOf({ method, body, bodyType }: Endpoint, given: unknown): Body {
  if (given === undefined) return undefined
  if (method === 'GET' || method === 'HEAD') throw new Unsendable(['body'], `cannot be sent with ${method}`)
  if (!body && given instanceof Blob) return given
  const def = body && defOf(body)
  if (!bodyType && !isMultiValued(given)) return jsonOf(given, def, ['body'])
  const entries = entriesOf(given, def, ['body'])
  return bodyType === 'multipart' || entries.some(([, value]) => isFile(value))
    ? multipartOf(entries)
    : searchOf(entries, ['body'])
}

function setHeaders(headers: Headers, given: unknown, body: Body): void {
  const entries = entriesOf(given, undefined, ['headers'])
  for (const [name] of entries) writeAt(['headers', name], () => headers.delete(name))
  for (const [name, value] of entries) {
    const text = textOf(value, ['headers', name])
    // fetch would send Latin-1, which Go reads as broken UTF-8.
    if (/[^\t -~]/.test(text)) throw new Unsendable(['headers', name], 'must be printable ASCII')
    headers.append(name, text)
  }
  // fetch names the type of a form, with its boundary.
  if (isMultiValued(body)) headers.delete('content-type')
  else if (typeof body === 'string' && !headers.get('content-type')?.includes('json'))
    headers.set('content-type', 'application/json')
}

/** Writes a request, adds its own to the headers, and validates what the service will read. */
export function writeRequest(endpoint: Endpoint, input: Input, headers: Headers): Written | Issues {
  try {
    const [filled, path] = pathOf(endpoint, input.path)
    const query = searchOf(entriesOf(input.query, endpoint.query && defOf(endpoint.query), ['query']), [
      'query',
    ])
    const body = bodyOf(endpoint, input.body)
    setHeaders(headers, input.headers, body)
    const read = typeof body === 'string' ? parseJson(body) : body
    const verdict = endpoint.request.decode({ path, query, headers, body: read })
    if (verdict._tag === 'Left') return verdict.left
    return { target: String(query) ? `${filled}?${query}` : filled, body }
  } catch (error) {
    return issueAt(error instanceof Unsendable ? error.path : [], 'unsendable', messageOf(error))
  }
}
