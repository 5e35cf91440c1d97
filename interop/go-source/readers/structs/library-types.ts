import * as go from '../../../../src/go/index.js'
import * as v from '../../../../src/index.js'
import type { Shape } from '../../../go/json-shape.js'
import { ANY, type GoType, STRING, type TextTraits } from '../../../go/model.js'
import { call, piped, type Recipe } from '../../../go/recipe.js'
import { builtInTypes } from '../../../go/type-parser.js'
import { readsOwnText } from '../requests/text-traits.js'
import type { Parsing } from '../decoders/stored-value.js'
import { type Definition, Reference } from './definition.js'
import { closedStruct } from './unreadable.js'
import { leftCheck } from './whole-checks.js'
import { asSent, heldType, parsedText, sentType, unmarshaler } from './wire-types.js'

/** How a type of a common library reads its JSON. */
type Reading =
  /** A struct around one value or `null`. `T` is its type argument. Some take a number in quotes too. */
  | { readonly optional: string; readonly orText?: true; readonly isMap?: true }
  /** Text, whose form only the library knows. With `isString` the Go value is that text. */
  | { readonly text: string; readonly isString?: true; readonly isStruct?: true }
  /** A struct around a time or a duration. */
  | { readonly parsing: Parsing }

const optionals = (types: Readonly<Record<string, string>>, quotesNumbers = false): Record<string, Reading> =>
  Object.fromEntries(
    Object.entries(types).map(([name, optional]) => [
      name,
      { optional, ...(quotesNumbers && /^(?:int|float)/.test(optional) && { orText: true }) },
    ]),
  )

const NULLS = { String: 'string', Bool: 'bool', Time: 'time.Time', Int16: 'int16', Int32: 'int32' }

const DATE: Parsing = { layout: '2006-01-02', allowsEmpty: false, skipsNull: false }

const LIBRARIES: readonly (readonly [path: RegExp, types: Readonly<Record<string, Reading>>])[] = [
  [
    /^(?:github\.com\/guregu\/null\/v\d+|gopkg\.in\/guregu\/null\.v4)$/,
    optionals({ ...NULLS, Int: 'int64', Int64: 'int64', Float: 'float64', Value: 'T' }, true),
  ],
  [
    /^github\.com\/(?:volatiletech|aarondl)\/null\/v[89]$/,
    optionals({ ...NULLS, Int: 'int', Int64: 'int64', Float64: 'float64' }),
  ],
  [
    /^github\.com\/jackc\/pgx\/v5\/pgtype$/,
    {
      ...optionals({
        Text: 'string',
        Bool: 'bool',
        Int2: 'int16',
        Int4: 'int32',
        Int8: 'int64',
        Float4: 'float32',
        Float8: 'float64',
      }),
      ...Object.fromEntries(
        ['Date', 'Timestamp', 'Timestamptz'].map((name) => [name, { text: 'a time', isStruct: true }]),
      ),
      UUID: { text: 'a UUID', isStruct: true },
    },
  ],
  [/^github\.com\/samber\/mo$/, optionals({ Option: 'T' })],
  [/^github\.com\/oapi-codegen\/nullable$/, { Nullable: { optional: 'T', isMap: true } }],
  [
    /^github\.com\/(?:oapi-codegen\/runtime|deepmap\/oapi-codegen(?:\/v2)?\/pkg)\/types$/,
    { Date: { parsing: DATE }, Email: { text: 'an email address', isString: true } },
  ],
  [
    /^github\.com\/go-openapi\/strfmt$/,
    { DateTime: { text: 'a time' }, Date: { text: 'a date' }, Duration: { text: 'a duration' } },
  ],
  [
    /^k8s\.io\/apimachinery\/pkg\/apis\/meta\/v1$/,
    {
      Duration: { parsing: { allowsEmpty: false, skipsNull: false } },
      Time: { parsing: { layout: '2006-01-02T15:04:05Z07:00', allowsEmpty: false, skipsNull: true } },
    },
  ],
  [
    /^cloud\.google\.com\/go\/civil$/,
    { Date: { text: 'a date', isStruct: true }, Time: { text: 'a time', isStruct: true } },
  ],
  [
    /^net\/netip$/,
    { Addr: { text: 'an IP address', isStruct: true }, Prefix: { text: 'a network', isStruct: true } },
  ],
  [
    /^(?:log\/slog|github\.com\/sirupsen\/logrus|github\.com\/rs\/zerolog|go\.uber\.org\/zap\/zapcore)$/,
    { Level: { text: 'a log level' } },
  ],
  [/^golang\.org\/x\/text\/language$/, { Tag: { text: 'a language', isStruct: true } }],
  [/^github\.com\/oklog\/ulid(?:\/v2)?$/, { ULID: { text: 'a ULID' } }],
  [/^github\.com\/segmentio\/ksuid$/, { KSUID: { text: 'a KSUID' } }],
  [/^github\.com\/rs\/xid$/, { ID: { text: 'an ID' } }],
]

export const isLibrary = (path: string): boolean => LIBRARIES.some(([pattern]) => pattern.test(path))

/** Where an outside type is used. */
export interface LibraryUse {
  readonly path: string
  readonly name: string
  readonly text: string
  readonly args: readonly GoType[]
  /** The program hands the type to `RegisterCustomTypeFunc`, so rules judge the value inside. */
  readonly isRegistered: boolean
  readonly definition: Omit<Definition, 'content' | 'caveats'>
}

/** The type for one of a common library that reads its own JSON, if it is known. */
export function libraryType(use: LibraryUse, shape: Shape): GoType | undefined {
  const types = LIBRARIES.find(([pattern]) => pattern.test(use.path))?.[1] ?? {}
  const reading = Object.hasOwn(types, use.name) ? types[use.name] : undefined
  return reading && { ...typeFor(reading, use, shape), textTraits: traitsOf(reading) }
}

function traitsOf(reading: Reading): TextTraits | undefined {
  if ('optional' in reading) return { methods: ['UnmarshalText'], underlying: 'json' }
  if ('parsing' in reading || reading.isStruct) return readsOwnText('json')
  return reading.isString ? { underlying: STRING } : undefined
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
    const reason = `${text} takes only the text that ${path} reads as ${reading.text}`
    if (!reading.isString)
      return sentType(text, named(asSent(call(v.string), true), reason), reading.isStruct === true)
    return heldType(text, named(unmarshaler(shape(STRING), false), reason), STRING)
  }
  const inner = reading.optional === 'T' ? (args[0] ?? ANY) : builtInTypes().get(reading.optional)!
  const full = shape(inner)
  const present = 'combinator' in full && full.combinator === go.orZero ? (full.args[0] as Recipe) : full
  if (reading.orText) {
    const digits = piped(call(v.string), [
      call(v.pattern, inner.kind === 'int' ? /^[+-]?\d+$/ : /\d|^[+-]?[inIN]/),
    ])
    const reason = inner.kind === 'int' ? [] : [`${text} takes only the text that Go reads as a number`]
    return sentType(text, named(asSent(call(v.union, present, digits), true), ...reason), true)
  }
  const schema = named(asSent(present, true))
  const isScalar = ['string', 'bool', 'int', 'float32', 'float64', 'time'].includes(inner.kind)
  return isRegistered && isScalar
    ? { kind: 'custom', text, schema, judged: inner, mayBeNil: true }
    : Object.assign(sentType(text, schema, !reading.isMap), { optionOf: inner })
}
