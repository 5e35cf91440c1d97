import { ipv6Groups, isIpv4 } from '../../formats/everyday/ip-address.js'

/** Go holds `1.2.3.4` as `::ffff:1.2.3.4`. */
export function bitsOf(ip: string | null | undefined): bigint | undefined {
  const groups = ip ? ipv6Groups(isIpv4(ip) ? `::ffff:${ip}` : ip) : undefined
  return groups?.reduce((bits, group) => (bits << 16n) | BigInt(group), 0n)
}
