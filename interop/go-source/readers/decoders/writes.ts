import { libraryFunction } from '../../analysis/summaries.js'
import { GOVALIDATOR_PATH } from '../../libraries/modules/govalidator.js'
import { libraryAt } from '../../libraries/index.js'
import type {
  Expr,
  FuncDeclaration,
  GoFile,
  Statement,
  SyntaxNode,
  TypeDeclaration,
} from '../../syntax/tree.js'
import { nodesIn, type Part } from '../../syntax/walk.js'
import { ownMethod } from '../../types/members.js'
import { Statements } from './decoder-statements.js'
import { syntaxOf } from '../../syntax/parse.js'

/** What some code assigns to, or takes the address of. */
export const writesIn = (nodes: readonly SyntaxNode[]): Expr[] =>
  nodes.flatMap((node) =>
    node.kind === 'assign'
      ? node.targets
      : node.kind === 'unary' && node.operator === '&' && node.operand.kind !== 'composite'
        ? node.operand
        : [],
  )

/** The fields that these methods of a type assign to, also through one another. `undefined` stands for the whole. */
export function fieldsWrittenBy(
  names: readonly string[],
  declaration: TypeDeclaration,
  { evaluator, checker }: Statements,
): (string | undefined)[] {
  const methods = new Set<FuncDeclaration>()
  const add = (name: string): void => {
    const method = ownMethod(checker.declaredType(declaration), name)
    if (method) methods.add(method)
  }
  names.forEach(add)
  const written: (string | undefined)[] = []
  for (const method of methods) {
    const { receiver, body } = syntaxOf(method) ?? {}
    if (receiver?.type.kind !== 'pointer' || !receiver.name) continue
    const [code, nodes] = [new Statements(evaluator, method.file), nodesIn(body)]
    const self = checker.symbolAt(method.file, receiver.from, receiver.name)
    code.callsOn(nodes, self).forEach(add)
    const roots = nodes
      .flatMap((node) => (node.kind === 'assign' ? node.targets : []))
      .map((node) => code.rootOf(node))
    written.push(...roots.filter(({ variable }) => self && variable === self).map(({ field }) => field))
  }
  return written
}

/** Whether a statement hands a struct to a validator of tags, itself or through functions of the source. */
export function reachesValidator(statement: Statement, { checker, file }: Statements): boolean {
  const reached = new Map<Part, GoFile>([[statement, file]])
  for (const [code, home] of reached) {
    for (const callee of nodesIn(code).flatMap((node) =>
      node.kind === 'call' ? checker.calleeOf(node, home) : [],
    )) {
      const library = libraryFunction(callee)
      if (library?.name.startsWith('Struct') && libraryAt(library.path).isValidator) return true
      if (library?.name === 'ValidateStruct' && library.path === GOVALIDATOR_PATH) return true
      if (callee.kind === 'function') reached.set(syntaxOf(callee.declaration)?.body, callee.declaration.file)
    }
  }
  return false
}

/** The `x` of `if x == nil { x = make(...) }`. */
export function allocatedBy(statement: Statement, code: Statements): Expr | undefined {
  if (statement.kind !== 'if' || statement.otherwise || statement.init || statement.body.length !== 1)
    return undefined
  const [{ condition }, [store]] = [statement, statement.body]
  if (store?.kind !== 'assign' || condition.kind !== 'binary') return undefined
  const value = store.values[0]!
  const isEmpty =
    value.kind === 'composite'
      ? value.items.length === 0 && value.type?.kind !== 'name'
      : code.calls(value, 'make')
  return isEmpty && condition.operator === '==' && code.isNil(condition.right) ? store.targets[0] : undefined
}
