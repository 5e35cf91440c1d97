import type { Place, Span } from '../workspace/text.js'
import { Lexer, type Token } from './lexer.js'
import { type GoFile, GoSyntaxError, type Name } from './tree.js'

/** How deep expressions, types and blocks may nest. A chain such as `a + b + c` is one level. */
export const MAX_DEPTH = 200

/** A position in the tokens of a file. Its methods throw a `GoSyntaxError`. */
export class Cursor {
  protected readonly lexer: Lexer
  protected token: Token
  /** A bracket that does not close before this offset never does. */
  protected limit = Infinity
  private end: number
  private depth = 0

  constructor(
    protected readonly file: GoFile,
    from: number,
  ) {
    this.lexer = new Lexer(file.source.text)
    this.token = this.lexer.at((this.end = from))
  }

  protected peek(): Token {
    return this.lexer.after(this.token)
  }

  protected next(): Token {
    const { token } = this
    if (token.kind === 'end' || token.kind === 'broken') this.fail()
    this.end = token.to
    this.token = this.lexer.after(token)
    return token
  }

  protected at(text: string): boolean {
    return this.token.text === text
  }

  protected eat(text: string): boolean {
    return this.token.text === text && this.next() !== undefined
  }

  protected expect(text: string): void {
    if (!this.eat(text)) this.fail()
  }

  protected name(): Name {
    const { text: name, from, to } = this.token.kind === 'name' ? this.next() : this.fail()
    return { kind: 'name', name, from, to }
  }

  protected placeAt(offset: number): Place {
    return { source: this.file.source, offset }
  }

  protected fail(message = 'it has a syntax error', offset = this.token.from): never {
    throw new GoSyntaxError(message, this.placeAt(offset))
  }

  /** The span from an offset to the last token that was taken. */
  protected since(from: number): Span {
    return { from, to: this.end }
  }

  protected nested<T>(read: () => T): T {
    if (this.depth >= MAX_DEPTH) this.fail(`it nests more than ${MAX_DEPTH} levels deep`)
    this.depth++
    try {
      return read()
    } finally {
      this.depth--
    }
  }

  /** Items up to a closing bracket, which is taken too. */
  protected list<T>(separator: string, close: string, read: (index: number) => T): T[] {
    const items: T[] = []
    while (!this.eat(close)) {
      items.push(read(items.length))
      if (!this.at(close)) this.expect(separator)
    }
    return items
  }

  /** One item or more, with a separator between them. */
  protected joined<T>(separator: string, read: () => T): T[] {
    const items = [read()]
    while (this.eat(separator)) items.push(read())
    return items
  }

  protected closing({ from }: Token): Token {
    return this.lexer.closing(from, this.limit) ?? this.fail('a bracket never closes', from)
  }

  /** What `read` gives, or its error. The cursor then goes back to where it was. */
  protected attempt<T>(read: () => T): T | GoSyntaxError {
    const { token, end } = this
    try {
      return read()
    } catch (error) {
      if (!(error instanceof GoSyntaxError)) throw error
      Object.assign(this, { token, end })
      return error
    }
  }
}
