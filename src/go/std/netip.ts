// `net/netip`. An address and a prefix are the text that Go prints for them, and their zero values are `null`.

import { failed, type Fallible } from './errors.js'
import { bitsOf } from './ip-bits.js'
import * as net from './net.js'
import { panic } from './panic.js'

type Held = string | null

const withoutZone = (addr: Held): Held => addr && addr.split('%', 1)[0]!

/** Unlike `net.IP`, an address of version 4 is not the one of version 6 that maps it. */
export function netipParseAddr(text: string): Fallible<Held> {
  const bare = withoutZone(text)!
  const [ip, zone, isLong] = [net.netParseIP(bare), text.slice(bare.length), bare.includes(':')]
  if (ip === null || zone === '%' || (zone && !isLong)) return failed(null, 'invalid IP address')
  return [`${isLong && !ip.includes(':') ? '::ffff:' : ''}${ip}${zone}`, null]
}

export function netipParsePrefix(text: string): Fallible<Held> {
  const [, address = '', bits] = /^([^%/]*)\/(0|[1-9]\d*)$/.exec(text) ?? []
  const [addr] = netipParseAddr(address)
  return addr && Number(bits) <= addrBitLen(addr)
    ? [`${addr}/${bits}`, null]
    : failed(null, 'invalid IP prefix')
}

export const netipMustParseAddr = (text: string): Held =>
  netipParseAddr(text)[0] ?? panic('invalid IP address')
export const netipMustParsePrefix = (text: string): Held =>
  netipParsePrefix(text)[0] ?? panic('invalid IP prefix')

export const addrIsValid = (addr: Held): boolean => addr !== null
export const addrIs6 = (addr: Held): boolean => addr?.includes(':') ?? false
export const addrIs4 = (addr: Held): boolean => addr !== null && !addrIs6(addr)
export const addrIs4In6 = (addr: Held): boolean => /^::ffff:\d+\./.test(addr ?? '')
export const addrBitLen = (addr: Held): number => (addrIs6(addr) ? 128 : addr ? 32 : 0)
export const addrUnmap = (addr: Held): Held => (addrIs4In6(addr) ? net.ipTo4(withoutZone(addr)) : addr)
export const addrZone = (addr: Held): string => addr?.slice(withoutZone(addr)!.length + 1) ?? ''
export const addrString = (addr: Held): string => addr ?? 'invalid IP'
export const addrIsUnspecified = (addr: Held): boolean => addr === '0.0.0.0' || addr === '::'
export const addrIsLoopback = (addr: Held): boolean => net.ipIsLoopback(withoutZone(addr))
export const addrIsPrivate = (addr: Held): boolean => net.ipIsPrivate(withoutZone(addr))
export const addrIsMulticast = (addr: Held): boolean => net.ipIsMulticast(withoutZone(addr))
export const addrIsLinkLocalUnicast = (addr: Held): boolean => net.ipIsLinkLocalUnicast(withoutZone(addr))
export const addrIsLinkLocalMulticast = (addr: Held): boolean => net.ipIsLinkLocalMulticast(withoutZone(addr))

/** With a zone, `::` is not the unspecified address. */
export const addrIsGlobalUnicast = (addr: Held): boolean =>
  addr?.startsWith('::%') === true || net.ipIsGlobalUnicast(withoutZone(addr))

export const prefixIsValid = (prefix: Held): boolean => prefix !== null
export const prefixAddr = (prefix: Held): Held => prefix && prefix.split('/')[0]!
export const prefixBits = (prefix: Held): number => Number(prefix?.split('/')[1] ?? -1)
export const prefixString = (prefix: Held): string => prefix ?? 'invalid Prefix'

export function prefixContains(prefix: Held, addr: Held): boolean {
  const base = prefixAddr(prefix)
  if (!base || addrBitLen(base) !== addrBitLen(addr) || addrZone(addr)) return false
  return (bitsOf(base)! ^ bitsOf(addr)!) >> BigInt(addrBitLen(base) - prefixBits(prefix)) === 0n
}
