/**
 * The combinators that say what Go's decoder and validators do. Tags are made of these, of `tagpipe` and of
 * `tagpipe/formats`, and so is generated source.
 *
 * @module tagpipe/go
 */
export { goFloat, goInt, type GoIntegerType, goIntKey, goNumber, type IntegerMode } from './numbers.js'
export { goBytes, goTime } from './scalars.js'
export { goQuoted } from './quoted.js'
export { goAny, goRawMessage } from './any.js'
export { goArray, orZero } from './zero.js'
export { goObject, type GoObjectOptions } from './object.js'
export { rulesOf, sealed, withoutRules } from './phases.js'
export { failOnNil, ignoreIssues, judgeAs, projected, type TagDetail, tagged } from './steps.js'
export {
  goCompareField,
  type GoComparison,
  type GoContainment,
  goContainsField,
  goEquals,
  goUnique,
} from './compare.js'
export { type CustomRule, goRule, type RuleScope } from './custom-rule.js'
export { type FormBinding, type FormInput, goForm } from './form.js'
export { parseJson } from './parse-json.js'
export * from './library/index.js'
