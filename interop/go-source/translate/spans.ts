import { declarationAt } from '../syntax/parse.js'
import { type Expr, type FuncSyntax, type GoFile, GoSyntaxError, type SyntaxNode } from '../syntax/tree.js'
import { assigned } from './expressions/conversions.js'
import { FunctionState, type Program } from './model/function-state.js'
import { unknown, type Value } from './model/values.js'
import { constantOf } from './statements/statement.js'
import { nodesIn, type Part } from '../syntax/walk.js'
import { assignmentsIn } from './model/assigned-names.js'

/** An expression somewhere in a file. */
export interface GoExpression {
  readonly file: GoFile
  readonly node: Expr
  /** The name for a function literal. */
  readonly label?: string | undefined
  /** What the parameters and the loop variables in it stand for. */
  readonly bindings?: ReadonlyMap<string, GoExpression> | undefined
}

/** Binds the names of the function around an expression. A local that is set once has its value. */
function bindLocals(
  frame: FunctionState,
  { receiver, signature, body = [] }: FuncSyntax,
  span: GoExpression,
  wanted: Set<string>,
): void {
  const assignments = assignmentsIn(body)
  const set = (name: string, evaluate: () => Value, isSteady = !assignments.has(name)): void => {
    if (span.bindings?.has(name)) return
    const value = isSteady && wanted.has(name) ? evaluate() : undefined
    frame.scope.names.set(
      name,
      value?.isGlobal || value?.unknown
        ? { ...value, isFresh: false }
        : unknown(`${name} is known only when the program runs`, value?.type),
    )
  }
  const isAround = (node: SyntaxNode): boolean => node.from < span.node.from && node.to >= span.node.to
  const around = nodesIn(body).filter(isAround)
  const blocks = [
    body,
    ...around.flatMap((node) =>
      'body' in node
        ? [node.body, ('otherwise' in node && node.otherwise) || []]
        : 'clauses' in node
          ? node.clauses.map((clause) => clause.body)
          : [],
    ),
  ]
  const earlier = [
    ...blocks
      .filter((block) => block.some((node) => node.from <= span.node.from && node.to >= span.node.to))
      .flat(),
    ...around.flatMap((node) => ('init' in node && node.init) || []),
  ]
    .filter((node) => node.to <= span.node.from)
    .sort((a, b) => a.from - b.from)
  const namesIn = (part: Part): string[] =>
    nodesIn(part).flatMap((node) => (node.kind === 'name' ? node.name : []))
  const declared = (node: SyntaxNode): readonly string[] =>
    'specs' in node
      ? node.specs.flatMap(({ names }) => namesIn(names))
      : node.kind === 'assign' && node.operator === ':='
        ? namesIn(node.targets)
        : []
  for (const node of earlier.toReversed())
    if (declared(node).some((name) => wanted.has(name))) for (const name of namesIn(node)) wanted.add(name)

  const params = [
    ...(receiver ? [receiver] : []),
    ...signature.params,
    ...around.flatMap((node) => (node.kind === 'func' ? node.signature.params : [])),
  ]
  for (const { name, type } of params)
    if (name) set(name, () => unknown(`${name} is known only when the program runs`, frame.type(type)), true)
  for (const name of around.flatMap((node) => (node.kind === 'range' ? namesIn(node.targets) : [])))
    set(name, () => unknown(''), false)
  for (const node of earlier) {
    if (node.kind === 'assign')
      declared(node).forEach((name, i) =>
        set(name, () =>
          node.values.length === node.targets.length
            ? { ...frame.expression(node.values[i]!), isUntyped: false }
            : unknown(`${name} is one of several results`),
        ),
      )
    if (!('specs' in node)) continue
    node.specs.forEach((spec, iota) =>
      spec.names.forEach(({ name }, i) =>
        set(name, () =>
          node.kind === 'const'
            ? constantOf(frame, spec, i, iota)
            : spec.values[i] && spec.type
              ? assigned(frame, frame.expression(spec.values[i]), frame.type(spec.type))
              : spec.values[i]
                ? frame.expression(spec.values[i])
                : unknown(`${name} is set when the program runs`),
        ),
      ),
    )
  }
}

/** The value of an expression, outside the function that it is written in. */
export function valueOfSpan(program: Program, span: GoExpression): Value {
  const { file, node, bindings } = span
  const frame = new FunctionState(program, file)
  const wanted = new Set(nodesIn(node).flatMap((inner) => (inner.kind === 'name' ? inner.name : [])))
  for (const [name, bound] of bindings ?? [])
    if (wanted.has(name)) frame.scope.names.set(name, valueOfSpan(program, bound))
  const outer = declarationAt(file, node.from)
  const syntax = outer?.kind === 'func' && program.packages.syntaxOf(outer)
  if (syntax instanceof GoSyntaxError) return unknown(`${outer!.name} cannot be read: ${syntax.message}`)
  if (syntax) bindLocals(frame, syntax, span, wanted)
  frame.label = span.label?.replace(/^.*\$/, '') ?? 'rule'
  const value = frame.expression(node)
  const label = node.kind === 'func' && span.label?.includes('$') ? span.label : undefined
  return label && value.callee?.kind === 'source' ? { ...value, callee: { ...value.callee, label } } : value
}
