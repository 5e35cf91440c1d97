import type { Schema } from '../../../../src/index.js'
import { isSlot, layoutOf } from '../../../go/layout.js'
import type { FieldModel, GoType, StructModel } from '../../../go/model.js'
import { Call, Named, Piped, type Recipe, Thunk } from '../../../go/recipe.js'
import { isPlainObject } from '../../translate/recipe-parts.js'
import type { Diagnostic } from '../diagnostics.js'
import type { ConstValue } from '../../types/constants.js'
import type { FieldSyntax, GoPackage, TypeDeclaration } from '../../syntax/tree.js'
import type { Place } from '../../workspace/text.js'
import type { Runner } from '../validators.js'
import type { KeySource } from './key-source.js'

/** Something that gets a name in generated source. */
export interface Nameable {
  /** Its Go name, with any type arguments: `Page_User`. */
  readonly name: string
  readonly doc: string
  /** The package that it is exported from. Without one it is a helper of the generated file. */
  readonly owner?: GoPackage | undefined
  /** It is a generic type with its arguments, so Go does not declare this name. */
  readonly isInstance?: boolean
  /** It describes what Go writes. A schema of what Go reads has the first claim to the name. */
  readonly isResponse?: boolean
}

/** Steps on a value as a whole, and what they leave out. */
export interface Checks {
  readonly steps: readonly Recipe[]
  readonly gaps: readonly Diagnostic[]
  /** They hand the value to the validator. See `Translation`. */
  readonly runsTags?: 'first' | 'inside' | undefined
  /** Whether Go may write to a field before it runs the tags, which then judge another value than the one sent. */
  readonly changes?: (field: string) => boolean
}

/** What generated source says about one key of a struct. */
export interface KeyNotes {
  readonly doc: string
  readonly marks: readonly string[]
}

/** How one handler takes a struct in. Each way has schemas of its own. */
export interface Manner {
  /** Who runs its tags. */
  readonly runners: readonly Runner[]
  /** `DisallowUnknownFields`. */
  readonly isStrict: boolean
  /** huma judges its JSON, before Go decodes that. */
  readonly isHuma?: boolean
}

/** A schema that others refer to by name. */
export interface Definition extends Nameable {
  readonly place: Place
  /** What its recipe is made from: a struct, with steps to add, or a recipe that is given. */
  readonly content:
    | {
        readonly struct: () => StructModel
        readonly keySource: KeySource
        readonly steps?: readonly Recipe[]
      }
    | { readonly recipe: Recipe; readonly keys?: ReadonlyMap<string, KeyNotes> | undefined }
  /** Absent where the schema states the struct's own rules, whoever binds it. */
  readonly manner?: Manner | undefined
  /** Reported only if the schema turns out to be needed. */
  readonly caveats: Diagnostic[]
  /** The declared type that it is the schema of, which may have methods and a struct-level function. */
  declared?: { readonly declaration: TypeDeclaration; readonly type: GoType }
  /** What its `UnmarshalJSON` checks, and the methods that it calls for that. */
  decoding?: { readonly checks: () => Checks; readonly calls: readonly string[] }
  /** Set once it is built. */
  schema?: Schema
  /** The schema as part of another. Go calls a method only on the value at the top, so this one lacks it. */
  part?: Schema
}

/** A named type that has constants. */
export interface Enumeration extends Nameable {
  readonly place: Place
  readonly base: GoType
  readonly members: readonly (Nameable & { readonly value: ConstValue })[]
}

/** A field that was read from Go source. */
export interface SourceField extends FieldModel {
  readonly syntax: FieldSyntax
  /** Its struct's `UnmarshalJSON` may write another value to it than the one that was sent. */
  readonly isChanged?: boolean
  /** The JSON of what a handler sets it to before binding. */
  readonly preset?: unknown
  /** It may hold a stored value, which a zero that is sent back would replace. So it has no zero value. */
  readonly staysAbsent?: boolean
}

export const isSourceField = (field: FieldModel): field is SourceField => 'syntax' in field

/** A struct that was read from Go source. */
export interface SourceStruct extends StructModel {
  /** The embedded structs whose fields are not known. */
  readonly omissions: readonly Diagnostic[]
  readonly definition?: Definition
}

/** Those of a struct and of all that it embeds. */
export function omissionsOf(struct: StructModel, keyTag: string): Diagnostic[] {
  const embedded = layoutOf(struct, keyTag).members.flatMap((member) =>
    isSlot(member) ? [] : [member.struct],
  )
  return [struct, ...embedded].flatMap((each) => (each as Partial<SourceStruct>).omissions ?? [])
}

export class Reference extends Named {
  /** `isWhole` includes the methods of its type. */
  constructor(
    readonly definition: Definition,
    readonly isWhole = false,
  ) {
    super('struct', definition.name, () => (isWhole ? definition.schema : definition.part))
  }
}

export const definitionOf = (type: GoType): Definition | undefined =>
  'schema' in type && type.schema instanceof Reference ? type.schema.definition : undefined

/** The declaration of a named type of the source. */
export const declarationOf = (type: GoType): TypeDeclaration | undefined =>
  'declaration' in type ? (type.declaration as TypeDeclaration) : definitionOf(type)?.declared?.declaration

/** A copy of a recipe, with each reference replaced. */
export function mapReferences<T>(part: T, change: (reference: Reference) => Recipe): T {
  const inner = <Part>(each: Part): Part => mapReferences(each, change)
  if (part instanceof Reference) return change(part) as T
  if (part instanceof Call) return new Call(part.combinator, inner(part.args)) as T
  if (part instanceof Piped) return new Piped(inner(part.schema), inner(part.steps)) as T
  if (part instanceof Thunk) return new Thunk(inner(part.body)) as T
  if (Array.isArray(part)) return part.map(inner) as T
  if (!isPlainObject(part)) return part
  return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, inner(value)])) as T
}

/** Without those that are the same as an earlier one. Equal Go code is translated into one function, of one name. */
export function distinct<T>(recipes: readonly T[]): T[] {
  if (recipes.length < 2) return [...recipes]
  const spelt = (_: string, part: unknown): unknown =>
    part instanceof Named || typeof part === 'function' ? part.name : part
  return [...new Map(recipes.map((recipe) => [JSON.stringify(recipe, spelt), recipe])).values()]
}
