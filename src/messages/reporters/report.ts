import { once } from '../../core/on-first-use.js'
import type { Issue } from '../../core/types.js'
import { GAP, shortMessage, shortPath } from './limits.js'

// V8 looks up Unicode classes when it parses a pattern, which would slow the import. So these are made at first use.

/** A joiner inside a word, which Persian and the Indic scripts spell with. */
const JOINER = '(?<=[\\u0600-\\u0dff])[\\u200c\\u200d][\\u0600-\\u0dff]'

/** Control and format characters, line breaks and lone surrogates: what could forge a line or steer a terminal. */
const unsafe = /* @__PURE__ */ once(
  () => new RegExp(`(?!${JOINER})[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]`, 'gu'),
)
const plainKey = /* @__PURE__ */ once(() => new RegExp('^[\\p{L}_$][\\p{L}\\p{N}_$-]*$', 'u'))

export const printable = (text: string): string =>
  text.replace(unsafe(), (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`)

/** A path as JavaScript would write it, safe to print and of bounded length: `lines[3].sku`, `headers["content type"]`. */
export const formatPath = (path: Issue['path']): string =>
  shortPath(path)
    .map((key, i) => {
      if (typeof key === 'number') return `[${key}]`
      const isPlain = key === GAP || plainKey().test(key)
      return isPlain ? (i === 0 ? key : `.${key}`) : `[${printable(JSON.stringify(key))}]`
    })
    .join('')

function subjectOf({ path, label, params }: Issue): string {
  const place = formatPath(path)
  const name = label === undefined ? place : path.length > 1 ? `${label} (${place})` : label
  return params.key === true ? `${name} (key)` : name
}

/**
 * One line for each issue: `lines[3].sku: is required`. Control and invisible characters are escaped. A key is cut at
 * 200 characters, and a path or a message at 2,000.
 */
export const report = (issues: readonly Issue[]): string =>
  issues
    .map((issue) => printable([subjectOf(issue), shortMessage(issue.message)].filter(Boolean).join(': ')))
    .join('\n')
