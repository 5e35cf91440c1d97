// Writes a body from what the caller gave. `stringifyJson` would fill in absent fields and drop those under
// `omitempty`, and either would change what a handler with defaults sees.
import { decoderOf } from '../core/decoder.js'
import type { Def, ObjectDef } from '../core/description.js'
import { isDate, isDictionary, typeOfValue } from '../core/value-type.js'
import { memoized, shapeOf } from '../core/walk.js'
import { jsonText, objectText } from '../go/json-text.js'
import { keyMatcher, nullMeansAbsent } from '../go/object.js'
import { parseJson } from '../go/parse-json.js'
import { wireDefOf } from '../go/request/wire.js'
import { timestampOf } from '../go/scalars.js'
import { isReader } from '../schemas/reader.js'
import { isGoZero } from '../steps/rules/emptiness.js'
import { type Path, Unsendable, writeAt } from './errors.js'

/** The schema that says how a value is written, if one does. */
export const wireShapeOf = /* @__PURE__ */ memoized((def) => shapeOf(wireDefOf(def, 'client'), true))

const matcherOf = /* @__PURE__ */ memoized((def) => keyMatcher(def as ObjectDef))

export function fieldOf(shape: Def | undefined, key: string): Def | undefined {
  if (shape?.kind === 'record') return shape.children.at(-1)
  return shape?.keys && shape.children[shape.keys.indexOf(matcherOf(shape)(key)!)]
}

/** Such a number may have been rounded already, and would name another row. */
export function checkExact(value: unknown, path: Path): void {
  if (Number.isInteger(value) && !Number.isSafeInteger(value))
    throw new Unsendable(path, 'is too large to be exact: use a bigint')
}

/** Decoding gives an absent field its zero value, which a type that reads itself may refuse when it is sent. */
function standsForAbsent(def: Def, value: unknown, text: string): boolean {
  if (def.kind === 'unsendable') return isGoZero(def, value)
  if (value === null) return nullMeansAbsent(def)
  return (
    def.kind === 'sealed' &&
    isGoZero(def, value) &&
    decoderOf(def.children[0]!)(parseJson(text))._tag === 'Left'
  )
}

/** The input for a value that is as its schema decodes it. Any other value is an input already. */
function inputOf(value: unknown, shape: Def | undefined): unknown {
  if (isDate(value) && shape?.kind !== 'goTimeText') return timestampOf(value)
  const isDecoded =
    shape && isReader(shape) && typeOfValue(typeof value === 'bigint' ? 0 : value) === shape.output
  return isDecoded && shape.read(value) === undefined ? shape.write(value) : value
}

/** Gives `undefined` for a value that is sent by leaving it out. */
export function jsonOf(value: unknown, def: Def | undefined, path: Path): string | undefined {
  if (value == null) return value === null ? 'null' : undefined
  const shape = def && wireShapeOf(def)
  if (Array.isArray(value)) {
    const item = shape?.kind === 'array' ? shape.children[0] : undefined
    return `[${Array.from(value, (each, i) => jsonOf(each, item, [...path, i]) ?? 'null').join(',')}]`
  }
  if (isDictionary(value) && typeof value.toJSON !== 'function')
    return objectText(
      Object.entries(value).map(([key, member]) => {
        const field = fieldOf(shape, key)
        const text = jsonOf(member, field, [...path, key])
        return [key, text && field && shape!.keys && standsForAbsent(field, member, text) ? undefined : text]
      }),
    )
  if (shape && 'integer' in shape) checkExact(value, path)
  return writeAt(path, () => {
    const input = inputOf(value, shape)
    return input === undefined ? undefined : jsonText(input)
  })
}
