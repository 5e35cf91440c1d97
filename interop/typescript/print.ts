// The one printer. It decides every bracket, and where a line may break.

import { firstCharacter, group, joined, type Layout, type Marks, render } from './layout.js'
import { commentText, isIdentifier, keyText, literalKey, primitiveText, quoted } from './text.js'
import type { Arrow, Block, Call, Comment, Expression, Field, Pattern, Property } from './tree.js'
import { PRECEDENCE, type Statement, type Type } from './tree.js'
import { nodesIn } from './walk.js'

const { arrow: LOOSEST, unary: UNARY, primary: PRIMARY } = PRECEDENCE

const bracketedIf = (isNeeded: boolean, layout: Layout): Layout => (isNeeded ? ['(', layout, ')'] : layout)

function list(open: string, items: readonly Layout[], close: string, isTall = false): Layout {
  if (items.length === 0) return open + close
  const pad = open === '{' ? ' ' : ''
  const flat: Marks = [open + pad, ', ', pad + close]
  return group(items, isTall ? undefined : flat, [`${open}\n`, ',\n', `,\n${close}`])
}

const PURE = '/* @__PURE__ */ '
const BRACES: Marks = ['{\n', '\n', '\n}']

const commented = (comments: readonly Comment[] = []): Layout =>
  comments.map((each) => `${commentText(each)}\n`)

const pattern = (target: Pattern): string => (typeof target === 'string' ? target : `[${target.join(', ')}]`)

/** TypeScript reads `a < b, c > (d)` as a call with type arguments. */
const mayOpenTypeArguments = (node: Expression): boolean =>
  ['binary', 'conditional', 'arrow'].includes(node.kind) &&
  nodesIn(node).some((inner) => inner.kind === 'binary' && inner.operator === '<')

function precedenceOf(node: Expression): number {
  if (node.kind === 'binary') return PRECEDENCE[node.operator]
  if (node.kind === 'raw') return node.precedence
  // A number may have a sign, and would take the dot of a member for its own.
  if (node.kind === 'literal') return ['number', 'bigint'].includes(typeof node.value) ? UNARY : PRIMARY
  return node.kind in PRECEDENCE ? PRECEDENCE[node.kind as keyof typeof PRECEDENCE] : PRIMARY
}

class Printer {
  constructor(private readonly hasTypes: boolean) {}

  /** In brackets, unless it binds at least as tightly as `least`. */
  expression(node: Expression, least: number = LOOSEST): Layout {
    if (node.kind === 'cast' && !this.hasTypes) return this.expression(node.value, least)
    return bracketedIf(precedenceOf(node) < least, this.bare(node))
  }

  private bare(node: Expression): Layout {
    switch (node.kind) {
      case 'name':
        return node.name
      case 'literal':
        return primitiveText(node.value)
      case 'raw':
        return node.text
      case 'template':
        return ['`${', this.expression(node.value), '}`']
      case 'array':
        return list('[', this.items(node.items), ']', node.isTall)
      case 'object':
        return list('{', node.properties.map(this.property), '}', node.isTall)
      case 'member': {
        const { object, key } = node
        const access = typeof key === 'string' && isIdentifier(key) ? `.${key}` : `[${primitiveText(key)}]`
        return [this.notBlock(this.expression(object, PRIMARY)), access]
      }
      case 'call':
        return this.call(node)
      case 'arrow':
        return [this.signature(node), ' => ', this.arrowBody(node)]
      case 'unary': {
        const operand = this.expression(node.operand, UNARY)
        const isDoubled = node.operator === '-' && firstCharacter(operand) === '-'
        return [node.operator === 'void' ? 'void ' : node.operator, bracketedIf(isDoubled, operand)]
      }
      case 'binary':
        return this.binary(node)
      case 'conditional': {
        const test = this.expression(node.test, PRECEDENCE['??'])
        return [test, ' ? ', this.expression(node.yes, PRECEDENCE['??']), ' : ', this.expression(node.no)]
      }
      case 'cast':
        return [this.expression(node.value, UNARY), ' as ', this.type(node.type)]
    }
  }

  private binary(node: Expression & { kind: 'binary' }): Layout {
    const { operator } = node
    const own = PRECEDENCE[operator]
    // `??` mixes with neither `||` nor `&&`, and `a < b > c` would look like type arguments.
    const right = operator === '??' ? PRECEDENCE['==='] : own + 1
    const left = operator === '??' || own === PRECEDENCE['<'] ? right : own
    if (operator !== '&&' && operator !== '||')
      return [this.expression(node.left, left), ` ${operator} `, this.expression(node.right, right)]
    const operands: Layout[] = []
    let rest: Expression = node
    for (; rest.kind === 'binary' && rest.operator === operator; rest = rest.left)
      operands.unshift(this.expression(rest.right, right))
    operands.unshift(this.expression(rest, own))
    return group(operands, ['', ` ${operator} `, ''], ['', ` ${operator}\n  `, ''])
  }

  private call({ callee, typeArgs = [], args, isPure, isTall }: Call): Layout {
    const head = [isPure ? PURE : '', this.expression(callee, PRIMARY), this.typeArguments(typeArgs)]
    const last = args.at(-1)
    // Objects and functions hug the brackets of their call.
    if (last?.kind === 'arrow' && !isBlock(last.body)) {
      const before = this.items(args, args.length - 1).map((item) => [item, ', '])
      const body = group([this.arrowBody(last)], isTall ? undefined : [' ', '', ')'], ['\n', '', ',\n)'])
      return [head, '(', before, this.signature(last), ' =>', body]
    }
    const hugs =
      last?.kind === 'arrow' ||
      (last?.kind === 'object' && (last.isTall || args.every(({ kind }) => kind === 'object')))
    const items = this.items(args)
    return [head, hugs ? ['(', joined(items, ', '), ')'] : list('(', items, ')', isTall)]
  }

  private items(nodes: readonly Expression[], count = nodes.length): Layout[] {
    const needsBrackets = (i: number): boolean => i < nodes.length - 1 && mayOpenTypeArguments(nodes[i]!)
    return nodes.slice(0, count).map((node, i) => bracketedIf(needsBrackets(i), this.expression(node)))
  }

  private property = (node: Property): Layout => {
    if (node.kind === 'spread') return ['...', this.expression(node.value)]
    const key = typeof node.key === 'string' ? literalKey(node.key) : ['[', this.expression(node.key), ']']
    return [commented(node.comments), key, ': ', this.expression(node.value)]
  }

  private notBlock = (layout: Layout): Layout => bracketedIf(firstCharacter(layout) === '{', layout)

  private arrowBody = ({ body }: Arrow): Layout =>
    isBlock(body) ? this.braced(body) : this.notBlock(this.expression(body))

  private signature({ params, result }: Pick<Arrow, 'params' | 'result'>): Layout {
    const each = params.map(({ name, type }) => [name, this.annotation(type)])
    return [list('(', each, ')'), this.annotation(result)]
  }

  private annotation = (type?: Type): Layout => (type && this.hasTypes ? [': ', this.type(type)] : '')

  private typeArguments = (types: readonly Type[]): Layout =>
    types.length > 0 && this.hasTypes ? ['<', this.types(types, ', '), '>'] : ''

  /** The kinds of types in `looser` get brackets. */
  private types(types: readonly Type[], separator: string, looser: readonly Type['kind'][] = []): Layout {
    const each = types.map((type) => bracketedIf(looser.includes(type.kind), this.type(type)))
    return joined(each, separator)
  }

  type(node: Type): Layout {
    switch (node.kind) {
      case 'literal':
        return primitiveText(node.value)
      case 'named':
        return [node.name, this.typeArguments(node.args)]
      case 'union':
        return this.types(node.members, ' | ', ['thunk'])
      case 'intersection':
        return this.types(node.members, ' & ', ['thunk', 'union'])
      case 'tuple':
        return ['[', this.types(node.members, ', '), ']']
      case 'list': {
        const { item, isReadonly } = node
        const isLoose =
          ['thunk', 'union', 'intersection'].includes(item.kind) ||
          (item.kind === 'list' && item.isReadonly === true)
        return [isReadonly ? 'readonly ' : '', bracketedIf(isLoose, this.type(item)), '[]']
      }
      case 'record':
        return this.fields(node.fields, node.isTall)
      case 'thunk':
        return ['() => ', this.type(node.result)]
      case 'typeof':
        return ['typeof ', this.expression(node.value)]
    }
  }

  private fields(fields: readonly Field[], isTall = false): Layout {
    const lines = fields.map(({ comments, key, isOptional, type }) => {
      const name = key === undefined ? '[key: string]' : keyText(key)
      return [commented(comments), name, isOptional ? '?: ' : ': ', this.type(type)]
    })
    return lines.length === 0 ? '{}' : group(lines, isTall ? undefined : ['{ ', '; ', ' }'], BRACES)
  }

  statements(block: Block): Layout[] {
    return block.flatMap((node) => {
      if (node.kind === 'slot') return this.statements(node.body)
      if (!this.hasTypes && (node.kind === 'alias' || node.kind === 'interface')) return []
      const layout = this.statement(node)
      // Without semicolons, such a line would continue the one before it.
      return [node.kind === 'expression' && '([`-/'.includes(firstCharacter(layout)) ? [';', layout] : layout]
    })
  }

  /** With `mayBeBare`, one simple statement needs no braces if it fits on the line. */
  private braced(block: Block, mayBeBare = false): Layout {
    const lines = this.statements(block)
    const isSimple =
      block.length === 1 && ['return', 'assign', 'expression', 'break', 'continue'].includes(block[0]!.kind)
    const isBare = mayBeBare && isSimple && firstCharacter(lines) !== ';'
    return lines.length === 0 ? '{}' : group(lines, isBare ? ['', '', ''] : undefined, BRACES)
  }

  private branches({ test, yes, no }: Statement & { kind: 'if' }, isElse = false): Layout {
    const head = ['if (', this.expression(test), ') ', this.braced(yes, no.length === 0 && !isElse)]
    const [next] = no
    return next
      ? [head, ' else ', next.kind === 'if' && no.length === 1 ? this.branches(next, true) : this.braced(no)]
      : head
  }

  private statement(node: Statement): Layout {
    const exported = 'isExported' in node && node.isExported ? 'export ' : ''
    switch (node.kind) {
      case 'comment':
        return commentText(node)
      case 'verbatim':
        return node.text
      case 'import':
        return `import * as ${node.alias} from ${quoted(node.specifier)}`
      case 'variable': {
        const head = `${exported}${node.isLet ? 'let' : 'const'} ${pattern(node.target)}`
        return [head, this.annotation(node.type), ' = ', this.expression(node.value)]
      }
      case 'function': {
        const generic = node.typeParams && this.hasTypes ? `<${node.typeParams.join(', ')}>` : ''
        return [`function ${node.name}${generic}`, this.signature(node), ' ', this.braced(node.body)]
      }
      case 'alias':
        return [`${exported}type ${node.name} = `, this.type(node.type)]
      case 'interface':
        return [`${exported}interface ${node.name} `, this.fields(node.fields, true)]
      case 'expression':
        return this.notBlock(this.expression(node.value))
      case 'assign': {
        const { target, operator, value } = node
        const isStep = operator !== '=' && value.kind === 'literal' && value.value === 1
        return isStep ? target + operator[0]!.repeat(2) : [`${target} ${operator} `, this.expression(value)]
      }
      case 'return':
        return node.value ? ['return ', this.expression(node.value)] : 'return'
      case 'break':
      case 'continue':
        return node.label ? `${node.kind} ${node.label}` : node.kind
      case 'if':
        return this.branches(node)
      case 'for': {
        const [test, body] = [node.test && this.expression(node.test), this.braced(node.body)]
        if (node.step.length === 0) return ['while (', test ?? 'true', ') ', body]
        const isSimple = node.step.every(({ kind }) => kind === 'assign' || kind === 'expression')
        const steps = isSimple
          ? node.step.map((each) => this.statement(each))
          : [['(() => ', this.braced(node.step), ')()']]
        return ['for (; ', test ?? '', '; ', joined(steps, ', '), ') ', body]
      }
      case 'forOf': {
        const head = [`for (const ${pattern(node.target)} of `, this.expression(node.iterable), ') ']
        return [head, this.braced(node.body, true)]
      }
      case 'switch': {
        const clauses = node.clauses.map(({ tests, body }) => {
          const labels = tests.map((test) => ['case ', this.expression(test), ':'])
          const lines = body.length > 0 ? group(this.statements(body), undefined, ['\n', '\n', '']) : ''
          return [labels.length > 0 ? joined(labels, '\n') : 'default:', lines]
        })
        return ['switch (', this.expression(node.subject), ') ', group(clauses, undefined, BRACES)]
      }
      case 'labelled': {
        const isDirect = node.body.length === 1 && ['for', 'forOf', 'switch'].includes(node.body[0]!.kind)
        return [`${node.label}: `, isDirect ? this.statements(node.body) : this.braced(node.body)]
      }
      case 'slot':
        return joined(this.statements(node.body), '\n')
    }
  }
}

const isBlock = (body: Arrow['body']): body is Block => Array.isArray(body)

const [TYPESCRIPT, JAVASCRIPT] = [new Printer(true), new Printer(false)]

/** Paragraphs of statements, with an empty line between them. Without types, it is JavaScript. */
export function print(paragraphs: readonly Block[], { types = true } = {}): string {
  const texts = paragraphs.map((block) =>
    render(joined((types ? TYPESCRIPT : JAVASCRIPT).statements(block), '\n')),
  )
  return texts.filter((text) => text !== '').join('\n\n')
}

export const printExpression = (node: Expression): string => render(TYPESCRIPT.expression(node))
export const printType = (node: Type): string => render(TYPESCRIPT.type(node))
