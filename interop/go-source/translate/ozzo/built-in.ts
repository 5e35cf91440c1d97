// The rules of ozzo-validation that hold no other rules.

import { lengthOf } from '../calls/builtins.js'
import { functionOf } from '../expressions/members.js'
import { wordsOf } from '../expressions/messages.js'
import { binary, logical, not } from '../expressions/operators.js'
import { omissionsIn } from '../model/flow.js'
import { BOOL, INT, isScalar, isUnsigned, type Type } from '../model/types.js'
import {
  constant,
  firstFlaw,
  flawOf,
  LENGTH,
  resultsOf,
  std,
  truth,
  type Value,
  type Word,
} from '../model/values.js'
import { libraryAt } from '../../libraries/index.js'
import * as ts from '../../../typescript/build.js'
import { called, choice, firstOf, leftOut, method, PASSES, refusal, type Run } from './outcomes.js'
import { isSince, optionOf, type Rule } from './rules.js'
import { indirect, isEmpty, isNil, kindOf, textOf } from './values.js'

type Check = (run: Run, rule: Rule, value: Value) => Value
type Params = Readonly<Record<string, Value | undefined>>

const ZERO = constant(0n, INT)

/** A message with its params in the place of `{{.name}}`. */
export const filled = (words: readonly Word[], params: Params): Word[] =>
  words.flatMap((word) =>
    typeof word !== 'string'
      ? [word]
      : word.split(/\{\{\s*\.(\w+)\s*\}\}/).flatMap((part, i) => {
          const param = Object.hasOwn(params, part) ? params[part] : undefined
          return i % 2 === 0 ? [part] : param ? wordsOf(param) : [undefined]
        }),
  )

export const messageOf = (value: Value): readonly Word[] => value.words ?? wordsOf(value)

/** The rule's error. `Exclusive` puts the library's message back. */
export function errorOf(
  run: Run,
  rule: Rule,
  standard: string | Value,
  params?: Params,
  setter = 'Error',
): Value {
  const last = rule.options.findLast(({ name }) => [setter, `${setter}Object`, 'Exclusive'].includes(name))
  const said = last?.args[0] ?? standard
  const words = typeof said === 'string' ? [said] : messageOf(said)
  return refusal(run, params ? filled(words, params) : words)
}

const either = ({ state }: Run, tests: readonly Value[]): Value =>
  tests.reduce((left, right) => logical(state, '||', left, () => right), truth(false))

const both = ({ state }: Run, left: Value, right: Value): Value => logical(state, '&&', left, () => right)

/** Most rules accept nil and an empty value. */
const unlessEmpty =
  (check: Check): Check =>
  (run, rule, whole) =>
    indirect(run, whole, (value) => {
      const isJudged = optionOf(rule, 'ValidateEmpty') ? truth(true) : not(isEmpty(run, rule, value))
      return choice(run, isJudged, () => check(run, rule, value))
    })

const presence =
  (message: string, refused: { nil?: true; empty?: true; filled?: true }): Check =>
  (run, rule, whole) => {
    const verdict = (kind: keyof typeof refused) => () =>
      refused[kind] ? errorOf(run, rule, message) : PASSES
    const judge = (value: Value): Value =>
      refused.empty === refused.filled
        ? verdict('empty')()
        : choice(run, isEmpty(run, rule, value), verdict('empty'), verdict('filled'))
    return choice(run, optionOf(rule, 'When')?.[0] ?? truth(true), () =>
      indirect(run, whole, judge, verdict('nil')),
    )
  }

const length: Check = (run, rule, value) => {
  const [min, max] = rule.args.map((arg) => ({ ...arg, isUntyped: false })) as [Value, Value]
  const { kind, text } = value.type
  if (!['string', 'slice', 'map'].includes(kind))
    return refusal(run, [`cannot get the length of ${kindOf(value.type)}`])
  // A named string is measured in bytes even by RuneLength.
  const size =
    rule.name === 'RuneLength' && text === 'string'
      ? std('utf8RuneCountInString', INT, [value], { bound: LENGTH })
      : lengthOf(run.state, value)
  const is = (bound: Value, operator: string): Value => binary(operator, bound, ZERO)
  const fails = either(run, [
    both(run, is(min, '>'), binary('<', size, min)),
    both(run, is(max, '>'), binary('>', size, max)),
    libraryAt(rule.path).ozzo === 'v3' ? truth(false) : both(run, is(min, '=='), is(max, '==')),
  ])
  const hasBoth = both(run, is(min, '>'), is(max, '>'))
  const messages: readonly [Value, string][] = [
    [both(run, is(min, '=='), is(max, '>')), 'the length must be no more than {{.max}}'],
    [both(run, is(min, '>'), is(max, '==')), 'the length must be no less than {{.min}}'],
    [both(run, hasBoth, binary('==', min, max)), 'the length must be exactly {{.min}}'],
    [hasBoth, 'the length must be between {{.min}} and {{.max}}'],
    [truth(true), 'the value must be empty'],
  ]
  const flaw = firstFlaw([min, max])
  if (flaw) return leftOut(run, flaw)
  return choice(run, fails, () =>
    firstOf(messages.map(([test, said]) => choice(run, test, () => errorOf(run, rule, said, { min, max })))),
  )
}

/** What ozzo converts a number to. It converts none from another of these. */
function widest(type: Type): string | undefined {
  if (type.kind === 'int') return isUnsigned(type) ? 'uint64' : 'int64'
  return type.kind === 'float' ? 'float64' : undefined
}

function withNumber(run: Run, operand: Value, value: Value, judge: (operand: Value) => Value): Value {
  const wanted = widest(operand.type)
  const flaw = flawOf(operand)
  if (flaw || !wanted)
    return leftOut(run, flaw ?? `a bound of the type ${operand.type.text} is not translated`)
  return wanted === widest(value.type)
    ? judge({ ...operand, isUntyped: false, isBoxed: false })
    : refusal(run, [`cannot convert ${kindOf(value.type)} to ${wanted}`])
}

const THRESHOLDS = {
  Min: ['<', 'no less than'],
  Max: ['>', 'no greater than'],
  MinExclusive: ['<=', 'greater than'],
  MaxExclusive: ['>=', 'less than'],
} as const

const threshold: Check = (run, rule, value) => {
  const bound = rule.args[0]!
  const [operator, words] =
    THRESHOLDS[(rule.name + (optionOf(rule, 'Exclusive') ? 'Exclusive' : '')) as keyof typeof THRESHOLDS]
  const error = (): Value => errorOf(run, rule, `must be ${words} {{.threshold}}`, { threshold: bound })
  if (bound.type.text === 'time.Time' && value.type.text === 'time.Time')
    return choice(run, binary(operator, method(run, value, 'Compare', bound), ZERO), error)
  return withNumber(run, bound, value, (operand) => choice(run, binary(operator, value, operand), error))
}

/** It alone follows no pointer. */
const multipleOf: Check = (run, rule, value) => {
  const base = rule.args[0]!
  if (value.type.kind !== 'int' || base.type.kind !== 'int')
    return leftOut(run, flawOf(value) ?? flawOf(base) ?? 'MultipleOf is translated only for integers')
  return withNumber(run, base, value, (operand) => {
    const rest = binary('%', { ...value, type: { ...INT, integer: widest(value.type) } as Type }, operand)
    return choice(run, binary('!=', rest, ZERO), () =>
      errorOf(run, rule, 'must be multiple of {{.base}}', { base }),
    )
  })
}

/** Values of two types are never equal, so `In("a")` refuses a named string. */
const listed: Check = (run, rule, value) => {
  const { args, name } = rule
  const typeOf = ({ type }: Value): Type => (rule.isList && 'elem' in type ? type.elem : type)
  const isOdd = (arg: Value): boolean =>
    !isScalar(typeOf(arg)) && !(rule.isList && typeOf(arg).kind === 'any' && isScalar(value.type))
  // A list of interfaces holds only what JSON could have put there.
  const mayHold = (type: Type): boolean =>
    type.kind === 'any'
      ? ['string', 'bool', 'float64'].includes(value.type.text)
      : type.text === value.type.text
  const flaw = firstFlaw(args) ?? (args.some(isOdd) && `this list of ${name} is not translated`)
  if (flaw) return leftOut(run, flaw)
  const isListed = either(
    run,
    args
      .filter((arg) => mayHold(typeOf(arg)))
      .map((arg) =>
        rule.isList
          ? std('slicesContains', BOOL, [arg, value])
          : binary('==', value, { ...arg, isBoxed: false }),
      ),
  )
  return name === 'In'
    ? choice(run, not(isListed), () => errorOf(run, rule, 'must be a valid value'))
    : choice(run, isListed, () => errorOf(run, rule, 'must not be in list'))
}

const match: Check = (run, rule, whole) =>
  indirect(run, whole, (value) => {
    const text = textOf(run, value)
    const error = (): Value => errorOf(run, rule, 'must be in a valid format')
    if (!text) return error()
    const matches = method(run, rule.args[0]!, 'MatchString', text)
    return choice(run, not(isEmpty(run, rule, value)), () => choice(run, not(matches), error))
  })

const onText = (check: Check): Check =>
  unlessEmpty((run, rule, value) => {
    const text = textOf(run, value)
    const test = rule.args[0]?.callee
    const takesNumbers = test?.kind === 'outside' && /^Is(?:Latitude|Longitude)$/.test(test.name)
    if (takesNumbers && widest(value.type) && isSince(run.state, rule.path, 5))
      return leftOut(run, 'a coordinate that is a number is not translated')
    return text ? check(run, rule, text) : refusal(run, ['must be either a string or byte slice'])
  })

/** The table has a second form of each test of the package `is` that has changed. */
function inVersion({ state }: Run, { path }: Rule, test: Value): Value {
  const { callee } = test
  const own = callee?.kind === 'source' && callee.file.package.path === `${path}/is` ? callee : undefined
  const [newer] = [5, 4].flatMap(
    (minor) =>
      (isSince(state, path, minor) && own?.file.package.functions.get(`${own.syntax.name}Since${minor}`)) ||
      [],
  )
  return newer ? functionOf(state, newer) : test
}

const stringRule: Check = (run, rule, text) => {
  const [test, said] = rule.args as [Value, Value]
  const { notes } = run.state.effects
  const noted = notes.length
  const passes = called(run, inVersion(run, rule, test), text)
  // What the `is` package leaves out is named where the service uses it.
  if (passes.approximation && !rule.place)
    for (const { reason } of omissionsIn(notes.splice(noted))) leftOut(run, reason)
  return choice(run, not(passes), () => errorOf(run, rule, said))
}

const date: Check = (run, rule, text) => {
  const parse = { ...ZERO, callee: { kind: 'outside', path: 'time', name: 'Parse' } } as const
  const parsed = called(run, parse, rule.args[0]!, text)
  const flaw = firstFlaw(resultsOf(parsed) ?? [parsed])
  if (flaw) return leftOut(run, flaw)
  const [time, error] = parsed.items!.map((item, i) => ({ ...item, code: ts.member(parsed.code, i) }))
  const isBeyond = (option: string, beyond: string): Value => {
    const [bound] = optionOf(rule, option) ?? []
    return bound
      ? both(run, not(method(run, bound, 'IsZero')), method(run, time!, beyond, bound))
      : truth(false)
  }
  const noun = libraryAt(rule.path).ozzo === 'v3' ? 'data' : 'date'
  return firstOf([
    choice(run, not(isNil(error!)), () => errorOf(run, rule, 'must be a valid date')),
    choice(run, either(run, [isBeyond('Min', 'Before'), isBeyond('Max', 'After')]), () =>
      errorOf(run, rule, `the ${noun} is out of range`, undefined, 'RangeError'),
    ),
  ])
}

export const BUILT_IN: ReadonlyMap<string, Check> = new Map(
  Object.entries({
    Required: presence('cannot be blank', { nil: true, empty: true }),
    NilOrNotEmpty: presence('cannot be blank', { empty: true }),
    NotNil: presence('is required', { nil: true }),
    Nil: presence('must be blank', { empty: true, filled: true }),
    Empty: presence('must be blank', { filled: true }),
    Length: unlessEmpty(length),
    RuneLength: unlessEmpty(length),
    Min: unlessEmpty(threshold),
    Max: unlessEmpty(threshold),
    MultipleOf: multipleOf,
    In: unlessEmpty(listed),
    NotIn: unlessEmpty(listed),
    Match: match,
    Date: onText(date),
    NewStringRule: onText(stringRule),
    NewStringRuleWithError: onText(stringRule),
  }),
)
