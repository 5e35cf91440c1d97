// An address of RFC 5322, as net/mail reads one.
import { base64DecodeString, base64StdEncoding } from './byte-formats.js'
import { binaryOfBytes, fromBinary, toBinary } from './encoding.js'
import { failed, type Fallible } from './errors.js'
import { netParseIP } from './net.js'
import { utf8ValidString } from './utf8.js'

/** Go's `mail.Address`. */
export interface MailAddress {
  Name: string
  Address: string
}

const SPACE = /[ \t]*/y
const ATOM = /[\w!#$%&'*+/=?^`{|}~.\u0080-\uffff-]+/y
const QUOTED = /"[\t !#-[\]-~\u0080-\uffff]*(?:\\[\t -~\u0080-\uffff][\t !#-[\]-~\u0080-\uffff]*)*"/y
const LITERAL = /\[[\da-f:.]+\]/iy
const ENCODED_WORD = /^=\?([^?]+)\?([bq])\?([^?]*)\?=$/i

function encodedBytes(method: string, text: string): string | undefined {
  if (/b/i.test(method)) {
    const [bytes, error] = base64DecodeString(base64StdEncoding, text)
    return error ? undefined : binaryOfBytes(bytes)
  }
  if (/=(?![\da-f]{2})|[^\t\n\r -~]/i.test(text)) return undefined
  return text
    .replaceAll('_', ' ')
    .replace(/=(..)/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)))
}

/** The text of an encoded word of RFC 2047; `undefined` for any other word, and `null` for an unknown charset. */
function decodeWord(word: string): string | null | undefined {
  const [, charset, method = '', text = ''] = ENCODED_WORD.exec(word) ?? []
  const binary = charset === undefined ? undefined : encodedBytes(method, text)
  if (binary === undefined) return undefined
  if (/^utf-8$/i.test(charset!)) return fromBinary(binary)
  if (/^iso-8859-1$/i.test(charset!)) return binary
  return /^us-ascii$/iu.test(charset!) ? binary.replace(/[\x80-\xff]/g, '\ufffd') : null
}

/** Each method gives `undefined` or false where the text is not what it reads. */
class AddressReader {
  private at = 0

  constructor(private readonly text: string) {}

  /** All the addresses, of which a group may hold any number. */
  whole(isList: boolean): MailAddress[] | undefined {
    const all: MailAddress[][] = []
    do {
      if (isList) this.take(/[ \t,]*/y)
      if (all.length > 0 && this.at === this.text.length) break
      const found = this.address(true)
      if (!found || !this.skipComments()) return undefined
      all.push(found)
    } while (isList && this.skip(','))
    return this.at === this.text.length ? all.flat() : undefined
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at
    const [found] = pattern.exec(this.text) ?? []
    if (found === undefined || !utf8ValidString(found)) return undefined
    this.at += found.length
    return found
  }

  private skip(character: string): boolean {
    const isNext = this.text[this.at] === character
    if (isNext) this.at++
    return isNext
  }

  private skipAfterSpace(character: string): boolean {
    this.take(SPACE)
    return this.skip(character)
  }

  /** After its opening bracket. */
  private comment(): string | undefined {
    let comment = ''
    for (let depth = 1; this.at < this.text.length; comment += this.text[this.at++]) {
      const character = this.text[this.at]
      if (character === '\\' && this.at + 1 < this.text.length) this.at++
      else if (character === '(') depth++
      else if (character === ')' && --depth === 0 && this.skip(')')) return comment
    }
    return undefined
  }

  private skipComments(): boolean {
    while (this.skipAfterSpace('(')) if (this.comment() === undefined) return false
    return true
  }

  private quoted = (): string | undefined =>
    this.take(QUOTED)
      ?.slice(1, -1)
      .replace(/\\([^])/g, '$1')

  private dotAtom(): string | undefined {
    const atom = this.take(ATOM)
    return /^\.|\.\.|\.$/.test(atom ?? '') ? undefined : atom
  }

  private domain(): string | undefined {
    this.take(SPACE)
    const literal = this.take(LITERAL)
    return literal === undefined ? this.dotAtom() : netParseIP(literal.slice(1, -1)) ? literal : undefined
  }

  private addressSpec(): string | undefined {
    const start = this.at
    this.take(SPACE)
    const local = this.quoted() ?? this.dotAtom()
    const domain = local && this.skip('@') && this.domain()
    if (domain) return `${local}@${domain}`
    this.at = start
    return undefined
  }

  private phrase(): string | undefined {
    const words: string[] = []
    // Encoded words in a row are one word.
    let encoded = ''
    for (;;) {
      if (words.length > 0 && !this.skipComments()) return undefined
      this.take(SPACE)
      const quoted = this.quoted()
      const word = quoted ?? this.take(ATOM)
      const decoded = word === undefined ? null : quoted === undefined ? decodeWord(word) : undefined
      if (typeof decoded === 'string') {
        encoded += decoded
        continue
      }
      if (encoded) words.push(fromBinary(toBinary(encoded)))
      if (decoded === null) return words.length > 0 ? words.join(' ') : undefined
      words.push(word!)
      encoded = ''
    }
  }

  private nameInComment(): string | undefined {
    const words = this.comment()
      ?.split(/[ \t]+/)
      .filter(Boolean)
    if (!words || words.some((word) => decodeWord(word) === null)) return undefined
    return words.map((word) => decodeWord(word) ?? word).join(' ')
  }

  private group(): MailAddress[] | undefined {
    const members: MailAddress[] = []
    if (this.skipAfterSpace(';')) return members
    do {
      const [member] = this.address(false) ?? []
      if (!member || !this.skipComments()) return undefined
      members.push(member)
    } while (this.skip(','))
    return this.skip(';') ? members : undefined
  }

  private address(mayBeGroup: boolean): MailAddress[] | undefined {
    this.take(SPACE)
    const bare = this.addressSpec()
    if (bare !== undefined) {
      const Name = this.skipAfterSpace('(') ? this.nameInComment() : ''
      return Name === undefined ? undefined : [{ Name, Address: bare }]
    }
    const Name = this.text[this.at] === '<' ? '' : this.phrase()
    if (Name === undefined) return undefined
    if (mayBeGroup && this.skipAfterSpace(':')) return this.group()
    const Address = this.skipAfterSpace('<') && this.addressSpec()
    return Address && this.skip('>') ? [{ Name, Address }] : undefined
  }
}

export function mailParseAddress(text: string): Fallible<MailAddress | null> {
  const found = new AddressReader(text).whole(false)
  return found?.length === 1 ? [found[0]!, null] : failed(null, 'mail: invalid address')
}

export function mailParseAddressList(text: string): Fallible<MailAddress[] | null> {
  const found = new AddressReader(text).whole(true)
  return found ? [found.length > 0 ? found : null, null] : failed(null, 'mail: invalid address list')
}
