import { once } from '../../src/core/on-first-use.js'
import { postcodeOfField } from '../../src/formats/index.js'
import * as go from '../../src/go/index.js'
import { comparisonRules } from '../go/comparison-rules.js'
import type { GoType } from '../go/model.js'
import { call, type Recipe } from '../go/recipe.js'
import type { RuleEntry, SiteRule } from '../go/rule-entry.js'
import { wordsOf } from '../go/rule-use.js'
import { fieldRules, textField } from './field-rules.js'
import { formatEntries } from './format-entry.js'
import { everydayFormats, formatRules, postcodeFormats } from './format-rules.js'
import type { Item, Vocabulary } from './parse.js'
import { presenceRules } from './presence-rules.js'
import { textRules } from './text-rules.js'

/** What one version of the library, or the part of it that a bundle holds, makes of tags. */
export interface Rulebook extends Vocabulary {
  readonly rules: ReadonlyMap<string, RuleEntry>
  /** The items that give, in the newest version, the verdict that this one gives on a type. */
  readonly restate?: (type: GoType, items: readonly Item[]) => Item[]
  /** `required` refuses an empty struct without being asked to. */
  readonly requiredStruct?: boolean
}

export const postcodeField = (stepFor: (path: string) => Recipe): SiteRule => ({
  atSite(use, site) {
    const [name, ...more] = wordsOf(use.param)
    if (name === undefined || more.length > 0) return use.refuse(`${use.name} needs one field`)
    const step = stepFor(textField(use, site, name).path)
    return site.seesNil ? call(go.failOnNil, step) : step
  },
})

/** The built-in rules that work only once the user has supplied them. */
export const SUPPLIED_RULES = [
  'file',
  'dir',
  'filepath',
  'dirpath',
  'image',
  'mimetype',
  'uds_exists',
  'validateFn',
] as const

export type SuppliedRuleName = (typeof SUPPLIED_RULES)[number]

const unsupplied = (name: string): SiteRule => ({
  atSite: (use) =>
    use.refuse(
      name === 'validateFn'
        ? 'validateFn calls a Go method: supply it with create({ rules: { validateFn: (value, method) => ... } })'
        : `${name} reads the file system: pass fileRules from tagpipe/node to create({ rules: fileRules })`,
    ),
})

type Table<Name extends string> = () => Readonly<Record<Name, RuleEntry>>

const table = <Name extends string>(make: Table<Name>): Table<Name> => once(make)

export const everydayRules = /* @__PURE__ */ table(() => ({
  ...presenceRules,
  ...comparisonRules,
  ...textRules,
  ...fieldRules,
  ...formatEntries(everydayFormats()),
  ...(Object.fromEntries(SUPPLIED_RULES.map((name) => [name, unsupplied(name)])) as Record<
    SuppliedRuleName,
    SiteRule
  >),
}))

export const postcodeRules = /* @__PURE__ */ table(() => ({
  ...formatEntries(postcodeFormats()),
  postcode_iso3166_alpha2_field: postcodeField((path) => call(postcodeOfField, path)),
}))

const allRules = () => ({ ...everydayRules(), ...postcodeRules(), ...formatEntries(formatRules) })

/** The name of any built-in rule. */
export type BuiltInRuleName = keyof ReturnType<typeof allRules>

export const builtInRules: () => ReadonlyMap<string, RuleEntry> = /* @__PURE__ */ once(
  () => new Map<string, RuleEntry>(Object.entries(allRules())),
)

export const builtInAliases = {
  iscolor: 'hexcolor|rgb|rgba|hsl|hsla|cmyk',
  country_code: 'iso3166_1_alpha2|iso3166_1_alpha3|iso3166_1_alpha_numeric',
  eu_country_code: 'iso3166_1_alpha2_eu|iso3166_1_alpha3_eu|iso3166_1_alpha_numeric_eu',
} as const

/** All of the newest version. */
export const newestRulebook = (): Rulebook => ({
  rules: builtInRules(),
  aliases: new Map(Object.entries(builtInAliases)),
  absent: new Map(),
})
