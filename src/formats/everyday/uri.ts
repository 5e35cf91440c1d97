import type { Message, Rule } from '../../core/types.js'
import { tested } from './define.js'
import { isIpv6 } from './ip-address.js'

// The grammar of RFC 3986, appendix A. Escapes are checked apart, so that no pattern repeats a group.
const PARTS = /^[a-z][a-z\d+.-]*:(?:\/\/([^/?#]*))?([^#]*)(?:#(.*))?$/is
const AUTHORITY = /^(?:[\w.~!$&'()*+,;=%:-]*@)?(?:\[([^\]]*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/
const FUTURE_ADDRESS = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i
const PATH_OR_QUERY = /^[\w.~!$&'()*+,;=%:@/?-]*$/

function isUri(text: string): boolean {
  const [, authority = '', path, fragment = ''] = PARTS.exec(text) ?? []
  if (path === undefined || !PATH_OR_QUERY.test(path + fragment) || /%(?![\da-f]{2})/i.test(text))
    return false
  const [matched, address] = AUTHORITY.exec(authority) ?? []
  return matched !== undefined && (address === undefined || isIpv6(address) || FUTURE_ADDRESS.test(address))
}

/** A URI by RFC 3986: it has a scheme, and only ASCII. `/abc` is a relative reference, and fails. */
export function strictUri(message?: Message): Rule<string> {
  return tested('uri', 'URI', isUri, { custom: message })
}
