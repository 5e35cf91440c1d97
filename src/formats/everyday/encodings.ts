import type { Message, MessageOrIndex, Rule } from '../../core/types.js'
import { isMessage } from '../../define/message.js'
import { matching, tested } from './define.js'

/** Whether a text is non-empty, padded base64 in the standard alphabet. */
export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z\d+/]+={0,2}$/.test(text)
}

/** The grammar for JSON Schema. The tests count the length instead, which needs no stack. */
function grammar(digit: string, ending: string): { pattern: string } {
  return { pattern: `^(?:${digit}{4})*${digit}{2}(?:${ending})$` }
}

/** One or more hexadecimal digits in either case, without `0x`. */
export function hex(message?: Message): Rule<string> {
  return matching('hex', 'hexadecimal string', /^[\dA-Fa-f]+$/, { custom: message })
}

/** Non-empty, padded base64 (RFC 4648, section 4). */
export function base64(message?: Message): Rule<string> {
  const digit = '[A-Za-z\\d+/]'
  return tested('base64', 'base64 string', isBase64, {
    keywords: grammar(digit, `==|${digit}=|${digit}{2}`),
    custom: message,
  })
}

/** Non-empty, URL-safe base64 (RFC 4648, section 5). `padding` demands or forbids the `=`; by default both pass. */
export function base64url(
  options: { readonly padding?: boolean } | Message = {},
  message?: MessageOrIndex,
): Rule<string> {
  if (isMessage(options)) return base64url(undefined, options)
  const { padding } = options
  const test = (text: string): boolean => {
    const padded = text.endsWith('=')
    if (padded && padding === false) return false
    return (padded || padding ? text.length % 4 === 0 : text.length % 4 !== 1) && /^[\w-]+={0,2}$/.test(text)
  }
  const ending = `${padding ? '[\\w-]{2}' : '[\\w-]{0,2}'}${padding === false ? '' : '|==|[\\w-]='}`
  return tested('base64url', 'base64url string', test, {
    params: padding === undefined ? {} : { padding },
    keywords: grammar('[\\w-]', ending),
    custom: message,
  })
}
