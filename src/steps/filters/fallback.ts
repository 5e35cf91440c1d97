import { NULL, UNDEFINED } from '../../core/constants.js'
import { copyOf } from '../../core/copy.js'
import { issueOf } from '../../core/decoder.js'
import type { Def, Run } from '../../core/description.js'
import type { Context, Finding } from '../../core/context.js'
import { runnerOf } from '../../core/interpreter.js'
import { adoptChosen, isolate, once } from '../../core/isolate.js'
import { scopeOf } from '../../core/scope.js'
import type { Issues, Mistake, Nil, Schema, Scope } from '../../core/types.js'
import { base, defOf } from '../../define/schema.js'
import { requireFit } from './fit.js'

/** Kind `fallback`: what its one child gives, or else the spare value. */
export interface FallbackDef extends Def {
  /** Absent when the user's code gives the value. */
  readonly fixed?: { readonly value: unknown } | undefined
  readonly spare: (findings: readonly Finding[], ctx: Context) => unknown
}

function fallbackParser(def: FallbackDef): Run {
  const run = runnerOf(def.children[0]!)
  return (input, ctx) => {
    const outcome = isolate(run, input, ctx)
    const stands = outcome.findings.length === 0 || outcome.waiting > 0 || ctx.tooDeep
    return stands ? adoptChosen(ctx, outcome) : def.spare(outcome.findings, ctx)
  }
}

/** A value as the schema would give it: `const` inference makes lists and objects read-only. */
export type Writable<T> = T extends readonly unknown[] | Readonly<Record<string, unknown>>
  ? { -readonly [K in keyof T]: Writable<T[K]> }
  : T

/** The step that `fallback` makes. Its value must be of the schema's type, `null` or `undefined`. */
export type FallbackStep<D> = <O, I, R>(
  schema: Schema<O, I, R> &
    NoInfer<[Writable<D>] extends [O | Nil] ? unknown : Mistake<'the fallback is not of this type', O>>,
) => Schema<O | Extract<D, Nil>, unknown, R>

/**
 * Gives a value in place of any issue of the schema so far, an absent input included: the given one, or what the
 * function makes of those issues. Later steps judge it like any other value. The input type becomes `unknown`. Input
 * beyond `maxDepth` is still an issue.
 */
export function fallback<const D>(value: D | ((issues: Issues, scope: Scope) => D)): FallbackStep<D> {
  const fixed = typeof value === 'function' ? undefined : { value: copyOf(value) }
  const produce = value as (issues: unknown, scope: Scope) => D
  return (schema: Schema) => {
    const def = defOf(schema)
    const checked = (given: unknown): unknown => (requireFit('fallback', def, given), given)
    if (fixed) checked(fixed.value)
    const spare: FallbackDef['spare'] = fixed
      ? () => copyOf(fixed.value)
      : (findings, ctx) => once(ctx, spare, () => checked(produce(findings.map(issueOf), scopeOf(ctx))))
    const { output, fault, view, meta, label, description, omitOnEncode } = def
    const nil =
      def.nil | (fixed?.value === undefined ? UNDEFINED : 0) | (!fixed || fixed.value === null ? NULL : 0)
    const annotations = {
      ...(label && { label }),
      ...(description && { description }),
      ...(meta && { meta }),
    }
    return base<FallbackDef>(
      {
        kind: 'fallback',
        output,
        nil,
        fault,
        view,
        fixed,
        spare,
        parser: fallbackParser,
        ...annotations,
        ...(omitOnEncode && { omitOnEncode }),
      },
      [def],
    )
  }
}
