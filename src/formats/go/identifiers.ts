import type { Message, Rule } from '../../core/types.js'
import { checkChoice, isMessageInstead, matching, tested } from '../everyday/define.js'

/** A phone number of 8 to 15 digits that does not start with zero. As in Go, the `+` is optional; `strictE164` needs it. */
export function e164(message?: Message): Rule<string> {
  return matching('e164', 'E.164 phone number', /^\+?(?!0)\d{8,15}$/, { custom: message })
}

/** A ULID in either case. As in Go, the long s and the Kelvin sign count as S and K. */
export function ulid(message?: Message): Rule<string> {
  // Go ignores case by Unicode's rules, under which the long s and the Kelvin sign are an S and a K.
  return matching('ulid', 'ULID', /^[0-7](?:(?![ILOUilou])[\dA-Za-z\u017f\u212a]){25}$/, { custom: message })
}

/** A US Social Security number in three groups divided by hyphens or spaces. As in Go, the areas 000, 666 and 9xx pass. */
export function ssn(message?: Message): Rule<string> {
  return matching('ssn', 'Social Security number', /^\d{3}[ -](?!00)\d\d[ -](?!0000)\d{4}$/, {
    custom: message,
  })
}

/** A US Employer Identification Number, as `12-3456789`. */
export function ein(message?: Message): Rule<string> {
  return matching('ein', 'Employer Identification Number', /^\d\d-\d{7}$/, { custom: message })
}

/** A Business Identifier Code (SWIFT code), by the 2022 (default) or the 2014 edition of ISO 9362. */
export function bic(edition: 2014 | 2022 | Message = 2022, message?: Message): Rule<string> {
  if (isMessageInstead(edition)) return bic(undefined, edition)
  checkChoice('bic', edition, [2014, 2022])
  const pattern =
    edition === 2014
      ? /^(?=[A-Za-z]{6})(?:[A-Za-z\d]{8}|[A-Za-z\d]{11})$/
      : /^(?=.{4}[A-Z]{2})(?:[A-Z\d]{8}|[A-Z\d]{11})$/
  return matching('bic', 'BIC', pattern, { params: { edition }, custom: message })
}

/** A CVE identifier such as `CVE-2021-44228`. As in Go, a number that starts with zero may hold one character that is no digit. */
export function cve(message?: Message): Rule<string> {
  // In a number that is padded with zeros, Go takes any character as the one that is not zero.
  return matching(
    'cve',
    'CVE identifier',
    /^CVE-(?:1999|2\d{3})-(?:(?!0)\d{4,}|0(?=[\s\S]{3}$)\d{0,2}[^0]\d{0,2})$/u,
    { custom: message },
  )
}

function isSemver(text: string): boolean {
  const match = /^(\d+\.\d+\.\d+)(?:-([\dA-Za-z.-]+))?(?:\+([\dA-Za-z.-]+))?$/.exec(text)
  if (!match) return false
  const [, core = '', prerelease, build] = match
  const ordered = prerelease === undefined ? core : `${core}.${prerelease}`
  return ordered.split('.').every((part) => !/^(?:0\d+)?$/.test(part)) && !build?.split('.').includes('')
}

/** A version by Semantic Versioning 2.0.0, without a leading `v`. */
export function semver(message?: Message): Rule<string> {
  return tested('semver', 'semantic version', isSemver, { custom: message })
}
