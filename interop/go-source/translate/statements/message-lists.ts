// A slice or a map that only collects complaints is held as a list of errors, so that each is an issue at its own field.

import { intrinsicOf } from '../../libraries/index.js'
import { syntaxOf } from '../../syntax/parse.js'
import type { Block, Expr, ExprOf, GoFile, SyntaxNode } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import { qualifiedName } from '../../types/checker.js'
import type { Local } from '../../types/symbols.js'
import { assigned, zeroValue } from '../expressions/conversions.js'
import { named } from '../expressions/error-values.js'
import type { FunctionState, Program } from '../model/function-state.js'
import { MESSAGE, type Type } from '../model/types.js'
import type { Binding, Value } from '../model/values.js'

/** Through how many functions a collection is followed. */
const MAX_HOPS = 3

/** A variable in the body of its function. */
interface Use {
  readonly binding: Binding | undefined
  readonly body: Block
  readonly file: GoFile
  readonly givesError: boolean
  /** It is a pointer to the collection. */
  readonly isPointer?: boolean
}

/** Whether a collection is only added to, counted and put into errors, so that nothing reads its items. */
function onlyCollects(
  program: Program,
  { binding, body, file, givesError, isPointer }: Use,
  isMap: boolean,
  hops = 0,
): boolean {
  const { checker, types } = program
  const isName = (node: SyntaxNode | undefined): boolean =>
    node?.kind === 'name' && checker.symbolAt(file, node.from, node.name) === binding
  const bare = (node: Expr | undefined): Expr | undefined => (node?.kind === 'unary' ? node.operand : node)
  const isIt = (node: Expr | undefined): boolean => isName(bare(node))
  const calls = (node: Expr | undefined, name: string): node is ExprOf<'call'> =>
    node?.kind === 'call' && qualifiedName(checker.calleeOf(node, file)) === name
  const inError = (node: Expr): Expr[] =>
    node.kind === 'unary' && node.operand.kind === 'composite'
      ? inError(node.operand)
      : node.kind === 'composite'
        ? node.items.map(({ value }) => value)
        : node.kind === 'call' && checker.calleeOf(node, file).kind === 'conversion'
          ? [...node.args]
          : [node]

  function handedOn(call: ExprOf<'call'>): Expr[] {
    const callee = checker.calleeOf(call, file)
    const [, path = '', name = ''] = /(.*)\.(.*)/.exec(qualifiedName(callee) ?? '') ?? []
    if (call.spreads) return []
    if (['format', 'formatError', 'joinText'].includes(intrinsicOf(path, name) ?? '')) return [...call.args]
    const syntax = callee.kind === 'function' && hops < MAX_HOPS ? syntaxOf(callee.declaration) : undefined
    if (callee.kind !== 'function' || !syntax?.body || syntax.signature.isVariadic) return []
    const { file: own } = callee.declaration
    const { params, results } = syntax.signature
    const all = [...(syntax.receiver ? [syntax.receiver] : []), ...params]
    const givesError =
      results.length > 0 && types.resolve(results.at(-1)!.type, { file: own }).kind === 'error'
    return [...(callee.receiver ? [callee.receiver.node] : []), ...call.args].filter((arg, i) => {
      if (!isIt(arg) || !all[i]) return false
      const binding = checker.symbolAt(own, all[i].from, all[i].name ?? '_')
      const use = {
        binding,
        body: syntax.body!,
        file: own,
        givesError,
        isPointer: all[i].type.kind === 'pointer',
      }
      return onlyCollects(program, use, isMap, hops + 1)
    })
  }

  function allowedBy(node: SyntaxNode): readonly (Expr | undefined)[] {
    if (node.kind === 'return') return givesError ? node.values.slice(-1).flatMap(inError) : []
    if (node.kind === 'var') return node.specs.flatMap(({ names }) => names)
    // Two entries of a map may have one key, so only whether there are any is known.
    if (node.kind === 'binary')
      return node.right.kind === 'number' && node.right.text === '0' && calls(node.left, 'len')
        ? node.left.args
        : []
    if (node.kind === 'call' && nodesIn(node).some(isName))
      return !isMap && calls(node, 'len') ? node.args : handedOn(node)
    if (node.kind !== 'assign' || (hops > 0 && (isMap || !isPointer)) || node.targets.length > 1) return []
    const [[target], [value]] = [node.targets, node.values]
    if (node.operator === ':=') return [target]
    if (isMap) return node.operator === '=' && target!.kind === 'index' ? [target!.operand] : []
    return isIt(target) && calls(value, 'append') && !value.spreads && isIt(value.args[0])
      ? [target, value.args[0]]
      : []
  }

  // A function literal has other results, and may be called by code that is not followed.
  const nodes = nodesIn(body)
  const inLiterals = new Set(nodes.flatMap((node) => (node.kind === 'func' ? nodesIn(node.body) : [])))
  const allowed = new Set<SyntaxNode | undefined>(
    nodes.flatMap((node) =>
      inLiterals.has(node) && (node.kind === 'return' || isMap) ? [] : allowedBy(node).map(bare),
    ),
  )
  const isReported = nodes.some((node) => node.kind === 'return' && nodesIn(node).some(isName))
  return (isReported || hops > 0) && nodes.every((node) => !isName(node) || allowed.has(node))
}

/** The list of errors that a variable starts as, if it is such a collection. */
export function asMessageList(state: FunctionState, binding: Binding, value: Value): Value | undefined {
  const { type } = value
  // The caller sees a parameter or a result.
  const { start } = binding as Partial<Local>
  if (!start || ['receiver', 'parameter', 'result'].includes(start.kind)) return undefined
  if (type.kind !== 'map' && (type.kind !== 'slice' || type.length !== undefined)) return undefined
  const isMap = type.kind === 'map'
  const isEmpty = value.items?.length === 0 || (value.isNil && !isMap)
  const mayCollect = ['string', 'struct', ...(isMap ? ['error'] : [])].includes(type.elem.kind)
  const { body, file, resultTypes, expansions } = state
  const use = {
    binding,
    body,
    file,
    givesError: expansions.length === 0 && resultTypes.at(-1)?.kind === 'error',
  }
  return isEmpty && mayCollect && !value.variable && onlyCollects(state.program, use, isMap)
    ? zeroValue(state, { kind: 'slice', text: type.text, naming: type.naming, elem: isMap ? ENTRY : MESSAGE })
    : undefined
}

const ENTRY: Type = { ...MESSAGE }

export const isMessageMap = (type: Type): boolean => type.kind === 'slice' && type.elem === ENTRY

/** The list after `list[key] = value`. */
export function withMessage(state: FunctionState, node: ExprOf<'index'>, list: Value, value: Value): Value {
  const entry = named(assigned(state, value, MESSAGE), [
    { ...state.expression(node.indexes[0]!), isFixed: true },
  ])
  state.growing = list.variable
  const grown = state.program.call(
    state,
    { kind: 'builtin', name: 'append' },
    { args: [list, entry], spreads: false, node },
  )
  state.growing = undefined
  return grown
}
