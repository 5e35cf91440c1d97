export { form, type FormInput, formValues, type FormValues } from './form.js'
export type { FormOptions } from './scalars.js'
export {
  jsonPointer,
  type ProblemDetails,
  problemDetails,
  type ProblemError,
  type ProblemOptions,
  problemResponse,
} from './problem.js'
