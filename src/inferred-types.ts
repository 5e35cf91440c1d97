// Types that users seldom write, but that TypeScript must be able to name in the declarations of a library which
// exports schemas or stored steps. test/package/check.mjs fails when one is missing.
export type { Literal } from './core/description.js'
export type { StandardProps } from './core/standard.js'
export type { Accepts, Gives, Mistake, Nil, Omitted, ReadsOf } from './core/types.js'
export type { FieldStep } from './steps/fields/types.js'
