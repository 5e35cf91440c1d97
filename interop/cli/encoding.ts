import { Failure } from './failure.js'

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be'

export const NOT_UTF8 =
  'holds bytes that are not UTF-8, perhaps Windows-1252 or another legacy encoding: save the file as UTF-8'

/** How many bytes `encodingOf` needs. */
export const SNIFF_LENGTH = 4

/** JSON and Go start with ASCII, so the zero bytes give UTF-16 away even without a byte-order mark. */
export function encodingOf(start: Buffer, name: string): Encoding {
  const head = start.subarray(0, SNIFF_LENGTH).toString('hex')
  if (/^(?:fffe0000|0000feff|000000(?!00)|(?!00)..000000)/.test(head))
    throw new Failure(`${name} is UTF-32: save it as UTF-8`)
  if (/^(?:1f8b|504b0304|28b52ffd)/.test(head)) throw new Failure(`${name} is compressed: unpack it first`)
  if (/^(?:fffe|(?!00)..00)/.test(head)) return 'utf-16le'
  return /^(?:feff|00(?!00)..)/.test(head) ? 'utf-16be' : 'utf-8'
}
