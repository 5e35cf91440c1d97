import { functionsOf, requireOptions } from '../go/flat-dialect.js'
import type { Dialect } from './api-types.js'
import { type CreateOptions, goValidator } from './dialect.js'

export function createDialect(options: CreateOptions): Dialect {
  function create(more: CreateOptions = {}): Dialect {
    requireOptions(more, ['tagName', 'rules'])
    return createDialect({ ...options, ...more, rules: { ...options.rules, ...more.rules } })
  }
  return { ...functionsOf(goValidator(options)), create } as never
}
