import type { Either } from 'fp-ts/lib/Either.js'
import type { Def } from '../../src/core/description.js'
import { type AnyStep, applySteps, defOf } from '../../src/define/schema.js'
import { didYouMean } from '../../src/core/suggest.js'
import { isDictionary } from '../../src/core/value-type.js'
import * as v from '../../src/index.js'
import { isPointer } from '../../src/steps/rules/emptiness.js'
import { defineStruct, defineType, type FieldSpecs, type StructOptions } from './define.js'
import { ANY, type GoType, pointerTo } from './model.js'
import { goMetaOf, typeOfDef } from './named-types.js'
import { tagParser } from './parse-tag.js'
import { call, evaluate, type Recipe } from './recipe.js'
import type { StructDialect } from './struct-recipe.js'
import type { TagError } from './tag-error.js'

/** A dialect whose tag is one flat list of rules. */
export interface FlatDialect extends StructDialect {
  /** They bind which failures are reported, so a tag of several rules takes them too. */
  readonly structSteps: readonly Recipe[]
  /** The schema of a type that has no tag, with the rules that the dialect finds inside it. */
  readonly untagged: (type: GoType) => Recipe
  /** Parses a list of rules, and gives its steps for any type. */
  readonly read: (text: string) => (type: GoType) => Recipe[]
}

/** A dialect's functions, before its own types are put on them. */
export interface LooseFunctions {
  readonly tag: (text: string) => AnyStep
  readonly parseTag: (text: string, goType?: string) => Either<TagError, AnyStep>
  readonly goType: (text: string, options?: StructOptions) => v.Schema
  readonly struct: (fields: FieldSpecs, options?: StructOptions) => v.Schema
}

/** In code, an optional array is absent as a pointer is, and is not Go's nil slice, which has no items. */
function typeFor(def: Def): GoType {
  const type = typeOfDef(def)
  return isPointer(def) && type.kind !== 'pointer' && !goMetaOf(def)?.type ? pointerTo(type) : type
}

export function functionsOf(dialect: FlatDialect): LooseFunctions {
  const finish = (schema: v.Schema): v.Schema => applySteps(schema, evaluate<AnyStep[]>(dialect.structSteps))

  function tag(text: string): AnyStep {
    const stepsFor = dialect.read(text)
    // The type is not known yet, but a param that no type could read is a mistake already.
    stepsFor(ANY)
    return (schema) => {
      const steps = stepsFor(typeFor(defOf(schema)))
      if (steps.length === 0) return schema
      const judged = evaluate<AnyStep>(call(v.allOf, ...steps))(schema)
      return steps.length > 1 ? finish(judged) : judged
    }
  }

  const goType: LooseFunctions['goType'] = (text, { types } = {}) => defineType(text, types, dialect.untagged)

  return {
    tag,
    parseTag: tagParser(tag, goType),
    goType,
    // A struct that waits for a recursive type is a `lazy`, which must bind the options itself.
    struct: (fields, options = {}) => finish(defineStruct(fields, options, dialect)),
  }
}

const DECODER_OPTIONS = ['disallowUnknownFields', 'int', 'int64']

/** A misspelt option would otherwise leave tags unread, and everything valid. */
export function requireOptions(options: object, own: readonly string[]): void {
  if (!isDictionary(options)) throw new v.SchemaError('create needs an object of options')
  const known = [...own, ...DECODER_OPTIONS]
  const stray = Object.keys(options).find((name) => !known.includes(name))
  if (stray !== undefined)
    throw new v.SchemaError(`create has no option "${stray}"${didYouMean(stray, known)}`)
}
