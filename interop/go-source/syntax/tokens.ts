import { COMMENT, LITERAL, type Span } from './outline.js'
import type { Place } from './syntax.js'

/** The longest declaration that is parsed, in characters. */
export const MAX_LENGTH = 200_000

/** How deep its expressions, types and blocks may nest. Each link of a chain such as `a + b + c` counts. */
export const MAX_DEPTH = 200

/** Source that is not Go, or that is past a limit. */
export class GoSyntaxError extends Error {
  constructor(
    message: string,
    readonly place: Place,
  ) {
    super(message)
  }
}

export interface Token extends Readonly<Span> {
  readonly kind: 'name' | 'number' | 'string' | 'rune' | 'symbol' | 'end'
  readonly text: string
}

const KEYWORDS = new Set(
  'break case chan const continue default defer else fallthrough for func go goto if import interface map package range return select struct switch type var'.split(
    ' ',
  ),
)

const TOKEN = new RegExp(
  [
    `(\\s+|${COMMENT.source})`,
    '([\\p{L}_][\\p{L}\\p{N}_]*)',
    '(0[xX](?:[pP][+-]|[\\w.])*|\\.?\\d(?:[eE][+-]|\\w|\\.(?!\\.\\.))*)',
    `(${LITERAL.source})`,
    '\\.\\.\\.|&&|\\|\\||<-|\\+\\+|--|(?:<<|>>|&\\^|[-+*/%&|^<>=!:])=?|[^]',
  ].join('|'),
  'uy',
)

const ENDS_LINE = new Set(['break', 'continue', 'fallthrough', 'return', '++', '--', ')', ']', '}'])

/** The tokens of a span, with the semicolons that Go puts at the ends of lines. */
function tokensOf(code: string, shift: number): Token[] {
  const tokens: Token[] = []
  TOKEN.lastIndex = 0
  for (let match; (match = TOKEN.exec(code));) {
    const [text, blank, word, number, literal] = match
    const from = match.index + shift
    if (blank === undefined) {
      const quoted = literal && (text[0] === "'" ? 'rune' : 'string')
      const kind = word && !KEYWORDS.has(word) ? 'name' : number ? 'number' : quoted || 'symbol'
      tokens.push({ kind, text, from, to: from + text.length })
      continue
    }
    const last = tokens.at(-1)
    if (last && blank.includes('\n') && (last.kind !== 'symbol' || ENDS_LINE.has(last.text)))
      tokens.push({ kind: 'symbol', text: ';', from, to: from })
  }
  tokens.push({ kind: 'end', text: '', from: shift + code.length, to: shift + code.length })
  return tokens
}

/** A position in the tokens of a span. */
export class Cursor {
  private readonly tokens: readonly Token[]
  private index = 0
  protected depth = 0

  constructor(
    protected readonly source: Place['source'],
    { from, to }: Readonly<Span>,
  ) {
    if (to - from > MAX_LENGTH)
      throw new GoSyntaxError(`it is longer than ${MAX_LENGTH} characters`, { source, offset: from })
    this.tokens = tokensOf(source.text.slice(from, to), from)
  }

  protected peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)]!
  }

  protected next(): Token {
    return this.peek().kind === 'end' ? this.fail() : this.tokens[this.index++]!
  }

  protected at(...texts: string[]): boolean {
    return texts.includes(this.peek().text)
  }

  protected eat(text: string): boolean {
    return this.peek().text === text && this.next() !== undefined
  }

  protected expect(text: string): void {
    if (!this.eat(text)) this.fail()
  }

  protected name(): string {
    return this.peek().kind === 'name' ? this.next().text : this.fail()
  }

  protected fail(message = 'it has a syntax error'): never {
    throw new GoSyntaxError(message, { source: this.source, offset: this.peek().from })
  }

  /** The span from an offset to the last token that was taken. */
  protected since(from: number): Span {
    return { from, to: this.tokens[this.index - 1]!.to }
  }

  protected deepen(): void {
    if (++this.depth > MAX_DEPTH) this.fail(`it nests more than ${MAX_DEPTH} levels deep`)
  }

  protected nested<T>(read: () => T): T {
    const { depth } = this
    this.deepen()
    const result = read()
    this.depth = depth
    return result
  }

  /** Items up to a closing bracket, which is taken too. */
  protected list<T>(separator: string, close: string, read: () => T): T[] {
    const items: T[] = []
    while (!this.eat(close)) {
      items.push(read())
      if (!this.at(close)) this.expect(separator)
    }
    return items
  }

  /** How far ahead the token is that follows the bracket which opens `ahead` tokens from here. */
  protected pastBracket(ahead = 0): number {
    let open = 0
    do {
      const { kind, text } = this.peek(ahead++)
      if (kind === 'end') this.fail()
      if (kind === 'symbol') open += '([{'.includes(text) ? 1 : ')]}'.includes(text) ? -1 : 0
    } while (open > 0)
    return ahead
  }

  protected skipBracket(): void {
    this.index += this.pastBracket()
  }
}
