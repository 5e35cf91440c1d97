import type { GoIntegerType } from '../../../../src/go/index.js'
import type { Recipe } from '../../../go/recipe.js'
import type { TypeDeclaration } from '../../syntax/tree.js'
import * as ts from '../../../typescript/build.js'

/** A declared type, which may have methods. */
export interface Naming {
  readonly declaration: TypeDeclaration
  readonly args: readonly Type[]
}

/** What turns a decoded value into the one that Go has: a function of the library, or `?? zero` and its kin. */
export type Reader = { readonly name: string } | { readonly name: '??' | '||'; readonly zero: ts.Expression }

/** A Go type, together with the way that JavaScript holds its values. */
export type Type = {
  /** As Go's reflect package prints it. */
  readonly text: string
  readonly naming?: Naming | undefined
  /** The type arguments of a type whose source is not at hand. */
  readonly args?: readonly Type[]
  readonly reader?: Reader | undefined
} & (
  | { readonly kind: 'bool' | 'string' | 'error' | 'any' | 'nil' | 'func' | 'tuple' }
  | { readonly kind: 'int'; readonly integer: GoIntegerType }
  | { readonly kind: 'float'; readonly bits: 32 | 64 }
  /** It is held as what it points to. An address is never nil. */
  | { readonly kind: 'pointer'; readonly elem: Type; readonly isAddress?: boolean }
  /** With a length it is an array. */
  | { readonly kind: 'slice'; readonly elem: Type; readonly length?: number | undefined }
  | { readonly kind: 'map'; readonly key: Type; readonly elem: Type }
  /** `lost` names the fields that Go may have changed in a way that is not translated. */
  | { readonly kind: 'struct'; readonly shape: Shape; readonly lost?: readonly string[] }
  /** Only functions of `tagpipe/go/std` look inside it. */
  | {
      readonly kind: 'library'
      readonly held: ts.Type
      readonly zero?: ts.Expression
      readonly shape?: Shape
    }
  /** An `Option` of samber/mo, held as its value or as nil. */
  | { readonly kind: 'option'; readonly elem: Type }
  /** Nothing is known of its values, except perhaps whether they are nil. */
  | { readonly kind: 'opaque'; readonly reason: string; readonly showsNil?: boolean }
  /** A `reflect.Value`, held as the value. */
  | { readonly kind: 'reflected'; readonly of: Type }
  /** A `validator.FieldLevel` or `StructLevel`, held as the value that it is about. */
  | { readonly kind: 'level'; readonly of: Type; readonly param?: string; readonly parent?: Type | undefined }
)

export type TypeOf<Kind> = Type & { readonly kind: Kind }

export interface Field {
  readonly name: string
  readonly embedded: boolean
  readonly type: () => Type
  /** None for an embedded struct whose fields are keys of the outer object. */
  readonly key: string | undefined
  /** For such a struct behind a pointer: the key that is set unless it is nil. */
  readonly marker?: string | undefined
  /** Why its value is not known. */
  readonly missing?: string | undefined
  readonly tag?: ReadonlyMap<string, string>
}

/** The object that holds a struct. One that was decoded has the keys of its JSON, and any other Go's names. */
export interface Shape {
  readonly id: number
  readonly label: string
  readonly isDecoded: boolean
  readonly fields: readonly Field[]
  /** The type that is printed for a decoded object has only these. */
  readonly read: Set<Field>
  /** The schema that decodes it. */
  schema?: Recipe | undefined
}

export const BOOL: Type = { kind: 'bool', text: 'bool' }
export const STRING: Type = { kind: 'string', text: 'string' }
export const ERROR: Type = { kind: 'error', text: 'error' }
/** An item of a collection that is kept only to be reported. It is held as an error. */
export const MESSAGE: Type = { kind: 'error', text: 'message' }
export const ANY: Type = { kind: 'any', text: 'interface {}' }
export const NIL: Type = { kind: 'nil', text: 'nil' }
export const FUNC: Type = { kind: 'func', text: 'func' }
export const TUPLE: Type = { kind: 'tuple', text: '()' }
export const FLOAT: Type = { kind: 'float', text: 'float64', bits: 64 }
export const FLOAT32: Type = { kind: 'float', text: 'float32', bits: 32 }

export const integer = (name: GoIntegerType): Type => ({ kind: 'int', text: name, integer: name })

export const INT = integer('int')
export const BYTE = integer('uint8')
export const RUNE = integer('int32')

export const pointerTo = (elem: Type): Type => ({ kind: 'pointer', text: `*${elem.text}`, elem })
export const addressOf = (elem: Type): Type => ({
  kind: 'pointer',
  text: `*${elem.text}`,
  elem,
  isAddress: true,
})
export const sliceOf = (elem: Type): Type => ({ kind: 'slice', text: `[]${elem.text}`, elem })
export const mapOf = (key: Type, elem: Type): Type => ({
  kind: 'map',
  text: `map[${key.text}]${elem.text}`,
  key,
  elem,
})
export const opaque = (text: string, reason: string): Type => ({
  kind: 'opaque',
  text,
  reason: `${text} ${reason}`,
})

export const UNKNOWN = opaque('a value', 'has a type that is not known')

export const PREDECLARED: ReadonlyMap<string, Type> = new Map([
  ...[BOOL, STRING, ERROR, FLOAT, FLOAT32].map((type) => [type.text, type] as const),
  ...['', '8', '16', '32', '64']
    .flatMap((bits) => [`int${bits}`, `uint${bits}`])
    .map((name) => [name, integer(name as GoIntegerType)] as const),
  ['byte', BYTE],
  ['rune', RUNE],
  ['any', ANY],
])

export const bitsOf = (type: TypeOf<'int'>): number => Number(/\d+/.exec(type.integer)?.[0] ?? 64)
export const isUnsigned = (type: TypeOf<'int'>): boolean => type.integer.startsWith('u')
export const isScalar = ({ kind }: Type): boolean => ['bool', 'string', 'int', 'float'].includes(kind)
export const isErrorList = (type: Type): boolean => type.kind === 'slice' && type.elem.kind === 'error'
export const isErrorPointer = ({ kind, text }: Type): boolean => kind === 'error' && text.startsWith('*')
export const pointee = (type: Type): Type => (type.kind === 'pointer' ? pointee(type.elem) : type)

export const isBytes = (type: Type): boolean =>
  type.kind === 'slice' &&
  type.length === undefined &&
  type.elem.kind === 'int' &&
  type.elem.integer === 'uint8'

/** The type of a struct's one field, where the struct is held as that field. */
export function wrappedBy({ fields: [only, second] }: Shape): Type | undefined {
  return only && !second && only.key === undefined && pointee(only.type()).kind !== 'struct'
    ? only.type()
    : undefined
}

/** Whether `null` may hold a value of the type. */
export function isNullable(type: Type): boolean {
  if (type.kind === 'pointer') return !type.isAddress || isNullable(type.elem)
  if (type.kind === 'slice') return type.length === undefined
  if (type.kind === 'library') return type.zero === ts.NULL
  return ['map', 'error', 'any', 'nil', 'opaque', 'option'].includes(type.kind)
}

/** Whether a copy of a value may share memory with it. */
export function holdsReferences(type: Type): boolean {
  if (type.kind === 'struct')
    return type.shape.fields.some((field) => !field.missing && holdsReferences(field.type()))
  if (type.kind === 'pointer') return type.elem.kind !== 'opaque'
  if (type.kind === 'option') return holdsReferences(type.elem)
  if (type.kind === 'slice') return type.elem.kind !== 'error' && type.elem.kind !== 'func'
  return ['map', 'any', 'reflected', 'level'].includes(type.kind) && type.text !== 'reflect.Type'
}

/** Whether a value may have the address of a variable. */
export function holdsPointers(type: Type, seen = new Set<Shape>()): boolean {
  if (type.kind === 'struct')
    return (
      !seen.has(type.shape) &&
      type.shape.fields.some((field) => !field.missing && holdsPointers(field.type(), seen.add(type.shape)))
    )
  return (
    type.kind === 'pointer' || type.kind === 'reflected' || ('elem' in type && holdsPointers(type.elem, seen))
  )
}

/** The same for two types that code can treat alike. */
export function keyOf(type: Type): string {
  const own = `${type.naming?.declaration.file.package.path ?? ''} ${type.text} ${type.reader?.name ?? ''}`
  switch (type.kind) {
    case 'pointer':
      return `${own}${type.isAddress ? '&' : '*'}(${keyOf(type.elem)})`
    case 'option':
    case 'slice':
    case 'map':
      return `${own}(${keyOf(type.elem)})`
    case 'struct':
      return `${own}#${type.shape.id}-${type.lost?.join() ?? ''}`
    case 'reflected':
      return `${own}(${keyOf(type.of)})`
    case 'level':
      return `${own}(${keyOf(type.of)}, ${JSON.stringify(type.param)}, ${type.parent && keyOf(type.parent)})`
    default:
      return own + type.kind
  }
}

/** Whether what holds a value of one type can hold it as the other, where Go allows that. */
export function fits(from: Type, to: Type): boolean {
  if (from.kind === 'nil') return isNullable(to) && to.kind !== 'opaque'
  if (from.kind !== to.kind || from.reader?.name !== to.reader?.name) return false
  if (from.kind === 'pointer' && to.kind === 'pointer') {
    // Null cannot stand both for a nil pointer and for what a pointer leads to.
    const agrees = to.isAddress ? from.isAddress : !(from.isAddress && isNullable(from.elem))
    return agrees === true && fits(from.elem, to.elem)
  }
  if ('elem' in from && 'elem' in to) return fits(from.elem, to.elem)
  if (from.kind === 'struct' && to.kind === 'struct')
    return from.shape === to.shape && (from.lost ?? []).every((name) => to.lost?.includes(name))
  if (from.kind === 'error') return true
  if (from.kind === 'int' && to.kind === 'int') return from.integer === to.integer
  return isScalar(from) || from.text === to.text
}
