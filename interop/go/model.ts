import type { FormBinding, GoIntegerType } from '../../src/go/index.js'
import type { RuleParams } from '../../src/go/object.js'
import type { Recipe } from './recipe.js'
import type { StructDialect } from './struct-recipe.js'
import type { StructTag } from './struct-tag.js'

/** What decides how a binder reads a type from text, where its kind does not. */
export interface TextTraits {
  /** Those of `UnmarshalParam`, `UnmarshalParams` and `UnmarshalText` that it has. */
  readonly methods?: readonly string[]
  /** Its schema takes just the strings that `UnmarshalText` takes. */
  readonly schemaReadsText?: boolean
  /** For a custom type, when no method is called: how the text is read, or the type that it is declared as. */
  readonly underlying?: GoType | FormBinding['as'] | undefined
  /** The type as one of those methods makes it from text, if the method can be followed. */
  readonly readBy?: (method: string) => GoType | undefined
  /** The schema of its text as the key of a map. */
  readonly asKey?: Recipe
}

/** A Go type, with every name resolved. `text` is its spelling, as Go's reflect package prints it. */
export type GoType = { readonly text: string; readonly textTraits?: TextTraits | undefined } & (
  | { readonly kind: 'string' | 'bool' | 'float32' | 'time' | 'jsonNumber' | 'rawMessage' }
  | { readonly kind: 'any' }
  | {
      readonly kind: 'float64'
      /** A JavaScript number, which may stand for an integer type as well. */
      readonly maybeInteger?: boolean
    }
  | { readonly kind: 'int'; readonly integer: GoIntegerType; readonly isDuration?: boolean }
  | { readonly kind: 'pointer'; readonly elem: GoType }
  | { readonly kind: 'slice'; readonly elem: GoType }
  | { readonly kind: 'array'; readonly length: number; readonly elem: GoType }
  | { readonly kind: 'map'; readonly key: GoType; readonly elem: GoType }
  | {
      readonly kind: 'struct'
      /** Absent for an object written in code, whose rules always run. */
      readonly schema?: Recipe
      /** Throws `NotYetDefined` for a thunk that cannot be called yet. */
      readonly model: () => StructModel | undefined
    }
  | {
      /** A schema that stands for a type with its own `UnmarshalJSON`. */
      readonly kind: 'custom'
      /** It accepts `undefined` and `null`. */
      readonly schema: Recipe
      /** What rules see. For a projection, that is known only at run time. */
      readonly judged: GoType | 'projection'
      /** The type of the projection, where `judgeAs` named it. */
      readonly projects?: GoType | undefined
      /** An absent value has no zero value to stand for it, and is `null`. */
      readonly mayBeNil: boolean
      /** Which values are Go's zero value, where those are not the ones that look it: only nil, or it is not known. */
      readonly zeroIs?: 'nil' | 'unknown' | undefined
    }
)

export type TypeOfKind<Kind> = Extract<GoType, { readonly kind: Kind }>

export interface FieldModel {
  readonly name: string
  /** Throws for a type that is not known, which matters only if the field is used. */
  readonly type: () => GoType
  readonly tag: StructTag
  readonly embedded: boolean
  /** For a field of a generated schema, whose tag is not at hand. */
  readonly params?: RuleParams
  /** A handler sets it, so its value says nothing of the request. */
  readonly isServers?: boolean
}

export interface StructModel {
  readonly name: string
  readonly fields: readonly FieldModel[]
  /** The tag of its field `_`, which speaks of the struct as a whole. */
  readonly blankTag?: StructTag | undefined
  /** The dialect that made its schema. */
  readonly dialect?: StructDialect
  /** Steps on the struct as a whole, which a struct that embeds it must run too. */
  readonly wholeValueRules?: Recipe | undefined
}

/** A thunk in `types` names a schema that is still being defined. */
export class NotYetDefined extends Error {}

export const isExported = (name: string): boolean => /^\p{Lu}/u.test(name)

export const pointerTo = (elem: GoType): GoType => ({ kind: 'pointer', text: `*${elem.text}`, elem })

export const sliceOf = (elem: GoType): GoType => ({ kind: 'slice', text: `[]${elem.text}`, elem })

export const mapOf = (key: GoType, elem: GoType): GoType => ({
  kind: 'map',
  text: `map[${key.text}]${elem.text}`,
  key,
  elem,
})

export const integerType = (integer: GoIntegerType): GoType => ({ kind: 'int', text: integer, integer })

export const STRING: GoType = { kind: 'string', text: 'string' }
export const BOOL: GoType = { kind: 'bool', text: 'bool' }
export const NUMBER: GoType = { kind: 'float64', text: 'float64', maybeInteger: true }
export const TIME: GoType = { kind: 'time', text: 'time.Time' }
export const DURATION: GoType = { kind: 'int', text: 'time.Duration', integer: 'int64', isDuration: true }
export const ANY: GoType = { kind: 'any', text: 'interface {}' }
export const BYTES: GoType = /* @__PURE__ */ sliceOf(/* @__PURE__ */ integerType('uint8'))

/** The type behind any number of pointers. */
export const pointee = (type: GoType): GoType => (type.kind === 'pointer' ? pointee(type.elem) : type)

export const isBytes = (type: GoType): boolean =>
  type.kind === 'slice' && type.elem.kind === 'int' && type.elem.integer === 'uint8'

export const isCollection = (type: GoType): type is TypeOfKind<'slice' | 'array' | 'map'> =>
  type.kind === 'slice' || type.kind === 'array' || type.kind === 'map'

/** The name that Go's `reflect.Kind` prints. */
export function reflectKind(type: GoType): string {
  if (type.kind === 'int') return type.integer
  if (type.kind === 'custom')
    return reflectKind(type.judged === 'projection' ? (type.projects ?? ANY) : type.judged)
  const names: Partial<Record<GoType['kind'], string>> = {
    time: 'struct',
    any: 'interface',
    jsonNumber: 'string',
    rawMessage: 'slice',
    pointer: 'ptr',
  }
  return names[type.kind] ?? type.kind
}
