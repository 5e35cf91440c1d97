import type { Code } from '../../readers/registrations.js'
import type { Place } from '../../workspace/text.js'
import type { Type } from './types.js'

// What Go code gives when it is run as far as a schema needs. An integer is a bigint, and nil is null.

export type Primitive = string | bigint | number | boolean | null

/** A value, and the expression that gave it, for the translator of validators. */
export interface Argument {
  readonly value: Value
  readonly code?: Code | undefined
}

/** One name in `field.String("a").Optional()`, with its arguments if it is called. */
export interface Link {
  readonly name: string
  readonly args?: readonly Argument[] | undefined
  readonly place: Place
}

/** What comes from a package whose source is not at hand is kept as the calls that make it. So are ent's builders. */
export interface Outside {
  readonly kind: 'outside'
  readonly path: string
  readonly links: Link[]
}

export interface Struct {
  readonly kind: 'struct'
  readonly type: Type
  /** Those that are set. */
  readonly fields: Map<string, Value>
  readonly isPointer?: boolean
  readonly code?: Code
}

export interface Func {
  readonly kind: 'func'
  call(args: readonly Argument[], place: Place): Value
  readonly instantiate?: (typeArgs: readonly Type[]) => Func
}

export interface Unknown {
  readonly kind: 'unknown'
  readonly place: Place
  readonly reason: string
}

export type Value =
  | Primitive
  | Outside
  | Struct
  | Func
  | Unknown
  | { readonly kind: 'list'; readonly items: Value[]; readonly type?: Type | undefined }
  | { readonly kind: 'map'; readonly entries: Map<Value, Value>; readonly type?: Type | undefined }
  /** A value that was converted to a type, or the zero value of one. */
  | { readonly kind: 'typed'; readonly type: Type; readonly value: Value }
  | { readonly kind: 'type'; readonly type: Type }
  | { readonly kind: 'tuple'; readonly items: readonly Value[] }

export const is = <Kind extends string>(
  value: Value | undefined,
  kind: Kind,
): value is Extract<Value, { kind: Kind }> => typeof value === 'object' && value?.kind === kind

export const plain = (value: Value | undefined): Value | undefined =>
  is(value, 'typed') ? plain(value.value) : value

export const isPrimitive = (value: Value | undefined): value is Primitive =>
  value === null || (typeof value !== 'object' && value !== undefined)

export function textOf(value: Value | undefined): string | undefined {
  const text = plain(value)
  return typeof text === 'string' ? text : undefined
}

/** The items of a slice. `undefined` for anything else. */
export function itemsOf(value: Value | undefined): Value[] | undefined {
  const list = plain(value)
  return list === null ? [] : is(list, 'list') ? list.items : undefined
}

export const listOf = (items: Value[]): Value => ({ kind: 'list', items })

export const unknownAt = (place: Place, reason: string): Unknown => ({ kind: 'unknown', place, reason })

/** Thrown where the course of a function depends on what is not known. The function then gives `unknown`. */
export class Lost extends Error {
  constructor(readonly unknown: Unknown) {
    super(unknown.reason)
  }
}

/** Why a value is not of the sort that is needed. */
export function doubtOf(value: Value | undefined, place: Place): Unknown {
  const inner = plain(value)
  if (is(inner, 'unknown')) return inner
  if (!is(inner, 'outside')) return unknownAt(place, 'it is no plain value of the sort that is needed')
  const [first] = inner.links
  return unknownAt(first!.place, `${inner.path.split('/').at(-1)}.${first!.name} is not known`)
}

export function lose(value: Value | undefined, place: Place): never {
  throw new Lost(doubtOf(value, place))
}

export const ENT = 'entgo.io/ent'

/** The builders of fields, edges and indexes change themselves, where other methods give a new value. */
export const isBuilder = (value: Value | undefined, sort = '(?:field|edge|index)'): value is Outside =>
  is(value, 'outside') &&
  new RegExp(`^${ENT}/schema/${sort}$`).test(value.path) &&
  value.links[0]!.args !== undefined
