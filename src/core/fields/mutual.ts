import { BROKEN } from '../constants.js'
import { markLate, markUnfit } from '../context.js'
import type { Def, ObjectDef, Run } from '../description.js'
import type { Node } from '../nodes.js'
import { builderOf } from '../pipeline.js'
import { allNodes } from '../walk.js'
import { previewOf } from './preview.js'
import { freeReads } from './reads.js'

// What lets two fields read each other: a field shows its value before it reads, and one that cannot goes last.

const readsFields = (node: Node): boolean =>
  allNodes([node]).some(
    (inner) => inner.reads?.length || inner.children?.some((child) => freeReads(child, true).length > 0),
  )

/** Applies the filters that depend on no other field, and that are harmless to run twice. */
function filtersOf(nodes: readonly Node[]): Run {
  const filters = nodes.flatMap((node): Run[] => {
    if (node.op === 'filter' && !node.impure) {
      return [(value, ctx) => (node.seesNil || value != null ? node.apply(value, ctx) : value)]
    }
    if (node.op !== 'group' || node.reads?.length) return []
    const [preview, guard] = [filtersOf(node.branches[0]), node.bind?.([])]
    return [guard ? (value, ctx) => (guard([], ctx) ? preview(value, ctx) : value) : preview]
  })
  return (value, ctx) => {
    for (const filter of filters) value = filter(value, ctx)
    return value
  }
}

/** Has a field show its value before it reads others, since they may read it in turn. */
export function publishing(field: Def, slot: number): Def {
  const steps = field.steps.map((node, index) => {
    if (!readsFields(node)) return node
    const preview = filtersOf(field.steps.slice(index))
    const build = (self: Node, owner: Def): Run => {
      const run = builderOf(node)(self as never, owner)
      return (value, ctx) => {
        const { values } = ctx.frame!
        if (ctx.memo && ctx.waiting > ctx.memo.waitingBefore) values[slot] = markLate()
        else values[slot] = ctx.status & BROKEN ? markUnfit(value) : preview(value, ctx)
        return run(value, ctx)
      }
    }
    return { ...node, build } as Node
  })
  return steps.some((node, i) => node !== field.steps[i]) ? { ...field, steps } : field
}

/**
 * For each field, the fields that must start before it. A container whose insides read outwards has no value to
 * show when they do. So the fields that read it, if they have no preview, start first, show their own values, and
 * then have it decoded.
 */
export function forerunnersOf({ keys, children }: ObjectDef): (readonly number[] | undefined)[] {
  return children.map((field, slot) => {
    if (freeReads({ ...field, steps: [] }, true).length === 0) return undefined
    // An inner object that reads one of its fields gets that through the frames.
    const needsIt = (reader: Def): boolean =>
      freeReads(reader, true).some(
        ({ path, via }) =>
          path.up === 0 && path.keys[0] === keys[slot] && (via.length === 0 || path.keys.length === 1),
      )
    const readers = children.flatMap((reader, i) =>
      i !== slot && !previewOf(reader) && needsIt(reader) ? [i] : [],
    )
    return readers.length > 0 ? readers : undefined
  })
}
