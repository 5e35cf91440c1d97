import { utf8Length } from '../../../core/measure.js'
import { runes } from '../encoding.js'
import { netParseCIDR, netParseIP, netParseMAC, netSplitHostPort } from '../net.js'
import { strconvAtoi } from '../strconv.js'
import { urlParse, urlParseRequestURI } from '../url.js'

export const govalidatorIsIP = (text: string): boolean => netParseIP(text) !== null
export const govalidatorIsIPv4 = (text: string): boolean => govalidatorIsIP(text) && text.includes('.')
export const govalidatorIsIPv6 = (text: string): boolean => govalidatorIsIP(text) && text.includes(':')
export const govalidatorIsCIDR = (text: string): boolean => !netParseCIDR(text)[2]
export const govalidatorIsMAC = (text: string): boolean => !netParseMAC(text)[1]

export function govalidatorIsPort(text: string): boolean {
  const [port, error] = strconvAtoi(text)
  return !error && port > 0 && port < 65536
}

export const govalidatorIsDNSName = (text: string): boolean =>
  text.replaceAll('.', '').length < 256 &&
  /^\w[\w-]{0,62}(?:\.\w[\w-]{0,62})*[._]?$/.test(text) &&
  !govalidatorIsIP(text)

export const govalidatorIsHost = (text: string): boolean =>
  govalidatorIsIP(text) || govalidatorIsDNSName(text)

export function govalidatorIsDialString(text: string): boolean {
  const [host, port, error] = netSplitHostPort(text)
  return !error && govalidatorIsHost(host) && govalidatorIsPort(port)
}

export const govalidatorIsRequestURI = (text: string): boolean => !urlParseRequestURI(text)[1]
export const govalidatorIsRequestURL = (text: string): boolean =>
  govalidatorIsRequestURI(text) && urlParseRequestURI(text)[0]!.Scheme !== ''

/** The library's grammar wants a quote before each character, and `(` where a backslash would escape one. */
const QUOTED =
  /^(?:"(?:(?:[\t ]*\r\n)?[\t ]+)?(?:[^\0\t\n\r "\\\x80-\uffff]|\xe9|\([^\0\n\x80-\uffff]))*(?:(?:[\t ]*\r\n)?[\t ]+)?"$/

export function govalidatorIsEmail(text: string): boolean {
  // Most characters beyond ASCII count as letters.
  const plain = text.replace(/[\xa0-\ud7ff\uf900-\ufdcf\ufdf0-\uffef]/g, '\xe9')
  const at = plain.lastIndexOf('@')
  const local = plain.slice(0, Math.max(at, 0))
  return (
    /^[a-z\d](?:[\w.~-]*[a-z\d])?\.[a-z](?:[\w~-]*[a-z])?\.?$/i.test(
      plain.slice(at + 1).replaceAll('\xe9', 'a'),
    ) &&
    (local.split('.').every((atom) => /^[\w\xe9!#-'*+/=?^`{-~-]+$/.test(atom)) || QUOTED.test(local))
  )
}

/** It may have a zone only if it is link-local, and an IPv4 tail only straight after `::` or the mapping prefix. */
function isBracketed(address: string): boolean {
  if (/^fe80:(?::[\da-fA-F]{0,4}){0,4}%[\da-zA-Z]+$/.test(address)) return true
  const tail = /^(?:::(?:ffff(?::0{1,4})?:)?|(?:[\da-fA-F]{1,4}:){1,4}:)(.*\..*)$/.exec(address)?.[1]
  return tail ? isDotted(tail) : govalidatorIsIPv6(address) && !address.includes('.')
}

/** Four octets, of which one of two digits may start with 0. */
function isDotted(text: string): boolean {
  const octets = text.split('.')
  return octets.length === 4 && octets.every((octet) => /^(?:\d|[12]?\d\d)$/.test(octet) && +octet < 256)
}

/** It ends in words with one or two hyphens between them. Dots and underscores may stand only in an ASCII start. */
function isHostName(name: string): boolean {
  const plain = name.replace(/[\xa1-\uffff]/gu, '\xe9')
  if (!/[a-zA-Z\d\xe9]$/.test(plain)) return false
  const words = /^(?:[^]*(?:[^a-zA-Z\d\xe9-]|---))?-*/.exec(plain)![0].length
  if (words === 0 || plain.slice(0, words) === 'www.') return true
  // The start takes at least one character of the words, and leaves at least one.
  const taken = plain.slice(words).search(/[a-zA-Z\d][a-zA-Z\d\xe9]/) + 1
  const start = taken > 0 ? plain.slice(0, words + taken) : ''
  return (
    /^[a-z\d][\w-]*[a-z\d](?:\.[a-z\d]+(?:-[a-z\d]+)*)*$/i.test(start) ||
    /^[a-z\d](?:[._-]?[a-z\d])*[a-z\d]\.[a-z\d]+$/i.test(start)
  )
}

function startsWithHost(text: string): boolean {
  const host = /^[^/?#]*/.exec(text)![0].replace(/\.?(?::\d{1,5})?$/, '')
  if (host.includes('@')) return false
  if (/^\[.*\]$/.test(host)) return isBracketed(host.slice(1, -1))
  return (
    (isDotted(host) && !/^(?:0|22[4-9]|23\d)/.test(host)) ||
    isHostName(host) ||
    isHostName(host.replace(/\.[a-zA-Z\xa1-\uffff]+$/u, ''))
  )
}

/** The scheme is optional, and whatever stands before an `@` passes for a user. */
export function govalidatorIsURL(text: string): boolean {
  if (utf8Length(text) < 4 || runes(text).length > 2082 || /^\.|[\t\n\f\r ]/.test(text)) return false
  const [url, error] = urlParse(text.includes(':') && !text.includes('://') ? `http://${text}` : text)
  if (error || !url || url.Host.startsWith('.')) return false
  if (url.Host === '' && url.Path !== '' && !url.Path.includes('.')) return false
  const starts = text.matchAll(/^(?:ftp|https?|tcp|udp|wss?):\/\/|(?!^)@/g)
  return (
    startsWithHost(text) ||
    [...starts].some(({ 0: head, index }) => startsWithHost(text.slice(index + head.length)))
  )
}
