import { ascii } from '../../../src/formats/everyday/index.js'
import * as f from '../../../src/formats/index.js'
import { call, type Call } from '../../go/recipe.js'
import { formatEntry, type FormatRule, on, only, text } from '../format-entry.js'
import { postcodeField } from '../rules.js'
import { type Changes, watched } from './pinned.js'

type Change = Changes[string]

const was = (release: string, format: FormatRule): Change => [release, () => formatEntry(format)]

/** A format whose combinator takes the version first. */
const at = (
  release: string,
  kind: typeof text,
  combinator: Call['combinator'],
  ...args: unknown[]
): Change => [release, ({ version }) => formatEntry(kind(combinator, version, ...args))]

export const everydayFormatChanges = (): Changes => ({
  json: was('10.14.1', only(f.jsonText)),
  http_url: at('10.16.0', only, f.goHttpUrlAt),
  email: at('10.26.0', text, f.goEmailAt),
  url: at('10.27.0', only, f.goUrlAt),
  ascii: was('10.29.0', text(ascii)),
  printascii: was('10.29.0', text(f.printableAscii)),
  e164: at('10.30.1', text, f.e164At),
  uuid: was('10.30.3', text(f.goUuid, { lowercase: true })),
  hostname: at('10.30.3', text, f.goHostnameAt),
  hostname_rfc1123: at('10.30.3', text, f.goHostnameAt, 1123),
  hostname_port: at('10.30.3', text, f.hostnamePortAt),
  fqdn: at('10.30.4', text, f.fqdnAt),
  port: was('10.30.5', on(['uint'], f.port)),
})

export const rareFormatChanges = (): Changes => ({
  cidrv4: at('10.15.5', text, f.goCidrv4At),
  urn_rfc2141: at('10.18.0', only, f.urn2141At),
  dns_rfc1035_label: at('10.26.0', text, f.dnsLabelAt),
  bic: was('10.29.0', text(f.bic, 2014)),
  cron: at('10.30.3', text, f.cronAt),
  ulid: at('10.30.6', text, f.ulidAt),
})

export const codeChanges = (): Changes => ({
  iso4217: at('10.29.0', text, f.currencyAt),
  iso4217_numeric: at('10.29.0', (...args) => on(['int', 'uint'], ...args), f.currencyNumericAt),
  iso3166_2: at('10.30.1', text, f.subdivisionAt),
})

export const languageChanges = (): Changes => ({
  bcp47_strict_language_tag: [
    '10.30.6',
    ({ warn }, newest) => watched(newest, (use) => warn(use, 'lets a language tag repeat a variant')),
  ],
})

export const postcodeChanges = (): Changes => ({
  postcode_iso3166_alpha2: [
    '10.30.6',
    ({ version }) =>
      formatEntry({ ...text(f.goPostcodeAt), step: (country) => call(f.goPostcodeAt, version, country) }),
  ],
  postcode_iso3166_alpha2_field: [
    '10.30.6',
    ({ version, isBefore, warn }) =>
      watched(
        postcodeField((path) => call(f.postcodeOfFieldAt, version, path)),
        (use) => {
          if (isBefore('10.25.0') && !isBefore('10.22.0'))
            warn(use, 'refuses every postcode here until the process has run postcode_iso3166_alpha2')
        },
      ),
  ],
})
