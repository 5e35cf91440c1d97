import type { Schema } from '../core/types.js'
import { withDefault } from '../steps/filters/default.js'
import type { Fields } from '../schemas/object-types.js'
import { date } from '../schemas/primitives.js'
import type { Edges } from './edges.js'
import type { Hook } from './hooks.js'
import { immutable, type Marked, updateDefault } from './marks.js'
import type { Index, Mixin } from './types.js'

/** Fields, edges, indexes and hooks for several entities to share. */
export const mixin = <
  F extends Fields = Record<never, never>,
  const E extends Edges = Record<never, never>,
>(parts: {
  readonly fields?: F
  readonly edges?: E
  readonly indexes?: readonly Index[]
  readonly hooks?: readonly Hook[]
}): NoInfer<Mixin<F, E>> => ({ fields: {} as F, edges: {} as E, indexes: [], ...parts })

/** `created_at`, which is immutable, and `updated_at`, which every patch renews. Both read `options.now`. */
export function timestamps(): Mixin<
  {
    created_at: Schema<Date, Date | undefined, Marked<{ immutable: true }>>
    updated_at: Schema<Date, Date | undefined, Marked<{ updateDefault: true }>>
  },
  Record<never, never>
> {
  const stamp = date().pipe(withDefault(({ now }) => now))
  const renewed = stamp.pipe(updateDefault(({ now }) => now))
  return mixin({ fields: { created_at: stamp.pipe(immutable()), updated_at: renewed } })
}
