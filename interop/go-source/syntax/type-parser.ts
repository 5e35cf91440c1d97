import { MAX_NESTING, tooDeep } from '../workspace/limits.js'
import type { Span } from '../workspace/text.js'
import { docAt } from './comments.js'
import { Cursor } from './cursor.js'
import type { Token } from './lexer.js'
import { stringValue } from './literals.js'
import type {
  Expr,
  FieldSyntax,
  MethodSyntax,
  Parameter,
  Signature,
  TypeParameter,
  TypeSyntax,
} from './tree.js'

const TYPE_STARTS = new Set(['*', '[', '(', 'map', 'struct', 'interface', 'func', 'chan', '<-', '...'])

const startsType = ({ kind, text }: Token): boolean => kind === 'name' || TYPE_STARTS.has(text)

/** Reads types and signatures. */
export abstract class TypeParser extends Cursor {
  /** Set while a type is declared for a package, where one that nests too deeply ends the run. */
  protected typeDepth: number | undefined

  protected abstract inBrackets(): Expr

  type(): TypeSyntax {
    const { typeDepth } = this
    if (typeDepth === MAX_NESTING)
      throw tooDeep(
        this.placeAt(this.token.from),
        `more than ${MAX_NESTING} types are written inside one another`,
      )
    if (typeDepth !== undefined) this.typeDepth = typeDepth + 1
    try {
      return this.nested(() => this.bareType())
    } finally {
      this.typeDepth = typeDepth
    }
  }

  protected doc(span: Span): string {
    return docAt(this.file.source.text, span, this.lexer.comments)
  }

  protected signature(): Signature {
    const { params, isVariadic } = this.parameters()
    if (this.at('(')) return { params, isVariadic, results: this.parameters().params }
    const { from } = this.token
    const results = startsType(this.token) ? [{ name: undefined, type: this.type(), from }] : []
    return { params, isVariadic, results }
  }

  protected parameters(): { params: Parameter[]; isVariadic: boolean } {
    let isVariadic = false
    this.expect('(')
    const params = this.list(',', ')', (): Parameter => {
      const { from } = this.token
      const name = this.isNameBeforeType() ? this.name().name : undefined
      const dots = this.token.from
      isVariadic = this.eat('...')
      const type = this.type()
      return { name, type: isVariadic ? { kind: 'slice', elem: type, ...this.since(dots) } : type, from }
    })
    // In `a, b T`, what looked like the type `a` is a name.
    for (let i = params.length - 2; i >= 0; i--) {
      const [{ name, type, from }, following] = [params[i]!, params[i + 1]!]
      if (name === undefined && following.name !== undefined && type.kind === 'name')
        params[i] = { name: type.name, type: following.type, from }
    }
    return { params, isVariadic }
  }

  /** `[K comparable, A, B any]`. */
  protected typeParameters(): TypeParameter[] {
    this.expect('[')
    const groups = this.list(',', ']', () => {
      const [names, constraint] = [this.joined(',', () => this.name()), this.constraint()]
      return names.map(({ name, from }): TypeParameter => {
        return { kind: 'typeParameter', name, constraint, place: this.placeAt(from), file: this.file }
      })
    })
    return groups.flat()
  }

  private bareType(): TypeSyntax {
    const { from, kind } = this.token
    if (kind === 'name') return this.typeName()
    switch (this.next().text) {
      case '*':
        return { kind: 'pointer', elem: this.type(), ...this.since(from) }
      case '(': {
        const inner = this.type()
        this.expect(')')
        return inner
      }
      case '[': {
        if (this.eat(']')) return { kind: 'slice', elem: this.type(), ...this.since(from) }
        const length = this.eat('...') ? undefined : this.inBrackets()
        this.expect(']')
        return { kind: 'array', length, elem: this.type(), ...this.since(from) }
      }
      case 'map': {
        this.expect('[')
        const key = this.type()
        this.expect(']')
        return { kind: 'map', key, elem: this.type(), ...this.since(from) }
      }
      case 'struct': {
        this.expect('{')
        const fields = this.list(';', '}', () => this.fields()).flat()
        return { kind: 'struct', fields, place: this.placeAt(from), ...this.since(from) }
      }
      case 'interface':
        return this.interfaceBody(from)
      case 'func':
        return { kind: 'func', signature: this.signature(), ...this.since(from) }
      case '<-':
        this.expect('chan')
        return { kind: 'chan', direction: 'receive', elem: this.type(), ...this.since(from) }
      case 'chan':
        return {
          kind: 'chan',
          direction: this.eat('<-') ? 'send' : 'both',
          elem: this.type(),
          ...this.since(from),
        }
      default:
        return this.fail(undefined, from)
    }
  }

  /** Tells `a []T` from `A[T]`. */
  private isNameBeforeType(): boolean {
    if (this.token.kind !== 'name') return false
    const following = this.peek()
    return startsType(following.text === '[' ? this.lexer.after(this.closing(following)) : following)
  }

  private typeName(): TypeSyntax {
    const { name: first, from } = this.name()
    const [qualifier, name] = this.eat('.') ? [first, this.name().name] : [undefined, first]
    const args = this.eat('[') ? this.list(',', ']', () => this.type()) : []
    return { kind: 'name', qualifier, name, args, ...this.since(from) }
  }

  private constraint(): TypeSyntax {
    const { from } = this.token
    const terms = this.joined('|', () => ({ isTilde: this.eat('~'), type: this.type() }))
    return terms.length === 1 && !terms[0]!.isTilde
      ? terms[0]!.type
      : { kind: 'union', terms, ...this.since(from) }
  }

  private interfaceBody(from: number): TypeSyntax {
    const [methods, embedded]: [MethodSyntax[], TypeSyntax[]] = [[], []]
    this.expect('{')
    this.list(';', '}', () => {
      if (this.token.kind !== 'name' || this.peek().text !== '(') return embedded.push(this.constraint())
      const { name, from } = this.name()
      return methods.push({ name, signature: this.signature(), place: this.placeAt(from) })
    })
    return { kind: 'interface', methods, embedded, ...this.since(from) }
  }

  private fields(): FieldSyntax[] {
    const { from } = this.token
    const isNamed = this.peek().text === ',' || this.isNameBeforeType()
    const names = isNamed ? this.joined(',', () => this.name()) : []
    const type = this.type()
    const literal = this.token.kind === 'string' ? this.next() : undefined
    const tag = literal ? stringValue(literal.text) : ''
    const [doc, tagPlace] = [this.doc(this.since(from)), this.placeAt(literal ? literal.from + 1 : from)]
    const field = (name: string, offset: number): FieldSyntax => {
      return { name, embedded: !isNamed, type, tag, doc, place: this.placeAt(offset), tagPlace }
    }
    if (isNamed) return names.map((each) => field(each.name, each.from))
    const base = type.kind === 'pointer' ? type.elem : type
    return base.kind === 'name' ? [field(base.name, from)] : this.fail(undefined, from)
  }
}
