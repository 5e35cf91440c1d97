import type { Either } from 'fp-ts/lib/Either.js'
import type { Def } from '../../src/core/description.js'
import { escapeKey } from '../../src/core/fields/path.js'
import { getField, isDate, isDictionary } from '../../src/core/value-type.js'
import * as v from '../../src/index.js'
import { findByKey, type FindField } from '../go/field-path.js'
import { tagOf } from '../go/functions.js'
import { ANY, type GoType } from '../go/model.js'
import { typeOfDef } from '../go/named-types.js'
import { call } from '../go/recipe.js'
import type { Playground } from './dialect.js'

type Tag = (text: string) => v.Rule<unknown>

/** Makes the dialect, with the rules that an entry point has. */
type Build<Options> = (options: Options) => Playground

/** The type of `validateVar`. */
export type ValidateVar<Options> = <A>(value: A, text: string, options?: Options) => Either<v.Issues, A>

/** The type of `validateVarWithValue`. */
export type ValidateVarWithValue<Options> = <A>(
  value: A,
  other: unknown,
  text: string,
  options?: Options,
) => Either<v.Issues, A>

/** The type of `validateMap`. */
export type ValidateMap<Options> = <A>(data: A, rules: MapRules, options?: Options) => Either<v.Issues, A>

/** Fields that never have a value, by key. */
type Missing = Map<string, v.Schema>

/** Outside a struct Go looks for another field inside the value itself, and so never finds it. */
const findingNothing =
  (missing: Missing): FindField =>
  (goPath, refuse) => {
    findByKey(goPath, refuse)
    const key = `${goPath} (not found)`
    missing.set(key, v.unknown().pipe(v.map(() => undefined)))
    return { path: escapeKey(key), type: ANY }
  }

/** A nil that is handed over alone has no type to Go. It fails any first rule, even one that would let a nil field pass. */
const UNTYPED: GoType = {
  kind: 'custom',
  text: 'nil',
  schema: /* @__PURE__ */ call(v.unknown),
  judged: ANY,
  mayBeNil: true,
}

const typeOf = (def: Def): GoType => (def.kind === 'literal' ? UNTYPED : typeOfDef(def))

const tagFinding = (dialect: Playground, find: FindField): Tag =>
  tagOf({ ...dialect, typeOf, read: (text) => dialect.read(text, find) }) as Tag

/** The schema of the Go type that a JavaScript value stands for. Mixed collections hold `any`. */
function schemaOf(value: unknown): v.Schema {
  const itemOf = (items: readonly unknown[]): v.Schema => {
    const kinds = new Set(items.map((item) => (typeof item === 'object' ? 'any' : typeof item)))
    return kinds.size === 1 && !kinds.has('any') ? schemaOf(items[0]) : v.unknown()
  }
  if (value == null) return v.literal(value)
  if (typeof value === 'string') return v.string()
  if (typeof value === 'number') return v.number()
  if (typeof value === 'bigint') return v.bigint()
  if (typeof value === 'boolean') return v.boolean()
  if (value instanceof Uint8Array) return v.bytes()
  if (Array.isArray(value)) return v.array(itemOf(Object.values(value)))
  if (isDictionary(value)) return v.record(itemOf(Object.values(value)))
  return isDate(value) ? v.date() : v.unknown()
}

/** Go panics on a rule that does not fit the value. Here the type comes from the data, so that is an issue. */
function tagged(tag: Tag, text: string, value: unknown): v.Schema {
  const step = tag(text)
  try {
    return step(schemaOf(value))
  } catch (error) {
    if (!(error instanceof v.SchemaError)) throw error
    return step(v.unknown())
  }
}

const giving = <A>(value: A, result: Either<v.Issues, unknown>): Either<v.Issues, A> =>
  result._tag === 'Left' ? result : { _tag: 'Right', right: value }

/** Judges a value beside the only fields that its rules can find. */
function judgeBeside<A>(schema: v.Schema, missing: Missing, value: A, other?: unknown): Either<v.Issues, A> {
  const result = v
    .object({ value: schema, other: v.unknown(), ...Object.fromEntries(missing) })
    .decode({ value, other })
  if (result._tag === 'Right') return giving(value, result)
  const issues = result.left.map((issue) => ({ ...issue, path: issue.path.slice(1) }))
  return { _tag: 'Left', left: issues as unknown as v.Issues }
}

export const varValidator =
  <Options>(build: Build<Options>): ValidateVar<Options> =>
  (value, text, options = {} as Options) => {
    const missing: Missing = new Map()
    const schema = tagged(tagFinding(build(options), findingNothing(missing)), text, value)
    return missing.size > 0 ? judgeBeside(schema, missing, value) : giving(value, schema.decode(value))
  }

export const pairValidator =
  <Options>(build: Build<Options>): ValidateVarWithValue<Options> =>
  (value, other, text, options = {} as Options) => {
    const missing: Missing = new Map()
    const find: FindField = (goPath, refuse) =>
      goPath === '' ? { path: 'other' } : findingNothing(missing)(goPath, refuse)
    return judgeBeside(tagged(tagFinding(build(options), find), text, value), missing, value, other)
  }

/** The rules of `validateMap`: for each key a tag, or the rules of a nested object or of an array of those. */
export interface MapRules {
  readonly [key: string]: string | MapRules
}

function mapSchema(data: unknown, rules: MapRules, tag: Tag, missing: Missing): v.Schema {
  const source = isDictionary(data) ? data : {}
  const fields = Object.entries(rules).map(([key, rule]): [string, v.Schema] => {
    const value = getField(source, key)
    if (typeof rule === 'string') return [key, tagged(tag, rule, value)]
    const items =
      Array.isArray(value) && Object.keys(value).length === value.length ? (value as unknown[]) : undefined
    if (!items) return [key, mapSchema(value, rule, tag, missing)]
    return [
      key,
      v.array(v.unknown().pipe(v.chain((item) => mapSchema(item, rule, tag, missing).decode(item)))),
    ]
  })
  return v.looseObject(Object.fromEntries([...fields, ...missing]))
}

export const mapValidator =
  <Options>(build: Build<Options>): ValidateMap<Options> =>
  (data, rules, options = {} as Options) => {
    const missing: Missing = new Map()
    const tag = tagFinding(build(options), findingNothing(missing))
    return giving(data, mapSchema(data, rules, tag, missing).decode(data))
  }
