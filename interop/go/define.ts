import { isDictionary } from '../../src/core/value-type.js'
import * as v from '../../src/index.js'
import { type FieldModel, type GoType, NotYetDefined, type StructModel } from './model.js'
import { typeNames, type Types, withGoMeta } from './named-types.js'
import { evaluate, type Recipe } from './recipe.js'
import { type StructDialect, structRecipe } from './struct-recipe.js'
import { parseStructTag } from './struct-tag.js'
import { inField } from './tag-error.js'
import { parseGoType, type TypeNames } from './type-parser.js'

/** A field of a struct: its Go type, its whole struct tag, and `'embedded'` if it has no name of its own in Go. */
export type FieldSpec = readonly [type: string, tag?: string, embedded?: 'embedded']

/** Go field names, and what each is. */
export type FieldSpecs = Readonly<Record<string, FieldSpec>>

/** The options of `struct`. */
export interface StructOptions<T extends Types = Types> {
  /** The named types that the fields use. A thunk allows recursion. */
  readonly types?: T
  /** The struct's Go name, which starts the namespace of a Go-shaped error. */
  readonly name?: string
}

function fieldModel(name: string, spec: FieldSpec, names: TypeNames): FieldModel {
  if (!/^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(name))
    throw new v.SchemaError('this is not a Go name: put the key in the json tag')
  if (!Array.isArray(spec) || (spec[2] ?? 'embedded') !== 'embedded') {
    throw new v.SchemaError("expected [Go type, struct tag], or [Go type, struct tag, 'embedded']")
  }
  const [typeText, tagText = '', embedded] = spec as FieldSpec
  let type: GoType | undefined
  return {
    name,
    type: () => (type ??= parseGoType(typeText, names)),
    tag: parseStructTag(tagText),
    embedded: embedded !== undefined,
  }
}

/** What every dialect's `struct` does. */
export function defineStruct(
  specs: FieldSpecs,
  { types, name = '' }: StructOptions,
  dialect: StructDialect,
): v.Schema {
  if (!isDictionary(specs)) throw new v.SchemaError('struct needs an object of Go field names')
  const names = typeNames(types)
  const fields = Object.entries(specs).map(([field, spec]) =>
    inField(field, () => fieldModel(field, spec, names)),
  )
  const struct: StructModel = { name, fields, dialect }
  const build = (): v.Schema => evaluate(structRecipe(struct, dialect))
  try {
    return withGoMeta(build(), { struct })
  } catch (error) {
    // A tag looks inside a recursive type, which can be done only once that is defined.
    if (error instanceof NotYetDefined) return withGoMeta(v.lazy(build), { struct })
    throw error
  }
}

/** What every dialect's `goType` does. `recipeOf` may add what the dialect does to a type without a tag. */
export function defineType(
  text: string,
  types: Types | undefined,
  recipeOf: (type: GoType) => Recipe,
): v.Schema {
  const type = parseGoType(text, typeNames(types))
  return withGoMeta(evaluate(recipeOf(type)), { type })
}
