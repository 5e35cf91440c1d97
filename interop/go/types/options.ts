import type { Schema } from '../../../src/core/types.js'
import type { RuleScope } from '../../../src/go/custom-rule.js'
import type { Refusing, TagMistake } from './mistake.js'

/** A rule meets values of any Go type, so its own annotation says what it takes. Without one, the value is untyped. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- lets `(n) => n % 2 === 0` compile
type Value = any

/** Methods, so that a rule that takes `never` fits too. */
interface Signatures {
  rule(value: Value, param: string, scope: RuleScope): boolean | Schema
  test(value: Value, param: string, scope: RuleScope): boolean
}

type TypedRule =
  | Signatures['rule']
  | ({ readonly message?: string; readonly onNil?: boolean } & (
      { readonly test: Signatures['test'] } | { readonly step: (param: string) => (schema: never) => Schema }
    ))

/** The options of `create`, with custom rules whose parameters need no annotation. */
export type WithTypedRules<Options> = Omit<Options, 'rules'> & {
  readonly rules?: Readonly<Record<string, TypedRule>>
}

/** Intersect inferred options with this: inference would otherwise let a misspelt one by. */
export type OnlyOptionsOf<Given, Options, Unknown = Exclude<keyof Given, keyof Options>> = Refusing<
  Unknown,
  { [Name in Unknown & string]: TagMistake<`unknown option '${Name}'`> }
>
