import { parser } from '@lezer/go'
import { unquote } from '../../go/struct-tag.js'
import { parseExpression } from './expression.js'
import { MAX_NESTING, tooDeep } from '../workspace/limits.js'
import { COMMENT, LITERAL, type Span } from './outline.js'
import type { Expression, FieldSyntax, NameSyntax, Place, StructSyntax, TypeSyntax } from './syntax.js'
import type { SourceText } from '../workspace/text.js'

export type Node = ReturnType<typeof parser.parse>['topNode']

/** The text of a Go string literal. A bad escape is kept as it is written. */
export function stringValue(literal: string): string {
  const body = literal.slice(1, -1)
  try {
    return literal.startsWith('`') || !body.includes('\\') ? body : unquote(body, refuseEscape)
  } catch {
    return body
  }
}

function refuseEscape(): never {
  throw new SyntaxError('unknown escape')
}

/** Blanks take their place, since the grammar does not end a line after a block comment. */
const withoutComments = (code: string): string =>
  code.replace(new RegExp(`${COMMENT.source}|${LITERAL.source}`, 'g'), (token) =>
    token.startsWith('/') ? token.replace(/[^\n]/g, ' ') : token,
  )

/** One parsed stretch of a file, and the way from its nodes to plain syntax. */
export class Fragment {
  readonly top: Node
  private readonly code: string
  private readonly shift: number
  private depth = 0

  /** `prefix` makes the stretch a whole declaration. */
  constructor(
    private readonly source: SourceText,
    { from, to }: Span,
    private readonly findDoc: (span: Span) => string,
    prefix = '',
  ) {
    this.code = `${prefix}${withoutComments(source.text.slice(from, to))}\n`
    // The grammar does not end a line after these words, so it gets others of the same length.
    this.top = parser.parse(
      this.code.replace(/\b(?:true|false|nil)\b/g, (word) => word.toUpperCase()),
    ).topNode
    this.shift = from - prefix.length
  }

  text = (node: Node): string => this.code.slice(node.from, node.to)

  place = (node: Node): Place => ({ source: this.source, offset: node.from + this.shift })

  doc = (node: Node): string => this.findDoc({ from: node.from + this.shift, to: node.to + this.shift })

  firstError(node: Node): Place | undefined {
    let found: Place | undefined
    node.cursor().iterate((part) => {
      // The grammar predates generic aliases, and takes their `=` for an error.
      const isGenericAlias = (): boolean => part.node.prevSibling?.name === 'TypeParams'
      if (part.type.isError && !(this.text(part.node) === '=' && isGenericAlias()))
        found ??= this.place(part.node)
    })
    return found
  }

  type(node: Node | null | undefined): TypeSyntax {
    if (node && this.depth >= MAX_NESTING)
      throw tooDeep(this.place(node), `more than ${MAX_NESTING} types are written inside one another`)
    this.depth++
    const type = this.typeAt(node)
    this.depth--
    return type
  }

  private typeAt(node: Node | null | undefined): TypeSyntax {
    const opaque = (reason: string): TypeSyntax => ({
      kind: 'opaque',
      text: node ? this.text(node).replace(/\s+/g, ' ') : '?',
      reason,
    })
    const [first, second] = node?.getChildren('Type') ?? []
    switch (node?.name) {
      case 'TypeName':
        return { kind: 'name', name: this.text(node), args: [] }
      case 'QualifiedType':
        return {
          kind: 'name',
          qualifier: this.text(node.firstChild!),
          name: this.text(node.lastChild!),
          args: [],
        }
      case 'ParameterizedType': {
        const args = node.getChild('TypeArgs')?.getChildren('Type') ?? []
        return { ...(this.type(first) as NameSyntax), args: args.map((arg) => this.type(arg)) }
      }
      case 'ParenthesizedType':
        return this.type(first)
      case 'PointerType':
        return { kind: 'pointer', elem: this.type(first) }
      case 'SliceType':
        return { kind: 'slice', elem: this.type(first) }
      case 'ArrayType':
        return { kind: 'array', length: this.expression(node.getChild('Expr')), elem: this.type(first) }
      case 'MapType':
        return { kind: 'map', key: this.type(first), elem: this.type(second) }
      case 'StructType':
        return this.struct(node)
      case 'InterfaceType': {
        const body = node.getChild('InterfaceBody')
        const isEmpty = !body?.getChild('MethodElem') && !body?.getChild('Type')
        return isEmpty ? { kind: 'any' } : opaque('is an interface')
      }
      default:
        return opaque('has no form in JSON')
    }
  }

  struct(node: Node): StructSyntax {
    const declarations = node.getChild('StructBody')?.getChildren('FieldDecl') ?? []
    return {
      kind: 'struct',
      fields: declarations.flatMap((field) => this.fields(field)),
      place: this.place(node),
    }
  }

  private fields(node: Node): FieldSyntax[] {
    const type = this.type(node.getChild('Type'))
    const literal = node.getChild('String')
    const shared = {
      tag: literal ? stringValue(this.text(literal)) : '',
      tagPlace: { source: this.source, offset: this.place(literal ?? node).offset + (literal ? 1 : 0) },
      doc: this.doc(node),
    }
    const names = node.getChildren('FieldName')
    if (names.length > 0)
      return names.map((name) => ({
        ...shared,
        name: this.text(name),
        embedded: false,
        type,
        place: this.place(name),
      }))
    if (type.kind !== 'name') return []
    const whole: TypeSyntax = node.getChild('*') ? { kind: 'pointer', elem: type } : type
    return [{ ...shared, name: type.name, embedded: true, type: whole, place: this.place(node) }]
  }

  expression = (node: Node | null | undefined): Expression => parseExpression(node ? this.text(node) : '')
}
