import type { Rule } from '../../core/types.js'
import { tested } from './define.js'

// The host is bounded because the URL parser's Punycode step is quadratic in it.
const SCHEME_AND_HOST = /^[a-z][a-z\d+.-]*:\/\/(?:[^/?#]*@)?[^/?#@]{1,260}(?:[/?#]|$)/i
// The URL parser would drop or rewrite these, and so judge another text than the one that is kept.
const REPAIRED = /[\s\\]|[^ -~\u00a0-\uffff]/

function isUrl(text: string): boolean {
  if (!SCHEME_AND_HOST.test(text) || REPAIRED.test(text)) return false
  try {
    return new URL(text).hostname !== ''
  } catch {
    return false
  }
}

/** An absolute URL of any scheme with `//` and a host, as the WHATWG parser reads it. For links, see `httpUrl`. */
export function url(): Rule<string> {
  return tested('url', 'URL', isUrl)
}

/** A `url` whose scheme is `http` or `https`. */
export function httpUrl(): Rule<string> {
  return tested('httpUrl', 'HTTP or HTTPS URL', (text) => /^https?:/i.test(text) && isUrl(text))
}

/** A `url` whose scheme is `https`. */
export function httpsUrl(): Rule<string> {
  return tested('httpsUrl', 'HTTPS URL', (text) => /^https:/i.test(text) && isUrl(text))
}
