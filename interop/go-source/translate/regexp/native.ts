import { regexpCompile } from '../../../../src/go/std/regexp.js'
import { isLinear } from './linear.js'
import { ExpressionReader, NotNative } from './syntax.js'

const LONGEST = 2000

/** A JavaScript literal whose `test` agrees with Go's `MatchString` and takes linear time, if there is one. */
export function nativeRegExp(source: string): string | undefined {
  if (source === '' || source.length > LONGEST || regexpCompile(source)[1]) return undefined
  const reader = new ExpressionReader(source)
  try {
    return reader.branches().every(isLinear) ? `/${reader.written}/u` : undefined
  } catch (error) {
    if (error instanceof NotNative) return undefined
    throw error
  }
}
