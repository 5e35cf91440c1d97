import { format, rule } from '../../define/rule.js'
import type { Message, Rule } from '../../core/types.js'
import { SchemaError } from '../../core/schema-error.js'
import { checkChoice, matching, tested } from '../everyday/define.js'

/** The `hexadecimal` tag: `hex` with an optional `0x`. */
export function goHex(message?: Message): Rule<string> {
  return matching('hex', 'hexadecimal string', /^(?:0[Xx])?[\dA-Fa-f]+$/, { custom: message })
}

/** Non-empty, padded base32 in upper case (RFC 4648, section 6). */
export function base32(message?: Message): Rule<string> {
  return tested(
    'base32',
    'base32 string',
    (text) => text.length % 8 === 0 && /^[A-Z2-7]+(?:=|={3,4}|={6})?$/.test(text),
    { custom: message },
  )
}

const DIGEST_BITS = {
  md4: 128,
  md5: 128,
  sha1: 160,
  sha256: 256,
  sha384: 384,
  sha512: 512,
  ripemd128: 128,
  ripemd160: 160,
  tiger128: 128,
  tiger160: 160,
  tiger192: 192,
}

/** The hash functions whose length `digest` knows. */
export type DigestAlgorithm =
  | 'md4'
  | 'md5'
  | 'sha1'
  | 'sha256'
  | 'sha384'
  | 'sha512'
  | 'ripemd128'
  | 'ripemd160'
  | 'tiger128'
  | 'tiger160'
  | 'tiger192'

/** Hexadecimal of the length that a hash function gives. As in Go, upper case fails; `hexDigest` takes it. */
export function digest(algorithm: DigestAlgorithm, message?: Message): Rule<string> {
  if (algorithm === undefined) throw new SchemaError("digest needs an algorithm, such as 'sha256'")
  checkChoice('digest', algorithm, Object.keys(DIGEST_BITS))
  const pattern = new RegExp(`^[\\da-f]{${DIGEST_BITS[algorithm] / 4}}$`)
  return matching('digest', `${algorithm} digest`, pattern, { params: { algorithm }, custom: message })
}

/** Looks at each line's first opening only: if no `>` follows that one, none follows a later one. */
function hasTag(text: string): boolean {
  return text.split('\n').some((line) => {
    const opening = line.search(/<\/?[A-Za-z]/)
    return opening >= 0 && line.includes('>', opening)
  })
}

/** Text in which some line holds something like an HTML tag. It does not say that the text is safe or well formed. */
export function html(message?: Message): Rule<string> {
  return format({ code: 'html', message: 'must contain an HTML tag', test: hasTag, custom: message })
}

/** Text that holds `&lt`, `&gt`, `&amp`, `&quot` or a numeric character reference. */
export function htmlEncoded(message?: Message): Rule<string> {
  const entity = /&(?:[lg]t|amp|quot|#x?[\dA-Fa-f]{2})/
  return format({
    code: 'htmlEncoded',
    message: 'must contain an HTML entity',
    test: (text) => entity.test(text),
    keywords: { pattern: entity.source },
    custom: message,
  })
}

const MAX_JSON_DEPTH = 10_000

function nestsTooDeep(json: string): boolean {
  let depth = 0
  let inString = false
  for (let at = 0; at < json.length && depth <= MAX_JSON_DEPTH; at++) {
    const character = json[at]
    if (character === '"') inString = !inString
    else if (character === '\\') at++
    else if (inString) continue
    else if (character === '[' || character === '{') depth++
    else if (character === ']' || character === '}') depth--
  }
  return depth > MAX_JSON_DEPTH
}

export function isJson(value: string | Uint8Array): boolean {
  const text = typeof value === 'string' ? value : new TextDecoder('utf-8', { ignoreBOM: true }).decode(value)
  if (text.length > MAX_JSON_DEPTH && nestsTooDeep(text)) return false
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/** A string or bytes holding one JSON value, nested at most 10,000 deep as in Go. The value is left unparsed. */
export function jsonText(message?: Message): Rule<string | Uint8Array> {
  return rule({
    code: 'jsonText',
    message: 'must be a valid JSON text',
    accepts: ['string', 'bytes'],
    test: isJson,
    custom: message,
  })
}
