// Regular expressions that are known while translating.

import { regexpCompile } from '../../../../src/go/std/index.js'
import * as ts from '../../../typescript/build.js'
import { stdCall } from '../model/code.js'
import type { Call, FunctionState } from '../model/function-state.js'
import { BOOL, ERROR, pointerTo, STRING } from '../model/types.js'
import { nil, type OutsideCallee, std, text, tuple, unknown, type Value } from '../model/values.js'
import { nativeRegExp } from '../regexp/native.js'

export function compiled(state: FunctionState, source: Value | undefined): Value | undefined {
  if (typeof source?.constant !== 'string') return undefined
  if (regexpCompile(source.constant)[1]) return unknown('a regular expression cannot be compiled here')
  const { declarations, types } = state.program
  const label = `${state.file.package.name}$${state.label}`
  return {
    type: pointerTo(types.library('regexp', 'Regexp')),
    code: declarations.constant(`${label}$regexp`, {
      ...stdCall('regexpMustCompile', [source.code]),
      isPure: true,
    }),
    pattern: { source: source.constant, label },
    isFixed: true,
    isGlobal: true,
    isStable: true,
  }
}

/** A native expression spares a bundle re2js. */
function matches(state: FunctionState, expression: Value, subject: Value): Value {
  const { pattern, variable } = expression
  const native = pattern && nativeRegExp(pattern.source)
  const code = native
    ? state.program.declarations.constant(
        variable ? `${state.file.package.name}$${variable.name}` : pattern.label,
        ts.raw(String(native.expression), 'primary'),
      )
    : expression.code
  return std('regexpMatchString', BOOL, [{ ...expression, code }, subject])
}

const compiledIfNative = (state: FunctionState, source: Value | undefined): Value | undefined =>
  typeof source?.constant === 'string' && nativeRegExp(source.constant) ? compiled(state, source) : undefined

/** `regexp.Compile`, where a native expression can do it. */
export function compiledOrError(state: FunctionState, { args: [source] }: Call): Value | undefined {
  const expression = compiledIfNative(state, source)
  return expression && tuple([expression, nil(ERROR)])
}

/** `regexp.MatchString`, where a native expression can do it. */
export function matchedOnce(state: FunctionState, { args: [source, subject] }: Call): Value | undefined {
  const expression = compiledIfNative(state, source)
  return expression && subject && tuple([matches(state, expression, subject), nil(ERROR)])
}

/** A method of such an expression. */
export function patternCall(
  state: FunctionState,
  { name, receiver }: OutsideCallee,
  { args: [subject] }: Call,
): Value | undefined {
  if (receiver?.pattern === undefined) return undefined
  if (name === 'String') return text(receiver.pattern.source)
  if (name === 'MatchString' && subject) return matches(state, receiver, subject)
  return name === 'Match' && subject
    ? matches(state, receiver, std('stringOfBytes', STRING, [subject]))
    : undefined
}
