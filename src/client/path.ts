import { getField, setOwn } from '../core/value-type.js'
import type { Endpoint } from '../go/endpoint.js'
import { escapedPath } from '../go/request/path-text.js'
import { Unsendable } from './errors.js'
import { textOf } from './text.js'

/** No escape keeps these in their place: fetch resolves `%2E%2E`, and gin and gorilla/mux route on a decoded `%2F`. */
function refusalOf(text: string, isRest: boolean): string | undefined {
  if (!isRest && text === '') return 'is required'
  if (!isRest && text.includes('/')) return 'must not contain a slash'
  if (/(?:^|\/)\.\.?(?:\/|$)/.test(text)) return 'must not be or contain the segment . or ..'
  return text.includes('//') ? 'must not contain an empty segment' : undefined
}

/** The endpoint's path with its parameters filled in, and the text of each. */
export function pathOf({ path, rest }: Endpoint, given: unknown): [string, Record<string, string>] {
  const texts = {}
  const filled = path.replace(/\{([^{}]+)\}/g, (_, name: string) => {
    const text = textOf(getField(Object(given), name) ?? '', ['path', name])
    const refusal = refusalOf(text, name === rest)
    if (refusal) throw new Unsendable(['path', name], refusal)
    setOwn(texts, name, text)
    return escapedPath(text.replace(/^\//, ''))
  })
  return [filled, texts]
}
