import * as go from '../../../../src/go/index.js'
import { rangeOf } from '../../../../src/go/numbers.js'
import * as v from '../../../../src/index.js'
import type { Shape } from '../../../go/json-shape.js'
import { ANY, type GoType, STRING, type TextTraits } from '../../../go/model.js'
import { call, piped, type Recipe } from '../../../go/recipe.js'
import { builtInTypes } from '../../../go/type-parser.js'
import { readsOwnText } from '../requests/text-traits.js'
import type { OwnReading } from '../../libraries/index.js'
import { likelyName } from '../../types/type-text.js'
import { type Definition, Reference } from './definition.js'
import { formatOf } from './known-types.js'
import { closedStruct } from './unreadable.js'
import { leftCheck } from './whole-checks.js'
import { asSent, heldType, parsedText, sentType, unmarshaler } from './wire-types.js'

type Reading = Exclude<OwnReading, { format: string }>

/** Where an outside type is used. */
export interface LibraryUse {
  readonly path: string
  readonly name: string
  readonly text: string
  readonly args: readonly GoType[]
  /** The program has the validator call the type's `Value` method, so rules judge the value inside. */
  readonly isRegistered: boolean
  readonly definition: Omit<Definition, 'content' | 'caveats'>
}

/** The type for one of a library that reads its own JSON. */
export function selfDecodingType(reading: OwnReading, use: LibraryUse, shape: Shape): GoType {
  if (!('format' in reading)) return { ...typeFor(reading, use, shape), textTraits: traitsOf(reading) }
  const { recipe, projects, textTraits } = formatOf(reading)
  return {
    kind: 'custom',
    text: `${likelyName(use.path)}.${use.name}`,
    schema: new Reference({ ...use.definition, content: { recipe }, caveats: [] }),
    judged: projects ? 'projection' : closedStruct(use.text),
    projects,
    textTraits,
    mayBeNil: projects !== undefined,
  }
}

function traitsOf(reading: Reading): TextTraits | undefined {
  if ('optional' in reading) return { methods: ['UnmarshalText'], underlying: 'json' }
  if ('parsing' in reading || reading.isStruct) return readsOwnText('json')
  return reading.isString ? { underlying: STRING } : undefined
}

/** The decimal text of the integers from `-most - 1` to `most`. */
function integerPattern(most: bigint): RegExp {
  const text = `${most}`
  const below = [...text].flatMap((digit, i) =>
    digit === '0' ? [] : `${text.slice(0, i)}[0-${Number(digit) - 1}]\\d{${text.length - i - 1}}`,
  )
  return new RegExp(`^(?:[+-]?0*(?:\\d{1,${text.length - 1}}|${below.join('|')}|${most})|-0*${most + 1n})$`)
}

function typeFor(
  reading: Reading,
  { path, text, args, isRegistered, definition }: LibraryUse,
  shape: Shape,
): GoType {
  const named = (recipe: Recipe, ...reasons: string[]): Recipe =>
    new Reference({
      ...definition,
      content: { recipe },
      caveats: reasons.map((reason) => leftCheck(definition.place, reason)),
    })

  if ('parsing' in reading) {
    const { recipe, value } = parsedText(reading.parsing)
    return heldType(text, named(recipe), value, closedStruct(text))
  }
  if ('text' in reading) {
    const reason = `${text} takes only ${reading.orNumber ? 'what' : 'the text that'} ${path} reads as ${reading.text}`
    if (reading.orNumber) {
      const wire = call(v.union, call(v.string), call(go.goNumber))
      return sentType(text, named(asSent(wire, true), reason), reading.isStruct === true && !isRegistered)
    }
    if (!reading.isString)
      return sentType(text, named(asSent(call(v.string), true), reason), reading.isStruct === true)
    return heldType(text, named(unmarshaler(shape(STRING), false), reason), STRING)
  }
  const inner = reading.optional === 'T' ? (args[0] ?? ANY) : builtInTypes().get(reading.optional)!
  const full = shape(inner)
  const present = 'combinator' in full && full.combinator === go.orZero ? (full.args[0] as Recipe) : full
  const most = inner.kind === 'int' ? rangeOf(inner.integer)[1] : 0n
  if (reading.orText) {
    const pattern = inner.kind === 'int' ? integerPattern(most) : /\d|^[+-]?[inIN]/
    const digits = piped(call(v.string), [call(v.pattern, pattern)])
    const reason = inner.kind === 'int' ? [] : [`${text} takes only the text that Go reads as a number`]
    return sentType(text, named(asSent(call(v.union, present, digits), true), ...reason), true)
  }
  const wire = reading.wraps ? piped(call(go.goInt, 'int'), [call(v.lte, Number(most))]) : present
  const untried = reading.isUntried ? [`${text} is read as in another version of ${path}`] : []
  const schema = named(asSent(wire, true), ...untried)
  const isScalar = ['string', 'bool', 'int', 'float32', 'float64', 'time'].includes(inner.kind)
  return isRegistered && isScalar
    ? { kind: 'custom', text, schema, judged: inner, mayBeNil: true }
    : Object.assign(sentType(text, schema, !reading.isMap), { optionOf: inner })
}
