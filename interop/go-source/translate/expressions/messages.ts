// Errors, and their text less the input that Go would show in it.

import { quoted } from '../../../typescript/text.js'
import type { Frame } from '../model/frame.js'
import { ERROR, isErrorList, isScalar, type Type } from '../model/types.js'
import { keysOf, LEVEL, operand, type Value, type Word } from '../model/values.js'
import { methodOf } from './members.js'

const DEFAULT_MESSAGE = 'is invalid'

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
    return [{ cause: { type: ERROR, code: `std.errorsJoin(${value.code})`, isFailure: value.isFailure } }]
  if (value.words && (isPlain || value.words.includes(undefined))) return value.words
  if (!value.isFixed || value.unknown || value.lean || /[Tp#*[]/.test(directive)) return [undefined]
  if (value.type.text === 'time.Duration' && /[vs]$/.test(directive))
    return [{ code: `std.durationString(${value.code})` }]
  if (!printsPlainly(value.type)) return [undefined]
  if (isPlain && value.constant !== undefined && value.type.kind !== 'float') return [String(value.constant)]
  if (directive === '%q' && /^[\w .-]*$/.test(String(value.constant ?? '?')) && value.type.kind === 'string')
    return [`"${value.constant}"`]
  if (isPlain && value.type.kind === 'string') return [{ code: operand(value, LEVEL.sum) }]
  return [{ code: `std.fmtSprintf(${quoted(floatSafe(directive, value))}, [${value.code}])` }]
}

export function formatted(format: Value, args: readonly Value[]): readonly Word[] {
  if (typeof format.constant !== 'string')
    return wordsOf(format).map((word) =>
      typeof word === 'object' && 'code' in word
        ? { code: `(${word.code}).replace(/:? ?%[-+#.0-9]*[a-zA-Z]/g, '')` }
        : word,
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

const isCause = (word: Word): word is { cause: Value } => typeof word === 'object' && 'cause' in word

// While the gaps are closed, each word that is not text is one character.
const [GAP, CODE] = ['\ue000', '\ue001']

const CLOSINGS: readonly (readonly [RegExp, string])[] = [
  [/\ue000(?:[-/.:,x ]{0,2}\ue000)+/g, GAP],
  [/["'`<]\ue000["'`>]/g, GAP],
  [
    /[,;:]? [([]?(?:but )?(?:got|was|is|has|have|received|found|actual|current|given|provided):? \ue000[)\]]?(?=$|[:,;)])/g,
    '',
  ],
  [/ \((?:got|was|current|actual)\b[^()\ue000]{0,30}\ue000[^()]{0,30}\)/g, ''],
  [/[([](?:\w{1,20}(?:=|: ))?\ue000[)\]]/g, GAP],
  [/(?::|=| =) ?\ue000(?! \w)/g, ''],
  [/^\ue000:? ?| ?#?\ue000/g, ''],
]

/** The code of the text. */
function spell(words: readonly Word[]): string {
  const codes = words.flatMap((word) => (typeof word === 'object' && 'code' in word ? word.code : []))
  const marked = words.map((word) =>
    typeof word === 'string' ? word.replace(/[\ue000\ue001]/g, '?') : word && 'code' in word ? CODE : GAP,
  )
  const closed = CLOSINGS.reduce((text, [pattern, by]) => text.replace(pattern, by), marked.join(''))
  const parts = closed
    .split(CODE)
    .flatMap((text, i) => [...(i > 0 ? [codes[i - 1]!] : []), ...(text ? [quoted(text)] : [])])
  return parts.join(' + ')
}

/** An error, with the path that was pending. */
export function placed(value: Value): Value {
  const keys = keysOf(value.pending).join(', ')
  if (value.type.kind !== 'error' || value.unknown || value.isNil || keys === '') return value
  const isNew = value.words !== undefined && value.code.startsWith('std.newError(') && !value.level
  const code = isNew ? `${value.code.slice(0, -1)}, ${keys})` : `std.errorAt(${value.code}, ${keys})`
  return { ...value, code, level: undefined, pending: undefined, isGlobal: false, variable: undefined }
}

/** The error that says these words. Where it wraps another, each of that one's issues gets them. */
export function failure(frame: Frame, words: readonly Word[]): Value {
  const at = words.findIndex((word) => isCause(word) && !word.cause.unknown && !word.cause.isNil)
  const shared = { type: ERROR, isFailure: true, words }
  if (at < 0) {
    const code = spell(words) || quoted(DEFAULT_MESSAGE)
    return {
      ...shared,
      code: `std.newError(${code})`,
      pending: frame.blame ?? [],
      isGlobal: words.every((word) => typeof word !== 'object'),
    }
  }
  const { cause } = words[at] as { cause: Value }
  const [before, after] = [spell(words.slice(0, at)), spell(words.slice(at + 1))]
  if (!before && !after && cause.isFailure) return cause
  // An error that was made on the spot takes the words in.
  if (cause.words && cause.code.startsWith('std.newError(') && cause.pending && !cause.level)
    return { ...failure(frame, words.toSpliced(at, 1, ...cause.words)), pending: cause.pending }
  const args = [before || "''", placed(cause).code, ...(after ? [after] : [])]
  return { ...shared, code: `std.wrapError(${args.join(', ')})`, about: cause.about }
}

/** A helper that adds words to an error, and leaves nil as it is. */
export function passedOn(frame: Frame, cause: Value, words: readonly Word[]): Value {
  if (cause.isFailure) return failure(frame, words)
  if (cause.unknown || cause.isNil || words.every((word) => isCause(word) || word === '')) return cause
  const about = { type: ERROR, lean: cause.lean, about: cause.about }
  if (cause.variable)
    return { ...about, code: `${cause.code} && ${failure(frame, words).code}`, level: LEVEL.and }
  const name = frame.claim('cause')
  const inner = words.map((word) =>
    isCause(word) ? { cause: { type: ERROR, code: name, isFailure: true } } : word,
  )
  return { ...about, code: `std.ifError(${placed(cause).code}, (${name}) => ${failure(frame, inner).code})` }
}
