// Function bodies have a parser of their own. @lezer/go recovers from what it misreads, such as `ok := false`
// before a `for`, and a tree that is only plausible would become a wrong verdict.

import type { Span } from './outline.js'
import type { Place } from './syntax.js'
import { ExpressionParser } from './expression-parser.js'
import type { Block, Clause, Expr, FuncSyntax, Statement, ValueSpec } from './tree.js'

export { GoSyntaxError } from './tokens.js'

const ASSIGNS = /^(?:<<|>>|&\^|[-+*/%&|^:])?=$/

class Parser extends ExpressionParser {
  func(): FuncSyntax {
    this.expect('func')
    const receiver = this.at('(') ? this.parameters().params[0] : undefined
    const name = this.name()
    const typeParams = this.eat('[') ? this.list(',', ']', () => this.typeParam()) : []
    const signature = this.signature()
    return { name, receiver, typeParams, signature, body: this.at('{') ? this.block() : undefined }
  }

  valueSpec(): ValueSpec {
    const names = [this.name()]
    while (this.eat(',')) names.push(this.name())
    const type = this.at('=', ';', ')', '}', '') ? undefined : this.type()
    return { names, type, values: this.eat('=') ? this.expressions() : [] }
  }

  /** `var` or `const`, with one spec or a group. */
  valueSpecs(): ValueSpec[] {
    const isConst = this.next().text === 'const'
    let model: ValueSpec | undefined
    return this.group(() => {
      const spec = this.valueSpec()
      if (!isConst || spec.values.length > 0) model = spec
      return { ...(model ?? spec), names: spec.names }
    })
  }

  protected block(): Block {
    this.expect('{')
    const body = this.within('brackets', () => this.statements())
    this.expect('}')
    return body
  }

  private group<T>(read: () => T): T[] {
    return this.eat('(') ? this.list(';', ')', read) : [read()]
  }

  private typeParam(): string {
    const name = this.name()
    while (!this.at(',', ']')) {
      if (this.at('(', '[', '{')) this.skipBracket()
      else this.next()
    }
    return name
  }

  private statements(): Statement[] {
    const found: Statement[] = []
    while (!this.at('}', 'case', 'default')) {
      if (this.eat(';')) continue
      if (this.eat('type')) found.push(...this.group(() => this.typeSpec()))
      else found.push(this.nested(() => this.statement()))
      if (!this.at('}')) this.expect(';')
    }
    return found
  }

  private typeSpec(): Statement {
    const { from } = this.peek()
    return { kind: 'type', name: this.name(), isAlias: this.eat('='), type: this.type(), ...this.since(from) }
  }

  private statement(): Statement {
    const { kind, text, from } = this.peek()
    if (kind === 'name' && this.peek(1).text === ':') {
      this.next()
      this.next()
      const isBare = this.at('}', ';')
      const statement = isBare ? undefined : this.nested(() => this.statement())
      const span = this.since(from)
      return {
        kind: 'labelled',
        label: text,
        statement: statement ?? { kind: 'block', body: [], ...span },
        ...span,
      }
    }
    switch (text) {
      case 'var':
      case 'const':
        return { kind: text, specs: this.valueSpecs(), ...this.since(from) }
      case '{':
        return { kind: 'block', body: this.block(), ...this.since(from) }
      case 'return':
        this.next()
        return { kind: text, values: this.at(';', '}') ? [] : this.expressions(), ...this.since(from) }
      case 'break':
      case 'continue':
      case 'goto':
      case 'fallthrough':
        this.next()
        return { kind: text, label: this.at(';', '}') ? undefined : this.name(), ...this.since(from) }
      case 'go':
      case 'defer':
        this.next()
        return { kind: text, value: this.expression(), ...this.since(from) }
      case 'select':
        this.next()
        this.skipBracket()
        return { kind: 'channel', ...this.since(from) }
      case 'if':
        return this.conditional()
      case 'switch':
        return this.selection()
      case 'for':
        return this.loop()
      default:
        return this.simple()
    }
  }

  /** A range clause comes back with an empty body. */
  private simple(): Statement {
    const { from } = this.peek()
    const targets = this.at('range') ? [] : this.expressions()
    const operator = ASSIGNS.test(this.peek().text) ? this.next().text : undefined
    if (this.eat('range')) {
      const subject = this.expression()
      return { kind: 'range', targets, declares: operator === ':=', subject, body: [], ...this.since(from) }
    }
    if (operator)
      return { kind: 'assign', operator, targets, values: this.expressions(), ...this.since(from) }
    if (this.at('++', '--')) {
      const step = this.next()
      const values: Expr[] = [{ kind: 'number', text: '1', from: step.from, to: step.to }]
      return { kind: 'assign', operator: `${step.text[0]}=`, targets, values, ...this.since(from) }
    }
    if (this.eat('<-') && this.expression()) return { kind: 'channel', ...this.since(from) }
    return { kind: 'expression', value: targets[0]!, ...this.since(from) }
  }

  /** The parts between a keyword and its block, which semicolons separate. */
  private header(): (Statement | undefined)[] {
    this.next()
    return this.within('header', () => {
      const parts = []
      do parts.push(this.at(';', '{') ? undefined : this.simple())
      while (this.eat(';'))
      return parts
    })
  }

  private expressionOf(part: Statement | undefined): Expr | undefined {
    return part && (part.kind === 'expression' ? part.value : this.fail())
  }

  private conditional(): Statement {
    const { from } = this.peek()
    const parts = this.header()
    const [condition, body] = [this.expressionOf(parts.pop()) ?? this.fail(), this.block()]
    let otherwise: Block | undefined
    if (this.eat('else')) otherwise = this.at('if') ? [this.nested(() => this.conditional())] : this.block()
    return { kind: 'if', init: parts[0], condition, body, otherwise, ...this.since(from) }
  }

  private selection(): Statement {
    const { from } = this.peek()
    const parts = this.header()
    const [last, init] = [parts.pop(), parts[0]]
    const clauses: Clause[] = []
    this.expect('{')
    while (!this.eat('}')) {
      const start = this.next()
      const tests = start.text === 'default' ? [] : this.expressions()
      this.expect(':')
      clauses.push({ tests, body: this.statements(), ...this.since(start.from) })
    }
    const guard = last?.kind === 'assign' ? last.values[0] : this.expressionOf(last)
    if (guard?.kind !== 'assert' || guard.type)
      return { kind: 'switch', init, subject: guard, clauses, ...this.since(from) }
    const target = last?.kind === 'assign' ? last.targets[0] : undefined
    const name = target?.kind === 'name' ? target.name : undefined
    return { kind: 'typeSwitch', init, name, subject: guard.operand, clauses, ...this.since(from) }
  }

  private loop(): Statement {
    const { from } = this.peek()
    const parts = this.header()
    const body = this.block()
    if (parts[0]?.kind === 'range') return { ...parts[0], body, ...this.since(from) }
    const [init, condition, post] = parts.length === 1 ? [undefined, parts[0]] : parts
    return { kind: 'for', init, condition: this.expressionOf(condition), post, body, ...this.since(from) }
  }
}

type Source = Place['source']

/** Like the others here, it throws a `GoSyntaxError`. */
export const parseFunction = (source: Source, span: Readonly<Span>): FuncSyntax =>
  new Parser(source, span).func()

export const parseExpression = (source: Source, span: Readonly<Span>): Expr =>
  new Parser(source, span).expression()

/** One spec of a `var`, without the keyword. */
export const parseValueSpec = (source: Source, span: Readonly<Span>): ValueSpec =>
  new Parser(source, span).valueSpec()

/** A whole `var` or `const` declaration. */
export const parseValueSpecs = (source: Source, span: Readonly<Span>): ValueSpec[] =>
  new Parser(source, span).valueSpecs()
