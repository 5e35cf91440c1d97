import fc from 'fast-check'
import compiler from 'typescript'
import { describe, expect, test } from 'vitest'
import * as ts from '../../interop/typescript/build.js'
import { print, printExpression, printType } from '../../interop/typescript/print.js'
import { nodesIn } from '../../interop/typescript/walk.js'
import { seeded } from '../core/helpers.js'

const OPERATORS = [
  '??',
  '||',
  '&&',
  '===',
  '!==',
  '!=',
  '<',
  '<=',
  '>',
  '>=',
  '+',
  '-',
  '*',
  '/',
  '%',
] as const

// The long name makes lines break.
const names = fc.constantFrom('a', 'b', 'c', 'long'.repeat(12))
const few = <T>(item: fc.Arbitrary<T>, minLength = 0) => fc.array(item, { minLength, maxLength: 3 })

const { type: types, expression: expressions } = fc.letrec<{ type: ts.Type; expression: ts.Expression }>(
  (tie) => {
    const [type, value] = [tie('type'), tie('expression')]
    return {
      type: fc.oneof(
        { maxDepth: 2 },
        names.map((name) => ts.named(name)),
        fc
          .record({ kind: fc.constantFrom('union', 'intersection', 'tuple'), members: few(type, 2) })
          .filter(({ kind, members }) => kind === 'tuple' || members.every((member) => member.kind !== kind)),
        fc.record({ kind: fc.constant('list'), item: type, isReadonly: fc.boolean() }),
        fc.record({ kind: fc.constant('thunk'), result: type }),
      ),
      expression: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(names.map(ts.name), fc.constantFrom(1, -1, 'text').map(ts.literal)),
        {
          weight: 5,
          arbitrary: fc
            .tuple(value, fc.constantFrom(...OPERATORS), value)
            .map((parts) => ts.binary(...parts)),
        },
        fc.record({
          kind: fc.constant('unary'),
          operator: fc.constantFrom('!', '-', 'void'),
          operand: value,
        }),
        fc.record({ kind: fc.constant('conditional'), test: value, yes: value, no: value }),
        fc.tuple(value, type).map((parts) => ts.cast(...parts)),
        fc.tuple(value, few(value)).map((parts) => ts.call(...parts)),
        fc.tuple(value, fc.constantFrom('key', 'a b', 0)).map((parts) => ts.member(...parts)),
        few(value).map(ts.array),
        few(value).map((values) => ts.object(values.map((each) => ts.property('key', each)))),
        value.map((body) => ts.arrow([], body)),
      ),
    }
  },
)

/** The structure of a tree, as nested lists. */
function shapeOf(node: ts.Node, hasTypes: boolean): unknown {
  const of = (...parts: ts.Node[]): unknown[] => parts.map((part) => shapeOf(part, hasTypes))
  switch (node.kind) {
    case 'name':
    case 'named':
      return node.name
    case 'literal':
      return node.value === -1 ? ['-', '1'] : String(node.value)
    case 'binary':
      return [node.operator, ...of(node.left, node.right)]
    case 'unary':
      return [node.operator, ...of(node.operand)]
    case 'conditional':
      return ['?', ...of(node.test, node.yes, node.no)]
    case 'cast':
      return hasTypes ? ['as', ...of(node.value, node.type)] : of(node.value)[0]
    case 'call':
      return ['call', ...of(node.callee, ...node.args)]
    case 'member':
      return ['.', ...of(node.object), String(node.key)]
    case 'array':
      return ['array', ...of(...node.items)]
    case 'object':
      return ['object', ...of(...node.properties.map(({ value }) => value))]
    case 'arrow':
      return ['=>', ...of(node.body as ts.Expression)]
    case 'thunk':
      return ['=>', ...of(node.result)]
    case 'list':
      return node.isReadonly ? ['readonly', ['list', ...of(node.item)]] : ['list', ...of(node.item)]
    case 'union':
    case 'intersection':
    case 'tuple':
      return [node.kind, ...of(...node.members)]
    default:
      throw new Error(`${node.kind} is not drawn`)
  }
}

/** The same, of what TypeScript's own parser reads. */
function parsedShape(node: compiler.Node): unknown {
  const of = (...parts: compiler.Node[]): unknown[] => parts.map(parsedShape)
  if (compiler.isExpressionStatement(node) || compiler.isParenthesizedExpression(node))
    return parsedShape(node.expression)
  if (compiler.isParenthesizedTypeNode(node)) return parsedShape(node.type)
  if (compiler.isTypeReferenceNode(node) && !node.typeArguments) return parsedShape(node.typeName)
  if (compiler.isPropertyAssignment(node)) return parsedShape(node.initializer)
  if (compiler.isIdentifier(node) || compiler.isLiteralExpression(node)) return node.text
  if (compiler.isBinaryExpression(node))
    return [compiler.tokenToString(node.operatorToken.kind), ...of(node.left, node.right)]
  if (compiler.isPrefixUnaryExpression(node))
    return [compiler.tokenToString(node.operator), ...of(node.operand)]
  if (compiler.isVoidExpression(node)) return ['void', ...of(node.expression)]
  if (compiler.isConditionalExpression(node))
    return ['?', ...of(node.condition, node.whenTrue, node.whenFalse)]
  if (compiler.isAsExpression(node)) return ['as', ...of(node.expression, node.type)]
  if (compiler.isCallExpression(node) && !node.typeArguments)
    return ['call', ...of(node.expression, ...node.arguments)]
  if (compiler.isPropertyAccessExpression(node)) return ['.', ...of(node.expression, node.name)]
  if (compiler.isElementAccessExpression(node)) return ['.', ...of(node.expression, node.argumentExpression)]
  if (compiler.isArrayLiteralExpression(node)) return ['array', ...of(...node.elements)]
  if (compiler.isObjectLiteralExpression(node)) return ['object', ...of(...node.properties)]
  if (compiler.isArrowFunction(node)) return ['=>', ...of(node.body)]
  if (compiler.isFunctionTypeNode(node)) return ['=>', ...of(node.type)]
  if (compiler.isTypeOperatorNode(node)) return ['readonly', ...of(node.type)]
  if (compiler.isArrayTypeNode(node)) return ['list', ...of(node.elementType)]
  if (compiler.isUnionTypeNode(node)) return ['union', ...of(...node.types)]
  if (compiler.isIntersectionTypeNode(node)) return ['intersection', ...of(...node.types)]
  if (compiler.isTupleTypeNode(node)) return ['tuple', ...of(...node.elements)]
  return compiler.SyntaxKind[node.kind]
}

const isOperator = (node: ts.Node, operator: string): node is ts.Expression & { kind: 'binary' } =>
  node.kind === 'binary' && node.operator === operator

/** TypeScript takes `a < (b > (c))` for a call, whatever brackets are added. Go cannot order booleans. */
const isMisread = (node: ts.Node): boolean =>
  isOperator(node, '<') && nodesIn(node.right).some((inner) => isOperator(inner, '>'))

const parse = (text: string): compiler.Statement[] =>
  compiler
    .createSourceFile('printed.ts', text, compiler.ScriptTarget.Latest)
    .statements.filter((each) => !compiler.isEmptyStatement(each))

describe('TypeScript reads back the tree that was printed', () => {
  test.each([true, false])('statements without semicolons, types: %s', (types) => {
    const property = fc.property(few(expressions, 1), (values) => {
      fc.pre(!values.flatMap(nodesIn).some(isMisread))
      const text = print([values.map(ts.run)], { types })
      expect(parse(text).map(parsedShape), text).toEqual(values.map((value) => shapeOf(value, types)))
      // The engine refuses what TypeScript's parser leaves to its checker, such as `a ?? b || c`.
      if (!types) new Function(text)
    })
    fc.assert(property, seeded(500))
  })

  test('types', () => {
    const property = fc.property(types, (type) => {
      const [alias] = parse(`type T = ${printType(type)}`) as compiler.TypeAliasDeclaration[]
      expect(parsedShape(alias!.type)).toEqual(shapeOf(type, true))
    })
    fc.assert(property, seeded(200))
  })

  test('two comparisons that look like type arguments', () => {
    const [a, b] = [ts.name('a'), ts.name('b')]
    const list = ts.array([ts.binary(a, '<', b), ts.binary(a, '>', ts.binary(a, '??', b))])
    expect(parse(printExpression(list)).map(parsedShape)).toEqual([shapeOf(list, true)])
  })
})

test('without types, declarations run as JavaScript', () => {
  const [number, value] = [ts.named('Count'), ts.name('value')]
  const twice = ts.arrow(
    [ts.parameter('value', number)],
    ts.binary(ts.cast(value, number), '*', ts.literal(2)),
    number,
  )
  const program = [
    ts.alias('Count', ts.NUMBER),
    ts.constant('twice', twice),
    ts.returns(ts.call(ts.name('twice'), [ts.literal(21)], [number])),
  ]
  expect(new Function(print([program], { types: false }))()).toBe(42)
})

test('no text leaves its comment, its literal or its key', () => {
  const property = fc.property(
    fc.string({ unit: fc.constantFrom('*/', '\n', '\u2028', "'", '\\', '__proto__', 'x') }),
    (text) => {
      const object = ts.object([ts.property(text, ts.literal(text), [ts.comment(text), ...ts.doc(text)])])
      expect(Object.entries(new Function(print([[ts.returns(object)]]))())).toEqual([[text, text]])
    },
  )
  fc.assert(property, seeded(200))
})
