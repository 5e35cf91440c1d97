import { foldCase } from '../../../src/go/text.js'
import type { Issue } from '../../../src/index.js'

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]|[^\s"{}[\],:]+/g

const SCALAR = /^(?:["{}[\]]|(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$)/

/** What other notations allow, by how the rest of the text starts. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/^(?:\/[/*]|#)/, 'it has no comments'],
  [/^['‘“]/, 'strings stand in straight double quotes'],
  [/^-?(?:NaN|Infinity)\b/, 'it has no NaN or Infinity'],
  [/^(?:True|False|None|undefined)\b/, 'its only words are true, false and null'],
]

/** Why text is not JSON, and where. The engine's own message may quote the data, so it is cut. */
export function syntaxProblem(text: string, { message }: Error): { message: string; offset: number } {
  let position = Number(/at position (\d+)$/.exec(message.replace(/ \(line.*/, ''))?.[1] ?? NaN)
  // The engine does not say where a stray word is.
  if (Number.isNaN(position))
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      if (SCALAR.test(token)) continue
      position = index
      break
    }
  if (Number.isNaN(position) && /end of (?:JSON input|data)|EOF/.test(message))
    position = text.trimEnd().length
  const [before, rest] = [text.slice(0, position || 0), text.slice(position || 0)]
  const habit =
    before.trimEnd().endsWith(',') && /^[}\]]/.test(rest)
      ? 'a comma has no item after it'
      : HABITS.find(([start]) => start.test(rest))?.[1]
  const reason =
    habit ?? (message.replace(/(?: in JSON)? at position.*|, (?:\.\.\.)?".*|^".*/s, '') || 'unexpected text')
  return {
    message: `not valid JSON: ${reason[0]!.toLowerCase()}${reason.slice(1)}`,
    offset: before.length,
  }
}

/** A stretch of a text. */
export interface Span {
  readonly from: number
  readonly to: number
}

/** For each path, the first token of its value in valid JSON; for an absent one, that of the value around it. */
export function spansOf(text: string, paths: readonly Issue['path'][]): Span[] {
  const spell = (outer: string, key: string | number): string => `${outer}\0${foldCase(String(key))}`
  const prefixes = paths.map((path) =>
    path.reduce<string[]>((all, key) => [...all, spell(all.at(-1)!, key)], ['']),
  )
  const wanted = new Set(prefixes.flat())
  const spans = new Map<string, Span>()
  /** `path` is absent inside a value that no issue is about; `next` is an index, or the key that was just read. */
  const open: { path: string | undefined; next: number | string | undefined }[] = []

  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const container = open.at(-1)
    if (token === '}' || token === ']') {
      open.pop()
    } else if (container && container.next === undefined) {
      container.next = JSON.parse(token) as string
    } else {
      const here = !container
        ? ''
        : container.path === undefined
          ? undefined
          : spell(container.path, container.next!)
      const path = here !== undefined && wanted.has(here) ? here : undefined
      if (path !== undefined) spans.set(path, { from: index, to: index + token.length })
      if (container) container.next = typeof container.next === 'number' ? container.next + 1 : undefined
      if (token === '{' || token === '[') open.push({ path, next: token === '[' ? 0 : undefined })
    }
  }
  return prefixes.map((chain) => spans.get(chain.findLast((path) => spans.has(path))!)!)
}
