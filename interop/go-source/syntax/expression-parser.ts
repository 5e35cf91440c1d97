import type { Block, Expr, Item, TypeSyntax } from './tree.js'
import { TypeParser } from './type-parser.js'
import { typeSyntaxOf } from './walk.js'

const PRECEDENCE = new Map(
  ['||', '&&', '== != < <= > >=', '+ - | ^', '* / % << >> & &^'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level + 1] as const),
  ),
)

const PREFIXES = new Set(['+', '-', '!', '^', '*', '&', '<-'])

export abstract class ExpressionParser extends TypeParser {
  /** Between `if`, `for` or `switch` and its block, `T {` starts no literal. */
  private isInHeader = false

  protected abstract block(): Block

  protected expression(above = 0): Expr {
    const { from } = this.token
    let left = this.nested(() => this.unary())
    for (let level; (level = PRECEDENCE.get(this.token.text) ?? 0) > above;) {
      const [operator, right] = [this.next().text, this.expression(level)]
      left = { kind: 'binary', operator, left, right, ...this.since(from) }
    }
    return left
  }

  protected expressions(): Expr[] {
    return this.joined(',', () => this.expression())
  }

  protected inBrackets(): Expr {
    return this.within('brackets', () => this.expression())
  }

  protected within<T>(place: 'header' | 'brackets', read: () => T): T {
    const { isInHeader } = this
    this.isInHeader = place === 'header'
    try {
      return read()
    } finally {
      this.isInHeader = isInHeader
    }
  }

  private unary(): Expr {
    const { from, text } = this.token
    if (PREFIXES.has(text) && (text !== '<-' || this.peek().text !== 'chan')) {
      const [operator, operand] = [this.next().text, this.nested(() => this.unary())]
      return { kind: 'unary', operator, operand, ...this.since(from) }
    }
    for (let operand = this.operand(); ;) {
      const opensLiteral = this.at('{') && (!this.isInHeader || operand.kind === 'type')
      const type = opensLiteral ? typeSyntaxOf(operand) : undefined
      if (!type && !this.at('.') && !this.at('(') && !this.at('[')) return operand
      operand = this.within('brackets', () =>
        type ? this.composite(type, from) : this.suffix(operand, from),
      )
    }
  }

  private operand(): Expr {
    const { kind, from, to } = this.token
    if (kind === 'name') return this.name()
    if (kind === 'number' || kind === 'string' || kind === 'rune')
      return { kind, text: this.next().text, from, to }
    if (this.eat('(')) {
      const inner = this.inBrackets()
      this.expect(')')
      return inner
    }
    const type = this.type()
    return type.kind === 'func' && this.at('{')
      ? { kind: 'func', signature: type.signature, body: this.block(), ...this.since(from) }
      : { kind: 'type', type, ...this.since(from) }
  }

  private suffix(operand: Expr, from: number): Expr {
    if (this.eat('.')) {
      if (!this.eat('(')) return { kind: 'select', operand, name: this.name().name, ...this.since(from) }
      const type = this.eat('type') ? undefined : this.type()
      this.expect(')')
      return { kind: 'assert', operand, type, ...this.since(from) }
    }
    if (this.eat('(')) {
      let spreads = false
      const args = this.list(',', ')', () => {
        const arg = this.expression()
        spreads = this.eat('...')
        return arg
      })
      return { kind: 'call', callee: operand, args, spreads, ...this.since(from) }
    }
    this.expect('[')
    const low = this.at(':') ? undefined : this.expression()
    if (!this.eat(':')) {
      if (!this.at(']')) this.expect(',')
      const indexes = [low!, ...this.list(',', ']', () => this.expression())]
      return { kind: 'index', operand, indexes, ...this.since(from) }
    }
    const [high, capacity] = this.list(':', ']', () => this.expression())
    return { kind: 'slice', operand, low, high, capacity, ...this.since(from) }
  }

  private composite(type: TypeSyntax | undefined, from: number): Expr {
    const element = (): Expr =>
      this.at('{') ? this.nested(() => this.composite(undefined, this.token.from)) : this.expression()
    this.expect('{')
    const items = this.list(',', '}', (): Item => {
      const first = element()
      return this.eat(':') ? { key: first, value: element() } : { key: undefined, value: first }
    })
    return { kind: 'composite', type, items, ...this.since(from) }
  }
}
