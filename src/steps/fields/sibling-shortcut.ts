import { type Context, isUnfit } from '../../core/context.js'
import type { Def, ObjectDef } from '../../core/description.js'
import { settles, shortcutOf } from '../../core/shortcut.js'

/** Whether a field's input is its own output and passes, given the values of the fields before it. */
export type SiblingShortcut = (input: unknown, values: readonly unknown[], ctx: Context) => boolean

/** The shortcut of the commonest cross-field case: a leaf whose last step compares it with one earlier field. */
export function siblingShortcutOf(
  field: Def,
  slot: number,
  { keys, children }: ObjectDef,
): SiblingShortcut | undefined {
  const node = field.steps.at(-1)
  if (node?.op !== 'fieldRule' || node.impure || node.reads.length !== 1) return undefined
  const path = node.reads[0]!
  const otherSlot = path.up === 0 && path.keys.length === 1 ? keys.indexOf(path.keys[0]!) : -1
  const target = otherSlot < slot ? children[otherSlot] : undefined
  const own = shortcutOf({ ...field, steps: field.steps.slice(0, -1) })
  if (!target || target.view || !own || own.fault) return undefined
  const test = node.bind([target])
  const judgesAbsence =
    field.undefinedAt === 0 && field.steps.length === 1 && !field.zero && node.onNil === 'test'
  return (input, values, ctx) => {
    const other = values[otherSlot]
    const isSound = input === undefined ? judgesAbsence : settles(own, input, ctx)
    return isSound && !isUnfit(other) && test(input, [other], ctx)
  }
}
