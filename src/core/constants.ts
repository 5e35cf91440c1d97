// This file imports nothing and is a chunk of its own, since only then does esbuild inline its numbers in users' bundles.

/** Bits of `Context.status`, the state of the value whose steps are running. */
export const FAILED = 1
/** Something inside the value has failed. */
export const INNER_FAILED = 2
/** The value, or something inside it, has the wrong type. */
export const BROKEN = 4
/** No more steps run. */
export const DONE = 8
/** A nil input is passing steps that were written before it was allowed. */
export const SKIP_FILTERS = 16
export const SKIP_RULES = 32
/** A step gave no verdict, because a field that it reads has the wrong type. */
export const SILENT = 64

/** Bits of `Def.nil`. */
export const UNDEFINED = 1
export const NULL = 2

/** Bits of `RuleNode.allows`: where a measure may lie, seen from the limit. */
export const BELOW = 1
export const AT = 2
export const ABOVE = 4

export const DEFAULT_MAX_DEPTH = 512
export const DEFAULT_MAX_ISSUES = 1000
