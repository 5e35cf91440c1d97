import type { Def } from '../core/description.js'
import type { Node } from '../core/nodes.js'

/** The bases that have a compiled form, or whose parser can run compiled children. */
export type Base =
  | 'leaf'
  | 'reader'
  | 'decoded'
  | 'sealed'
  | 'object'
  | 'array'
  | 'tuple'
  | 'record'
  | 'union'
  | 'variant'
  | 'lazy'
  | 'wrapper'

export function baseOf(def: Def): Base | undefined {
  if ('accepts' in def) return 'leaf'
  if ('read' in def) return 'reader'
  if (['set', 'map', 'json', 'intersection'].includes(def.kind)) return 'wrapper'
  return (
    ['decoded', 'sealed', 'object', 'array', 'tuple', 'record', 'union', 'variant', 'lazy'] as const
  ).find((kind) => kind === def.kind)
}

export const isKnownStep = (node: Node): boolean => node.op !== 'objectRule' && !node.async
