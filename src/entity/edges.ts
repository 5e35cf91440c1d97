import type { Annotations } from './marks.js'

/** The options that both ends of a relation have. */
export interface EdgeOptions {
  /** The edge leads to at most one row. */
  readonly unique?: boolean
  /** `create` needs the edge, and `update` cannot empty it. On the end with the foreign key, it binds both ends. */
  readonly required?: boolean
  /** Set on create only. On the end with the foreign key, it binds both ends. */
  readonly immutable?: boolean
  /** The field of this entity that holds the other row's id. The edge is then set through that field. */
  readonly field?: string
  /** What deleting a row does to those that hold its id. Default: `restrict` if required, else `set null`. */
  readonly onDelete?: 'cascade' | 'restrict' | 'set null'
  readonly comment?: string
  readonly annotations?: Annotations
}

/** The options of `to`. */
export interface ToOptions extends EdgeOptions {
  /** The name of the foreign key's column. */
  readonly column?: string
  /** The name of a many-to-many relation's table. */
  readonly joinTable?: string
  /** Its columns: the one for this entity, then the one for the target. */
  readonly joinColumns?: readonly [string, string]
  /** The name of the foreign key's constraint, or of the join table's two, in the order of its columns. */
  readonly constraints?: readonly string[]
}

/** The options of `from`. */
export interface FromOptions extends EdgeOptions {
  /** The target's `to` edge of which this is the way back. */
  readonly ref: string
}

/** One end of a relation. */
export interface Edge extends ToOptions {
  /** The name of the entity that it leads to. */
  readonly target: string
  readonly ref?: string
}

/** The edges of an entity, by name. */
export type Edges = Readonly<Record<string, Edge>>

/** An edge that defines a relation. Targets go by name, so that entities can refer to one another. */
export const to = <const Target extends string, const Options extends ToOptions = Record<never, never>>(
  target: Target,
  options?: Options,
): NoInfer<{ readonly target: Target } & Options> => ({ ...(options as Options), target })

/** The way back along the target's `to` edge that `ref` names. */
export const from = <const Target extends string, const Options extends FromOptions>(
  target: Target,
  options: Options,
): NoInfer<{ readonly target: Target } & Options> => ({ ...options, ref: options?.ref ?? '', target })
