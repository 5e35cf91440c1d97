import { ExpressionParser } from './expression-parser.js'
import {
  type Block,
  type Clause,
  type Expr,
  GoSyntaxError,
  type Statement,
  type TypeDeclaration,
  type ValueSpec,
} from './tree.js'
import { nodesIn } from './walk.js'

const ASSIGNS = /^(?:<<|>>|&\^|[-+*/%&|^:])?=$/

/** After `type T[P`, these can only go on as a list of type parameters. */
const STARTS_CONSTRAINT = new Set([',', '~', '[', '<-', 'interface', 'func', 'map', 'chan', 'struct'])

export class StatementParser extends ExpressionParser {
  protected block(): Block {
    this.expect('{')
    const body = this.within('brackets', () => this.statements())
    this.expect('}')
    return body
  }

  /** One spec, or several in brackets. */
  protected group<T>(read: (index: number) => T): T[] {
    return this.eat('(') ? this.list(';', ')', read) : [read(0)]
  }

  /** `previous` is the line before it in a group of constants. */
  protected valueSpec(iota: number, previous?: ValueSpec): ValueSpec {
    const { from } = this.token
    const names = this.joined(',', () => this.name())
    const type = this.at('=') || this.atEnd() || this.at(')') ? undefined : this.type()
    const values = this.eat('=') ? this.expressions() : []
    return { type, values, ...(values.length === 0 && previous), names, iota, ...this.since(from) }
  }

  protected typeSpec(): TypeDeclaration {
    const { name, from } = this.name()
    const params = this.atTypeParameters() ? this.typeParameters() : []
    const [isAlias, type] = [this.eat('='), this.type()]
    const [span, place] = [this.since(from), this.placeAt(from)]
    return { kind: 'type', name, params, isAlias, type, doc: this.doc(span), place, file: this.file, ...span }
  }

  /** Tells `type T[P *C,] ...` from the array `type T [N * M]int`. */
  private atTypeParameters(): boolean {
    const first = this.peek()
    if (!this.at('[') || first.kind !== 'name') return false
    const second = this.lexer.after(first)
    if (second.kind === 'name' || STARTS_CONSTRAINT.has(second.text)) return true
    if (second.text !== '*' && second.text !== '(') return false
    const ahead = new StatementParser(this.file, first.from)
    const length = this.nested(() => ahead.attempt(() => ahead.expression()))
    return (
      length instanceof GoSyntaxError || !ahead.at(']') || nodesIn(length).some(({ kind }) => kind === 'type')
    )
  }

  private atEnd(): boolean {
    return this.at(';') || this.at('}')
  }

  private statements(): Statement[] {
    const found: Statement[] = []
    while (!this.at('}') && !this.at('case') && !this.at('default')) {
      if (this.eat(';')) continue
      if (this.eat('type'))
        for (const declaration of this.group(() => this.typeSpec()))
          found.push({ kind: 'localType', declaration, from: declaration.from, to: declaration.to })
      else found.push(this.nested(() => this.statement()))
      if (!this.at('}')) this.expect(';')
    }
    return found
  }

  private statement(): Statement {
    const { kind, text, from } = this.token
    if (kind === 'name' && this.peek().text === ':') {
      this.next()
      this.next()
      const inner = this.atEnd() ? undefined : this.nested(() => this.statement())
      const span = this.since(from)
      return {
        kind: 'labelled',
        label: text,
        statement: inner ?? { kind: 'block', body: [], ...span },
        ...span,
      }
    }
    switch (text) {
      case 'var':
      case 'const': {
        this.next()
        let last: ValueSpec | undefined
        const specs = this.group((iota) => (last = this.valueSpec(iota, text === 'const' ? last : undefined)))
        return { kind: text, specs, ...this.since(from) }
      }
      case '{':
        return { kind: 'block', body: this.block(), ...this.since(from) }
      case 'return':
        this.next()
        return { kind: text, values: this.atEnd() ? [] : this.expressions(), ...this.since(from) }
      case 'break':
      case 'continue':
      case 'goto':
      case 'fallthrough':
        this.next()
        return { kind: text, label: this.atEnd() ? undefined : this.name().name, ...this.since(from) }
      case 'go':
      case 'defer':
        this.next()
        return { kind: text, value: this.expression(), ...this.since(from) }
      case 'select': {
        this.next()
        const clauses = this.clauses(() => ({ tests: [], communication: this.simple() }))
        return { kind: 'channelSelect', clauses, ...this.since(from) }
      }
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
  private simple(mayRange = false): Statement {
    const { from } = this.token
    const targets = mayRange && this.at('range') ? [] : this.expressions()
    const operator = ASSIGNS.test(this.token.text) ? this.next().text : undefined
    if (operator === ':=' && targets.some(({ kind }) => kind !== 'name')) this.fail(undefined, from)
    if (mayRange && this.eat('range')) {
      const subject = this.expression()
      return { kind: 'range', targets, declares: operator === ':=', subject, body: [], ...this.since(from) }
    }
    if (operator)
      return { kind: 'assign', operator, targets, values: this.expressions(), ...this.since(from) }
    if (targets.length > 1) this.fail()
    if (this.at('++') || this.at('--')) {
      const step = this.next()
      const values: Expr[] = [{ kind: 'number', text: '1', from: step.from, to: step.to }]
      return { kind: 'assign', operator: `${step.text[0]}=`, targets, values, ...this.since(from) }
    }
    if (this.eat('<-'))
      return { kind: 'send', channel: targets[0]!, value: this.expression(), ...this.since(from) }
    return { kind: 'expression', value: targets[0]!, ...this.since(from) }
  }

  /** The parts between a keyword and its block, which semicolons separate. */
  private header(...counts: number[]): (Statement | undefined)[] {
    const mayRange = this.next().text === 'for'
    const parts = this.within('header', () =>
      this.joined(';', () => (this.at(';') || this.at('{') ? undefined : this.simple(mayRange))),
    )
    const hasStrayRange = parts.length > 1 && parts.some((part) => part?.kind === 'range')
    return counts.includes(parts.length) && !hasStrayRange ? parts : this.fail()
  }

  private expressionOf(part: Statement | undefined): Expr | undefined {
    return part && (part.kind === 'expression' ? part.value : this.fail(undefined, part.from))
  }

  private conditional(): Statement {
    const { from } = this.token
    const parts = this.header(1, 2)
    const [condition, body] = [this.expressionOf(parts.pop()) ?? this.fail(), this.block()]
    let otherwise: Block | undefined
    if (this.eat('else')) otherwise = this.at('if') ? [this.nested(() => this.conditional())] : this.block()
    return { kind: 'if', init: parts[0], condition, body, otherwise, ...this.since(from) }
  }

  private clauses(readCase: () => Pick<Clause, 'tests' | 'communication'>): Clause[] {
    const clauses: Clause[] = []
    this.expect('{')
    while (!this.eat('}')) {
      const { from } = this.token
      const head = this.eat('default')
        ? { tests: [] }
        : (this.expect('case'), this.within('brackets', readCase))
      this.expect(':')
      clauses.push({ ...head, body: this.within('brackets', () => this.statements()), ...this.since(from) })
    }
    return clauses
  }

  private selection(): Statement {
    const { from } = this.token
    const parts = this.header(1, 2)
    const [last, init] = [parts.pop(), parts[0]]
    const clauses = this.clauses(() => ({ tests: this.expressions() }))
    const guard = last?.kind === 'assign' ? last.values[0] : this.expressionOf(last)
    if (guard?.kind !== 'assert' || guard.type)
      return { kind: 'switch', init, subject: this.expressionOf(last), clauses, ...this.since(from) }
    const target = last?.kind === 'assign' ? last.targets[0] : undefined
    const name = target?.kind === 'name' ? target.name : undefined
    return { kind: 'typeSwitch', init, name, subject: guard.operand, clauses, ...this.since(from) }
  }

  private loop(): Statement {
    const { from } = this.token
    const parts = this.header(1, 3)
    const body = this.block()
    if (parts[0]?.kind === 'range') return { ...parts[0], body, ...this.since(from) }
    const [init, condition, post] = parts.length === 1 ? [undefined, parts[0]] : parts
    return { kind: 'for', init, condition: this.expressionOf(condition), post, body, ...this.since(from) }
  }
}
