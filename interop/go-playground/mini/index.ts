/**
 * `tagpipe/go-playground` for browsers: the everyday rules, and the others as sets for `create({ include })`.
 *
 * @module tagpipe/go-playground/mini
 */
import { creatorOf, goTypeOf, parseTagOf, structOf, tagOf } from '../../go/functions.js'
import { combine } from '../create.js'
import { customized, type Playground, playgroundOf } from '../dialect.js'
import {
  mapValidator,
  pairValidator,
  type ValidateMap,
  type ValidateVar,
  type ValidateVarWithValue,
  varValidator,
} from '../variables.js'
import type { Dialect } from './grammar.js'
import { type CreateOptions, everydayRulebook, includedBy, includedRulebook } from './rulebook.js'

const standard = /* @__PURE__ */ playgroundOf(/* @__PURE__ */ everydayRulebook())

const build = (options: CreateOptions): Playground => customized(includedRulebook(options), options)

/** A tag as a step: `v.string().pipe(tag('required,max=40'))`. Throws a `SchemaError` for a bad one. */
export const tag: Dialect['tag'] = /* @__PURE__ */ tagOf(standard) as never

/** `tag` for text that arrives at run time. Given a Go type too, it checks that the rules fit that type. */
export const parseTag: Dialect['parseTag'] = /* @__PURE__ */ parseTagOf(standard) as never

/** The schema of a Go type, as encoding/json decodes it: `goType('[]*uint8')`. */
export const goType: Dialect['goType'] = /* @__PURE__ */ goTypeOf(standard) as never

/** The object schema of a Go struct, from each field's name, Go type and whole struct tag. */
export const struct: Dialect['struct'] = /* @__PURE__ */ structOf(standard) as never

/** The same five functions, with more of the built-in rules, another version of the library, another tag name, custom rules, aliases or decoder options. */
export const create: Dialect['create'] = /* @__PURE__ */ creatorOf(build, (base: CreateOptions, more) => ({
  ...combine(base, more),
  include: includedBy(base, more),
})) as never

/** Go's `Var`: judges one value by a tag. For many values of one type, pipe `tag` onto a schema once instead. */
export const validateVar: ValidateVar<CreateOptions> = /* @__PURE__ */ varValidator(build)

/** Go's `VarWithValue`: a field rule without a param, such as `eqfield`, compares `value` with `other`. */
export const validateVarWithValue: ValidateVarWithValue<CreateOptions> = /* @__PURE__ */ pairValidator(build)

/** Go's `ValidateMap`: judges an object that has no struct. As in Go, a rule never finds a sibling. */
export const validateMap: ValidateMap<CreateOptions> = /* @__PURE__ */ mapValidator(build)

export * from '../api.js'
export type { MapRules, ValidateMap, ValidateVar, ValidateVarWithValue } from '../variables.js'
export type * from './grammar.js'
export {
  codeTables,
  hashes,
  languages,
  moreFormats,
  olderVersions,
  postcodes,
  type RuleSet,
  timeZones,
  unicode,
} from './rule-sets.js'
export type { CreateOptions } from './rulebook.js'
