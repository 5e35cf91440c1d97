import type { Message, Rule } from '../../core/types.js'
import { rule } from '../../define/rule.js'
import { checkChoice, isMessageInstead, matching, tested } from '../everyday/define.js'

const LABEL = /^(?!-)[A-Za-z\d-]{0,62}[A-Za-z\d]$/

/** RFC 1123 labels joined by dots, with no limit on the whole length. */
export function isHostname(text: string): boolean {
  return text.split('.').every((label) => LABEL.test(label))
}

/** Digits that give 1 to 65535. Leading zeros pass. */
export function isPortText(text: string): boolean {
  return /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 65535
}

/**
 * The `hostname` tag, which follows RFC 952 and so needs a letter first, or `hostname_rfc1123`. Unlike
 * `hostname`, neither limits the whole length.
 */
export function goHostname(rfc: 952 | 1123 | Message = 952, message?: Message): Rule<string> {
  if (isMessageInstead(rfc)) return goHostname(undefined, rfc)
  checkChoice('goHostname', rfc, [952, 1123])
  return tested('hostname', 'host name', (text) => (rfc === 1123 || !/^\d/.test(text)) && isHostname(text), {
    custom: message,
  })
}

/** One label of a host name: up to 63 letters, digits and inner hyphens. */
export function hostnameLabel(message?: Message): Rule<string> {
  return matching('hostnameLabel', 'host name label', LABEL, { custom: message })
}

/** An RFC 1035 label as Kubernetes uses it: a `hostnameLabel` in lower case that starts with a letter. */
export function dnsLabel(message?: Message): Rule<string> {
  return matching('dnsLabel', 'DNS label', /^(?=[a-z])[a-z\d-]{0,62}[a-z\d]$/, { custom: message })
}

/** A name of two or more labels whose last starts with a letter, with an optional final dot. As in Go, a label may end in a hyphen. */
export function fqdn(message?: Message): Rule<string> {
  const pattern = /^(?=.{1,253}\.?$)(?:(?!-)[A-Za-z\d-]{1,63}\.){1,126}[A-Za-z][A-Za-z\d-]{0,62}\.?$/
  return matching('fqdn', 'fully qualified domain name', pattern, { custom: message })
}

export function hostAndPort(isHost: (text: string) => boolean, custom?: Message): Rule<string> {
  return tested(
    'hostnamePort',
    'host and port',
    (text) => {
      const [, bracketed, bare, port = ''] = /^(?:\[([^\]]*)\]|([^:]*)):\+?(\d+)$/.exec(text) ?? []
      const host = bracketed ?? bare
      return isPortText(port) && (!host || isHost(host))
    },
    { custom },
  )
}

/** `host:port`, where the host is a name, an IPv4 address or empty, and the port is 1 to 65535. As in Go, an IPv6 address fails. */
export function hostnamePort(message?: Message): Rule<string> {
  return hostAndPort(isHostname, message)
}

/** An integer from 1 to 65535. */
export function port(message?: Message): Rule<number | bigint> {
  return rule<number | bigint>({
    code: 'port',
    message: 'must be a valid port number',
    accepts: ['number', 'bigint'],
    test: (value) => value >= 1 && value <= 65535 && Number.isInteger(Number(value)),
    keywords: { minimum: 1, maximum: 65535, multipleOf: 1 },
    custom: message,
  })
}

/** A link-layer address of 6, 8 or 20 bytes: pairs joined by `:` or `-`, fours joined by `.`, or bare digits. */
export function mac(message?: Message): Rule<string> {
  const spellings = [6, 8, 20].flatMap((bytes) => [
    `(?:HH:){${bytes - 1}}HH`,
    `(?:HH-){${bytes - 1}}HH`,
    `(?:H{4}\\.){${bytes / 2 - 1}}H{4}`,
    `H{${bytes * 2}}`,
  ])
  return matching(
    'mac',
    'MAC address',
    new RegExp(`^(?:${spellings.join('|').replaceAll('H', '[\\dA-Fa-f]')})$`),
    { custom: message },
  )
}
