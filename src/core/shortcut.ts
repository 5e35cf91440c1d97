import { ABOVE, BELOW } from './constants.js'
import type { Def, LeafDef } from './description.js'
import type { RuleNode } from './nodes.js'

// Calling closures is most of what the interpreter spends. Most values are text or numbers well between two bounds,
// which a container can recognise from data.

/** Describes inputs that a schema is sure to give back as they are. It may leave some of those out. */
export interface Shortcut {
  readonly isText: boolean
  /** A number, or the length of a text, must lie between these. */
  readonly above: number
  readonly below: number
  /** The base's test, where it asks for more than the type. */
  readonly accepts: LeafDef['accepts'] | false
}

export function shortcutOf({
  kind,
  output,
  accepts,
  around,
  steps,
}: Def & Partial<LeafDef>): Shortcut | undefined {
  const isText = output === 'string'
  let above = -Infinity
  let below = Infinity
  for (const { allows, args } of steps as RuleNode[]) {
    if (!allows) return undefined
    // Text has between half and all of its length in code points.
    if (!(allows & BELOW)) above = Math.max(above, Number(args![0]) * (isText ? 2 : 1))
    if (!(allows & ABOVE)) below = Math.min(below, Number(args![0]))
  }
  if (around || !accepts || !(isText || output === 'number')) return undefined
  return { isText, above, below, accepts: kind !== output && accepts }
}

export function settles(shortcut: Shortcut | undefined, input: unknown): boolean {
  if (!shortcut) return false
  const size = shortcut.isText ? typeof input === 'string' && input.length : input
  return (
    typeof size === 'number' &&
    size > shortcut.above &&
    size < shortcut.below &&
    (!shortcut.accepts || shortcut.accepts(input))
  )
}
