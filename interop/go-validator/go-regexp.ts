import { RE2JS, RE2JSException } from 're2js'
import { format } from '../../src/define/rule.js'
import { wellFormed } from '../../src/go/text.js'
import { type Rule, SchemaError } from '../../src/index.js'

/** The compiled expression, or why Go would refuse it. */
export function compileRegexp(source: string): RE2JS | string {
  try {
    return RE2JS.compile(source)
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error
    return error.message.replace(/^error parsing regexp: /, '')
  }
}

/** Whether JavaScript, and so JSON Schema, reads the expression as Go does. `.`, `\s` and flags differ. */
function isPortable(source: string): boolean {
  const plain = source.replace(/\\[dDwW\W]/g, 'x')
  return !/\\|\(\?(?!:)|\[\^?\]|\[:/.test(plain) && !plain.replace(/\[[^[\]]*\]/g, '').includes('.')
}

/** `pattern` in the syntax of Go's regexp package. It runs in time linear in the text, whatever the expression. */
export function goRegexp(source: string): Rule<string> {
  const compiled = typeof source === 'string' ? compileRegexp(source) : 'it takes the expression as a string'
  if (typeof compiled === 'string') throw new SchemaError(`goRegexp: ${compiled}`)
  return format({
    code: 'pattern',
    params: { pattern: source },
    message: `must match /${source}/`,
    keywords: isPortable(source) ? { pattern: source } : undefined,
    test: (text) => compiled.test(wellFormed(text)),
  })
}
