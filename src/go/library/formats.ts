import { format } from '../../define/rule.js'
import type { Rule } from '../../core/types.js'
import { checkChoice, matching, tested } from '../../formats/everyday/define.js'
import type { UuidVersion } from '../../formats/everyday/uuid.js'

/** One or more lower-case ASCII letters and digits: go-struct-validator's `alphanum`. */
export function goLowerAlphanum(): Rule<string> {
  const pattern = /^[a-z\d]+$/
  return format({
    code: 'alphanum',
    params: { lowercase: true },
    message: 'must contain only lowercase letters and digits',
    keywords: { pattern: pattern.source },
    test: (text) => pattern.test(text),
  })
}

function isStrictEmail(text: string): boolean {
  const [, domain] = /^[a-z\d][\w.]+@([a-z\d.]+)$/i.exec(text) ?? []
  return domain !== undefined && domain.split('.').every((label) => label.length >= 2)
}

/**
 * go-struct-validator's `email`. The name and each label of the domain need two characters, `+` and `-` fail, and the
 * domain needs no dot. Outside Go tags, use `email`; go-playground has `goEmail` and `goEmailAt`.
 */
export const goStrictEmail = (): Rule<string> =>
  tested('email', 'email address', isStrictEmail, {
    keywords: { pattern: '^[A-Za-z\\d][\\w.]+@[A-Za-z\\d]{2,}(?:\\.[A-Za-z\\d]{2,})*$' },
  })

/**
 * A UUID of this version, as google/uuid's `Parse` reads one: also without hyphens, after `urn:uuid:`, or between
 * braces. The variant bits are not checked.
 */
export function goParsedUuid(version: UuidVersion): Rule<string> {
  checkChoice('goParsedUuid', version ?? null, [1, 2, 3, 4, 5, 6, 7, 8])
  const hex = (count: number): string => `[\\dA-Fa-f]{${count}}`
  const groups = [hex(8), hex(4), version + hex(3), hex(4), hex(12)]
  const hyphenated = groups.join('-')
  // Go skips the byte on either side without looking whether it is a brace.
  const brace = '[\\x00-\\x7f]'
  const forms = [
    `(?:[Uu][Rr][Nn]:[Uu]{2}[Ii][Dd]:)?${hyphenated}`,
    brace + hyphenated + brace,
    groups.join(''),
  ]
  return matching('uuid', `UUID v${version}`, new RegExp(`^(?:${forms.join('|')})$`), { params: { version } })
}
