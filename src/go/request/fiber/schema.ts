import type { Schema } from '../../../core/types.js'
import { defOf } from '../../../define/schema.js'
import type { RequestReader } from '../endpoint/reader.js'
import { binding, type BindingOptions } from '../endpoint/struct-binding.js'
import { type RequestInput, requestOf } from '../schema.js'
import { fiberFiller, merging } from './fill.js'
import { type FiberOptions, fiberPlan } from './plan.js'

/** A whole request as fiber 2 or 3 binds it, and otherwise like `ginRequest`. */
export const fiberRequest = <Output, Input = RequestInput>(
  schema: Schema,
  options: FiberOptions,
): Schema<Output, Input> =>
  requestOf(defOf(schema), fiberPlan(options), fiberFiller(options.binder, defOf(schema)))

/** For `endpointRequest`: fiber binds some parts of a request to a struct. With `merges` it does so as `Bind().All`. */
export function fiberBinding(
  schema: Schema,
  options: BindingOptions & Pick<FiberOptions, 'binder'> & { readonly merges?: boolean },
): RequestReader {
  const fill = fiberFiller(options.binder, defOf(schema))
  return binding(fiberPlan(options), options.merges ? merging(fill) : fill, schema, options)
}
