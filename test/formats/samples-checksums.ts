import { createHash } from 'node:crypto'
import { keccak_256 } from '@noble/hashes/sha3.js'
import {
  between,
  chars,
  DIGIT,
  draw,
  HEX,
  int,
  mapped,
  mostly,
  pick,
  type Random,
  seq,
  type Text,
  words,
} from './random.js'

/** Appends the digit that makes the weighted sum a multiple of the modulus. Place 0 is that digit's. */
const withCheck = (body: Text, modulus: number, term: (digit: number, place: number) => number): Text =>
  mapped(body, (digits) => {
    const total = [...digits].reverse().reduce((sum, digit, at) => sum + term(Number(digit), at + 1), 0)
    return digits + '0123456789X'.charAt((modulus - (total % modulus)) % modulus)
  })

const divided = (text: Text, separators: string, most: number): Text =>
  mapped(text, (drawn, random) => {
    const characters = [...drawn]
    for (let left = between(random, 0, most); left > 0; left--)
      characters.splice(between(random, 0, characters.length), 0, pick(random, separators))
    return characters.join('')
  })

const luhn = (min: number, max: number): Text =>
  withCheck(chars(DIGIT, min, max), 10, (digit, place) => (place % 2 ? Number('0246813579'[digit]) : digit))
const modulo11 = (length: number): Text =>
  withCheck(chars(DIGIT, length), 11, (digit, place) => digit * (place + 1))
const ean = withCheck(
  seq(mostly(words('978 979'), '977'), chars(DIGIT, 9)),
  10,
  (digit, place) => digit * (place % 2 ? 3 : 1),
)

const ethereum = mapped(chars(HEX, 40), (address) => {
  const hash = Buffer.from(keccak_256(Buffer.from(address))).toString('hex')
  return `0x${[...address].map((digit, at) => (parseInt(hash[at]!, 16) > 7 ? digit.toUpperCase() : digit)).join('')}`
})

function base58Check(random: Random): string {
  const body = Buffer.from(
    draw(seq(words('00 05'), mostly(chars(HEX, 40), seq('0000', chars(HEX, 36)))), random),
    'hex',
  )
  const checksum = createHash('sha256')
    .update(createHash('sha256').update(body).digest())
    .digest('hex')
    .slice(0, 8)
  let text = ''
  for (let value = BigInt(`0x${body.toString('hex')}${checksum}`); value > 0n; value /= 58n) {
    text = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz'.charAt(Number(value % 58n)) + text
  }
  return (body[0] === 0 ? '1' : '') + text
}

function bech32(random: Random): string {
  const length = pick(random, [32, 52, between(random, 0, 70)])
  const values = [pick(random, [0, 0, 1, 16, 17]), ...Array.from({ length }, () => between(random, 0, 31))]
  let state = 1
  for (const value of [3, 3, 0, 2, 3, ...values, 0, 0, 0, 0, 0, 0]) {
    const top = state >> 25
    state = ((state & 0x1ffffff) << 5) ^ value
    for (const [bit, term] of [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3].entries())
      if ((top >> bit) & 1) state ^= term
  }
  for (let shift = 25; shift >= 0; shift -= 5) values.push(((state ^ 1) >> shift) & 31)
  const text = `bc1${values.map((value) => 'qpzry9x8gf2tvdw0s3jn54khce6mua7l'[value]).join('')}`
  return random() < 0.2 ? text.toUpperCase() : text
}

/** Texts whose check digits are right, at lengths and with separators that may not be. */
export const checksumSamples: Record<string, Text> = {
  'isbn isbn10 isbn13': divided([modulo11(9), ean], '-- ', 7),
  issn: mapped(modulo11(7), (digits) => `${digits.slice(0, 4)}-${digits.slice(4)}`),
  credit_card: divided(luhn(10, 19), ' ', 3),
  luhn_checksum: mostly(luhn(0, 18), int(-99, 99)),
  'eth_addr eth_addr_checksum': ethereum,
  btc_addr: base58Check,
  btc_addr_bech32: bech32,
}
