import type { Message, MessageOrIndex, Rule } from '../../core/types.js'
import { isDictionary } from '../../core/value-type.js'
import { isMessage } from '../../define/message.js'
import { checkChoice, matching, tested } from './define.js'

/** The JSON object that a segment of unpadded base64url holds, if it holds one. */
function objectIn(segment: string): Record<string, unknown> | undefined {
  try {
    const binary = atob(segment.replaceAll('-', '+').replaceAll('_', '/'))
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0))
    const value: unknown = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes))
    return isDictionary(value) ? value : undefined
  } catch {
    return undefined
  }
}

function isJwt(text: string, algorithm: string | undefined): boolean {
  const [, header, claims = '', signature = ''] = /^([\w-]+)\.([\w-]+)\.([\w-]*)$/.exec(text) ?? []
  const alg = header && objectIn(header)?.alg
  if (!alg || typeof alg !== 'string' || (algorithm ?? alg) !== alg) return false
  // RFC 7519, 6.1: an unsecured JWT has no signature, and only it has none.
  return (alg === 'none') === (signature === '') && signature.length % 4 !== 1 && !!objectIn(claims)
}

/**
 * A JWT in the three parts of RFC 7519: a JSON header that names an algorithm (`alg`, if that is given), a JSON
 * object of claims, and a signature. The signature is not verified.
 */
export function strictJwt(
  options: { readonly alg?: string } | Message = {},
  message?: MessageOrIndex,
): Rule<string> {
  if (isMessage(options)) return strictJwt(undefined, options)
  const { alg } = options
  return tested('jwt', 'JWT', (text) => isJwt(text, alg), {
    params: alg === undefined ? {} : { alg },
    custom: message,
  })
}

const DIGEST_BITS = { md5: 128, sha1: 160, sha224: 224, sha256: 256, sha384: 384, sha512: 512 }

/** Hexadecimal in either case, of the length that a hash function gives. */
export function hexDigest(
  algorithm: 'md5' | 'sha1' | 'sha224' | 'sha256' | 'sha384' | 'sha512',
  message?: MessageOrIndex,
): Rule<string> {
  checkChoice('hexDigest', algorithm ?? null, Object.keys(DIGEST_BITS))
  const pattern = new RegExp(`^[\\dA-Fa-f]{${DIGEST_BITS[algorithm] / 4}}$`)
  return matching('digest', `${algorithm} digest`, pattern, { params: { algorithm }, custom: message })
}
