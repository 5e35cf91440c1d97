import type { Message, Rule } from '../../core/types.js'
import { matching, tested } from '../everyday/define.js'
import { isBase64 } from '../everyday/encodings.js'
import { isIpv6 } from '../everyday/ip-address.js'
import { BAD_ESCAPE, CONTROL, parseGoUrl, type GoUrl } from './go-url-parser.js'
import { isHostname, isPortText } from './hosts.js'

/** The URL tags lower the case first, which turns a dotted capital I and the Kelvin sign into ASCII. */
export function parseLowered(text: string): GoUrl | undefined {
  return parseGoUrl(text.replaceAll('\u0130', 'i').replaceAll('\u212a', 'k'))
}

function isGoUrl(text: string): boolean {
  const url = parseLowered(text)
  if (!url) return false
  return url.scheme === 'file'
    ? url.path.length > 1
    : url.host !== '' || url.opaque !== '' || url.fragment !== ''
}

export function hasHost(text: string, schemes: readonly string[]): boolean {
  const url = parseLowered(text)
  return url !== undefined && url.host !== '' && schemes.includes(url.scheme)
}

/** The `url` tag. It needs a scheme but no host, so `localhost:8080` and `mailto:a@b.c` pass. */
export function goUrl(message?: Message): Rule<string> {
  return tested('url', 'URL', isGoUrl, { custom: message })
}

/** The `http_url` tag: `httpUrl` by the rules of Go's `net/url`. */
export function goHttpUrl(message?: Message): Rule<string> {
  return tested('httpUrl', 'HTTP or HTTPS URL', (text) => hasHost(text, ['http', 'https']), {
    custom: message,
  })
}

/** The `https_url` tag: `httpsUrl` by the rules of Go's `net/url`. */
export function goHttpsUrl(message?: Message): Rule<string> {
  return tested('httpsUrl', 'HTTPS URL', (text) => hasHost(text, ['https']), { custom: message })
}

/**
 * The `uri` tag: what an HTTP request line may name. As in Go, `/abc` and `*` pass, and a fragment is ignored.
 * `strictUri` follows the standard.
 */
export function uri(message?: Message): Rule<string> {
  return tested(
    'uri',
    'URI',
    (text) => {
      const [target = ''] = text.split('#', 1)
      if (!target.startsWith('/')) return target === '*' || parseGoUrl(target) !== undefined
      const [path = ''] = target.split('?', 1)
      return !CONTROL.test(target) && !BAD_ESCAPE.test(path)
    },
    { custom: message },
  )
}

/** A web origin: `http` or `https`, a host and an optional port, and nothing after them. As in Go, no other scheme passes. */
export function origin(message?: Message): Rule<string> {
  return tested(
    'origin',
    'origin',
    (text) => {
      const [, address, name = '', port] =
        /^https?:\/\/(?:\[([^\]]+)\]|([^:]+))(?::(\d*))?$/i.exec(text) ?? []
      return (address ? isIpv6(address) : isHostname(name)) && (!port || isPortText(port))
    },
    { custom: message },
  )
}

/** `data:`, any header, a comma and non-empty base64. As in Go, and unlike RFC 2397, plain text after the comma fails. */
export function dataUri(message?: Message): Rule<string> {
  return tested(
    'dataUri',
    'data URI',
    (text) => text.startsWith('data:') && isBase64(text.slice(text.indexOf(',') + 1)),
    { custom: message },
  )
}

/** Text in which every `%` is followed by two hexadecimal digits. */
export function urlEncoded(message?: Message): Rule<string> {
  return tested('urlEncoded', 'URL-encoded string', (text) => !BAD_ESCAPE.test(text), {
    keywords: { not: { pattern: BAD_ESCAPE.source } },
    custom: message,
  })
}

/**
 * The `jwt` tag: three base64url segments joined by dots, of which the last may be empty. As in Go, nothing is
 * decoded, so `invalid.invalid.invalid` passes. `strictJwt` follows the standard.
 */
export function jwt(message?: Message): Rule<string> {
  return matching('jwt', 'JWT', /^[\w-]+\.[\w-]+\.[\w-]*$/, { custom: message })
}
