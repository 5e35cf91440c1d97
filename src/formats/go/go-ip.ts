import type { Message, Rule } from '../../core/types.js'
import { checkChoice, isMessageInstead, tested } from '../everyday/define.js'
import { ipv6Groups, isIpv4 } from '../everyday/ip-address.js'

/** Go holds every address in 16 bytes, so it cannot tell `1.2.3.4` from `::ffff:1.2.3.4`. */
function groupsOf(text: string): number[] | undefined {
  return ipv6Groups(isIpv4(text) ? `::ffff:${text}` : text)
}

export function familyOf(groups: readonly number[] | undefined): 4 | 6 | undefined {
  return groups && (groups.slice(0, 6).join() === '0,0,0,0,0,65535' ? 4 : 6)
}

export function parseCidr(text: string): { groups: number[]; hostBits: number } | undefined {
  const [, address = '', prefix] = /^([^/]+)\/(\d+)$/.exec(text) ?? []
  const groups = groupsOf(address)
  const hostBits = (isIpv4(address) ? 32 : 128) - Number(prefix)
  return groups && hostBits >= 0 ? { groups, hostBits } : undefined
}

/** The `ipv4` tag, which also takes IPv4-mapped IPv6 such as `::ffff:192.0.2.1`. */
export function goIpv4(message?: Message): Rule<string> {
  return tested('ipv4', 'IPv4 address', (text) => familyOf(groupsOf(text)) === 4, { custom: message })
}

/** The `ipv6` tag, which refuses IPv4-mapped addresses. */
export function goIpv6(message?: Message): Rule<string> {
  return tested('ipv6', 'IPv6 address', (text) => familyOf(groupsOf(text)) === 6, { custom: message })
}

/** The `cidr` tag, which takes leading zeros in the prefix length. */
export function goCidr(message?: Message): Rule<string> {
  return tested('cidr', 'CIDR block', (text) => parseCidr(text) !== undefined, { custom: message })
}

/** The `cidrv4` tag, which refuses host bits: `192.0.2.7/24` fails. */
export function goCidrv4(message?: Message): Rule<string> {
  return tested(
    'cidrv4',
    'IPv4 CIDR block',
    (text) => {
      const block = parseCidr(text)
      if (!block || familyOf(block.groups) !== 4) return false
      const [high = 0, low = 0] = block.groups.slice(6)
      return block.hostBits <= 32 && (high * 0x10000 + low) % 2 ** block.hostBits === 0
    },
    { custom: message },
  )
}

/** The `cidrv6` tag, which refuses IPv4-mapped addresses. */
export function goCidrv6(message?: Message): Rule<string> {
  return tested('cidrv6', 'IPv6 CIDR block', (text) => familyOf(parseCidr(text)?.groups) === 6, {
    custom: message,
  })
}

// The service names that Go knows on every machine. It would also look in /etc/services.
const TCP_SERVICES = /^(?:ftps?|gopher|https?|imap[23s]|pop3s?|smtp|submissions|ssh|telnet)$/i
const UDP_SERVICES = /^domain$/i

/** Go takes a sign, and no digits as port 0. It multiplies in 32 bits, so some huge numbers wrap into range. */
function isPortNumber(text: string): boolean {
  if (!/^[+-]?\d*$/.test(text)) return false
  let port = 0
  for (const digit of text.replace(/^[+-]/, '')) {
    if (port >= 2 ** 30) return false
    port = ((port * 10) % 2 ** 32) + Number(digit)
  }
  return port <= (text.startsWith('-') ? 0 : 65535)
}

function socketAddress(
  code: string,
  protocol: string,
  services: RegExp,
  version: 4 | 6 | undefined,
  custom?: Message,
): Rule<string> {
  checkChoice(code, version, [4, 6])
  const test = (text: string): boolean => {
    const [, v6, v4 = '', port = ''] = /^(?:\[([^\]]+)\]|([^:]+)):([^]*)$/.exec(text) ?? []
    const hostPasses = v6 ? version !== 4 && familyOf(groupsOf(v6)) === 6 : version !== 6 && isIpv4(v4)
    return hostPasses && (isPortNumber(port) || services.test(port))
  }
  return tested(code, `${protocol}${version ? `/IPv${version}` : ''} address`, test, {
    params: version ? { version } : {},
    custom,
  })
}

/** An IP address and a TCP port, as `192.0.2.1:80` or `[::1]:https`. Only the syntax is judged. */
export function tcpAddress(version?: 4 | 6 | Message, message?: Message): Rule<string> {
  if (isMessageInstead(version)) return tcpAddress(undefined, version)
  return socketAddress('tcpAddress', 'TCP', TCP_SERVICES, version, message)
}

/** An IP address and a UDP port, as `192.0.2.1:53` or `[::1]:53`. Only the syntax is judged. */
export function udpAddress(version?: 4 | 6 | Message, message?: Message): Rule<string> {
  if (isMessageInstead(version)) return udpAddress(undefined, version)
  return socketAddress('udpAddress', 'UDP', UDP_SERVICES, version, message)
}
