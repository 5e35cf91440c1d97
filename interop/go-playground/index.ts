/**
 * The tags of go-playground/validator v10, with the verdict of `json.Unmarshal` followed by `Struct`.
 *
 * @module tagpipe/go-playground
 */
import type { Dialect } from './api-types.js'
import { createDialect } from './create.js'

const standard = /* @__PURE__ */ createDialect({})

/** A tag as a step: `v.string().pipe(tag('required,max=40'))`. Throws a `SchemaError` for a bad one. */
export const tag: Dialect['tag'] = standard.tag

/** `tag` for text that arrives at run time. Given a Go type too, it checks that the rules fit that type. */
export const parseTag: Dialect['parseTag'] = standard.parseTag

/** The schema of a Go type, as encoding/json decodes it: `goType('[]*uint8')`. */
export const goType: Dialect['goType'] = standard.goType

/** The object schema of a Go struct, from each field's name, Go type and whole struct tag. */
export const struct: Dialect['struct'] = standard.struct

/** The same five functions, with another tag name, custom rules, aliases or decoder options. */
export const create: Dialect['create'] = standard.create

export type * from './api-types.js'
export type { CreateOptions } from './dialect.js'
export {
  type FieldError,
  type FieldErrorOptions,
  fieldErrors,
  nestedFieldErrors,
  type StructErrors,
} from './field-errors.js'
export { structExcept, structFiltered, structPartial } from './partial.js'
export { type MapRules, validateMap, validateVar, validateVarWithValue } from './variables.js'
export { TagError } from '../go/tag-error.js'
export type { CustomRule, RuleScope } from '../../src/go/index.js'
