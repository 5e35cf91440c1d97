import type { RuleEntry } from '../../go/rule-entry.js'
import { formatEntries } from '../format-entry.js'
import * as formats from '../format-rules.js'
import { postcodeRules } from '../rules.js'
import { codeChanges, languageChanges, postcodeChanges, rareFormatChanges } from '../versions/formats.js'
import type { Changes } from '../versions/pinned.js'
import { rewind } from '../versions/rewind.js'

/** Built-in rules that `create({ include })` adds. */
export interface RuleSet<Name extends string = string> {
  /** For the type checker only: absent at run time. */
  readonly '~name': Name
}

/** What a `RuleSet` is at run time. */
export interface Contents {
  readonly rules: () => Readonly<Record<string, RuleEntry>>
  readonly changes?: () => Changes
  readonly rewind?: typeof rewind
}

const ruleSet = (contents: Contents): never => contents as never

/** The ISO codes of countries, their subdivisions, and currencies. */
export const codeTables: RuleSet<'codeTables'> = /* @__PURE__ */ ruleSet({
  rules: () => formatEntries(formats.codeFormats()),
  changes: codeChanges,
})

/** Digests, and the addresses of Bitcoin and Ethereum. */
export const hashes: RuleSet<'hashes'> = /* @__PURE__ */ ruleSet({
  rules: () => formatEntries(formats.hashFormats()),
})

/** BCP 47 language tags. */
export const languages: RuleSet<'languages'> = /* @__PURE__ */ ruleSet({
  rules: () => formatEntries(formats.languageFormats()),
  changes: languageChanges,
})

/** Postcodes by country. */
export const postcodes: RuleSet<'postcodes'> = /* @__PURE__ */ ruleSet({
  rules: postcodeRules,
  changes: postcodeChanges,
})

/** The names of time zones. */
export const timeZones: RuleSet<'timeZones'> = /* @__PURE__ */ ruleSet({
  rules: () => formatEntries(formats.zoneFormats()),
})

/** The rules that need Go's Unicode tables. */
export const unicode: RuleSet<'unicode'> = /* @__PURE__ */ ruleSet({
  rules: () => formatEntries(formats.unicodeFormats()),
})

/** Every other format, such as `isbn`, `mac` and `cron`. */
export const moreFormats: RuleSet<'moreFormats'> = /* @__PURE__ */ ruleSet({
  rules: () => formatEntries(formats.rareFormats()),
  changes: rareFormatChanges,
})

/** What the option `version` needs. */
export const olderVersions: RuleSet<'olderVersions'> = /* @__PURE__ */ ruleSet({ rules: () => ({}), rewind })
