import type { Rule } from '../../core/types.js'
import { format } from '../../define/rule.js'
import { wellFormed } from '../text.js'

/** Whether JavaScript, and so JSON Schema, reads the expression as Go does. `.`, `\s` and flags differ. */
function isPortable(source: string): boolean {
  const plain = source.replace(/\\[dDwW\W]/g, 'x')
  return !/\\|\(\?(?!:)|\[\^?\]|\[:/.test(plain) && !plain.replace(/\[[^[\]]*\]/g, '').includes('.')
}

/**
 * `pattern` for an expression in Go's syntax, which its issue quotes. `matcher` must match the same texts. A native
 * one, without the flags `g` and `y`, spares a bundle the re2js of `goRegexp`.
 */
export const goPattern = (source: string, matcher: { test(text: string): boolean }): Rule<string> =>
  format({
    code: 'pattern',
    params: { pattern: source },
    message: `must match /${source}/`,
    keywords: isPortable(source) ? { pattern: source } : undefined,
    test: (text) => matcher.test(wellFormed(text)),
  })
