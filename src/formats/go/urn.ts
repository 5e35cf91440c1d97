import type { Message, Rule } from '../../core/types.js'
import { checkChoice, isMessageInstead, tested } from '../everyday/define.js'

// Go's parser takes any two letters or digits after a percent sign.
export const BAD_ESCAPE = /%(?![a-z\d]{2})/i

function isUrn2141(text: string): boolean {
  // Go means to reserve the namespace "urn", but looks only for a "u" with a colon three places on.
  return /^urn:(?!u..:)[a-z\d][a-z\d-]{0,31}:[\w!$%'()*+,.:;=@-]+$/i.test(text)
}

/** The resolution (`?+`) and query (`?=`) components. Neither may hold its own marker, except before a slash. */
function areComponents(text: string): boolean {
  if (text === '') return true
  const query = text.search(/\?=[^/?]/)
  const split = query < 0 ? text.length : query
  return (
    /^\?[+=][^/?]/.test(text) &&
    !/\?\+(?!\/)/.test(text.slice(2, split)) &&
    !/\?=(?!\/)/.test(text.slice(split + 2))
  )
}

function isUrn8141(text: string): boolean {
  // The informal namespaces, "urn-" and a number, may not start with a letter or a zero.
  const [head] = /^urn:(?!urn-[a-z0])[a-z\d][a-z\d-]{0,30}[a-z\d]:/i.exec(text) ?? []
  if (!head || /[^\w!#$%&'()*+,./:;=?@~-]/.test(text)) return false
  const rest = /^[^/?#][^?#]*(\?[^#]*)?(?:#[^#]*)?$/.exec(text.slice(head.length))
  return rest !== null && areComponents(rest[1] ?? '')
}

/** A Uniform Resource Name by RFC 8141 (the default), or by the older RFC 2141. As in Go, any two letters or digits may follow a `%`. */
export function urn(rfc: 2141 | 8141 | Message = 8141, message?: Message): Rule<string> {
  if (isMessageInstead(rfc)) return urn(undefined, rfc)
  checkChoice('urn', rfc, [2141, 8141])
  const isUrn = rfc === 2141 ? isUrn2141 : isUrn8141
  return tested('urn', 'URN', (text) => isUrn(text) && !BAD_ESCAPE.test(text), {
    params: { rfc },
    custom: message,
  })
}
