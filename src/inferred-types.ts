// Types that users seldom write, but that TypeScript must be able to name in the declarations of a library which
// exports schemas or stored steps. test/package/check.mjs fails when one is missing.
export type { Literal } from './core/description.js'
export type { StandardProps } from './core/standard.js'
export type { Accepts, Gives, Mistake, Nil, Omitted, Omitting, OnceKnown, ReadsOf } from './core/types.js'
export type { FieldStep } from './steps/fields/types.js'
export type { InputOfFields, OuterReads, OutputOfFields, WithOptionalKeys } from './schemas/object-types.js'
export type { KeysOf } from './schemas/reshape.js'
export type { Branded } from './steps/filters/convert.js'
export type { Tidied, TextFilter } from './steps/filters/text-types.js'
export type { EachKeyStep, EachStep, GroupStep, ItemReads, WithItems, WithKeys } from './steps/logic/types.js'
