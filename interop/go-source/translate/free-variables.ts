import { declarationAt } from '../syntax/parse.js'
import { type Expr, type GoFile, GoSyntaxError } from '../syntax/tree.js'
import { nodesIn } from '../syntax/walk.js'
import type { Local } from '../types/symbols.js'
import { assigned } from './expressions/conversions.js'
import { FunctionState, type Program } from './model/function-state.js'
import { unknown, type Value } from './model/values.js'

/** An expression somewhere in a file. */
export interface GoExpression {
  readonly file: GoFile
  readonly node: Expr
  /** The name for a function literal. */
  readonly label?: string | undefined
  /** What the parameters and the loop variables in it stand for. */
  readonly bindings?: ReadonlyMap<string, GoExpression> | undefined
}

/** Gives a value to each variable that an expression takes from the function around it. */
function bindFree(state: FunctionState, node: Expr, bindings: GoExpression['bindings']): void {
  for (const symbol of nodesIn(node).map(
    (each) => each.kind === 'name' && state.program.checker.symbolOf(each, state.file),
  )) {
    if (
      !symbol ||
      symbol.kind !== 'local' ||
      symbol.place.offset >= node.from ||
      state.scope.locals.has(symbol)
    )
      continue
    const given = bindings?.get(symbol.name)
    state.scope.locals.set(
      symbol,
      given ? valueOutside(state.program, given) : startOf(state, symbol, bindings),
    )
  }
}

/** A variable that is set once has its value, unless that depends on the run. */
function startOf(state: FunctionState, symbol: Local, bindings: GoExpression['bindings']): Value {
  const { name, start } = symbol
  const type = symbol.type && state.type(symbol.type)
  const later = `${name} is known only when the program runs`
  if (start.kind !== 'values' || state.assignments.has(symbol)) return unknown(later, type)
  if (start.values.length !== start.count)
    return unknown(
      `${name} is ${start.values.length > 0 ? 'one of several results' : 'set when the program runs'}`,
    )
  const source = start.values[start.index]!
  const given =
    state.program.nested(() => (bindFree(state, source, bindings), state.expression(source))) ??
    unknown(later)
  const value = type ? assigned(state, given, type) : given
  return value.isGlobal || value.unknown
    ? { ...value, isUntyped: false, isFresh: false }
    : unknown(later, value.type)
}

/** The value of an expression, outside the function that it is written in. */
export function valueOutside(program: Program, { file, node, label, bindings }: GoExpression): Value {
  const state = new FunctionState(program, file)
  const outer = declarationAt(file, node.from)
  const syntax = outer?.kind === 'func' ? program.packages.syntaxOf(outer) : undefined
  if (syntax instanceof GoSyntaxError) return unknown(`${outer!.name} cannot be read: ${syntax.message}`)
  state.assignments = state.assignmentsIn(syntax?.body)
  bindFree(state, node, bindings)
  state.label = label?.replace(/^.*\$/, '') ?? 'rule'
  const value = state.expression(node)
  const isNamed = node.kind === 'func' && label?.includes('$')
  return isNamed && value.callee?.kind === 'source'
    ? { ...value, callee: { ...value.callee, label: label! } }
    : value
}
