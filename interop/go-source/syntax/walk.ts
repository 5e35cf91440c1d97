import type { Block, Expr, StructSyntax, SyntaxNode, TypeSyntax } from './tree.js'

export type Part = SyntaxNode | Block | readonly Part[] | undefined

/** What stands directly in a node, in the order of the source. */
function partsOf(node: SyntaxNode): Part {
  switch (node.kind) {
    case 'select':
    case 'assert':
    case 'unary':
      return node.operand
    case 'index':
      return [node.operand, node.indexes]
    case 'slice':
      return [node.operand, node.low, node.high, node.capacity]
    case 'call':
      return [node.callee, node.args]
    case 'binary':
      return [node.left, node.right]
    case 'composite':
      return node.items.map(({ key, value }) => [key, value])
    case 'func':
    case 'block':
      return node.body
    case 'expression':
    case 'go':
    case 'defer':
      return node.value
    case 'send':
      return [node.channel, node.value]
    case 'assign':
      return [node.targets, node.values]
    case 'var':
    case 'const':
      return node.specs.map(({ values }) => values)
    case 'return':
      return node.values
    case 'if':
      return [node.init, node.condition, node.body, node.otherwise]
    case 'switch':
    case 'typeSwitch':
      return [node.init, node.subject, node.clauses.map(({ tests, body }) => [tests, body])]
    case 'channelSelect':
      return node.clauses.map(({ communication, body }) => [communication, body])
    case 'for':
      return [node.init, node.condition, node.post, node.body]
    case 'range':
      return [node.targets, node.subject, node.body]
    case 'labelled':
      return node.statement
    default:
      return undefined
  }
}

/**
 * Visits every expression and statement, outermost first. Where `visit` gives false, it leaves out what is inside.
 * It keeps a stack of its own, since a chain such as `a + b + c` may be of any length.
 */
export function walk(root: Part, visit: (node: SyntaxNode, depth: number) => boolean | void): void {
  const [parts, depths] = [[root], [1]]
  while (parts.length > 0) {
    const [part, depth] = [parts.pop(), depths.pop()!]
    if (part === undefined) continue
    if (!('kind' in part)) {
      for (let i = part.length - 1; i >= 0; i--) {
        parts.push(part[i])
        depths.push(depth)
      }
    } else if (visit(part, depth) !== false) {
      parts.push(partsOf(part))
      depths.push(depth + 1)
    }
  }
}

const nodeLists = new WeakMap<object, readonly SyntaxNode[]>()

/** Every expression and statement in a part of a tree, outermost first. */
export function nodesIn(part: Part): readonly SyntaxNode[] {
  if (part === undefined) return []
  if (!nodeLists.has(part)) {
    const found: SyntaxNode[] = []
    walk(part, (node) => void found.push(node))
    nodeLists.set(part, found)
  }
  return nodeLists.get(part)!
}

/** The type that an expression spells, if it has the form of one. */
export function typeSyntaxOf(node: Expr): TypeSyntax | undefined {
  const { from, to } = node
  if (node.kind === 'type') return node.type
  if (node.kind === 'name') return { kind: 'name', name: node.name, args: [], from, to }
  if (node.kind === 'select' && node.operand.kind === 'name')
    return { kind: 'name', qualifier: node.operand.name, name: node.name, args: [], from, to }
  if (node.kind === 'unary' && node.operator === '*') {
    const elem = typeSyntaxOf(node.operand)
    return elem && { kind: 'pointer', elem, from, to }
  }
  if (node.kind !== 'index' || node.operand.kind === 'index') return undefined
  const [generic, args] = [typeSyntaxOf(node.operand), node.indexes.map(typeSyntaxOf)]
  return generic?.kind === 'name' && args.every((arg) => arg !== undefined)
    ? { ...generic, args, to }
    : undefined
}

/** The types that are written in a node itself, and not in the nodes inside it. */
export function typesAt(node: SyntaxNode): TypeSyntax[] {
  if (node.kind === 'localType') return [node.declaration.type]
  if (node.kind === 'func') return [{ kind: 'func', signature: node.signature, from: node.from, to: node.to }]
  return 'specs' in node
    ? node.specs.flatMap(({ type }) => type ?? [])
    : 'type' in node && node.type
      ? [node.type]
      : []
}

/** The types that are written directly inside a type. */
export function typesIn(type: TypeSyntax): readonly TypeSyntax[] {
  switch (type.kind) {
    case 'name':
      return type.args
    case 'map':
      return [type.key, type.elem]
    case 'struct':
      return type.fields.map((field) => field.type)
    case 'union':
      return type.terms.map((term) => term.type)
    case 'func':
    case 'interface': {
      const signatures = type.kind === 'func' ? [type.signature] : type.methods.map((each) => each.signature)
      const params = signatures.flatMap(({ params, results }) => [...params, ...results])
      return [...params.map((param) => param.type), ...(type.kind === 'func' ? [] : type.embedded)]
    }
    default:
      return [type.elem]
  }
}

/** Every struct that is written inside a type as a part of its data, outermost first. */
export function structsIn(type: TypeSyntax): StructSyntax[] {
  if (type.kind === 'struct') return [type, ...type.fields.flatMap((field) => structsIn(field.type))]
  return 'elem' in type ? structsIn(type.elem) : []
}
