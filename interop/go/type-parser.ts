import { goFile, type GoIntegerType, goObject, orZero } from '../../src/go/index.js'
import { nullable } from '../../src/index.js'
import {
  ANY,
  BOOL,
  DURATION,
  type GoType,
  integerType,
  mapOf,
  pointerTo,
  sliceOf,
  STRING,
  TIME,
} from './model.js'
import { call } from './recipe.js'
import { MAX_NESTING, requireText, suggest, TagError } from './tag-error.js'

const integerNames = (): GoIntegerType[] =>
  ['int', 'uint'].flatMap((sign) => ['', 8, 16, 32, 64].map((bits) => `${sign}${bits}` as GoIntegerType))

const EMPTY_STRUCT = { name: '', fields: [] }

const fileType = (text: string): GoType => ({
  kind: 'custom',
  text,
  schema: call(orZero, call(nullable, call(goFile))),
  judged: { kind: 'struct', text, model: () => undefined },
  mayBeNil: false,
  textTraits: { underlying: 'file' },
})

/** The types that need no entry in `types`. */
export const builtInTypes = (): ReadonlyMap<string, GoType> =>
  (builtIns ??= new Map<string, GoType>([
    ...integerNames().map((name) => [name, integerType(name)] as const),
    ['byte', integerType('uint8')],
    ['rune', integerType('int32')],
    ['uintptr', { ...integerType('uint64'), text: 'uintptr' }],
    ['string', STRING],
    ['bool', BOOL],
    ['float32', { kind: 'float32', text: 'float32' }],
    ['float64', { kind: 'float64', text: 'float64' }],
    ['any', ANY],
    ['interface{}', ANY],
    [
      'struct{}',
      { kind: 'struct', text: 'struct {}', schema: call(goObject, {}), model: () => EMPTY_STRUCT },
    ],
    ['time.Time', TIME],
    ['time.Duration', DURATION],
    ['json.Number', { kind: 'jsonNumber', text: 'json.Number' }],
    ['json.RawMessage', { kind: 'rawMessage', text: 'json.RawMessage' }],
    ['multipart.FileHeader', fileType('multipart.FileHeader')],
  ]))

let builtIns: ReadonlyMap<string, GoType> | undefined

/** The names that a type may use beside the built-in ones. */
export interface TypeNames {
  readonly names: readonly string[]
  readonly lookUp: (name: string) => GoType | undefined
}

/** Each item of an absent array is made, so its length is bounded. */
const MAX_ARRAY_ITEMS = 65_536

const NAME = /(?:interface|struct) *\{ *\}|[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)?/uy

const itemsIn = (type: GoType): number => (type.kind === 'array' ? type.length * itemsIn(type.elem) : 1)

/** Reads a Go type such as `map[string][]*Address`. */
export function parseGoType(text: string, { names, lookUp }: TypeNames): GoType {
  requireText('Go type', text)
  let at = 0
  const refuse = (reason: string, offset = at, suggestion?: string): never => {
    throw new TagError(reason, { text, column: offset + 1, suggestion })
  }
  const take = (token: RegExp): string | undefined => {
    token.lastIndex = at
    const found = token.exec(text)?.[0]
    at += found?.length ?? 0
    return found
  }

  function named(): GoType {
    const start = at
    const name = take(NAME)?.replaceAll(' ', '') ?? refuse('expected a type')
    return (
      lookUp(name) ??
      builtInTypes().get(name) ??
      refuse(
        `unknown type ${name}: add it to the option "types"`,
        start,
        suggest(name, [...names, ...builtInTypes().keys()]),
      )
    )
  }

  function type(depth: number): GoType {
    if (depth > MAX_NESTING) refuse(`a type may nest at most ${MAX_NESTING} deep`)
    const start = at
    if (take(/\*/y)) return pointerTo(type(depth + 1))
    if (take(/\[\]/y)) return sliceOf(type(depth + 1))
    if (take(/map\[/y)) {
      const key = type(depth + 1)
      const isText = key.kind === 'custom' && key.judged !== 'projection' && key.judged.kind === 'string'
      if (key.kind !== 'string' && key.kind !== 'int' && !isText)
        refuse('a map in JSON has string or integer keys', start + 4)
      return take(/\]/y) ? mapOf(key, type(depth + 1)) : refuse('expected ]')
    }
    const size = take(/\[\d+\]/y)
    if (size === undefined) return named()
    const [length, elem] = [Number(size.slice(1, -1)), type(depth + 1)]
    if (length * Math.max(1, itemsIn(elem)) > MAX_ARRAY_ITEMS)
      refuse(`an array may hold at most ${MAX_ARRAY_ITEMS} items`, start)
    return { kind: 'array', text: `[${length}]${elem.text}`, length, elem }
  }

  const parsed = type(0)
  return at === text.length ? parsed : refuse(`unexpected ${JSON.stringify(text[at])}`)
}
