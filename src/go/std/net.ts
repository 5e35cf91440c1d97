import { isIpv4 } from '../../formats/everyday/ip-address.js'
import { failed, type Fallible, GoError } from './errors.js'
import { bitsOf } from './ip-bits.js'
import { deref } from './panic.js'

/** Go's `net.IP`, as text. Nil is `null`, and is also decoded from empty text. */
export type IP = string | null | undefined

/** Go's `net.IPNet`. */
export interface IPNet {
  readonly IP: string
  /** How many of the 128 bits of an address may differ from `IP`. */
  readonly hostBits: number
}

const isMapped = (bits: bigint): boolean => bits >> 32n === 0xffffn

function textOf(bits: bigint): string {
  const parts = (count: number, width: number): bigint[] =>
    Array.from({ length: count }, (_, i) => BigInt.asUintN(width, bits >> BigInt(width * (count - 1 - i))))
  if (isMapped(bits)) return parts(4, 8).join('.')
  const text = parts(8, 16)
    .map((group) => group.toString(16))
    .join(':')
  const longest = Math.max(...(text.match(/\b0(?::0)+\b/g) ?? []).map((zeros) => zeros.length), 0)
  return longest === 0 ? text : text.replace(new RegExp(`:?\\b0(?::0){${(longest - 1) / 2}}\\b:?`), '::')
}

export function netParseIP(text: string): string | null {
  const bits = bitsOf(text)
  return bits === undefined ? null : textOf(bits)
}

export function netParseCIDR(
  text: string,
): [ip: string | null, network: IPNet | null, error: GoError | null] {
  const [, address = '', prefix] = /^([^/]+)\/(\d+)$/.exec(text) ?? []
  const [bits, hostBits] = [bitsOf(address), (isIpv4(address) ? 32 : 128) - Number(prefix)]
  if (bits === undefined || hostBits < 0) return [null, null, new GoError('invalid CIDR address')]
  return [textOf(bits), { IP: textOf((bits >> BigInt(hostBits)) << BigInt(hostBits)), hostBits }, null]
}

export function ipNetContains(network: IPNet | null, ip: IP): boolean {
  const [base, bits, shift] = [bitsOf(deref(network).IP)!, bitsOf(ip), BigInt(deref(network).hostBits)]
  return bits !== undefined && isMapped(bits) === isMapped(base) && bits >> shift === base >> shift
}

const isIn = (ip: IP, ...blocks: string[]): boolean =>
  blocks.some((block) => ipNetContains(netParseCIDR(block)[1], ip))

export const ipString = (ip: IP): string => ipTo16(ip) ?? '<nil>'
export const ipEqual = (a: IP, b: IP): boolean => bitsOf(a) === bitsOf(b)
export const ipTo16 = (ip: IP): string | null => netParseIP(ip ?? '')
export const ipTo4 = (ip: IP): string | null => (isMapped(bitsOf(ip) ?? 0n) ? ipTo16(ip) : null)
export const ipIsUnspecified = (ip: IP): boolean => isIn(ip, '0.0.0.0/32', '::/128')
export const ipIsLoopback = (ip: IP): boolean => isIn(ip, '127.0.0.0/8', '::1/128')
export const ipIsPrivate = (ip: IP): boolean =>
  isIn(ip, '10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', 'fc00::/7')
export const ipIsMulticast = (ip: IP): boolean => isIn(ip, '224.0.0.0/4', 'ff00::/8')
export const ipIsLinkLocalUnicast = (ip: IP): boolean => isIn(ip, '169.254.0.0/16', 'fe80::/10')
export const ipIsLinkLocalMulticast = (ip: IP): boolean =>
  isIn(ip, '224.0.0.0/24') || /^ff\w2:/.test(ipString(ip))
export const ipIsInterfaceLocalMulticast = (ip: IP): boolean => /^ff\w1:/.test(ipString(ip))

export const ipIsGlobalUnicast = (ip: IP): boolean =>
  ipTo16(ip) !== null &&
  !ipEqual(ip, '255.255.255.255') &&
  ![ipIsUnspecified, ipIsLoopback, ipIsMulticast, ipIsLinkLocalUnicast].some((test) => test(ip))

export function netSplitHostPort(text: string): [host: string, port: string, error: GoError | null] {
  const [, bracketed, plain, port] = /^(?:\[([^[\]]*)\]|([^[\]:]*)):([^[\]:]*)$/.exec(text) ?? []
  if (port !== undefined) return [bracketed ?? plain!, port, null]
  return ['', '', new GoError(text.includes(':') ? 'malformed host and port' : 'missing port in address')]
}

export const netJoinHostPort = (host: string, port: string): string =>
  host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`

const MAC = /^(?:[\da-f]{2}([:-])[\da-f]{2}(?:\1[\da-f]{2})*|[\da-f]{4}(?:\.[\da-f]{4})*|[\da-f]*)$/i

export function netParseMAC(text: string): Fallible<Uint8Array | null> {
  const digits = text.length < 60 && MAC.test(text) ? text.replace(/\W/g, '') : ''
  if (![12, 16, 40].includes(digits.length)) return failed(null, 'invalid MAC address')
  return [Uint8Array.from(digits.match(/../g)!, (pair) => parseInt(pair, 16)), null]
}
