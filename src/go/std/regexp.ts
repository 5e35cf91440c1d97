import { RE2JS, RE2JSException } from 're2js'
import { wellFormed } from '../text.js'
import { stringOfBytes } from './encoding.js'
import { failed, type Fallible } from './errors.js'
import { deref, panic } from './panic.js'
import { regexpMatchString } from './regexp-match.js'
import type { Int } from './values.js'

/** Go's `*regexp.Regexp`. It matches in time linear in the text. */
export interface Regexp {
  readonly source: string
  test(text: string): boolean
}

const programs = /* @__PURE__ */ new WeakMap<Regexp, RE2JS | undefined>()

/** Nothing for an expression that Go would refuse. */
function compiled(expression: Regexp): RE2JS | undefined {
  try {
    if (!programs.has(expression)) programs.set(expression, RE2JS.compile(expression.source))
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error
    programs.set(expression, undefined)
  }
  return programs.get(expression)
}

const programOf = (expression: Regexp | null): RE2JS =>
  compiled(deref(expression)) ?? panic('regexp: the expression is not valid')

/** It compiles, and so panics, at first use. */
export function regexpMustCompile(source: string): Regexp {
  const expression: Regexp = { source, test: (text) => programOf(expression).test(text) }
  return expression
}

export function regexpCompile(source: string): Fallible<Regexp | null> {
  const expression = regexpMustCompile(source)
  return compiled(expression) ? [expression, null] : failed(null, 'error parsing regexp')
}

/** Go's function `regexp.MatchString`. */
export function regexpMatchPattern(source: string, text: string): Fallible<boolean> {
  const [expression, error] = regexpCompile(source)
  return [expression !== null && regexpMatchString(expression, text), error]
}

export const regexpQuoteMeta = (text: string): string => text.replace(/[\\.+*?()|[\]{}^$]/g, '\\$&')

export const regexpString = (expression: Regexp | null): string => deref(expression).source

export const regexpMatch = (expression: Regexp | null, bytes: Uint8Array | null | undefined): boolean =>
  regexpMatchString(expression, stringOfBytes(bytes))

interface Match {
  readonly start: number
  readonly end: number
  readonly groups: string[]
}

/** As in Go, an empty match right after another is none. A negative `most` means all. */
function matchesOf(expression: Regexp | null, text: string, most: Int): Match[] {
  const matcher = programOf(expression).matcher(wellFormed(text))
  const found: Match[] = []
  for (let from = 0; found.length !== most && from <= text.length && matcher.find(from);) {
    const [start, end] = [matcher.start(), matcher.end()]
    const group = (_: unknown, i: number): string => text.slice(matcher.start(i), matcher.end(i))
    if (end > start || start !== found.at(-1)?.end)
      found.push({ start, end, groups: Array.from({ length: matcher.groupCount() + 1 }, group) })
    from = end > start ? end : end + (text.codePointAt(end)! > 0xffff ? 2 : 1)
  }
  return found
}

export function regexpFindAllStringSubmatch(
  expression: Regexp | null,
  text: string,
  most: Int,
): string[][] | null {
  const found = matchesOf(expression, text, most)
  return found.length === 0 ? null : found.map(({ groups }) => groups)
}

export const regexpFindAllString = (expression: Regexp | null, text: string, most: Int): string[] | null =>
  regexpFindAllStringSubmatch(expression, text, most)?.map((groups) => groups[0]!) ?? null

export const regexpFindStringSubmatch = (expression: Regexp | null, text: string): string[] | null =>
  matchesOf(expression, text, 1)[0]?.groups ?? null

export const regexpFindString = (expression: Regexp | null, text: string): string =>
  regexpFindStringSubmatch(expression, text)?.[0] ?? ''

export function regexpSubexpIndex(expression: Regexp | null, name: string): number {
  const groups = programOf(expression).namedGroups()
  return Object.hasOwn(groups, name) ? groups[name]! : -1
}

function replaced(expression: Regexp | null, text: string, replace: (groups: string[]) => string): string {
  let [result, from] = ['', 0]
  for (const { start, end, groups } of matchesOf(expression, text, -1)) {
    result += text.slice(from, start) + replace(groups)
    from = end
  }
  return result + text.slice(from)
}

const REFERENCE = /\$(?:\$|\{([\p{L}\p{Nd}_]+)\}|([\p{L}\p{Nd}_]+))/gu

export const regexpReplaceAllString = (expression: Regexp | null, text: string, template: string): string =>
  replaced(expression, text, (groups) =>
    template.replace(REFERENCE, (_, braced?: string, bare?: string) => {
      const name = braced ?? bare
      if (name === undefined) return '$'
      return groups[/^(?:0|[1-9]\d*)$/.test(name) ? Number(name) : regexpSubexpIndex(expression, name)] ?? ''
    }),
  )

export const regexpReplaceAllLiteralString = (
  expression: Regexp | null,
  text: string,
  replacement: string,
): string => replaced(expression, text, () => replacement)
