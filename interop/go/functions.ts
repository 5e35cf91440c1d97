import type { Either } from 'fp-ts/lib/Either.js'
import type { Def } from '../../src/core/description.js'
import { type AnyStep, applySteps, defOf } from '../../src/define/schema.js'
import * as v from '../../src/index.js'
import { defineStruct, defineType, type FieldSpecs, type StructOptions } from './define.js'
import { ANY, type GoType } from './model.js'
import { typeOfDef } from './named-types.js'
import { call, evaluate, type Recipe } from './recipe.js'
import type { StructDialect } from './struct-recipe.js'
import { TagError } from './tag-error.js'

/** All that a dialect's functions are made from. */
export interface TagDialect extends StructDialect {
  /** The schema of a type that has no tag, with the rules that the dialect finds inside it. */
  readonly untagged: (type: GoType) => Recipe
  /** Parses a list of rules, and gives its steps for any type. */
  readonly read: (text: string) => (type: GoType) => Recipe[]
  /** The Go type that a schema written in code stands for. */
  readonly typeOf?: (def: Def) => GoType
}

/** A dialect's functions, before its own types are put on them. */
export interface LooseFunctions {
  readonly tag: (text: string) => AnyStep
  readonly parseTag: (text: string, goType?: string) => Either<TagError, AnyStep>
  readonly goType: (text: string, options?: StructOptions) => v.Schema
  readonly struct: (fields: FieldSpecs, options?: StructOptions) => v.Schema
}

// Each function is made apart, so that a bundle keeps only those that it imports.

/** The dialect's last steps bind which failures are reported, so a tag of several rules takes them too. */
const finish = (schema: v.Schema, { structSteps = [] }: TagDialect): v.Schema =>
  applySteps(schema, evaluate<AnyStep[]>(structSteps))

export const tagOf =
  (dialect: TagDialect): LooseFunctions['tag'] =>
  (text) => {
    const { typeOf = typeOfDef } = dialect
    const stepsFor = dialect.read(text)
    // The type is not known yet, but a param that no type could read is a mistake already.
    stepsFor(ANY)
    return (schema) => {
      const steps = stepsFor(typeOf(defOf(schema)))
      if (steps.length === 0) return schema
      const judged = evaluate<AnyStep>(call(v.allOf, ...steps))(schema)
      return steps.length > 1 ? finish(judged, dialect) : judged
    }
  }

export const goTypeOf =
  (dialect: TagDialect): LooseFunctions['goType'] =>
  (text, { types } = {}) =>
    defineType(text, types, dialect.untagged)

export const parseTagOf =
  (dialect: TagDialect): LooseFunctions['parseTag'] =>
  (text, typeText) => {
    try {
      const step = tagOf(dialect)(text)
      if (typeText !== undefined) step(goTypeOf(dialect)(typeText))
      return { _tag: 'Right', right: step }
    } catch (error) {
      if (error instanceof TagError) return { _tag: 'Left', left: error }
      throw error
    }
  }

export const structOf =
  (dialect: TagDialect): LooseFunctions['struct'] =>
  (fields, options = {}) =>
    // A struct that waits for a recursive type is a `lazy`, which must bind the options itself.
    finish(defineStruct(fields, options, dialect), dialect)

export const functionsOf = (dialect: TagDialect): LooseFunctions => ({
  tag: tagOf(dialect),
  goType: goTypeOf(dialect),
  parseTag: parseTagOf(dialect),
  struct: structOf(dialect),
})

export type LooseCreate<Options> = (
  more?: Options,
) => LooseFunctions & { readonly create: LooseCreate<Options> }

/** A dialect's `create`. `combine` checks options, and puts them on top of the earlier ones. */
export const creatorOf =
  <Options extends object>(
    build: (options: Options) => TagDialect,
    combine: (base: Options, more: Options) => Options,
    base = {} as Options,
  ): LooseCreate<Options> =>
  (more = {} as Options) => {
    const options = combine(base, more)
    return { ...functionsOf(build(options)), create: creatorOf(build, combine, options) }
  }
