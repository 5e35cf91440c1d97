import { isIpv6 } from '../everyday/ip-address.js'

/** The parts of an absolute URL, still percent-encoded. A part that is absent is empty. */
export interface GoUrl {
  readonly scheme: string
  /** What follows the scheme when no slash does: `8080` in `localhost:8080`. */
  readonly opaque: string
  /** With the port. */
  readonly host: string
  readonly path: string
  readonly fragment: string
}

export const BAD_ESCAPE = /%(?![\dA-Fa-f]{2})/
export const CONTROL = /[^ -~\u0080-\uffff]/
const HOST_TEXT = /^[\w!"$%&'()*+,.:;<=>[\]~\u0080-\uffff-]*$/
const USER_TEXT = /^[\w!$%&'()*+,.:;=@~-]*$/

/** A zone may escape a space, or an ASCII character that it could also hold as it is. */
function isZone(text: string): boolean {
  const unescaped = text.replace(/%([0-7][\da-f])/gi, (_, byte: string) =>
    byte === '20' || byte === '25' ? '_' : String.fromCharCode(parseInt(byte, 16)),
  )
  return text !== '' && HOST_TEXT.test(unescaped) && !unescaped.includes('%')
}

function isHost(host: string, scheme: string): boolean {
  if (host.includes('[', 1)) return false
  if (host.startsWith('[')) {
    const [, address = '', zone] = /^\[([\da-f:.]+)(?:%25([^]*))?\](?::\d*)?$/i.exec(host) ?? []
    return isIpv6(address) && (zone === undefined || isZone(zone))
  }
  // Other schemes may list several hosts with ports, as database URLs do.
  const colon = scheme === 'http' || scheme === 'https' ? host.indexOf(':') : host.lastIndexOf(':')
  if (colon >= 0 && /\D/.test(host.slice(colon + 1))) return false
  return HOST_TEXT.test(host) && !/%(?!25|[89a-f][\da-f])/i.test(host)
}

/** Splits a URL that has a scheme, or gives undefined where Go's `url.Parse` fails or finds no scheme. */
export function parseGoUrl(text: string): GoUrl | undefined {
  const match = /^([a-z][a-z\d+.-]*):([^?#]*)([^#]*)#?/i.exec(text)
  if (!match) return undefined
  const [head, name = '', rest = ''] = match
  const fragment = text.slice(head.length)
  if (CONTROL.test(head) || BAD_ESCAPE.test(fragment)) return undefined
  const scheme = name.toLowerCase()
  if (!rest.startsWith('/')) return { scheme, opaque: rest, host: '', path: '', fragment }

  const [prefix = '', authority = ''] = /^\/\/([^/]*)/.exec(rest) ?? []
  const at = authority.lastIndexOf('@')
  const host = authority.slice(at + 1)
  if (BAD_ESCAPE.test(rest) || !USER_TEXT.test(authority.slice(0, at + 1)) || !isHost(host, scheme))
    return undefined
  return { scheme, opaque: '', host, path: rest.slice(prefix.length), fragment }
}
