/** Code points, as inclusive ranges. It may hold more than an expression matches, but never fewer. */
export type CharacterSet = readonly (readonly [number, number])[]

export type Term =
  | { readonly kind: 'set'; readonly set: CharacterSet }
  | { readonly kind: 'sequence' | 'choice'; readonly terms: readonly Term[] }
  | { readonly kind: 'repeat'; readonly term: Term; readonly least: number; readonly most: number }

/** One alternative of a whole expression. */
export interface Branch {
  readonly term: Term
  readonly hasStart: boolean
  readonly hasEnd: boolean
}

/** Syntax that has no exact twin in JavaScript, or that is not worth one. */
export class NotNative extends Error {}

export const ANYTHING: CharacterSet = [[0, 0x10ffff]]

/** One character or class, as JavaScript spells it inside brackets. */
interface Item {
  readonly text: string
  readonly point?: number
}

const CONTROLS: Readonly<Record<string, number>> = { t: 9, n: 10, v: 11, f: 12, r: 13 }

/** Go's `\s` is these five. JavaScript's has more. */
const SPACES = '\\t\\n\\f\\r '

function literal(point: number, isInClass: boolean): Item {
  if (point >= 0xd800 && point <= 0xdfff) throw new NotNative()
  const character = String.fromCodePoint(point)
  if (point < 0x20 || point > 0x7e) return { point, text: `\\u{${point.toString(16)}}` }
  return {
    point,
    text: (isInClass ? /[[\]\\^/-]/ : /[[\]\\^/$.*+?(){}|]/).test(character) ? `\\${character}` : character,
  }
}

/** ASCII is tried one by one. Whatever may match beyond it is taken to match all of that. */
function setOf(text: string): CharacterSet {
  const pattern = new RegExp(text, 'u')
  const ascii = Array.from({ length: 0x80 }, (_, point) => [point, point] as const)
  const isWide = /^\[\^|\\[uDWpP]/.test(text)
  return [
    ...ascii.filter(([point]) => pattern.test(String.fromCharCode(point))),
    ...(isWide ? [[0x80, 0x10ffff] as const] : []),
  ]
}

/** Reads an expression that Go accepts, and writes it for JavaScript's flag `u` on the way. */
export class ExpressionReader {
  written = ''
  private at = 0

  constructor(private readonly source: string) {}

  branches(): Branch[] {
    const branches: Branch[] = []
    do {
      const hasStart = this.copy(/\^|\\A/y, '^')
      const term = this.sequence()
      branches.push({ term, hasStart, hasEnd: this.copy(/\$|\\z/y, '$') })
    } while (this.copy(/\|/y, '|'))
    if (this.at < this.source.length) throw new NotNative()
    return branches
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at
    const match = pattern.exec(this.source)
    this.at += match?.[0].length ?? 0
    return match
  }

  private copy(pattern: RegExp, text: string): boolean {
    const isNext = this.take(pattern) !== null
    if (isNext) this.written += text
    return isNext
  }

  private sequence(): Term {
    const terms: Term[] = []
    while (!this.take(/$|(?=[|)$]|\\z)/y)) terms.push(this.repeated(this.atom()))
    return { kind: 'sequence', terms }
  }

  private repeated(term: Term): Term {
    // Whether there is a match does not depend on laziness, so its `?` is dropped.
    const [, text, least, comma, most] = this.take(/([*+?]|\{(0|[1-9]\d*)(?:(,)(0|[1-9]\d*)?)?\})\??/y) ?? []
    if (text === undefined) return term
    this.written += text
    if (least === undefined)
      return { kind: 'repeat', term, least: text === '+' ? 1 : 0, most: text === '?' ? 1 : Infinity }
    return { kind: 'repeat', term, least: Number(least), most: Number(comma ? (most ?? Infinity) : least) }
  }

  private atom(): Term {
    if (this.copy(/\((?!\?)/y, '(') || this.copy(/\(\?(?::|P?<\w+>)/y, '(?:')) {
      const terms = [this.sequence()]
      while (this.copy(/\|/y, '|')) terms.push(this.sequence())
      if (!this.copy(/\)/y, ')')) throw new NotNative()
      return { kind: 'choice', terms }
    }
    const text = this.characters()
    this.written += text
    return { kind: 'set', set: setOf(text) }
  }

  private characters(): string {
    if (this.take(/[(^*+?{]/y)) throw new NotNative()
    if (this.take(/\./y)) return '[^\\n]'
    if (this.take(/\\s/y)) return `[${SPACES}]`
    if (this.take(/\\S/y)) return `[^${SPACES}]`
    let text = this.take(/\[\^?/y)?.[0]
    if (text === undefined) return this.item(false).text
    // A bracket that comes first is an item.
    do {
      if (this.take(/\[:/y)) throw new NotNative()
      const first = this.take(/\\s/y) ? { text: SPACES } : this.item(true)
      text += first.text
      if (first.point !== undefined && this.take(/-(?!\])/y)) text += `-${this.item(true).text}`
    } while (!this.take(/\]/y))
    return `${text}]`
  }

  private item(isInClass: boolean): Item {
    const named = this.take(/\\[dDwW]|\\([pP])(?:([LMNPSZ])|\{([LMNPSZ][a-z]?)\})/y)
    if (named) return { text: named[1] ? `\\${named[1]}{${named[2] ?? named[3]}}` : named[0] }
    const [, control, short, long, escaped, plain] =
      this.take(/\\(?:([tnvfr])|x([\da-fA-F]{2})|x\{([\da-fA-F]+)\}|([ -/:-@[-`{-~]))|([^\\])/uy) ?? []
    const point = control
      ? CONTROLS[control]!
      : ((escaped ?? plain)?.codePointAt(0) ?? parseInt(short ?? long ?? '', 16))
    if (Number.isNaN(point)) throw new NotNative()
    return literal(point, isInClass)
  }
}
