import { allReaders } from '../../src/go/form/readers.js'
import { fiberRequest } from '../../src/go/index.js'
import { SchemaError } from '../../src/index.js'
import { fiberReader } from '../go/fiber-fields.js'
import type { FiberBinder } from './request-types.js'

/**
 * fiber 2 or 3, as the `binder` of `requestParts`. It is imported apart so that a bundle for gin or echo has none of
 * it. `splitsCommas` is the service's `EnableSplittingOnParsers`.
 */
export function fiber<Major extends 2 | 3>(
  major: Major,
  options: { readonly splitsCommas?: boolean | undefined } = {},
): FiberBinder<Major> {
  if (major !== 2 && major !== 3)
    throw new SchemaError(`fiber: the version must be 2 or 3, not ${JSON.stringify(major)}`)
  const binder = major === 2 ? 'fiber2' : 'fiber3'
  const request: typeof fiberRequest = (schema, bindings) =>
    fiberRequest(schema, { ...bindings, binder, readers: allReaders() })
  const made = { major, reader: fiberReader({ binder, splitsCommas: options.splitsCommas }), request }
  return made
}
