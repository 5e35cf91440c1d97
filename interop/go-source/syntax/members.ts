import { COMMENT, LITERAL, type Span } from './outline.js'
import type { FuncDeclaration, GoFile, VarDeclaration } from './syntax.js'

const HEAD =
  /func\s*(?:\(\s*(?:[\p{L}\p{N}_]+\s+|[\p{L}\p{N}_]+(?=\*))?\*?\s*([\p{L}\p{N}_]+)[^)]*\)\s*)?([\p{L}\p{N}_]+)/uy

/** The function or method that a section declares. */
export function functionAt(file: GoFile, { from, to }: Span): FuncDeclaration[] {
  const { source } = file
  HEAD.lastIndex = from
  const [head, receiver, name] = HEAD.exec(source.text) ?? []
  if (!head || !name) return []
  const place = { source, offset: from + head.length - name.length }
  return [{ name, receiver, place, file, span: { from, to } }]
}

const TOKEN = new RegExp(`${COMMENT.source}|${LITERAL.source}|[\\w\\u0080-\\uffff]+|[\\S\\n]`, 'g')

/** After such a token, Go takes the end of a line for a semicolon. */
const ENDS_LINE = /^[\w\u0080-\uffff"'`)\]}]/

/** The lines of a `var` declaration, whether or not it is a group. */
function specsIn(text: string, { from, to }: Span): Span[] {
  const specs: Span[] = []
  let [depth, previous] = [0, '']
  let spec: Span | undefined
  TOKEN.lastIndex = from + 'var'.length
  for (let match = TOKEN.exec(text); match && match.index < to; match = TOKEN.exec(text)) {
    const [token] = match
    if (/^\/[/*]/.test(token)) continue
    if (token === '\n' || token === ';') {
      if (depth === 0 && (token === ';' || ENDS_LINE.test(previous))) spec = undefined
      continue
    }
    previous = token
    if (!spec && token === '(') continue
    if ('({['.includes(token)) depth++
    if (')}]'.includes(token) && --depth < 0) break
    if (!spec) specs.push((spec = { from: match.index, to }))
    spec.to = match.index + token.length
  }
  return specs
}

const NAMES = /[\p{L}\p{N}_]+(?:\s*,\s*[\p{L}\p{N}_]+)*/uy

/** The variables that a section declares. */
export function variablesAt(file: GoFile, section: Span): VarDeclaration[] {
  const { source } = file
  return specsIn(source.text, section).flatMap((span) => {
    NAMES.lastIndex = span.from
    const names = NAMES.exec(source.text)?.[0].split(/\s*,\s*/) ?? []
    return names.map((name) => ({ name, place: { source, offset: span.from }, file, span }))
  })
}
