/**
 * The tags of SharkFourSix/go-struct-validator, with the verdict of `json.Unmarshal` followed by `Validate`.
 *
 * @module tagpipe/go-struct-validator
 */
import { creatorOf, functionsOf } from '../go/functions.js'
import { structValidator } from './dialect.js'
import { combine } from './options.js'
import type { Dialect } from './grammar.js'

const standard = /* @__PURE__ */ functionsOf(/* @__PURE__ */ structValidator()) as unknown as Dialect

/** A list of validators as a step: `v.int().pipe(tag('min(18)|max(65)'))`. Throws a `SchemaError` for a bad one. */
export const tag: Dialect['tag'] = standard.tag

/** `tag` for text that arrives at run time. Given a Go type too, it checks that the validators fit that type. */
export const parseTag: Dialect['parseTag'] = standard.parseTag

/** The schema of a Go type, as encoding/json decodes it: `goType('[]*uint8')`. */
export const goType: Dialect['goType'] = standard.goType

/** The object schema of a Go struct, from each field's name, Go type and whole struct tag. */
export const struct: Dialect['struct'] = standard.struct

/** The same five functions, with other tag names, custom validators and filters, or other options. */
export const create: Dialect['create'] = /* @__PURE__ */ creatorOf(structValidator, combine) as never

export type * from './grammar.js'
export { TagError } from '../go/tag-error.js'
export type { CustomRule, RuleScope } from '../../src/go/index.js'
export type { CustomFilter } from '../../src/go/library/index.js'
export type { CreateOptions } from './options.js'
export { type FieldError, fieldErrors } from './field-errors.js'
