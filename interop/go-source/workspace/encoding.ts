import { Failure } from './failure.js'

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be'

export const NOT_UTF8 =
  'holds bytes that are not UTF-8, perhaps Windows-1252 or another legacy encoding: save the file as UTF-8'

/** How many bytes `encodingOf` needs. */
export const SNIFF_LENGTH = 4

/** The first bytes of compressed files, by the program that unpacks them. */
const PACKED = {
  gunzip: '1f8b',
  unzip: '504b0304',
  unzstd: '28b52ffd',
  unxz: 'fd377a58',
  bunzip2: '425a68',
  unlz4: '04224d18',
  '7z': '377abcaf',
}

/** JSON and Go start with ASCII, so the zero bytes give UTF-16 away even without a byte-order mark. */
export function encodingOf(start: Uint8Array, name: string): Encoding {
  const head = Array.from(start.subarray(0, SNIFF_LENGTH), (byte) => byte.toString(16).padStart(2, '0')).join(
    '',
  )
  if (/^(?:fffe0000|0000feff|000000(?!00)|(?!00)..000000)/.test(head))
    throw new Failure(`${name} is UTF-32: save it as UTF-8`)
  const [packer] = Object.entries(PACKED).find(([, start]) => head.startsWith(start)) ?? []
  if (packer) throw new Failure(`${name} is compressed: unpack it first, with ${packer}`)
  if (/^(?:fffe|(?!00)..00)/.test(head)) return 'utf-16le'
  return /^(?:feff|00(?!00)..)/.test(head) ? 'utf-16be' : 'utf-8'
}
