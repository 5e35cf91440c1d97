// The rules in which huma differs from those that tagpipe has already.
import type { Rule } from '../../core/types.js'
import { rule } from '../../define/rule.js'
import { matching, tested } from '../../formats/everyday/define.js'
import { mailParseAddress } from '../std/mail.js'
import { addrIs4, addrIs4In6, addrIs6, netipParseAddr } from '../std/netip.js'
import { urlParse } from '../std/url.js'

/** huma's `multipleOf`, which allows the remainder of a binary division an error of 1e-9. */
export const humaMultipleOf = (step: number): Rule<number | bigint> =>
  rule<number | bigint>({
    code: 'multipleOf',
    params: { multipleOf: step },
    message: `must be a multiple of ${step}`,
    accepts: ['number', 'bigint'],
    test(value) {
      const rest = Number(value) % step
      return !(Math.abs(rest) > 1e-9 && Math.abs(rest - step) > 1e-9)
    },
  })

/** huma's format `email`: what `mail.ParseAddress` reads. Only the kind `named` may have a name or brackets. */
export function humaEmail(kind?: 'named'): Rule<string> {
  function isEmail(text: string): boolean {
    const [parsed] = mailParseAddress(text)
    return kind ? parsed !== null : parsed?.Address === text.replace(/^\p{White_Space}+/u, '').trimEnd()
  }
  return tested('email', 'email address', isEmail, kind ? {} : { keywords: { format: 'email' } })
}

/** huma's format `hostname`. */
export function humaHostname(): Rule<string> {
  const label = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i
  const isHostname = (text: string): boolean =>
    text.length < 256 && text.split('.').every((each) => label.test(each))
  return tested('hostname', 'host name', isHostname, { keywords: { format: 'hostname' } })
}

/** huma's formats `ip`, `ipv4` and `ipv6`, as `netip.ParseAddr` reads them. */
export const humaIp = (version?: 4 | 6): Rule<string> =>
  tested(version ? `ipv${version}` : 'ip', version ? `IPv${version} address` : 'IP address', (text) => {
    const [address] = netipParseAddr(text)
    return version === 4
      ? addrIs4(address)
      : version
        ? addrIs6(address) && !addrIs4In6(address)
        : address !== null
  })

/** huma's formats `uri` and `uri-reference`, as `url.Parse` reads them. Only the first needs a scheme. */
export const humaUri = (kind?: 'reference'): Rule<string> =>
  tested('uri', 'URI', (text) => {
    const [url] = urlParse(text)
    return url !== null && (kind === 'reference' || url.Scheme !== '')
  })

/** huma's format `uuid`: of any version, also without hyphens, after `urn:uuid:` or between braces. */
export function humaUuid(): Rule<string> {
  const groups = [8, 4, 4, 4, 12].map((count) => `[\\dA-Fa-f]{${count}}`)
  const usual = groups.join('-')
  const forms = [`(?:[Uu][Rr][Nn]:[Uu]{2}[Ii][Dd]:)?${usual}`, `\\{${usual}\\}`, groups.join('')]
  return matching('uuid', 'UUID', new RegExp(`^(?:${forms.join('|')})$`))
}
