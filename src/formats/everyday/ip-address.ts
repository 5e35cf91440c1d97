/** Four decimal bytes. Leading zeros are refused: some parsers read them as octal. */
export const IPV4 = /^(?:(?:25[0-5]|(?:2[0-4]|1\d|[1-9])?\d)\.){3}(?:25[0-5]|(?:2[0-4]|1\d|[1-9])?\d)$/

/** The eight 16-bit groups of an IPv6 address without a zone (RFC 4291, 2.2), or undefined. */
export function ipv6Groups(text: string): number[] | undefined {
  if (text.length > 45) return undefined
  const tail = text.slice(text.lastIndexOf(':') + 1)
  let hex = text
  if (IPV4.test(tail)) {
    const [a = 0, b = 0, c = 0, d = 0] = tail.split('.').map(Number)
    hex = `${text.slice(0, -tail.length)}${(a * 256 + b).toString(16)}:${(c * 256 + d).toString(16)}`
  }
  const [before = [], after, extra] = hex.split('::').map((half) => (half === '' ? [] : half.split(':')))
  const missing = 8 - before.length - (after?.length ?? 0)
  if (extra || (after ? missing < 1 : missing !== 0)) return undefined
  const groups = [...before, ...Array<string>(missing).fill('0'), ...(after ?? [])]
  return groups.every((group) => /^[\da-f]{1,4}$/i.test(group))
    ? groups.map((group) => parseInt(group, 16))
    : undefined
}

export function isIpv4(text: string): boolean {
  return IPV4.test(text)
}

export function isIpv6(text: string): boolean {
  return ipv6Groups(text) !== undefined
}
