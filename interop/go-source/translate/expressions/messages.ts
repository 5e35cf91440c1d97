// Errors, and their text less the input that Go would show in it.

import { strconvFormatFloat } from '../../../../src/go/std/index.js'
import { closeGaps, GAP } from '../../../../src/go/std/sentences.js'
import * as ts from '../../../typescript/build.js'
import type { SyntaxNode } from '../../syntax/tree.js'
import { stdCall, stdCallee } from '../model/code.js'
import type { FunctionState } from '../model/function-state.js'
import { ERROR, isErrorList, isScalar, type Type } from '../model/types.js'
import { keysOf, type Value, type Word } from '../model/values.js'
import { methodOf } from './members.js'

export const DEFAULT_MESSAGE = ts.literal('is invalid')

/** A named type whose declaration is not at hand may have such a method. */
const printsItself = (type: Type): boolean =>
  (!type.naming && /^\w+\./.test(type.text)) ||
  ['String', 'Error', 'Format'].some((name) => methodOf(type, name))

/** Whether `fmt` prints a value here as it does in Go. */
export const printsPlainly = (type: Type): boolean =>
  !type.reader &&
  !printsItself(type) &&
  (isScalar(type) || (type.kind === 'slice' && printsPlainly(type.elem)))

/** When the code runs, a whole float cannot be told from an integer. */
const floatSafe = (directive: string, { type }: Value): string =>
  type.kind === 'float' ? directive.replace(/v$/, 'g') : directive

/** How a value shows in a message, under a directive of `fmt`. */
export function wordsOf(value: Value, directive = '%v'): readonly Word[] {
  const isPlain = /^%[vsdw]$/.test(directive)
  if (value.type.kind === 'error') return [{ cause: value }]
  if (isErrorList(value.type) && !value.unknown)
    return [{ cause: { type: ERROR, code: stdCall('errorsJoin', [value.code]), isFailure: value.isFailure } }]
  if (value.words && (isPlain || value.words.includes(undefined))) return value.words
  if (!value.isFixed || value.unknown || value.approximation || /[Tp#*[]/.test(directive)) return [undefined]
  if (value.type.text === 'time.Duration' && /[vs]$/.test(directive))
    return [{ code: stdCall('durationString', [value.code]) }]
  if (!printsPlainly(value.type)) return [undefined]
  if (isPlain && value.constant !== undefined && value.type.kind !== 'float') return [String(value.constant)]
  if (value.type.kind === 'float' && /^%[vg]$/.test(directive)) {
    const rest = ['g'.charCodeAt(0), -1, value.type.bits] as const
    return typeof value.constant === 'number'
      ? [strconvFormatFloat(value.constant, ...rest)]
      : [{ code: stdCall('strconvFormatFloat', [value.code, ...rest.map((each) => ts.literal(each))]) }]
  }
  if (directive === '%q' && /^[\w .-]*$/.test(String(value.constant ?? '?')) && value.type.kind === 'string')
    return [`"${value.constant}"`]
  if (isPlain && value.type.kind === 'string') return [{ code: value.code }]
  return [{ code: stdCall('fmtSprintf', [ts.literal(floatSafe(directive, value)), ts.array([value.code])]) }]
}

export function formatted(format: Value, args: readonly Value[]): readonly Word[] {
  if (typeof format.constant !== 'string')
    return wordsOf(format).map((word) =>
      typeof word === 'object' && 'code' in word ? { code: stdCall('withoutValues', [word.code]) } : word,
    )
  let next = 0
  return format.constant.split(/(%[-+# 0-9.*[\]]*[^])/).flatMap((part, i) => {
    if (i % 2 === 0) return part
    if (part === '%%') return '%'
    const arg = args[next++]
    return arg ? wordsOf(arg, part) : [undefined]
  })
}

export const isFormat = (text: unknown): boolean => typeof text === 'string' && /%[-+\d.]*[a-z]/.test(text)

/** What a helper that is not understood most likely says: the sentence among its arguments, and the error. */
export function likelyWords(args: readonly Value[]): readonly Word[] {
  const format = args.findIndex(({ constant }) => isFormat(constant))
  const cause = args.filter(({ type, isNil }) => type.kind === 'error' && !isNil).slice(0, 1)
  const texts = args.filter(
    ({ type, words, isFixed }) => type.kind !== 'error' && (words || (isFixed && type.kind === 'string')),
  )
  const isSentence = (value: Value): boolean =>
    wordsOf(value).some((word) => typeof word === 'string' && word.includes(' '))
  const said = texts.find(isSentence) ?? texts.at(-1)
  const words =
    format >= 0
      ? formatted(
          args[format]!,
          args
            .slice(format + 1)
            .flatMap((arg) => (arg.type.text === '[]interface {}' ? (arg.items ?? []) : arg)),
        )
      : said
        ? wordsOf(said)
        : []
  if (cause.length === 0 || words.some(isCause)) return words
  return [...words, ...(words.length > 0 ? [': '] : []), { cause: cause[0]! }]
}

export const isCause = (word: Word): word is { cause: Value } => typeof word === 'object' && 'cause' in word

// While the gaps are closed, each word that is not text is one character.
const CODE = '\ue001'

/** The code of the text, unless it is empty. */
function spell(words: readonly Word[]): ts.Expression | undefined {
  const codes = words.flatMap((word) => (typeof word === 'object' && 'code' in word ? word.code : []))
  const marked = words.map((word) =>
    typeof word === 'string' ? word.replace(/[\ue000\ue001]/g, '?') : word && 'code' in word ? CODE : GAP,
  )
  const closed = closeGaps(marked.join(''))
  const parts = closed
    .split(CODE)
    .flatMap((text, i) => [...(i > 0 ? [codes[i - 1]!] : []), ...(text ? [ts.literal(text)] : [])])
  return parts.length > 0 ? parts.reduce((left, right) => ts.binary(left, '+', right)) : undefined
}

/** Whether an error is made on the spot. */
const isNew = (value: Value): value is Value & { code: ts.Call; words: readonly Word[] } =>
  value.words !== undefined && stdCallee(value.code) === 'newError'

/** An error, with the path that was pending. */
export function placed(value: Value): Value {
  const keys = keysOf(value.pending)
  if (value.type.kind !== 'error' || value.unknown || value.isNil || keys.length === 0) return value
  const code = isNew(value)
    ? stdCall('newError', [...value.code.args, ...keys])
    : stdCall('errorAt', [value.code, ...keys])
  return { ...value, code, pending: undefined, isGlobal: false, variable: undefined }
}

/** The error that says these words. Where it wraps another, each of that one's issues gets them. */
export function failure(state: FunctionState, words: readonly Word[]): Value {
  const at = words.findIndex((word) => isCause(word) && !word.cause.unknown && !word.cause.isNil)
  const shared = { type: ERROR, isFailure: true, words }
  if (at < 0) {
    return {
      ...shared,
      code: stdCall('newError', [spell(words) ?? DEFAULT_MESSAGE]),
      pending: state.blame ?? [],
      isGlobal: words.every((word) => typeof word !== 'object'),
    }
  }
  const { cause } = words[at] as { cause: Value }
  const [before, after] = [spell(words.slice(0, at)), spell(words.slice(at + 1))]
  if (!before && !after && cause.isFailure) return cause
  // An error that was made on the spot takes the words in.
  if (isNew(cause) && cause.pending)
    return { ...failure(state, words.toSpliced(at, 1, ...cause.words)), pending: cause.pending }
  const args = [before ?? ts.literal(''), placed(cause).code, ...(after ? [after] : [])]
  return { ...shared, code: stdCall('wrapError', args), about: cause.about }
}

/** What is put for an error that is not known: nil, or the error that it is taken for. The gap is noted. */
export function standIn(state: FunctionState, node: SyntaxNode, value: Value, reason: string): Value {
  const { presumed, type, isDense } = value
  state.omit(node, presumed ? `${reason}, and is taken to give an error` : reason)
  // It is no sure failure, so nothing else is concluded from it.
  return {
    type,
    code: presumed ? placed(presumed).code : ts.NULL,
    approximation: 'under',
    isDense,
    isFixed: true,
  }
}

/** A helper that adds words to an error, and leaves nil as it is. */
export function passedOn(state: FunctionState, cause: Value, words: readonly Word[]): Value {
  if (cause.isFailure) return failure(state, words)
  if (cause.unknown || cause.isNil || words.every((word) => isCause(word) || word === '')) return cause
  const about = { type: ERROR, approximation: cause.approximation, about: cause.about }
  if (cause.variable) return { ...about, code: ts.binary(cause.code, '&&', failure(state, words).code) }
  const name = state.claim('cause')
  const inner = words.map((word) =>
    isCause(word) ? { cause: { type: ERROR, code: ts.name(name), isFailure: true } } : word,
  )
  const wrap = ts.arrow([ts.parameter(name)], failure(state, inner).code)
  return { ...about, code: stdCall('ifError', [placed(cause).code, wrap]) }
}
