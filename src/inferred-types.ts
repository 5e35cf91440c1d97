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
export type { AbsentKeys, WithRequiredKeys } from './schemas/all-required.js'
export type { OpenEnded, TupleOf, WithRest } from './schemas/rest.js'
export type { Declared, KeyText, Merged, Shape } from './schemas/shape.js'
export type { PartText, TemplatePart, TemplateText } from './schemas/template/template-literal.js'
export type { EveryKey } from './schemas/values.js'
export type { FallbackStep } from './steps/filters/fallback.js'
export type { Frozen, ReadonlyStep } from './steps/filters/readonly.js'
export type { AllReads } from './schemas/object-types.js'
export type { ContextIn, Decoding, NeedsContext, Provides, ScopedStep } from './core/types.js'
export type {
  DependentField,
  FieldReads,
  FieldSchema,
  ReadsByField,
  ReshapedReads,
} from './schemas/object-types.js'
export type { Closed, Open } from './schemas/unknown-keys.js'
export type { Takes } from './steps/fields/check-with.js'
export type { ContextStep } from './steps/logic/needs-context.js'
export type { RefineStep } from './steps/logic/refine.js'
export type { NamesIn } from './run/field-paths.js'
export type { ItemsRule } from './steps/rules/unique.js'
