import type { TypeSyntax } from './syntax.js'
import { type Block, type Expr, type Item, typeSyntaxOf } from './tree.js'
import { TypeParser } from './type-parser.js'

const PRECEDENCE = new Map(
  ['||', '&&', '== != < <= > >=', '+ - | ^', '* / % << >> & &^'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level + 1] as const),
  ),
)

export abstract class ExpressionParser extends TypeParser {
  /** Between `if`, `for` or `switch` and its block, `T {` starts no literal. */
  private isInHeader = false

  protected abstract block(): Block

  expression(above = 0): Expr {
    return this.nested(() => {
      const { from } = this.peek()
      let left = this.unary()
      for (let level; (level = PRECEDENCE.get(this.peek().text) ?? 0) > above; this.deepen()) {
        const [operator, right] = [this.next().text, this.expression(level)]
        left = { kind: 'binary', operator, left, right, ...this.since(from) }
      }
      return left
    })
  }

  protected expressions(): Expr[] {
    const found = [this.expression()]
    while (this.eat(',')) found.push(this.expression())
    return found
  }

  protected within<T>(place: 'header' | 'brackets', read: () => T): T {
    const { isInHeader } = this
    this.isInHeader = place === 'header'
    const result = read()
    this.isInHeader = isInHeader
    return result
  }

  private unary(): Expr {
    const { from } = this.peek()
    if (this.at('+', '-', '!', '^', '*', '&', '<-')) {
      const [operator, operand] = [this.next().text, this.nested(() => this.unary())]
      return { kind: 'unary', operator, operand, ...this.since(from) }
    }
    return this.nested(() => {
      for (let operand = this.operand(); ; this.deepen()) {
        const opensLiteral = this.at('{') && (!this.isInHeader || operand.kind === 'type')
        const type = opensLiteral ? typeSyntaxOf(operand) : undefined
        if (!type && !this.at('.', '(', '[')) return operand
        operand = this.within('brackets', () =>
          type ? this.composite(type, from) : this.suffix(operand, from),
        )
      }
    })
  }

  private operand(): Expr {
    const { kind, from, to } = this.peek()
    if (kind === 'name') return { kind, name: this.name(), from, to }
    if (kind === 'number' || kind === 'string' || kind === 'rune')
      return { kind, text: this.next().text, from, to }
    if (this.eat('(')) {
      const inner = this.within('brackets', () => this.expression())
      this.expect(')')
      return inner
    }
    if (!this.eat('func')) return { kind: 'type', type: this.type(), ...this.since(from) }
    const signature = this.signature()
    if (this.at('{')) return { kind: 'func', signature, body: this.block(), ...this.since(from) }
    return {
      kind: 'type',
      type: this.funcType(signature),
      ...this.since(from),
    }
  }

  private suffix(operand: Expr, from: number): Expr {
    if (this.eat('.')) {
      if (!this.eat('(')) return { kind: 'select', operand, name: this.name(), ...this.since(from) }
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
      this.eat(',')
      const indexes = [low!, ...this.list(',', ']', () => this.expression())]
      return { kind: 'index', operand, indexes, ...this.since(from) }
    }
    const [high, capacity] = this.list(':', ']', () => this.expression())
    return { kind: 'slice', operand, low, high, hasCapacity: capacity !== undefined, ...this.since(from) }
  }

  private composite(type: TypeSyntax | undefined, from: number): Expr {
    const element = (): Expr =>
      this.at('{') ? this.nested(() => this.composite(undefined, this.peek().from)) : this.expression()
    this.expect('{')
    const items = this.list(',', '}', (): Item => {
      const first = element()
      return this.eat(':') ? { key: first, value: element() } : { key: undefined, value: first }
    })
    return { kind: 'composite', type, items, ...this.since(from) }
  }
}
