import { isBefore, parseVersion } from '../../../src/formats/go/older/version.js'
import { SchemaError } from '../../../src/index.js'
import type { Hooks, RuleUse } from '../../go/rule-use.js'
import { TagError } from '../../go/tag-error.js'
import type { CreateOptions } from '../dialect.js'
import type { Rulebook } from '../rules.js'
import { conditionChanges } from './conditions.js'
import { everydayFormatChanges } from './formats.js'
import type { Changes, Pinned } from './pinned.js'
import { valueChanges } from './values.js'
import { restate } from './walk.js'

const OLDEST = '10.14.0'
const NEWEST = '10.30.6'

/** The rules, aliases and control words that each release brought. */
const ARRIVALS = {
  '10.15.0': 'spicedb',
  '10.16.0': 'omitnil issn',
  '10.20.0': 'base32 eu_country_code iso3166_1_alpha2_eu iso3166_1_alpha3_eu iso3166_1_alpha_numeric_eu',
  '10.21.0': 'mongodb_connection_string',
  '10.23.0': 'oneofci port',
  '10.25.0': 'omitzero',
  '10.26.0': 'ein',
  '10.27.0': 'validateFn',
  '10.28.0': 'alphaspace https_url',
  '10.29.0': 'alphanumspace bic_iso_9362_2014',
  '10.30.1': 'uds_exists',
  '10.30.2': 'cmyk',
  '10.30.3': 'bcp47_strict_language_tag mimetype noneof noneofci origin',
  '10.30.4': 'urn_rfc8141',
  '10.30.6': 'duration hostname_label uuid7',
}

const bare = (version: string): string => version.replace(/^v/, '')

const lacking = (version: string, what: string, release: string): string =>
  `validator v${bare(version)} ${what}, and panics: put v${release} or later in go.mod`

/** The names that a version does not have, each with the reason to refuse it. */
export const absentAt = (version: string): Map<string, string> =>
  new Map([
    ['exists', `validator v${bare(version)} has no rule exists, and panics: put required in its place`],
    ...Object.entries(ARRIVALS)
      .filter(([release]) => isBefore(version, release))
      .flatMap(([release, names]) =>
        names.split(' ').map((name) => [name, lacking(version, `has no rule ${name}`, release)] as const),
      ),
  ])

/** What to say of a version that tagpipe does not know as such. */
export function versionWarning(version: string | undefined): string | undefined {
  if (version === undefined) return undefined
  const { numbers, isRelease } = parseVersion(version)
  const isNewer = isBefore(NEWEST, numbers.join('.'))
  if (isNewer || isBefore(version, OLDEST)) {
    const nearest = isNewer ? NEWEST : OLDEST
    return `validator v${bare(version)} is outside the known range, v${OLDEST} to v${NEWEST}, so tags are judged as in v${nearest}`
  }
  return isRelease
    ? undefined
    : `validator v${bare(version)} is not a release, so tags are judged as in the release before it`
}

const printed = /* @__PURE__ */ new Set<string>()

/** `validateVar` makes a dialect for each value, which must not fill a log. */
function printOnce(message: string): void {
  if (!printed.has(message)) console.warn(`tagpipe: ${message}`)
  printed.add(message)
}

/** The error that a place would throw. */
function errorAt(place: Pick<RuleUse, 'refuse'>, reason: string): TagError {
  try {
    return place.refuse(reason)
  } catch (error) {
    if (error instanceof TagError) return error
    throw error
  }
}

function pin(version: string, { onWarning = printOnce }: CreateOptions, hooks: Hooks): Pinned {
  const told = new Set<string>()
  const general = versionWarning(version)
  // A tool that takes the warnings at their places asks for this one itself.
  if (general && !hooks.onWarning) onWarning(general)
  return {
    version: bare(version),
    isBefore: (release) => isBefore(version, release),
    lacks: (what, release) => lacking(version, what, release),
    warn(place, does) {
      const error = errorAt(place, `validator v${bare(version)} ${does}, which is not reproduced`)
      if (hooks.onWarning) hooks.onWarning(error)
      else if (!told.has(error.message)) onWarning(error.message)
      told.add(error.message)
    },
  }
}

/** The rulebook of the version that the options name. `longTail` holds the changes beyond the everyday rules. */
export function rewind(newest: Rulebook, longTail: Changes, options: CreateOptions, hooks: Hooks): Rulebook {
  const { version, requiredStruct = false } = options
  if (version === undefined) return newest
  const pinned = pin(version, options, hooks)
  if (requiredStruct && pinned.isBefore('10.15.2'))
    throw new SchemaError(
      `validator v${pinned.version} has no WithRequiredStructEnabled, which came with v10.15.2`,
    )

  const absent = absentAt(version)
  const changes = { ...everydayFormatChanges(), ...conditionChanges(), ...valueChanges(), ...longTail }
  const rules = new Map([...newest.rules].filter(([name]) => !absent.has(name)))
  for (const [name, [release, earlier]] of Object.entries(changes))
    if (rules.has(name) && pinned.isBefore(release)) rules.set(name, earlier(pinned, rules.get(name)!))
  const aliases = [...newest.aliases]
    .filter(([name]) => !absent.has(name))
    .map(([name, text]): [string, string] => [
      name,
      text
        .split('|')
        .filter((rule) => !absent.has(rule))
        .join('|'),
    ])

  return {
    rules,
    aliases: new Map(aliases),
    absent: new Map([...newest.absent, ...absent]),
    aliasesStandAlone: pinned.isBefore('10.30.0')
      ? pinned.lacks('takes no alias beside | or with a param', '10.30.0')
      : undefined,
    restate: (type, items) => restate(type, items, pinned, requiredStruct),
    requiredStruct: pinned.isBefore('10.15.2') && !pinned.isBefore('10.15.0'),
  }
}
