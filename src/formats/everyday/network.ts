import type { Message, Rule } from '../../core/types.js'
import { matching, tested } from './define.js'
import { IPV4, isIpv4, isIpv6 } from './ip-address.js'

function isCidr(text: string, isAddress: (text: string) => boolean, bits: number): boolean {
  const [, address = '', prefix] = /^([^/]+)\/(0|[1-9]\d{0,2})$/.exec(text) ?? []
  return Number(prefix) <= bits && isAddress(address)
}

/** The IPv6address grammar of RFC 3986, for JSON Schema: eight groups, or up to seven around `::`. */
function ipv6Pattern(): string {
  const group = '[\\dA-Fa-f]{1,4}'
  const last = (count: number): string =>
    count < 2
      ? group.repeat(count)
      : `(?:${group}:){${count - 2}}(?:${group}:${group}|${IPV4.source.slice(1, -1)})`
  const shortened = [0, 1, 2, 3, 4, 5, 6, 7].map(
    (after) => `${after < 7 ? `(?:(?:${group}:){0,${6 - after}}${group})?` : ''}::${last(after)}`,
  )
  return `^(?:${last(8)}|${shortened.join('|')})$`
}

/** An IPv4 or IPv6 address. */
export function ip(message?: Message): Rule<string> {
  return tested('ip', 'IP address', (text) => isIpv4(text) || isIpv6(text), { custom: message })
}

/** An IPv4 address in dotted decimal, without leading zeros. */
export function ipv4(message?: Message): Rule<string> {
  return matching('ipv4', 'IPv4 address', IPV4, { keywords: { format: 'ipv4' }, custom: message })
}

/** An IPv6 address in any spelling of RFC 4291, without a zone. */
export function ipv6(message?: Message): Rule<string> {
  return tested('ipv6', 'IPv6 address', isIpv6, {
    keywords: { format: 'ipv6', pattern: ipv6Pattern() },
    custom: message,
  })
}

/** An IPv4 or IPv6 address with a prefix length, such as `10.0.0.0/8`. Host bits may be set. */
export function cidr(message?: Message): Rule<string> {
  return tested('cidr', 'CIDR block', (text) => isCidr(text, isIpv4, 32) || isCidr(text, isIpv6, 128), {
    custom: message,
  })
}

/** A `cidr` of IPv4. */
export function cidrv4(message?: Message): Rule<string> {
  return tested('cidrv4', 'IPv4 CIDR block', (text) => isCidr(text, isIpv4, 32), { custom: message })
}

/** A `cidr` of IPv6. */
export function cidrv6(message?: Message): Rule<string> {
  return tested('cidrv6', 'IPv6 CIDR block', (text) => isCidr(text, isIpv6, 128), { custom: message })
}

/** An RFC 1123 host name: at most 253 characters, in labels of at most 63, without a final dot. */
export function hostname(message?: Message): Rule<string> {
  const label = '(?!-)[a-zA-Z\\d-]{0,62}[a-zA-Z\\d]'
  return matching('hostname', 'host name', new RegExp(`^(?=.{1,253}$)(?:${label}\\.){0,126}${label}$`), {
    keywords: { format: 'hostname' },
    custom: message,
  })
}
