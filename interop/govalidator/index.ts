/**
 * The tags of asaskevich/govalidator, with the verdict of `json.Unmarshal` followed by `ValidateStruct`.
 *
 * @module tagpipe/govalidator
 */
import { creatorOf, functionsOf } from '../go/functions.js'
import { combine, govalidator } from './dialect.js'
import type { Dialect } from './grammar.js'

const standard = /* @__PURE__ */ functionsOf(/* @__PURE__ */ govalidator()) as unknown as Dialect

/** A list of rules as a step: `v.int().pipe(tag('required,range(18|65)'))`. Throws a `SchemaError` for a bad one. */
export const tag: Dialect['tag'] = standard.tag

/** `tag` for text that arrives at run time. Given a Go type too, it checks that the rules fit that type. */
export const parseTag: Dialect['parseTag'] = standard.parseTag

/** The schema of a Go type, as encoding/json decodes it: `goType('[]*uint8')`. */
export const goType: Dialect['goType'] = standard.goType

/** The object schema of a Go struct, from each field's name, Go type and whole struct tag. */
export const struct: Dialect['struct'] = standard.struct

/** The same five functions, with your own validators or with the library's two settings. */
export const create: Dialect['create'] = /* @__PURE__ */ creatorOf(govalidator, combine) as never

export type * from './grammar.js'
export { TagError } from '../go/tag-error.js'
export type { CustomRule, RuleScope } from '../../src/go/index.js'
export type { CreateOptions } from './dialect.js'
/** @hidden For generated code. */
export { asDigits, asDurationText, asFloatText, emptyItems, firstItem, textFormat } from './steps.js'
