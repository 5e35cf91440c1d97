import { format } from '../../define/rule.js'
import { SchemaError } from '../../core/schema-error.js'
import { listOf, show } from '../../core/show.js'
import type { Message, MessageOrIndex, Rule } from '../../core/types.js'
import { isMessage } from '../../define/message.js'
import { tested } from './define.js'

// The host is bounded because the URL parser's Punycode step is quadratic in it.
const SCHEME_AND_HOST = /^[a-z][a-z\d+.-]*:\/\/(?:[^/?#]*@)?[^/?#@]{1,260}(?:[/?#]|$)/i
// The URL parser would drop or rewrite these, and so judge another text than the one that is kept.
const REPAIRED = /[\s\\]|[^ -~\u00a0-\uffff]/
// The parser, which is slow, takes any link whose host is a short ASCII name that is no address and no Punycode.
const ORDINARY = /^https?:\/\/(?:(?!xn--)[a-z\d-]{1,40}\.){1,5}[a-z]{1,40}(?:[/?#]|$)/i

function isUrl(text: string): boolean {
  if (REPAIRED.test(text)) return false
  if (ORDINARY.test(text)) return true
  try {
    return SCHEME_AND_HOST.test(text) && new URL(text).hostname !== ''
  } catch {
    return false
  }
}

/** A URL whose scheme may do without a host, or name several, as those of databases do. */
function isAnyUrl(text: string): boolean {
  const [, scheme, user = '', hosts, rest] =
    /^([a-z][a-z\d+.-]*):(?:\/\/([^/?#]*@)?([^/?#]*))?(.*)$/is.exec(text) ?? []
  // The parser would make up a host for these schemes, as in `http:example.com`.
  if (!scheme || /^(?:https?|wss?|ftp)$/i.test(scheme)) return isUrl(text)
  if (REPAIRED.test(text)) return false
  if (!hosts) return rest !== '' && (!user || rest!.startsWith('/'))
  return hosts.split(',').every((host) => isUrl(`${scheme}://${host}`))
}

/** The options of `url`. */
export interface UrlOptions {
  /** The only schemes that pass, without their colon: `['mailto', 'tel']`. */
  readonly schemes?: readonly string[]
  /**
   * With `false`, takes `mailto:a@b.co`, `file:///etc/hosts`, `postgres:///db` and `mongodb://a:1,b:2/db` too.
   * Default: `true`, unless `schemes` is given. `http`, `https`, `ws`, `wss` and `ftp` always need one host.
   */
  readonly requireHost?: boolean
}

/** An absolute URL of any scheme with `//` and a host, as the WHATWG parser reads it. For links, see `httpUrl`. */
export function url(options: UrlOptions | Message = {}, message?: MessageOrIndex): Rule<string> {
  if (isMessage(options)) return url(undefined, options)
  const { schemes, requireHost = !schemes } = options
  const test = requireHost ? isUrl : isAnyUrl
  if (!schemes) return tested('url', 'URL', test, { custom: message })
  if (!Array.isArray(schemes) || !schemes[0] || !schemes.every((name) => /^[a-z][a-z\d+.-]*$/i.test(name))) {
    throw new SchemaError("url takes one or more schemes without their colon: url({ schemes: ['mailto'] })")
  }
  const names = schemes.map((name: string) => name.toLowerCase())
  return format({
    code: 'url',
    params: { schemes: names },
    message: `must be a valid URL with the scheme ${listOf(names.map(show), 'or')}`,
    test: (text) => test(text) && names.includes(text.slice(0, text.indexOf(':')).toLowerCase()),
    custom: message,
  })
}

/** A `url` whose scheme is `http` or `https`. */
export function httpUrl(message?: Message): Rule<string> {
  return tested('httpUrl', 'HTTP or HTTPS URL', (text) => /^https?:/i.test(text) && isUrl(text), {
    custom: message,
  })
}

/** A `url` whose scheme is `https`. */
export function httpsUrl(message?: Message): Rule<string> {
  return tested('httpsUrl', 'HTTPS URL', (text) => /^https:/i.test(text) && isUrl(text), { custom: message })
}
