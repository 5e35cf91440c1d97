// What `tagpipe/go-playground` and its `mini` both export, since it does not depend on the table of rules.
export {
  type FieldError,
  type FieldErrorOptions,
  fieldErrors,
  nestedFieldErrors,
  type StructErrors,
} from './field-errors.js'
export { structExcept, structFiltered, structPartial } from './partial.js'
export { fiber } from './fiber.js'
export { requestParts } from './request-parts.js'
export type { FiberBinder, RequestParts } from './request-types.js'
export { TagError } from '../go/tag-error.js'
export type { Binder, CustomRule, RuleScope } from '../../src/go/index.js'
