import { randomUUID } from 'node:crypto'
import { foldCase } from '../../../src/go/text.js'
import type { Issue } from '../../../src/index.js'

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]|[^\s"{}[\],:]+/g

/** No data can hold it, so it marks the integers that travel through `JSON.parse` as text. */
const MARK = /* @__PURE__ */ randomUUID()

/** Replaces the marked strings in place. It keeps its own stack, since data may nest deeper than calls can. */
function revive(root: unknown): unknown {
  const holder = { root }
  const open: Record<string, unknown>[] = [holder]
  for (let container = open.pop(); container; container = open.pop()) {
    for (const [key, value] of Object.entries(container)) {
      if (typeof value === 'object' && value !== null) open.push(value as Record<string, unknown>)
      else if (typeof value === 'string' && value.startsWith(MARK))
        container[key] = BigInt(value.slice(MARK.length))
    }
  }
  return holder.root
}

/** `JSON.parse`, but an integer of up to 64 bits that a number would round becomes a bigint. */
export function parseExactly(text: string): unknown {
  const value: unknown = JSON.parse(text)
  if (!/(?:^|[\s:,[-])\d{16}/.test(text)) return value
  const marked = text.replace(TOKEN, (token) =>
    /^-?\d{16,20}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${MARK}${token}"` : token,
  )
  return marked.length === text.length ? value : revive(JSON.parse(marked))
}

const SCALAR = /^(?:["{}[\]]|(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$)/

/** What other notations allow, by how the rest of the text starts. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/^(?:\/[/*]|#)/, 'it has no comments'],
  [/^['‘“]/, 'strings stand in straight double quotes'],
  [/^-?(?:NaN|Infinity)\b/, 'it has no NaN or Infinity'],
  [/^(?:True|False|None|undefined)\b/, 'its only words are true, false and null'],
]

/** Why text is not JSON, and how many lines down. The engine's own message may quote the data, so it is cut. */
export function syntaxProblem(text: string, { message }: Error): { message: string; linesDown: number } {
  let position = Number(/at position (\d+)$/.exec(message.replace(/ \(line.*/, ''))?.[1] ?? NaN)
  // The engine does not say where a stray word is.
  if (Number.isNaN(position))
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      if (SCALAR.test(token)) continue
      position = index
      break
    }
  const [before, rest] = [text.slice(0, position || 0), text.slice(position || 0)]
  const habit =
    before.trimEnd().endsWith(',') && /^[}\]]/.test(rest)
      ? 'a comma has no item after it'
      : HABITS.find(([start]) => start.test(rest))?.[1]
  const reason =
    habit ?? (message.replace(/(?: in JSON)? at position.*|, (?:\.\.\.)?".*|^".*/s, '') || 'unexpected text')
  return {
    message: `not valid JSON: ${reason[0]!.toLowerCase()}${reason.slice(1)}`,
    linesDown: before.split('\n').length - 1,
  }
}

/** For each path, how many lines down in valid JSON its value starts; for an absent one, the value around it. */
export function linesDown(text: string, paths: readonly Issue['path'][]): number[] {
  if (!text.includes('\n')) return paths.map(() => 0)
  const spell = (outer: string, key: string | number): string => `${outer}\0${foldCase(String(key))}`
  const prefixes = paths.map((path) =>
    path.reduce<string[]>((all, key) => [...all, spell(all.at(-1)!, key)], ['']),
  )
  const wanted = new Set(prefixes.flat())
  const lines = new Map<string, number>()
  /** `path` is absent inside a value that no issue is about; `next` is an index, or the key that was just read. */
  const open: { path: string | undefined; next: number | string | undefined }[] = []
  let [line, nextBreak] = [0, text.indexOf('\n')]

  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const container = open.at(-1)
    if (token === '}' || token === ']') {
      open.pop()
    } else if (container && container.next === undefined) {
      container.next = JSON.parse(token) as string
    } else {
      for (; nextBreak >= 0 && nextBreak < index; line++) nextBreak = text.indexOf('\n', nextBreak + 1)
      const here = !container
        ? ''
        : container.path === undefined
          ? undefined
          : spell(container.path, container.next!)
      const path = here !== undefined && wanted.has(here) ? here : undefined
      if (path !== undefined) lines.set(path, line)
      if (container) container.next = typeof container.next === 'number' ? container.next + 1 : undefined
      if (token === '{' || token === '[') open.push({ path, next: token === '[' ? 0 : undefined })
    }
  }
  return prefixes.map((chain) => lines.get(chain.findLast((path) => lines.has(path))!)!)
}
