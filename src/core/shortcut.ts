import { ABOVE, AT, BELOW } from './constants.js'
import { type Context, report } from './context.js'
import type { Def, Fault, LeafDef, LiteralDef } from './description.js'
import { labelled } from './fault.js'
import type { RuleNode } from './nodes.js'

// Calling closures is most of what the interpreter spends. Most values are plain text or numbers between two bounds,
// which a container can recognise from data, with no call.

/** Describes inputs that a schema is sure to give back as they are. It may leave some of those out. */
export interface Shortcut {
  type: string
  isWhole: boolean
  /** Limits on a number, or on the code points of a text. */
  low: number
  high: number
  /** The values of a short literal. */
  values: readonly unknown[] | undefined
  /** One more test: of the base, or of a rule, which then has a `fault`. */
  test: RuleNode['test'] | undefined
  fault: Fault | undefined
}

export function shortcutOf(def: Def): Shortcut | undefined {
  const { kind, output: type, accepts, around, steps } = def as Def & Partial<LeafDef>
  const isWhole = kind === 'int'
  const values =
    kind === 'literal' && (def as LiteralDef).values.length <= 8 ? (def as LiteralDef).values : undefined
  let test: Shortcut['test'] = isWhole || kind === type || values ? undefined : accepts
  let fault: Fault | undefined
  let high = Number.MAX_SAFE_INTEGER
  let low = -high
  for (const node of steps) {
    if (node.op !== 'rule' || node.impure || (test && !node.allows)) return undefined
    const { allows, args } = node
    if (allows) {
      const margin = allows & AT ? 0 : 1
      if (!(allows & BELOW)) low = Math.max(low, Number(args![0]) + margin)
      if (!(allows & ABOVE)) high = Math.min(high, Number(args![0]) - margin)
    } else {
      test = node.test
      fault = labelled(node.fault, def)
    }
  }
  return around || !accepts ? undefined : { type, isWhole, low, high, values, test, fault }
}

function isAmong(values: readonly unknown[], input: unknown): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] === input) return true
  return false
}

/** Whether the input is its own output, and has been judged. If not, nothing was done. */
export function settles(shortcut: Shortcut | undefined, input: unknown, ctx: Context): boolean {
  if (shortcut === undefined) return false
  const { type, isWhole, low, high, values, test, fault } = shortcut
  const fits =
    typeof input === 'string'
      ? type === 'string' && input.length + 1 >= 2 * low && input.length <= high
      : typeof input === 'number'
        ? type === 'number' && input >= low && input <= high && (!isWhole || Number.isInteger(input))
        : type === 'boolean' && typeof input === 'boolean'
  if (!fits || (values !== undefined && !isAmong(values, input))) return false
  if (test === undefined || test(input, ctx)) return true
  if (fault) report(ctx, fault)
  return fault !== undefined
}
