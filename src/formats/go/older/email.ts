import type { Rule } from '../../../core/types.js'
import { tested } from '../../everyday/define.js'
import { goEmail, isLocalPart, WIDE } from '../go-email.js'
import { isBefore } from './version.js'

/** Any ASCII but NUL, quotes included. A line may be folded, though not twice without a character between. */
function isQuoted(text: string): boolean {
  const unfolded = text.replace(/\r\n[ \t](?!\r\n)/g, '')
  return /^"[^\n\u0080-\uffff]*"$/.test(unfolded) && !unfolded.includes('\0')
}

function isLooseEmail(text: string): boolean {
  const narrow = text.replace(WIDE, 'a')
  const at = narrow.lastIndexOf('@')
  const [local, domain] = [narrow.slice(0, at), narrow.slice(at + 1)]
  const isDomain = /^[a-z\d][a-z\d.~-]*[a-z]\.?$/i.test(domain) && /[a-z\d]\.[a-z]/i.test(domain)
  return at > 0 && isDomain && (local.startsWith('"') ? isQuoted(local) : isLocalPart(local))
}

/**
 * `goEmail` at a version. Before 10.26.0 a domain may end in a dot or hold two in a row, and quotes hide anything.
 * Outside Go tags, use `email`; go-struct-validator has `goStrictEmail`.
 */
export function goEmailAt(version: string): Rule<string> {
  return isBefore(version, '10.26.0') ? tested('email', 'email address', isLooseEmail) : goEmail()
}
