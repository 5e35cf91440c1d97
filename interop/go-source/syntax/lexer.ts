import type { Span } from '../workspace/text.js'

export interface Token extends Span {
  /** A keyword is a `symbol`. `broken` is a literal or a comment that never closes. */
  readonly kind: 'name' | 'number' | 'string' | 'rune' | 'symbol' | 'broken' | 'end'
  readonly text: string
}

const KEYWORDS = new Set(
  'break case chan const continue default defer else fallthrough for func go goto if import interface map package range return select struct switch type var'.split(
    ' ',
  ),
)

/** After these, and after a name or a literal, Go takes the end of a line for a semicolon. */
const ENDS_LINE = new Set(['break', 'continue', 'fallthrough', 'return', '++', '--', ')', ']', '}'])

const WORD = /[\p{L}_][\p{L}\p{Nd}_]*/uy
const NUMBER = /0[xX](?:[pP][+-]|[\w.])*|\.?\d(?:[eE][+-]|\w|\.(?!\.\.))*/y
const OPERATOR = /\.\.\.|&&|\|\||<-|\+\+|--|(?:<<|>>|&\^|[-+*/%&|^<>=!:])=?|[^]/uy
const BRACKET_OR_LITERAL = /[(){}[\]"'`/]/g
const DECLARATION_IN_MARGIN = /\n(?=(?:import|type|const|var|func)\b)/g

/** Cuts Go source into tokens, one at a time, so that a parser can pass over what it does not need. */
export class Lexer {
  /** Where each comment that was passed starts, by its end. */
  readonly comments = new Map<number, number>()

  constructor(private readonly text: string) {}

  /** The token that follows another. */
  after({ kind, text, to }: Token): Token {
    return this.at(to, kind === 'symbol' ? ENDS_LINE.has(text) : kind !== 'end')
  }

  /** The first token from an offset on. With `endsLine`, a line break before it is a semicolon. */
  at(start: number, endsLine = false): Token {
    const { text } = this
    for (let from = start; ; from++) {
      const character = text[from]
      if (character === ' ' || character === '\t') continue
      if (character === '\n' || character === undefined) {
        if (endsLine) return { kind: 'symbol', text: ';', from, to: from }
        if (character) continue
        return { kind: 'end', text: '', from, to: from }
      }
      if (!this.startsComment(from)) return this.token(from, character)
      const to = this.endOfComment(from)
      if (to < 0) return { kind: 'broken', text: '/*', from, to: text.length }
      if (endsLine && text.slice(from, to).includes('\n'))
        return { kind: 'symbol', text: ';', from, to: from }
      this.comments.set(to, from)
      from = to - 1
    }
  }

  /** The bracket that closes the one at an offset, if that comes before `limit`. */
  closing(open: number, limit: number): Token | undefined {
    const { text } = this
    let depth = 0
    BRACKET_OR_LITERAL.lastIndex = open
    while (BRACKET_OR_LITERAL.test(text) && BRACKET_OR_LITERAL.lastIndex <= limit) {
      const from = BRACKET_OR_LITERAL.lastIndex - 1
      const character = text[from]!
      if ('({['.includes(character)) depth++
      else if (')}]'.includes(character)) {
        if (--depth === 0) return { kind: 'symbol', text: character, from, to: from + 1 }
      } else if (character !== '/' || this.startsComment(from)) {
        const to = character === '/' ? this.endOfComment(from) : this.literal(from, character).to
        if (to < 0) break
        BRACKET_OR_LITERAL.lastIndex = to
      }
    }
    return undefined
  }

  /** Where the next line after an offset starts with the keyword of a declaration, or else the end. */
  nextMargin(from: number): number {
    DECLARATION_IN_MARGIN.lastIndex = from
    return DECLARATION_IN_MARGIN.test(this.text) ? DECLARATION_IN_MARGIN.lastIndex : this.text.length
  }

  private startsComment(at: number): boolean {
    return this.text[at] === '/' && (this.text[at + 1] === '/' || this.text[at + 1] === '*')
  }

  /** Below zero if it never closes. */
  private endOfComment(from: number): number {
    const { text } = this
    const isLine = text[from + 1] === '/'
    const end = text.indexOf(isLine ? '\n' : '*/', from + 2)
    return end < 0 ? (isLine ? text.length : end) : end + (isLine ? 0 : 2)
  }

  private token(from: number, first: string): Token {
    if ('(){}[],;'.includes(first)) return { kind: 'symbol', text: first, from, to: from + 1 }
    if ('"`\''.includes(first)) return this.literal(from, first)
    const word = this.match(WORD, from)
    const number = word ?? this.match(NUMBER, from)
    const text = number ?? this.match(OPERATOR, from)!
    const kind = word ? (KEYWORDS.has(word) ? 'symbol' : 'name') : number ? 'number' : 'symbol'
    return { kind, text, from, to: from + text.length }
  }

  private match(pattern: RegExp, from: number): string | undefined {
    pattern.lastIndex = from
    return pattern.test(this.text) ? this.text.slice(from, pattern.lastIndex) : undefined
  }

  private literal(from: number, quote: string): Token {
    const { text } = this
    let end = quote === '`' ? text.indexOf(quote, from + 1) : from + 1
    if (end < 0) end = text.length
    while (end < text.length && text[end] !== quote && text[end] !== '\n')
      end += text[end] === '\\' && text[end + 1] !== '\n' ? 2 : 1
    if (text[end] !== quote) return { kind: 'broken', text: quote, from, to: Math.min(end, text.length) }
    return { kind: quote === "'" ? 'rune' : 'string', text: text.slice(from, end + 1), from, to: end + 1 }
  }
}
