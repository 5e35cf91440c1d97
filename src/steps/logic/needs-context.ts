import type { Def, Run } from '../../core/description.js'
import { SchemaError } from '../../core/schema-error.js'
import type { NeedsContext, Schema } from '../../core/types.js'
import { defOf, make } from '../../define/schema.js'

/** The step that `needsContext` makes. */
export type ContextStep<C> = <O, I, R>(schema: Schema<O, I, R>) => Schema<O, I, R & NeedsContext<C>>

/**
 * Declares the type of the option `context`. The callbacks of later steps get it with that type, and whoever decodes
 * must pass one that fits. A decode without one is a `SchemaError`, which says `what` it should have been.
 */
export function needsContext<C>(what = 'a context'): ContextStep<C> {
  return (schema: Schema) => {
    const def = defOf(schema)
    const around = (inner: Run, self: Def): Run => {
      const run = def.around?.(inner, self) ?? inner
      return (input, ctx) => {
        if ((ctx.options.context ?? self.options?.().context) !== undefined) return run(input, ctx)
        throw new SchemaError(
          `the schema needs ${what}: pass the option { context } when you decode, or bind it with withOptions`,
        )
      }
    }
    return make({ ...def, around, meta: { ...def.meta, needsContext: true } })
  }
}
