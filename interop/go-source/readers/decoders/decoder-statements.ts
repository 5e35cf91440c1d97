import type { Block, Expr, ExprOf, GoFile, Statement } from '../../syntax/tree.js'
import { nodesIn, type Part } from '../../syntax/walk.js'
import { likelyName } from '../../types/type-text.js'

// The shapes of statement that `UnmarshalJSON` methods are made of.

export const isName = (node: Expr | undefined, name: string | undefined): boolean =>
  node?.kind === 'name' && node.name === name

export const mentions = (part: Part, names: ReadonlySet<string> | readonly (string | undefined)[]): boolean =>
  nodesIn(part).some((node) => node.kind === 'name' && [...names].includes(node.name))

/** `x` for `x`, `*x`, `&x`, `x.A` and `x.A[0].B`, with the first field on the way. */
export function rootOf(node: Expr): { name: string; field?: string } | undefined {
  if (node.kind === 'name') return { name: node.name }
  const root = 'operand' in node ? rootOf(node.operand) : undefined
  return root && node.kind === 'select' ? { field: node.name, ...root } : root
}

/** `import/path.Name` for the call of a function of another package. */
export function calledPath(node: Expr | undefined, file: GoFile): string | undefined {
  if (node?.kind !== 'call' || node.callee.kind !== 'select') return undefined
  const { operand, name } = node.callee
  const found = file.imports.find(({ alias, path }) => isName(operand, alias ?? likelyName(path)))
  return found && `${found.path}.${name}`
}

/** What is inside `T(x)`, for one of these types. */
export const converted = (node: Expr | undefined, ...types: readonly string[]): Expr | undefined =>
  node?.kind === 'call' && node.args.length === 1 && types.some((type) => isName(node.callee, type))
    ? node.args[0]
    : undefined

export const returnsNil = (statement: Statement | undefined): boolean =>
  statement?.kind === 'return' && statement.values.every((value) => isName(value, 'nil'))

const returnsError = (statement: Statement | undefined): boolean =>
  statement?.kind === 'return' && !isName(statement.values[0], 'nil')

const refusesOn = (statement: Statement | undefined, error: string): boolean =>
  statement?.kind === 'if' &&
  !statement.otherwise &&
  statement.condition.kind === 'binary' &&
  statement.condition.operator === '!=' &&
  isName(statement.condition.left, error) &&
  returnsError(statement.body.at(-1)) &&
  !nodesIn(statement.body.slice(0, -1)).some(({ kind }) => kind === 'return')

/** A call whose error ends the function. */
export interface Attempt {
  readonly call: ExprOf<'call'>
  /** What takes its other result. */
  readonly result: Expr | undefined
  /** What runs if it succeeds. */
  readonly rest: Block
}

/** The attempt that a block starts with. */
export function attemptAt([first, ...others]: Block): Attempt | undefined {
  if (first?.kind === 'return')
    return first.values[0]?.kind === 'call'
      ? { call: first.values[0], result: undefined, rest: [] }
      : undefined
  const assignment = first?.kind === 'if' ? first.init : first
  if (assignment?.kind !== 'assign') return undefined
  const [call, error] = [assignment.values[0], assignment.targets.at(-1)!]
  if (call?.kind !== 'call' || error.kind !== 'name') return undefined
  const found = { call, result: assignment.targets.at(-2) }
  if (first!.kind === 'if') return refusesOn(first, error.name) ? { ...found, rest: others } : undefined
  // Values may be stored before the error is looked at.
  const at = others.findIndex((each) => each.kind !== 'assign' || mentions(each, [error.name]))
  const [next, stores] = [others[at], others.slice(0, at)]
  if (next?.kind === 'return' && next.values.every((value) => isName(value, error.name)))
    return { ...found, rest: stores }
  return next?.kind === 'if' && !next.init && refusesOn(next, error.name)
    ? { ...found, rest: [...stores, ...others.slice(at + 1)] }
    : undefined
}

/**
 * For `if x == "a" || x == "b" { ...; return nil }`: the texts that it lets through, and what it does first.
 * `len(x) == 0` is `x == ""`.
 */
export function earlyExit(
  statement: Statement | undefined,
  isSubject: (node: Expr | undefined) => boolean,
  stringOf: (node: Expr) => string | undefined,
): { texts: string[]; body: Block } | undefined {
  if (statement?.kind !== 'if' || statement.init || statement.otherwise) return undefined
  const body = statement.body.slice(0, -1)
  if (!returnsNil(statement.body.at(-1)) || body.some(({ kind }) => kind !== 'assign')) return undefined
  const textsOf = (node: Expr): (string | undefined)[] => {
    if (node.kind === 'binary' && node.operator === '||')
      return [...textsOf(node.left), ...textsOf(node.right)]
    if (
      node.kind === 'call' &&
      'name' in node.callee &&
      node.callee.name === 'Equal' &&
      isSubject(node.args[0])
    ) {
      const bytes = node.args[1]
      return [bytes?.kind === 'call' && bytes.callee.kind === 'type' ? stringOf(bytes.args[0]!) : undefined]
    }
    if (node.kind !== 'binary' || node.operator !== '==') return [undefined]
    if (isSubject(converted(node.left, 'len')))
      return [node.right.kind === 'number' && node.right.text === '0' ? '' : undefined]
    return [
      isSubject(node.left) || isSubject(converted(node.left, 'string')) ? stringOf(node.right) : undefined,
    ]
  }
  const texts = textsOf(statement.condition)
  return texts.every((text) => text !== undefined) ? { texts, body } : undefined
}
