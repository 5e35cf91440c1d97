import { isDictionary } from '../../../src/core/value-type.js'
import type { Types } from '../../go/named-types.js'
import { Failure } from '../workspace/failure.js'

type Table = Readonly<Record<string, unknown>>

/** What the file of `--rules` exports. */
export interface RulesFile {
  readonly rules?: Table
  readonly aliases?: Readonly<Record<string, string>>
  readonly filters?: Table
  readonly types?: Types
  /** The other options of the dialect's `create`. */
  readonly options?: Table
}

const EXPORTS = ['rules', 'aliases', 'filters', 'types', 'options'] as const

/** Where each belongs, since generated source imports it by name, or a flag decides it. */
const NOT_OPTIONS: Readonly<Record<string, string>> = {
  rules: 'export it as `rules`',
  aliases: 'export it as `aliases`',
  filters: 'export it as `filters`',
  types: 'export it as `types`',
  tagName: 'pass --tag',
  keySource: 'pass --key-source',
}

/** The exports of a module, once they are known to have the right form. */
export function rulesFileOf(module: Table, path: string): RulesFile {
  const given = EXPORTS.filter((name) => module[name] !== undefined)
  if (given.length === 0) throw new Failure(`${path} needs one of these named exports: ${EXPORTS.join(', ')}`)
  for (const name of given)
    if (!isDictionary(module[name])) throw new Failure(`${path}: the export ${name} must be an object`)
  const file: RulesFile = Object.fromEntries(given.map((name) => [name, module[name]]))
  for (const name of Object.keys(file.options ?? {}))
    if (Object.hasOwn(NOT_OPTIONS, name))
      throw new Failure(`${path}: ${name} is not read from options: ${NOT_OPTIONS[name]}`)
  for (const [name, entry] of Object.entries(file.types ?? {}))
    if (typeof entry === 'function')
      throw new Failure(`${path}: types["${name}"] must be a schema, or a Go type as text`)
  return file
}
