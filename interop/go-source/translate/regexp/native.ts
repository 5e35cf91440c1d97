import { regexpCompile } from '../../../../src/go/std/regexp.js'
import { automatonOf } from './automaton.js'
import { isLinear } from './linear.js'
import { ExpressionReader, NotNative } from './syntax.js'
import { expressionOf } from './unambiguous.js'

const LONGEST = 2000

export interface NativeRegExp {
  readonly expression: RegExp
  /** It reads like the source, and so may be quoted in its place. */
  readonly isVerbatim: boolean
}

function converted(source: string): NativeRegExp | undefined {
  const reader = new ExpressionReader(source)
  const term = reader.whole()
  // A category is the host's, whose Unicode may be newer than Go's. Nothing is built on that.
  if (reader.hasCategory && reader.isRespelt) return undefined
  if (isLinear(term)) return { expression: new RegExp(reader.written, 'u'), isVerbatim: !reader.isRespelt }
  if (reader.hasCategory) return undefined
  // The proof is of the text that is printed, so it does not rest on how that was found.
  const rewritten = new ExpressionReader(expressionOf(automatonOf(term)))
  return isLinear(rewritten.whole())
    ? { expression: new RegExp(rewritten.written, 'u'), isVerbatim: false }
    : undefined
}

/** An expression whose `test` agrees with Go's `MatchString` and takes linear time, if there is one. */
export function nativeRegExp(source: string): NativeRegExp | undefined {
  if (source === '' || source.length > LONGEST || regexpCompile(source)[1]) return undefined
  try {
    return converted(source)
  } catch (error) {
    if (error instanceof NotNative) return undefined
    throw error
  }
}
