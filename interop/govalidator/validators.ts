import { goPattern } from '../../src/go/library/index.js'
import { govalidatorRange } from '../../src/go/std/govalidator/index.js'
import * as v from '../../src/index.js'
import { compileRegexp, goRegexp } from '../go-validator/go-regexp.js'
import { needs } from '../go/flat-rules.js'
import type { GoType } from '../go/model.js'
import { call, type Recipe } from '../go/recipe.js'
import type { Judgement } from '../go/rule-entry.js'
import type { Hooks } from '../go/rule-use.js'
import { type FormatName, formats } from './formats.js'
import type { Option } from './parse.js'
import { textFormat } from './steps.js'

/** What an option of a tag can name. Each member gives `undefined` for an option that is left to the server. */
export type Validator =
  | {
      /** On the text of a string or a number, which is not empty. */
      readonly onText: (option: Option) => Judgement | undefined
      /** A plainer step with the same verdict on an integer or a float, if there is one. */
      readonly onNumber?: (option: Option, type: GoType) => Recipe | undefined
    }
  /** On the field as a whole, unless that is empty. One of `CustomTypeTagMap` runs first, and cannot be negated. */
  | { readonly onValue: (option: Option, type: GoType) => Judgement | undefined; readonly isCustom: boolean }

function paramsOf(option: Option, count: 1 | 2): string[] {
  const params = option.param.split('|')
  const wanted =
    count === 1 ? 'a whole number without a sign' : 'two whole numbers without a sign, as in (1|9)'
  return params.length === count && params.every((param) => /^\d+$/.test(param))
    ? params
    : needs(option, wanted)
}

/** Go reads a size that has a leading zero, or more than 63 bits, as 0. */
const sizesOf = (option: Option, count: 1 | 2): number[] =>
  paramsOf(option, count).map((param) =>
    param.startsWith('0') || BigInt(param) >= 2n ** 63n
      ? 0
      : Math.min(Number(param), Number.MAX_SAFE_INTEGER),
  )

const sized = (least: (size: number) => unknown, most: (size: number) => unknown): Validator => ({
  onText(option) {
    const [low, high] = sizesOf(option, 2)
    return low === 0 ? call(most, high) : call(v.allOf, call(least, low), call(most, high))
  },
})

const boundsOf = (option: Option): number[] =>
  paramsOf(option, 2)
    .map(Number)
    .map((bound) => (Number.isFinite(bound) ? bound : 0))
    .sort((a, b) => a - b)

/** Go compares floats, so an integer that rounds to a bound is on it. */
function widened(bound: number, side: 1n | -1n): number | bigint {
  if (Number.isSafeInteger(bound)) return bound
  let limit = BigInt(bound)
  for (let step = limit; step > 0n; step /= 2n)
    while (Number(limit + side * step) === bound) limit += side * step
  return limit
}

const range: Validator = {
  onText(option) {
    const message = `must be a number from ${boundsOf(option).join(' to ')}`
    return call(textFormat, 'range', message, govalidatorRange, ...paramsOf(option, 2))
  },
  onNumber(option, { kind }) {
    const [low = 0, high = 0] = boundsOf(option)
    const [least, most] = kind === 'int' ? [widened(low, -1n), widened(high, 1n)] : [low, high]
    return call(v.allOf, call(v.min, least), call(v.max, most))
  },
}

const choicesOf = (option: Option): string[] =>
  option.hasParam ? [...new Set(option.param.split('|'))] : option.refuse('in needs its values, as in (a|b)')

const membership: Validator = {
  onText: (option) => call(v.oneOf, ...choicesOf(option)),
  onNumber(option, { kind }) {
    const choices = choicesOf(option)
    const isPlain = kind === 'int' && choices.every((choice) => /^(?:0|-?[1-9]\d{0,14})$/.test(choice))
    return isPlain ? call(v.oneOf, ...choices.map(Number)) : undefined
  },
}

const matches = ({ nativeRegExp }: Hooks): Validator => ({
  onText(option) {
    const { param, refuse } = option
    const compiled = compileRegexp(param || needs(option, 'an expression'))
    if (typeof compiled === 'string') return refuse(`the expression of matches is not valid: ${compiled}`)
    const native = nativeRegExp?.(param)
    return native ? call(goPattern, param, native) : call(goRegexp, param)
  },
})

const withoutSpaces = (text: string): string => text.replaceAll(' ', '')

const typeName: Validator = {
  isCustom: false,
  onValue(option, { text }) {
    if (!option.hasParam) option.refuse('type needs the name of a Go type, as in (string)')
    return withoutSpaces(text) === withoutSpaces(option.param)
  },
}

const withParams = (hooks: Hooks) =>
  ({
    length: sized(v.minBytes, v.maxBytes),
    runelength: sized(v.min, v.max),
    stringlength: sized(v.min, v.max),
    minstringlength: { onText: (option) => call(v.min, ...sizesOf(option, 1)) },
    maxstringlength: { onText: (option) => call(v.max, ...sizesOf(option, 1)) },
    range,
    in: membership,
    matches: matches(hooks),
    type: typeName,
    rsapub: { onText: ({ refuse }) => refuse('rsapub is not supported: supply it with create({ rules })') },
  }) satisfies Record<string, Validator>

/** The name of any built-in validator. */
export type ValidatorName = keyof ReturnType<typeof withParams> | FormatName

export const builtInValidators = (hooks: Hooks = {}): Map<string, Validator> =>
  new Map<string, Validator>([
    ...Object.entries(formats()).map(([name, [test, code, message]]): [string, Validator] => [
      name,
      {
        onText: ({ hasParam, refuse }) =>
          hasParam ? refuse(`${name} takes no param`) : call(textFormat, code, message, test),
      },
    ]),
    ...Object.entries(withParams(hooks)),
  ])
