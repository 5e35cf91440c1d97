import { SchemaError } from '../../../src/index.js'
import type { DecoderOptions } from '../../go/json-shape.js'
import type { FileSystem } from '../workspace/file-system.js'
import type { Registrations } from './registrations.js'
import type { DialectEntry, DialectName } from './structs/dialects.js'
import type { KeySource } from './structs/key-source.js'
import type { ReadingContext } from './structs/reading.js'
import type { RulesFile } from './rules-file.js'
import type { Binder } from './setup.js'

/** The flags that say how Go source is read. */
export interface SourceFlags {
  readonly dialect: DialectName
  readonly tag?: readonly string[]
  readonly type?: readonly string[]
  readonly rules?: string
  readonly keySource: KeySource | 'auto'
  readonly buildTags?: readonly string[]
  readonly platform: string
  readonly requiredStruct?: boolean
  readonly disallowUnknownFields?: boolean
  readonly strictEnums?: boolean
  /** `true` stands for `Validate`. */
  readonly methods?: readonly string[] | true
  readonly requests?: boolean
  /** The structs are read as handlers bind them. It implies `requests`. */
  readonly endpoints?: boolean
  readonly errorsInBody?: boolean
  readonly binder?: Binder
  readonly modules?: boolean
  readonly validatorVersion?: string
}

/** Where a project's source and its rules come from. */
export interface Inputs {
  readonly files: FileSystem
  /** The folder of Go's module cache, if it is to be read. */
  readonly moduleCache?: string | undefined
  /** The exports of the file of `--rules`. */
  readonly custom?: RulesFile
}

/** How one command differs from `generate` in reading the source. */
export interface Purpose {
  /** Options of the dialect, unless the user sets them. */
  readonly defaults?: (registrations: Registrations) => { readonly rules?: object; readonly int?: 'exact' }
  /** Reads only tags: a type with its own `UnmarshalJSON` goes by its declaration, and no Go code is translated. */
  readonly ignoresDecoders?: boolean
}

/** The aliases that the Go program registers in so many words, and that can stand beside the user's own. */
function usableAliases(
  { aliases }: Registrations,
  entry: DialectEntry,
  own: RulesFile,
  version: string | undefined,
): Record<string, string> {
  const usable: Record<string, string> = {}
  for (const [name, text] of aliases) {
    if (text === undefined || Object.hasOwn(own.rules ?? {}, name)) continue
    try {
      entry.create({ version, aliases: { ...usable, [name]: text } }, { onUnknownRule: () => undefined })
      usable[name] = text
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error
    }
  }
  return usable
}

interface Sources {
  readonly flags: SourceFlags
  readonly custom: RulesFile
  readonly purpose: Purpose
  readonly entry: DialectEntry
  readonly registrations: Registrations
  readonly version: string | undefined
  /** The Go source sets `WithRequiredStructEnabled`, and that is to be followed. */
  readonly requiresStructs: boolean
}

/** What the dialect's `create` takes. A flag wins over the rules file, and that over the Go source. */
export function dialectOptions(
  sources: Sources,
): ReadingContext['options'] & DecoderOptions & Pick<RulesFile, 'filters'> {
  const { flags, custom, purpose, entry, registrations, version, requiresStructs } = sources
  const preset = purpose.defaults?.(registrations) ?? {}
  return {
    // A handler takes all 64 bits of an `int`, so its endpoint must.
    ...(flags.endpoints && { int: 'exact' as const }),
    ...preset,
    ...(requiresStructs && { requiredStruct: true }),
    ...custom.options,
    ...(flags.requiredStruct && { requiredStruct: true }),
    ...(flags.disallowUnknownFields && { disallowUnknownFields: true }),
    ...(version !== undefined && { version }),
    rules: { ...preset.rules, ...custom.rules },
    aliases: { ...usableAliases(registrations, entry, custom, version), ...custom.aliases },
    ...(custom.filters && { filters: custom.filters }),
  }
}
