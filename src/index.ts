/**
 * Schemas, rules, filters, cross-field steps, everyday formats and reporters.
 *
 * @module tagpipe
 */
export type {
  ContextOf,
  DecodeOptions,
  Description,
  InputOf,
  Issue,
  Issues,
  Message,
  MessageOrIndex,
  Rule,
  Schema,
  Scope,
  Step,
  StepDescription,
  TypeOf,
} from './core/types.js'
export type * from './inferred-types.js'
export { SchemaError } from './core/schema-error.js'
export { decodeAsync, DecodeError, decodeOrThrow, is } from './run/run.js'
export { encode } from './run/encode.js'

export {
  bigint,
  boolean,
  bytes,
  date,
  instanceOf,
  int,
  number,
  string,
  unknown,
} from './schemas/primitives.js'
export { literal, nativeEnum } from './schemas/literal.js'
export { nullable, nullish, optional } from './schemas/optional.js'
export { array, tuple } from './schemas/array.js'
export { record } from './schemas/record.js'
export { mapOf, setOf } from './schemas/collections.js'
export { looseObject, object, strictObject } from './schemas/object.js'
export type { Fields } from './schemas/object-types.js'
export { extend, field, omit, partial, pick } from './schemas/reshape.js'
export { union } from './schemas/union.js'
export { variant } from './schemas/variant.js'
export { intersection } from './schemas/intersection.js'
export { lazy } from './schemas/lazy.js'
export { json } from './schemas/json.js'
export { booleanFromString, type NumberFormat, numberFromString } from './schemas/text-readers.js'
export { type DateFormat, dateFromString } from './schemas/date-from-string.js'

export { gt, gte, len, lt, lte, max, min } from './steps/rules/bounds.js'
export { maxBytes, minBytes } from './steps/rules/bytes.js'
export { multipleOf } from './steps/rules/multiple-of.js'
export { type CaseOptions, eq, ne, noneOf, oneOf } from './steps/rules/membership.js'
export * from './steps/rules/text.js'
export * from './formats/everyday/index.js'
export { unique } from './steps/rules/unique.js'
export { eachUnique } from './steps/rules/each-unique.js'
export type { Emptiness, EmptyOptions } from './steps/rules/emptiness.js'
export { excluded, never, nonZero, required } from './steps/rules/presence.js'

export { nullIfEmpty, toLowerCase, toUpperCase, trim } from './steps/filters/text.js'
export { into } from './steps/filters/into.js'
export { withDefault, withInputDefault } from './steps/filters/default.js'
export { brand, type Brand, chain, codec, map } from './steps/filters/convert.js'

export { check, type CheckOptions } from './steps/logic/check.js'
export { refine, type RefineOptions } from './steps/logic/refine.js'
export { needsContext } from './steps/logic/needs-context.js'
export { chainAsync, checkAsync, refineAsync } from './steps/logic/async.js'
export { allOf, on } from './steps/logic/group.js'
export { anyOf, not } from './steps/logic/choice.js'
export { omitEmpty } from './steps/logic/omit-empty.js'
export { each, eachKey } from './steps/logic/each.js'
export { byType, type TypeCases } from './steps/logic/by-type.js'
export { describe, label, message } from './steps/logic/annotate.js'
export { withLocale } from './steps/logic/with-locale.js'
export { withOptions } from './steps/logic/with-options.js'

export {
  containsField,
  eqField,
  excludesField,
  gteField,
  gtField,
  lteField,
  ltField,
  neField,
} from './steps/fields/compare.js'
export {
  type ConditionalOptions,
  excludedIf,
  excludedUnless,
  excludedWith,
  excludedWithAll,
  excludedWithout,
  excludedWithoutAll,
  requiredIf,
  requiredUnless,
  requiredWith,
  requiredWithAll,
  requiredWithout,
  requiredWithoutAll,
} from './steps/fields/conditional.js'
export type { Condition } from './steps/fields/condition.js'
export { when, whenGiven } from './steps/fields/when.js'
export { checkWith } from './steps/fields/check-with.js'
export { type Blame, checkFields, type Verdict } from './steps/fields/check-fields.js'

export { formatPath, report } from './messages/reporters/report.js'
export { flatten } from './messages/reporters/flatten.js'
export { type IssueTree, tree } from './messages/reporters/tree.js'

export * from './combinators.js'
export * from './fp/index.js'
export * from './http/index.js'
export * from './messages/translate/index.js'
