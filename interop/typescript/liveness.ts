// Removes the variables that nothing reads. It goes by names, so no two variables of a function may share one.

import type { Block, Expression, Pattern, Statement } from './tree.js'
import { nodesIn } from './walk.js'

export interface Usage {
  readonly live: ReadonlySet<string>
  readonly assigned: ReadonlySet<string>
}

/** What is left of an expression whose value is not needed. */
type Discard = (value: Expression) => Block

function usageOf(body: Block): Usage {
  const [live, assigned] = [new Set<string>(), new Set<string>()]
  for (const node of nodesIn(body)) {
    if (node.kind === 'name') live.add(node.name)
    if (node.kind === 'assign') assigned.add(node.target)
    // An inner function is finished before it is known what the outer one reads.
    if (node.kind === 'assign' && node.isCaptured) live.add(node.target)
  }
  return { live, assigned }
}

/** `isLast` settles what the earlier sweeps have to leave open. */
function swept(body: Block, { live, assigned }: Usage, discard: Discard, isLast: boolean): Block {
  const sweep = (block: Block): Block => block.flatMap(statement)
  const liveNames = (target: Pattern): Pattern | undefined => {
    if (typeof target === 'string') return live.has(target) ? target : undefined
    const names = target.map((name) => (name && live.has(name) ? name : undefined))
    return names.some(Boolean) ? names.slice(0, names.findLastIndex(Boolean) + 1) : undefined
  }
  function statement(node: Statement): Statement | Block {
    switch (node.kind) {
      case 'variable': {
        const target = liveNames(node.target)
        if (!target) return discard(node.value)
        const isLet = typeof target === 'string' && assigned.has(target)
        return isLast
          ? { ...node, target, isLet, type: isLet ? node.letType : node.type, letType: undefined }
          : node
      }
      case 'assign':
        return live.has(node.target) ? node : discard(node.value)
      case 'forOf': {
        const [target, body, { values }] = [liveNames(node.target) ?? '_', sweep(node.body), node]
        if (body.length === 0) return discard(node.iterable)
        const [first, second = '_'] = typeof target === 'string' ? [] : target
        if (!values || first) return { ...node, target, body, values: isLast ? undefined : values }
        return { kind: 'forOf', target: second, iterable: values, body }
      }
      case 'if':
        return { ...node, yes: sweep(node.yes), no: sweep(node.no) }
      case 'for':
        return { ...node, step: sweep(node.step), body: sweep(node.body) }
      case 'switch':
        return { ...node, clauses: node.clauses.map((clause) => ({ ...clause, body: sweep(clause.body) })) }
      case 'labelled':
        return { ...node, body: sweep(node.body) }
      case 'slot':
        return sweep(node.body)
      default:
        return node
    }
  }
  return sweep(body)
}

/** The body of a function without its dead variables, and with `let` for those that are assigned to. */
export function withoutDeadVariables(body: Block, discard: Discard): Usage & { body: Block } {
  // To remove one variable may leave another unread. Names only ever leave the set, so this ends.
  for (let usage = usageOf(body); ;) {
    body = swept(body, usage, discard, false)
    const next = usageOf(body)
    if (next.live.size === usage.live.size) return { ...next, body: swept(body, next, discard, true) }
    usage = next
  }
}
