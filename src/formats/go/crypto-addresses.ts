import type { Message, Rule } from '../../core/types.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { bytesToHex, hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js'
import { matching, tested } from '../everyday/define.js'

const ETHEREUM = /^0x[\dA-Fa-f]{40}$/
const BASE58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz'
const BECH32 = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l'
const BECH32_GENERATOR = [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3]

/** `0x` and 40 hexadecimal digits in any case. */
export function ethAddress(message?: Message): Rule<string> {
  return matching('ethAddress', 'Ethereum address', ETHEREUM, { custom: message })
}

/** An Ethereum address whose capitals are the checksum of EIP-55. */
export function ethChecksumAddress(message?: Message): Rule<string> {
  return tested(
    'ethChecksumAddress',
    'checksummed Ethereum address',
    (text) => {
      if (!ETHEREUM.test(text)) return false
      const lower = text.slice(2).toLowerCase()
      const hash = bytesToHex(keccak_256(utf8ToBytes(lower)))
      return (
        text.slice(2) ===
        lower.replace(/[a-f]/g, (letter, at: number) =>
          hash.charAt(at) >= '8' ? letter.toUpperCase() : letter,
        )
      )
    },
    { custom: message },
  )
}

/** A Bitcoin address in Base58Check that starts with 1 or 3. */
export function btcAddress(message?: Message): Rule<string> {
  return tested(
    'btcAddress',
    'Bitcoin address',
    (text) => {
      const digits = /^[13]\w{25,34}$/.test(text)
        ? [...text].map((character) => BASE58.indexOf(character))
        : [-1]
      if (digits.includes(-1)) return false
      // 25 bytes: a version, a 20-byte hash and 4 bytes of checksum.
      const value = digits.reduce((total, digit) => total * 58n + BigInt(digit), 0n)
      const hex = value.toString(16).padStart(50, '0').slice(-50)
      return bytesToHex(sha256(sha256(hexToBytes(hex.slice(0, 42))))).startsWith(hex.slice(42))
    },
    { custom: message },
  )
}

/** The remainder that BIP 173 defines, which is 1 for a right checksum. */
function bech32Remainder(values: readonly number[]): number {
  return values.reduce(
    (state, value) =>
      BECH32_GENERATOR.reduce(
        (next, term, bit) => ((state >> (25 + bit)) & 1 ? next ^ term : next),
        ((state % 2 ** 25) << 5) ^ value,
      ),
    1,
  )
}

function isBech32Address(text: string): boolean {
  if (!/^(?:bc1[a-z\d]{7,76}|BC1[A-Z\d]{7,76})$/.test(text)) return false
  const values = [...text.slice(3).toLowerCase()].map((character) => BECH32.indexOf(character))
  const [version = 0] = values
  // The witness program lies between the version and six values of checksum, with under five bits to spare.
  const bits = (values.length - 7) * 5
  const bytes = Math.floor(bits / 8)
  const fits = version === 0 ? bytes === 20 || bytes === 32 : version <= 16 && bytes >= 2 && bytes <= 40
  const expandedPrefix = [3, 3, 0, 2, 3]
  return fits && bits % 8 < 5 && !values.includes(-1) && bech32Remainder([...expandedPrefix, ...values]) === 1
}

/** A mainnet SegWit address with the checksum of BIP 173. As in Go, Taproot's Bech32m checksum fails. */
export function btcBech32Address(message?: Message): Rule<string> {
  return tested('btcBech32Address', 'Bech32 Bitcoin address', isBech32Address, { custom: message })
}
