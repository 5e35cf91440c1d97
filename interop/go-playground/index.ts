/**
 * The tags of go-playground/validator v10, with the verdict of `json.Unmarshal` followed by `Struct`.
 *
 * @module tagpipe/go-playground
 */
import { creatorOf, goTypeOf, parseTagOf, structOf, tagOf } from '../go/functions.js'
import { combine } from './create.js'
import { type CreateOptions, playground, playgroundOf } from './dialect.js'
import { newestRulebook } from './rules.js'
import type { Dialect } from './types/grammar.js'
import {
  mapValidator,
  pairValidator,
  type ValidateMap,
  type ValidateVar,
  type ValidateVarWithValue,
  varValidator,
} from './variables.js'

// Only `create` reaches the older versions, so a bundle without it has none of them.
const standard = /* @__PURE__ */ playgroundOf(/* @__PURE__ */ newestRulebook())

/** A tag as a step: `v.string().pipe(tag('required,max=40'))`. Throws a `SchemaError` for a bad one. */
export const tag: Dialect['tag'] = /* @__PURE__ */ tagOf(standard) as never

/** `tag` for text that arrives at run time. Given a Go type too, it checks that the rules fit that type. */
export const parseTag: Dialect['parseTag'] = /* @__PURE__ */ parseTagOf(standard) as never

/** The schema of a Go type, as encoding/json decodes it: `goType('[]*uint8')`. */
export const goType: Dialect['goType'] = /* @__PURE__ */ goTypeOf(standard) as never

/**
 * The object schema of a Go struct, from each field's name, Go type and whole struct tag. If a tag looks inside a type
 * that is not defined yet, the schema is built at its first decode, and `pick` and its kin cannot take it. A struct
 * that embeds itself needs the annotation `Schema<T>`, which is trusted.
 */
export const struct: Dialect['struct'] = /* @__PURE__ */ structOf(standard) as never

/** The same five functions, with another version of the library, another tag name, custom rules, aliases or decoder options. */
export const create: Dialect['create'] = /* @__PURE__ */ creatorOf(playground, combine) as never

/** Go's `Var`: judges one value by a tag. For many values of one type, pipe `tag` onto a schema once instead. */
export const validateVar: ValidateVar<CreateOptions> = /* @__PURE__ */ varValidator(playground)

/** Go's `VarWithValue`: a field rule without a param, such as `eqfield`, compares `value` with `other`. */
export const validateVarWithValue: ValidateVarWithValue<CreateOptions> =
  /* @__PURE__ */ pairValidator(playground)

/**
 * Go's `ValidateMap`: judges an object that has no struct. As in Go, a rule never finds a sibling. An absent value
 * fails any first rule but `omitempty`, `omitzero` and `isdefault`.
 */
export const validateMap: ValidateMap<CreateOptions> = /* @__PURE__ */ mapValidator(playground)

export type * from './types/grammar.js'
export type { CreateOptions } from './dialect.js'
export * from './api.js'
export type { MapRules, ValidateMap, ValidateVar, ValidateVarWithValue } from './variables.js'
