import type { Dialect } from './api-types.js'
import { functionsOf, requireOptions } from '../go/flat-dialect.js'
import { structValidator } from './dialect.js'
import { combine, type CreateOptions, OPTION_NAMES } from './options.js'

export function createDialect(options: CreateOptions): Dialect {
  function create(more: CreateOptions = {}): Dialect {
    requireOptions(more, OPTION_NAMES)
    return createDialect(combine(options, more))
  }
  return { ...functionsOf(structValidator(options)), create } as never
}
