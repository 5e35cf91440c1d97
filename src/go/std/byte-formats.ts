// encoding/base64, encoding/hex and json.Valid. After an error the bytes are empty, where Go leaves some.
import { isJson } from '../../formats/go/encodings.js'
import { bytesOfBinary } from './encoding.js'
import { failed, type Fallible } from './errors.js'

type Bytes = Uint8Array | null | undefined

export const jsonValid = (bytes: Bytes): boolean => isJson(bytes ?? '')

/** Go's `base64.Encoding`. */
export interface Base64Encoding {
  readonly isForUrls: boolean
  readonly isPadded: boolean
}

export const base64StdEncoding: Base64Encoding = { isForUrls: false, isPadded: true }
export const base64URLEncoding: Base64Encoding = { isForUrls: true, isPadded: true }
export const base64RawStdEncoding: Base64Encoding = { isForUrls: false, isPadded: false }
export const base64RawURLEncoding: Base64Encoding = { isForUrls: true, isPadded: false }

export function base64DecodeString(
  { isForUrls, isPadded }: Base64Encoding,
  text: string,
): Fallible<Uint8Array> {
  const line = text.replace(/[\r\n]/g, '')
  const digits = isPadded ? line.replace(/==?$/, '') : line
  const isWhole = isPadded ? line.length % 4 === 0 : line.length % 4 !== 1
  if (!isWhole || (isForUrls ? /[^\w-]/ : /[^A-Za-z\d+/]/).test(digits))
    return failed(new Uint8Array(), 'illegal base64 data')
  return [bytesOfBinary(atob(digits.replaceAll('-', '+').replaceAll('_', '/'))), null]
}

export const hexDecodeString = (text: string): Fallible<Uint8Array> =>
  text.length % 2 === 1 || /[^\da-f]/i.test(text)
    ? failed(new Uint8Array(), 'encoding/hex: invalid text')
    : [Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16)), null]

export const hexEncodeToString = (bytes: Bytes): string =>
  Array.from(bytes ?? [], (byte) => byte.toString(16).padStart(2, '0')).join('')

export const bytesEqual = (a: Bytes, b: Bytes): boolean =>
  (a?.length ?? 0) === (b?.length ?? 0) && (a?.every((byte, i) => byte === b![i]) ?? true)
