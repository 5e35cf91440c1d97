import { RE2JS, RE2JSException } from 're2js'
import { goPattern } from '../../src/go/library/index.js'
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

/** `pattern` in the syntax of Go's regexp package. It runs in time linear in the text, whatever the expression. */
export function goRegexp(source: string): Rule<string> {
  const compiled = typeof source === 'string' ? compileRegexp(source) : 'it takes the expression as a string'
  if (typeof compiled === 'string') throw new SchemaError(`goRegexp: ${compiled}`)
  return goPattern(source, compiled)
}
