/**
 * The combinators that say what Go's decoder and validators do. Tags are made of these, of `tagpipe` and of
 * `tagpipe/formats`, and so is generated source.
 *
 * @module tagpipe/go
 */
export { goFloat, goInt, type GoIntegerType, goIntKey, goNumber, type IntegerMode } from './numbers.js'
export { goBytes, goTime } from './scalars.js'
export { goDurationText, type GoTextOptions, goTimeText, goUnmarshaler } from './unmarshal.js'
export { goQuoted } from './quoted.js'
export { goAny, goRawMessage } from './any.js'
export { goArray, orZero } from './zero.js'
export { goObject, type GoObjectOptions } from './object.js'
export { sealed, withoutRules } from './phases.js'
export { rulesOf } from './rules-of.js'
export {
  failOnNil,
  ignoreIssues,
  judgeAs,
  type Projected,
  projected,
  type TagDetail,
  tagged,
} from './steps.js'
export {
  goCompareField,
  type GoComparison,
  type GoContainment,
  goContainsField,
  goEquals,
} from './compare.js'
export { goUnique } from './unique.js'
export { type CustomRule, goRule, type RuleScope } from './custom-rule.js'
export type { Endpoint } from './endpoint.js'
export { goFile, type UploadedFile } from './file.js'
/** @hidden For generated code. */
export type { FormBinding } from './form/binding.js'
/** @hidden For generated code. */
export {
  formBool,
  formDuration,
  formFloat,
  formInt,
  formJson,
  formTime,
  formTimeLayout,
} from './form/readers.js'
/** @hidden For generated code. */
export { ginForm, goForm } from './form/schema.js'
export type { FormBody, FormInput } from './form/source.js'
export type { Binder, FormReader } from './form/text.js'
/** @hidden For generated code. */
export { type BodyOptions, jsonBody, type JsonBodyOptions, preset } from './request/endpoint/json-body.js'
/** @hidden For generated code. */
export {
  type ParsedParameter,
  type RequestParameter,
  requestParameters,
} from './request/endpoint/parameters.js'
/** @hidden For generated code. */
export type { RequestReader } from './request/endpoint/reader.js'
/** @hidden For generated code. */
export { endpointPart, endpointRequest, type RouteOptions } from './request/endpoint/schema.js'
/** @hidden For generated code. */
export { type BindingOptions, echoBinding, ginBinding } from './request/endpoint/struct-binding.js'
/** @hidden For generated code. */
export type {
  BinderOptions,
  RequestBindings,
  RequestField,
  RequestFields,
  RequestPart,
} from './request/fields.js'
/** @hidden For generated code. */
export { echoRequest, ginRequest, goRequest, goRequestPart } from './request/schema.js'
/** @hidden For generated code. */
export { humaParameter, type HumaParameterOptions, humaParameters } from './huma/parameter.js'
/** @hidden For generated code. */
export { humaEmail, humaHostname, humaIp, humaMultipleOf, humaUri, humaUuid } from './huma/rules.js'
/** @hidden For generated code. */
export { humaStruct, type HumaStructOptions, judgingOnly, readableAs } from './huma/struct.js'
/** @hidden For generated code. */
export type { FiberOptions } from './request/fiber/plan.js'
/** @hidden For generated code. */
export { fiberBinding, fiberRequest } from './request/fiber/schema.js'
export type { RequestInput } from './request/schema.js'
export type { HeaderList, HeadersInput } from './request/sources.js'
export { type SearchParams, toSearchParams } from './search-params.js'
export { stringifyJson } from './stringify-json.js'
export { parseJson } from './parse-json.js'
export * from './library/index.js'
