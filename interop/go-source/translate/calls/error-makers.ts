// A helper that builds an error need not be understood: it is enough to know that it gives a failure.

import type { Block, Expr, ExprOf, SyntaxNode } from '../../syntax/tree.js'
import { assigned, isErrorType } from '../expressions/conversions.js'
import { valueOfLocal } from '../expressions/expression.js'
import { inlined } from '../expressions/inline.js'
import { failure, isCause, isFormat, likelyWords, passedOn, wordsOf } from '../expressions/messages.js'
import { isSameCode } from '../model/code.js'
import type { Call, FunctionState } from '../model/function-state.js'
import { ERROR, holdsReferences, isScalar, pointee, type Type } from '../model/types.js'
import { type OutsideCallee, type SourceCallee, unknown, type Value, type Word } from '../model/values.js'
import { parametersOf } from './bodies.js'

const isNil = (node: SyntaxNode | undefined): boolean => node?.kind === 'name' && node.name === 'nil'

/** The error that a function opens with `if err == nil { return nil }` for, and the statements after that. */
function nilGuard(callee: SourceCallee, args: readonly Value[]): { cause: Value; rest: Block } | undefined {
  const [first, ...rest] = callee.syntax.body ?? []
  if (first?.kind !== 'if' || first.init || first.otherwise || first.condition.kind !== 'binary')
    return undefined
  const [exit] = first.body
  const { operator, left, right } = first.condition
  const cause = args[parametersOf(callee).findIndex(({ name }) => left.kind === 'name' && left.name === name)]
  const isGuard = operator === '==' && isNil(right) && exit?.kind === 'return' && isNil(exit.values[0])
  return isGuard && cause?.type.kind === 'error' ? { cause, rest } : undefined
}

const whenSet = (args: readonly Value[], cause: Value | undefined): Value[] =>
  args.map((arg) => (arg === cause ? { ...arg, isFailure: true, isNil: false } : arg))

/** The error of a function that is one `return`, with the message that its arguments give it. */
function spelledOut(
  state: FunctionState,
  callee: SourceCallee,
  args: readonly Value[],
  result: Type,
): Value | undefined {
  const { cause, rest } = nilGuard(callee, args) ?? {}
  const sure = whenSet(args, cause)
  const [receiver, own] = callee.syntax.receiver ? [sure[0], sure.slice(1)] : [undefined, sure]
  const built = inlined(state, { ...callee, receiver }, own, rest)
  // A new collector stays a struct, so that it can be filled.
  const isCollector =
    built &&
    result.text === built.type.text &&
    holdsReferences(pointee(built.type)) &&
    args.every(({ isGlobal }) => isGlobal) &&
    !args.some(isSentence)
  if (result.kind !== 'error' || isCollector) return !cause && built?.fields ? built : undefined
  const error = built && assigned(state, built, result)
  if (!error?.isFailure) return !cause && error?.presumed ? error : undefined
  if (!cause || cause.isFailure) return { ...error, type: result }
  const isGiven = (word: Word): boolean => isCause(word) && isSameCode(word.cause.code, cause.code)
  const words = error.words ?? likelyWords(args)
  const wrapped = passedOn(
    state,
    cause,
    words.map((word) => (isGiven(word) ? { cause } : word)),
  )
  return { ...wrapped, type: result, hasChain: error.hasChain && words.some(isGiven) }
}

/** What a function of the source gives, where that shows without translating it. The receiver is the first of `args`. */
export function builtError(
  state: FunctionState,
  callee: SourceCallee,
  args: readonly Value[],
  result: Type,
): Value | undefined {
  if (result.kind !== 'error' && !isErrorType(result)) return undefined
  const [first] = args
  // A struct is a failure once it is in an interface, whatever its functions do to it.
  const struct = (words: readonly Word[] = []): Value => ({
    ...unknown('an error that is being built is not translated', result),
    words,
    isFailure: true,
  })
  const { receiver } = callee.syntax
  if (result.kind === 'struct' && receiver && first?.unknown && first.type.text === result.text)
    return struct(first.words)
  // A function that takes a part of the input checks it, unless it also takes what to say.
  const isTold = args.length === 0 || args.some(({ path, type }) => !path || isScalar(type))
  const spelt = isTold ? spelledOut(state, callee, args, result) : undefined
  const isSaid = result.kind === 'struct' && !receiver && args.some(isSentence)
  return spelt ?? (isSaid ? struct(likelyWords(args)) : undefined)
}

/** What a function gives that is translated only in part, if it gives nil for nil and a failure for any other error. */
export function wrappedError(
  state: FunctionState,
  callee: SourceCallee,
  args: readonly Value[],
): Value | undefined {
  const { cause } = nilGuard(callee, args) ?? {}
  const isSet = (symbol: object): boolean =>
    parametersOf(callee).some(
      ({ name = '_', from }, i) =>
        args[i] === cause && state.program.checker.symbolAt(callee.file, from, name) === symbol,
    )
  return cause && state.program.failures.alwaysFails(callee.syntax.body, callee.file, isSet)
    ? { ...passedOn(state, cause, likelyWords(args)), hasChain: false }
    : undefined
}

/** A chain such as `NewError("...").WithHint("...").Build()`, if its source shows that it gives a failure. */
export function chainedError(state: FunctionState, node: ExprOf<'call'>): Value | undefined {
  const links: Expr[] = [node]
  for (let [link] = links; link?.kind === 'call' && link.callee.kind === 'select'; link = links[0])
    links.unshift(link.callee.operand)
  const calls = links.filter((link) => link.kind === 'call')
  if (calls.length < 2) return undefined
  const { checker, types, failures } = state.program
  const type = types.lower(checker.typeOf(node, state.file), state.scope.types)
  const isSet = (symbol: { name: string }): boolean => {
    const local = state.lookUp(symbol)
    return local?.type.kind === 'error' && valueOfLocal(state, local).isFailure === true
  }
  if (type.kind !== 'error' || !failures.isNeverNil(node, state.file, isSet)) return undefined
  const said = calls.map(({ args }) => likelyWords(args.map((arg) => state.expression(arg))))
  return { ...failure(state, said.find((words) => words.some(Boolean)) ?? []), type, hasChain: false }
}

const isSentence = (value: Value): boolean =>
  value.type.kind === 'string' &&
  wordsOf(value).some((word) => isCause(word) || (typeof word === 'string' && word.includes(' ')))

/**
 * The one assumption: a function of another module that is given only words and constants, where a check has
 * failed, gives an error. A function that is given the input itself is more likely to judge it.
 */
export function presumedError(
  state: FunctionState,
  { path, receiver }: OutsideCallee,
  { args }: Call,
): Value | undefined {
  if (receiver || !/^[^/]+\./.test(path)) return undefined
  const format = args.findIndex(({ constant }) => isFormat(constant))
  const told = format < 0 ? args : args.slice(0, format + 1)
  const isConstant = (arg: Value): boolean =>
    arg.callee?.kind === 'outside'
      ? !arg.callee.receiver
      : arg.isFixed === true && (isScalar(arg.type) || arg.constant !== undefined)
  const words = likelyWords(args)
  const isTold =
    told.every((arg) => isConstant(arg) || isSentence(arg)) && args.every(({ type }) => type !== ERROR)
  const hasFailed =
    !state.subject || state.blame || words.some((word) => isCause(word) && word.cause.isFailure)
  return isTold && hasFailed && words.some(Boolean) ? failure(state, words) : undefined
}
