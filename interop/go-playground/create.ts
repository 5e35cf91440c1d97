import { type AnyStep, defOf } from '../../src/define/schema.js'
import * as v from '../../src/index.js'
import { defineStruct, defineType } from '../go/define.js'
import { findByKey } from '../go/field-path.js'
import { ANY, pointee } from '../go/model.js'
import { typeOfDef } from '../go/named-types.js'
import { tagParser } from '../go/parse-tag.js'
import { call, evaluate } from '../go/recipe.js'
import type { Dialect } from './api-types.js'
import { type CreateOptions, playground } from './dialect.js'
import type { Item } from './parse.js'
import { stepsFor } from './steps.js'

/** Options on top of others. Rules and aliases add up. */
const combine = (base: CreateOptions, more: CreateOptions = {}): CreateOptions => ({
  ...base,
  ...more,
  rules: { ...base.rules, ...more.rules },
  aliases: { ...base.aliases, ...more.aliases },
})

export function createDialect(options: CreateOptions): Dialect {
  const dialect = playground(options)
  const setting = dialect.settingFor(findByKey)

  const stepOf =
    (items: readonly Item[]): AnyStep =>
    (schema) => {
      const type = typeOfDef(defOf(schema))
      // A struct's own schema has run the rules inside it already.
      const steps = stepsFor(type, items, setting, pointee(type).kind !== 'struct')
      return steps.length === 0 ? schema : evaluate<AnyStep>(call(v.allOf, ...steps))(schema)
    }

  function read(text: string): AnyStep {
    const items = dialect.parse(text) ?? []
    // The type is not known yet, but a param that no type could read is a mistake already.
    stepsFor(ANY, items, setting)
    return stepOf(items)
  }

  const goType: Dialect['goType'] = (text, { types } = {}) =>
    defineType(text, types, (type) => dialect.shape(type, { withRules: true })) as never

  return {
    tag: (text) => read(text) as never,
    parseTag: tagParser(read, (text) => goType(text as never)) as never,
    goType,
    struct: (fields, structOptions = {}) => defineStruct(fields, structOptions, dialect) as never,
    create: (more) => createDialect(combine(options, more)) as never,
  }
}
