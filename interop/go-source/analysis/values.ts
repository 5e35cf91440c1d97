// What Go code gives before any request. An integer is a bigint, and nil is null.
import { ENT_BUILDERS } from '../libraries/modules/ent.js'
import type { Expr, ExprOf, FuncDeclaration, VarDeclaration } from '../syntax/tree.js'
import { basicName, type Field, type Substitution, type Type, underlying } from '../types/type.js'
import type { Place } from '../workspace/text.js'
import type { Environment } from './environment.js'

export type Primitive = string | bigint | number | boolean | null

/** An expression, and the variables that it saw. */
export interface Source {
  readonly node: Expr
  readonly environment: Environment
}

/** A value, and the expression that handed it over. */
export interface Argument {
  readonly value: Value
  readonly source?: Source | undefined
  /** It is the whole list for a variadic parameter, whose items are not known. */
  readonly isSpread?: boolean
}

/** One name in `field.String("a").Optional()`, with its arguments if it is called. */
export interface Link {
  readonly name: string
  readonly args?: readonly Argument[] | undefined
  /** It stands for a function that cannot be followed. */
  readonly isAssumed?: true
  readonly place: Place
}

/** What has no body is kept as the calls that make it. Their places tell one validator or router from another. */
export interface Outside {
  readonly kind: 'outside'
  readonly path: string
  readonly links: Link[]
  /** The package variable whose declaration made it. */
  readonly variable?: VarDeclaration
  /** The value that the last link is a member of. */
  readonly receiver?: Value
}

export interface Struct {
  readonly kind: 'struct'
  readonly type: Type
  /** Those that are set. */
  readonly fields: Map<string, Value>
  readonly isPointer?: boolean
  /** A package variable holds it, so any function may fill it. */
  readonly isShared?: boolean
}

export type Func = { readonly kind: 'func' } & (
  | { readonly literal: ExprOf<'func'>; readonly environment: Environment }
  | { readonly declaration: FuncDeclaration; readonly typeArgs: Substitution; readonly receiver?: Value }
  | { readonly native: string }
)

/** What outlives a call. */
export type Holder = VarDeclaration | Field

export interface Unknown {
  readonly kind: 'unknown'
  readonly place: Place
  readonly reason: string
  /** The callers of the function may know it. */
  readonly isParameter?: boolean | undefined
  /** It is this, unless it is nil or absent. */
  readonly perhaps?: Value
  /** It is one of these, which two branches left behind. */
  readonly either?: readonly Value[]
  /** It is `receiver.name`, and read from this variable or field if there is one. */
  readonly name?: string
  readonly receiver?: Value
  readonly holder?: Holder | undefined
}

export type Value =
  | Primitive
  | ({
      /** The expression that made it, as long as that still gives the same. */
      source?: Source | undefined
    } & (
      | Outside
      | Struct
      | Func
      | Unknown
      /** An item or a key that is not known may stand for any number of them. */
      | { readonly kind: 'list'; readonly items: Value[]; readonly type?: Type | undefined }
      | { readonly kind: 'map'; readonly entries: Map<Value, Value>; readonly type?: Type | undefined }
      /** A value that was converted to a type, or the zero value of one. */
      | { readonly kind: 'typed'; readonly type: Type; readonly value: Value }
      | { readonly kind: 'type'; readonly type: Type }
      | { readonly kind: 'tuple'; readonly items: readonly Value[] }
    ))

export const is = <Kind extends string>(
  value: Value | undefined,
  kind: Kind,
): value is Extract<Value, { kind: Kind }> => typeof value === 'object' && value?.kind === kind

export const plain = (value: Value | undefined): Value | undefined =>
  is(value, 'typed') ? value.value : value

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

/** For a reader that counts what happens only under a condition. */
export const possible = (value: Value): Value =>
  is(value, 'unknown') && value.perhaps !== undefined ? value.perhaps : value

export const unknownAt = (place: Place, reason: string): Unknown => ({ kind: 'unknown', place, reason })

/** Thrown where a function cannot be followed any further. It then gives `unknown`. */
export class Lost extends Error {
  constructor(readonly unknown: Unknown) {
    super(unknown.reason)
  }
}

/** Why a value is not of the sort that is needed. */
export function doubtOf(value: Value | undefined, place: Place): Unknown {
  const inner = plain(value)
  if (is(inner, 'unknown'))
    return { kind: 'unknown', place: inner.place, reason: inner.reason, isParameter: inner.isParameter }
  if (!is(inner, 'outside')) return unknownAt(place, 'it is no plain value of the sort that is needed')
  const [first] = inner.links
  const doubt = unknownAt(first!.place, `${inner.path.split('/').at(-1)}.${first!.name} is not known`)
  const args = inner.links.flatMap((link) => link.args ?? [])
  return { ...doubt, isParameter: args.some(({ value: arg }) => is(arg, 'unknown') && arg.isParameter) }
}

export function lose(value: Value | undefined, place: Place): never {
  throw new Lost(doubtOf(value, place))
}

/** A builder's methods change it, where other methods give a new value. */
export const isBuilder = (value: Value | undefined): value is Outside =>
  is(value, 'outside') && ENT_BUILDERS.includes(value.path) && value.links[0]!.args !== undefined

/** Nothing says what it is, nor for how many items it stands in a list. */
export const isOpaque = (value: Value | undefined): boolean =>
  is(value, 'unknown') || (is(value, 'outside') && !isBuilder(value))

/** `undefined` if it cannot be told. */
export function areEqual(left: Value, right: Value): boolean | undefined {
  const [a, b] = [plain(left), plain(right)]
  if (isPrimitive(a) && isPrimitive(b)) return a == b
  const other = a === null ? b : b === null ? a : undefined
  return other === undefined || is(other, 'unknown') || is(other, 'outside') ? undefined : false
}

/** The type that a value has when the program runs, where it is known. */
export function typeOf(value: Value | undefined): Type | undefined {
  if (!is(value, 'outside')) return !isPrimitive(value) && value && 'type' in value ? value.type : undefined
  // It may be a conversion, as in `time.Duration(0)`.
  const outside = { path: value.path, name: value.links[0]!.name, args: [] }
  return value.links.length === 1 ? { kind: 'unknown', outside } : undefined
}

export function zeroOf(type: Type): Value {
  const { kind } = underlying(type)
  if (kind === 'struct' || kind === 'unknown') return { kind: 'struct', type, fields: new Map() }
  const name = basicName(type) ?? ''
  const number = /^u?int/.test(name) ? 0n : name.startsWith('float') ? 0 : null
  return { kind: 'typed', type, value: name === 'string' ? '' : name === 'bool' ? false : number }
}
