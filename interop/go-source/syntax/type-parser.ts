import { parseExpression } from './expression.js'
import type { FieldSyntax, TypeSyntax } from './syntax.js'
import { stringValue } from './fragment.js'
import { Cursor, type Token } from './tokens.js'
import type { FuncTypeSyntax, Parameter, Signature } from './tree.js'

const startsType = ({ kind, text }: Token): boolean =>
  kind === 'name' || ['*', '[', '(', 'map', 'struct', 'interface', 'func', 'chan', '<-', '...'].includes(text)

/** Reads types and signatures. */
export class TypeParser extends Cursor {
  type(): TypeSyntax {
    return this.nested(() => {
      const { from, kind } = this.peek()
      if (kind === 'name') return this.typeName()
      const opaque = (reason = 'has no form in JSON'): TypeSyntax => ({
        kind: 'opaque',
        text: this.source.text.slice(from, this.since(from).to).replace(/\s+/g, ' '),
        reason,
      })
      if (this.at('[')) return this.sequence()
      switch (this.next().text) {
        case '*':
          return { kind: 'pointer', elem: this.type() }
        case '(':
          return this.list(',', ')', () => this.type())[0] ?? this.fail()
        case 'map': {
          this.expect('[')
          const key = this.type()
          this.expect(']')
          return { kind: 'map', key, elem: this.type() }
        }
        case 'struct':
          this.expect('{')
          return {
            kind: 'struct',
            fields: this.list(';', '}', () => this.fields()).flat(),
            place: { source: this.source, offset: from },
          }
        case 'interface': {
          const isEmpty = this.peek(1).text === '}'
          this.skipBracket()
          return isEmpty ? { kind: 'any' } : opaque('is an interface')
        }
        case 'func':
          return this.funcType(this.signature())
        case '<-':
        case 'chan':
          this.type()
          return opaque()
        default:
          return this.fail()
      }
    })
  }

  protected funcType(signature: Signature): FuncTypeSyntax {
    return { kind: 'opaque', text: 'func', reason: 'has no form in JSON', signature }
  }

  protected signature(): Signature {
    const { params, isVariadic } = this.parameters()
    if (this.at('(')) return { params, isVariadic, results: this.parameters().params }
    return {
      params,
      isVariadic,
      results: startsType(this.peek()) ? [{ name: undefined, type: this.type() }] : [],
    }
  }

  protected parameters(): { params: Parameter[]; isVariadic: boolean } {
    let isVariadic = false
    this.expect('(')
    const written = this.list(',', ')', (): Parameter => {
      const name = this.isNameBeforeType() ? this.name() : undefined
      isVariadic = this.eat('...')
      return { name, type: isVariadic ? { kind: 'slice', elem: this.type() } : this.type() }
    })
    // In `a, b T`, what looked like the type `a` is a name.
    const params = written.map((param, i) => {
      const typed = written.find(({ name }, j) => j >= i && name !== undefined)
      return param.name === undefined && typed && param.type.kind === 'name'
        ? { name: param.type.name, type: typed.type }
        : param
    })
    return { params, isVariadic }
  }

  /** Tells `a []T` from `A[T]`. */
  private isNameBeforeType(): boolean {
    const after = this.peek(1).text === '[' ? this.pastBracket(1) : 1
    return this.peek().kind === 'name' && startsType(this.peek(after))
  }

  private typeName(): TypeSyntax {
    const first = this.name()
    if (first === 'any') return { kind: 'any' }
    const named = this.eat('.') ? { qualifier: first, name: this.name() } : { name: first }
    return { kind: 'name', ...named, args: this.eat('[') ? this.list(',', ']', () => this.type()) : [] }
  }

  private sequence(): TypeSyntax {
    const { from } = this.peek()
    this.skipBracket()
    const length = this.source.text.slice(from + 1, this.since(from).to - 1).trim()
    const elem = this.type()
    if (length === '') return { kind: 'slice', elem }
    return { kind: 'array', length: length === '...' ? { kind: 'other' } : parseExpression(length), elem }
  }

  private fields(): FieldSyntax[] {
    const place = { source: this.source, offset: this.peek().from }
    const names: string[] = []
    if (this.peek(1).text === ',' || this.isNameBeforeType()) {
      do names.push(this.name())
      while (this.eat(','))
    }
    const type = this.type()
    const tagPlace = { source: this.source, offset: this.peek().from + 1 }
    const tag = this.peek().kind === 'string' ? stringValue(this.next().text) : ''
    const shared = { type, tag, doc: '', place, tagPlace }
    if (names.length > 0) return names.map((name) => ({ ...shared, name, embedded: false }))
    const base = type.kind === 'pointer' ? type.elem : type
    return base.kind === 'name' ? [{ ...shared, name: base.name, embedded: true }] : []
  }
}
