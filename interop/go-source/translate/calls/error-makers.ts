// A helper that builds an error need not be understood: it is enough to know that it gives a failure.

import type { Block, SyntaxNode } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import { assigned, isErrorType } from '../expressions/conversions.js'
import { inlined } from '../expressions/inline.js'
import { failure, likelyWords, passedOn } from '../expressions/messages.js'
import { isSameCode } from '../model/code.js'
import type { FunctionState } from '../model/function-state.js'
import { ERROR, isScalar, pointee, type Type } from '../model/types.js'
import { type OutsideCallee, type SourceCallee, unknown, type Value, type Word } from '../model/values.js'

/** Names that say that a function makes an error, and names that say that it only looks at one. */
const MAKES = /^(?:[nN]ew\w*Err(?:or)?f?|Err[A-Z]\w*|Errorf?|Wrapf?|With(?:Stack|Messagef?))$/
const ERROR_PACKAGE = /err(?:or)?[sx]?(?:\/v\d+)?$|\/(?:status|oops|fault|eris)$/
const ASKS =
  /^(?:Is|As|Has|Unwrap|Cause|Join|Combine|Append|From|Get|Check|Validate|Ignore|Filter|Code|Convert|Must|To|Collect|First|Require|Assert|Ensure)(?![a-z])|OrNil|If[A-Z]/
const WRAPS = /wrap|with|new|prefix|annotate/i

const isMaker = (path: string, name: string): boolean =>
  (MAKES.test(name) || ERROR_PACKAGE.test(path)) && !ASKS.test(name)

const isNil = (node: SyntaxNode | undefined): boolean => node?.kind === 'name' && node.name === 'nil'

const mayReturnNil = (body: Block): boolean =>
  nodesIn(body).some(
    (node) => node.kind === 'return' && (node.values.length === 0 || isNil(node.values.at(-1))),
  )

/** The statements after an opening `if err == nil { return nil }`. */
function afterNilGuard([first, ...rest]: Block): Block | undefined {
  if (first?.kind !== 'if' || first.init || first.otherwise || first.condition.kind !== 'binary')
    return undefined
  const [exit] = first.body
  const { operator, left, right } = first.condition
  return operator === '==' &&
    left.kind === 'name' &&
    isNil(right) &&
    exit?.kind === 'return' &&
    isNil(exit.values[0])
    ? rest
    : undefined
}

/** An error, or a builder that holds one. */
const failing = (state: FunctionState, type: Type, words: readonly Word[]): Value =>
  type.kind === 'error'
    ? { ...failure(state, words), type }
    : { ...unknown('an error that is being built is not translated', type), words, isFailure: true }

/** The error of a function that is one `return`, with the message that its arguments give it. */
function spelledOut(
  state: FunctionState,
  callee: SourceCallee,
  args: readonly Value[],
  result: Type,
): Value | undefined {
  const body = callee.syntax.body ?? []
  const [cause, second] = args.filter(({ type }) => type.kind === 'error')
  const rest = cause && !second ? afterNilGuard(body) : undefined
  const sure = args.map((arg) => (rest && arg === cause ? { ...arg, isFailure: true } : arg))
  const [receiver, own] = callee.syntax.receiver ? [sure[0], sure.slice(1)] : [undefined, sure]
  const built = inlined(state, { ...callee, receiver }, own, rest ?? body)
  if (result.kind !== 'error') return built?.fields && built
  const error = built && assigned(state, built, ERROR)
  if (!error?.isFailure) return undefined
  const isGiven = (word: Word): boolean =>
    typeof word === 'object' && 'cause' in word && isSameCode(word.cause.code, cause?.code)
  const words = (error.words ?? [{ cause: error }]).map((word) => (isGiven(word) ? { cause: cause! } : word))
  return { ...(rest ? passedOn(state, cause!, words) : error), type: result }
}

/** What a function of the source gives, where that shows without translating it. The receiver is the first of `args`. */
export function builtError(
  state: FunctionState,
  callee: SourceCallee,
  args: readonly Value[],
  result: Type,
): Value | undefined {
  const { receiver, name, body = [] } = callee.syntax
  const isError = result.kind === 'error' || isErrorType(result)
  const [first] = args
  // As in `NewError("...").WithHint("...").Mark(ErrInvalid)`.
  const isSameError = first?.type.kind === 'struct' && isError && result.text === first.type.text
  const continues =
    receiver &&
    first &&
    (first.isFailure || isSameError) &&
    (isError || pointee(result).text === pointee(first.type).text)
  if (continues && !ASKS.test(name) && !mayReturnNil(afterNilGuard(body) ?? body)) {
    const said = likelyWords(args.slice(1))
    return failing(
      state,
      result,
      first.words?.some(Boolean) ? first.words : first.type.kind === 'error' ? [{ cause: first }] : said,
    )
  }
  // A function that takes a part of the input checks it, unless it also takes what to say.
  const isTold = args.length === 0 || args.some(({ path, type }) => !path || isScalar(type))
  const spelt = isError && isTold ? spelledOut(state, callee, args, result) : undefined
  if (
    spelt ||
    receiver ||
    result.kind === 'error' ||
    !isMaker(callee.file.package.path, name) ||
    mayReturnNil(body)
  )
    return spelt
  const isBuilder =
    ['struct', 'error'].includes(pointee(result).kind) &&
    args.every(({ type, isFailure }) => type.kind !== 'error' || isFailure)
  return isBuilder ? failing(state, result, likelyWords(args)) : undefined
}

/** What a function of the source gives that is translated only in part, where its form says that it builds an error. */
export function likelyError(
  state: FunctionState,
  callee: SourceCallee,
  args: readonly Value[],
): Value | undefined {
  const { name, body = [] } = callee.syntax
  const words = likelyWords(args)
  const cause = args.find(({ type }) => type.kind === 'error')
  const isNamedSo = isMaker(callee.file.package.path, name)
  if (
    cause &&
    (isNamedSo || WRAPS.test(name)) &&
    !ASKS.test(name) &&
    !mayReturnNil(afterNilGuard(body) ?? body)
  )
    return passedOn(state, cause, words)
  const isPlain = nodesIn(body).filter(({ kind }) => kind === 'return').length === 1 && !mayReturnNil(body)
  return !cause && isNamedSo && isPlain && words.length > 0 ? failure(state, words) : undefined
}

/** The same for a function of another module, by its name alone. */
export function outsideError(
  state: FunctionState,
  { path, name, receiver }: OutsideCallee,
  args: readonly Value[],
): Value | undefined {
  const words = likelyWords([...(receiver ? [receiver] : []), ...args])
  if (receiver)
    return receiver.isFailure && /^(?:With|Wrap|Set|Add|Msg|Err$)/.test(name)
      ? failure(state, receiver.words ?? words)
      : undefined
  if (!isMaker(path, name)) return undefined
  const cause = args.find(
    (arg) =>
      arg.type.kind === 'error' ||
      (arg.unknown && arg.type.kind === 'opaque' && arg.variable && /err/i.test(arg.variable.name)),
  )
  // Most helpers that wrap an error give nil for nil. Those that format it do not.
  return cause && !/^(?:Errorf|Newf)$/.test(name)
    ? passedOn(state, assigned(state, cause, ERROR), words)
    : failure(state, words)
}
