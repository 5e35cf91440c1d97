import type { CustomFilter } from '../../src/go/library/index.js'
import type { CustomRule } from '../../src/go/index.js'
import { SchemaError } from '../../src/index.js'
import { requireOptions } from '../go/flat-dialect.js'
import type { DecoderOptions } from '../go/json-shape.js'

/** The options of `create`. */
export interface CreateOptions extends DecoderOptions {
  /** The key of the struct tag that holds the validators. Default: `validator`. */
  readonly tagName?: string
  /** Default: `filter`. */
  readonly filterTag?: string
  /** Default: `trigger`. */
  readonly triggerTag?: string
  /** Default: `flags`. */
  readonly flagsTag?: string
  /** Default: `label`. */
  readonly labelTag?: string
  /** Default: `message`. */
  readonly messageTag?: string
  /** Your own validators, by name. Their param is the text between the parentheses. */
  readonly rules?: Readonly<Record<string, CustomRule>>
  /** Your own filters, by name. Their param is the text between the parentheses. */
  readonly filters?: Readonly<Record<string, CustomFilter>>
  /** What a validator or a filter does when its name is taken. Default: `throw`. Go's `NoPanicOnFunctionConflict`. */
  readonly onConflict?: 'throw' | 'replace'
  /** Go's `StringAutoTrim`: trims every string, in collections too, before any validator runs. */
  readonly autoTrim?: boolean
  /** Reports only the first failure of a decode. */
  readonly stopOnFirstError?: boolean
  /** Names a custom validator in its default message. */
  readonly exposeValidatorNames?: boolean
  /** Lists the allowed values in the issues of `enum`. */
  readonly exposeEnumValues?: boolean
}

const OPTION_NAMES = [
  'tagName',
  'filterTag',
  'triggerTag',
  'flagsTag',
  'labelTag',
  'messageTag',
  'rules',
  'filters',
  'onConflict',
  'autoTrim',
  'stopOnFirstError',
  'exposeValidatorNames',
  'exposeEnumValues',
] as const satisfies readonly (keyof CreateOptions)[]

/** Refuses a name that no tag could spell, or that is taken and may not be replaced. */
export function requireFreeName(
  role: string,
  name: string,
  isTaken: boolean,
  { onConflict }: CreateOptions,
): void {
  if (!/^[^\s|(),=]+$/.test(name)) throw new SchemaError(`${JSON.stringify(name)} cannot name a ${role}`)
  if (isTaken && onConflict !== 'replace')
    throw new SchemaError(
      `there is already a ${role} named ${name}: pass onConflict: 'replace' to replace it`,
    )
}

/** Options on top of others. Validators and filters add up. */
export function combine(base: CreateOptions, more: CreateOptions): CreateOptions {
  requireOptions(more, OPTION_NAMES)
  const options = {
    ...base,
    ...more,
    rules: { ...base.rules, ...more.rules },
    filters: { ...base.filters, ...more.filters },
  }
  if (![undefined, 'throw', 'replace'].includes(options.onConflict))
    throw new SchemaError('onConflict must be throw or replace')
  for (const [role, table] of [
    ['validator', 'rules'],
    ['filter', 'filters'],
  ] as const) {
    for (const name of Object.keys(more[table] ?? {}))
      requireFreeName(role, name, Object.hasOwn(base[table] ?? {}, name), options)
  }
  return options
}
