import { assigned } from '../expressions/conversions.js'
import { addEffects, copyOf } from '../model/flow.js'
import type { Frame } from '../model/frame.js'
import type { Line } from '../model/lines.js'
import { INT, opaque } from '../model/types.js'
import { constant, unknown, type Value } from '../model/values.js'
import type { Block, Statement, StatementOf, ValueSpec } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import { ifStatement } from './branches.js'
import { switchStatement, typeSwitch } from './switches.js'
import { forStatement, rangeStatement } from './loops.js'
import { returnStatement, stop } from './returns.js'
import { assignStatement, varSpec } from './value-lists.js'
import { discarded } from './variables.js'

/** The value of one name of a `const` line. */
export function constantOf(frame: Frame, { type, values }: ValueSpec, index: number, iota: number): Value {
  return frame.scoped(() => {
    frame.scope.names.set('iota', constant(BigInt(iota), INT, true))
    const value = values[index] ? frame.expression(values[index]) : unknown('a constant has no value')
    return type ? assigned(frame, value, frame.type(type)) : value
  })
}

function jump(frame: Frame, node: StatementOf<'break' | 'continue'>): Line[] {
  const candidates = frame.targets.filter(({ isLoop }) => isLoop || node.kind === 'break')
  const target = candidates.findLast(({ goLabel }) => node.label === undefined || goLabel === node.label)
  if (!target) return stop(frame, node, `this ${node.kind} is not translated`)
  target[node.kind === 'break' ? 'breaks' : 'continues'].push(copyOf(frame.flow))
  frame.effects.jumps.add(target)
  frame.flow.isDead = true
  if (target.isNative && target === candidates.findLast(({ isNative }) => isNative)) return [node.kind]
  target.label ??= frame.claim(target.goLabel ?? 'cases')
  return [`${target.isNative ? node.kind : 'break'} ${target.label}`]
}

/** For a statement whose effects cannot be followed. */
function giveUp(frame: Frame, node: Statement, reason: string): Line[] {
  frame.mutate(unknown(reason), reason)
  return stop(frame, node, reason)
}

function statement(frame: Frame, node: Statement, label?: string): Line[] {
  if ('init' in node && node.init) {
    const { init } = node
    const { scope } = frame
    frame.scope = { outer: scope, names: new Map(), types: new Map() }
    const lines = [...statement(frame, init), ...statement(frame, { ...node, init: undefined }, label)]
    frame.scope = scope
    return lines
  }
  switch (node.kind) {
    case 'expression': {
      const value = frame.expression(node.value)
      if (value.type.kind !== 'tuple' || value.items?.length !== 0)
        return value.acts ? [value.code] : discarded(value)
      return value.code === '' ? [] : [frame.flow.isDead ? `return ${value.code}` : value.code]
    }
    case 'assign':
      return assignStatement(frame, node)
    case 'var':
      return node.specs.flatMap((spec) => varSpec(frame, spec, node.from))
    case 'const':
      node.specs.forEach((spec, iota) =>
        spec.names.forEach(({ name }, i) => frame.scope.names.set(name, constantOf(frame, spec, i, iota))),
      )
      return []
    case 'localType': {
      const { name, isAlias, type: syntax } = node.declaration
      frame.scope.types.set(name, opaque(name, 'holds itself'))
      const type = frame.program.types.resolve(syntax, frame, name)
      frame.scope.types.set(
        name,
        isAlias ? type : { ...type, text: `${frame.file.package.name}.${name}`, naming: undefined },
      )
      return []
    }
    case 'return':
      return returnStatement(frame, node)
    case 'block':
      return frame.scoped(() => block(frame, node.body))
    case 'if':
      return ifStatement(frame, node)
    case 'switch':
      return switchStatement(frame, node, label)
    case 'typeSwitch':
      return typeSwitch(frame, node, label)
    case 'for':
      return forStatement(frame, node, label)
    case 'range':
      return rangeStatement(frame, node, label)
    case 'labelled':
      return statement(frame, node.statement, node.label)
    case 'break':
    case 'continue':
      return jump(frame, node as StatementOf<'break' | 'continue'>)
    case 'defer': {
      // A deferred call may turn a panic into success, or change the results.
      const isCleanUp =
        node.value.kind === 'call' &&
        'name' in node.value.callee &&
        /^(?:Close|R?Unlock|End|Done|cancel)$/.test(node.value.callee.name)
      return isCleanUp && nodesIn(node.value).every(({ kind }) => kind !== 'func')
        ? []
        : giveUp(frame, node, 'defer is not translated')
    }
    default:
      return giveUp(
        frame,
        node,
        `${node.kind === 'send' || node.kind === 'channelSelect' ? 'a channel' : node.kind} is not translated`,
      )
  }
}

export function block(frame: Frame, body: Block): Line[] {
  const lines: Line[] = []
  for (const node of body) {
    if (frame.flow.isDead) break
    const last = lines.at(-1)
    if (typeof last !== 'string' || !/^return\b/.test(last)) {
      lines.push(...statement(frame, node))
      continue
    }
    // The translation has stopped, but its callers must know what else Go may do.
    const { effects } = frame
    frame.effects = { ...effects, notes: [] }
    statement(frame, node)
    const unprinted = { ...frame.effects, notes: [], refuses: false, acts: false }
    addEffects((frame.effects = effects), unprinted)
  }
  return lines
}
