import { isBefore as precedes } from '../../../src/formats/go/older/version.js'
import type { Hooks } from '../../go/rule-use.js'
import type { CreateOptions } from '../dialect.js'
import { CONTROL_WORDS } from '../parse.js'
import { builtInAliases, builtInRules, newestRulebook, type Rulebook } from '../rules.js'
import { codeChanges, languageChanges, postcodeChanges, rareFormatChanges } from './formats.js'
import { absentAt, rewind } from './rewind.js'

export { versionWarning } from './rewind.js'

/** Whether a version is older than a release. No version means the newest. */
export const isBefore = (version: string | undefined, release: string): boolean =>
  version !== undefined && precedes(version, release)

/** Every rule of the version that the options name. */
export const rulebookFor = (options: CreateOptions, hooks: Hooks): Rulebook =>
  rewind(
    newestRulebook(),
    { ...rareFormatChanges(), ...codeChanges(), ...languageChanges(), ...postcodeChanges() },
    options,
    hooks,
  )

/** Whether a version has a rule, an alias or a control word of this name. */
export const isBuiltInAt = (name: string, version: string | undefined): boolean =>
  (builtInRules().has(name) ||
    Object.hasOwn(builtInAliases, name) ||
    CONTROL_WORDS.some((word) => word === name)) &&
  (version === undefined || !absentAt(version).has(name))
