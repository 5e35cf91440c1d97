import { copyOf } from '../../core/copy.js'
import { contextOf } from '../../core/decoder.js'
import type { Def, Run } from '../../core/description.js'
import { defOf, make } from '../../define/schema.js'
import type { DecodeOptions, Rule, Schema } from '../../core/types.js'

const NESTABLE = ['trigger', 'now', 'timeZone', 'context', 'errors'] as const

function merged(bound: DecodeOptions, given: DecodeOptions): DecodeOptions {
  const options: Record<string, unknown> = { ...bound }
  for (const [name, value] of Object.entries(given)) options[name] = value ?? options[name]
  return options
}

/** Applies the options that a schema has bound while it runs inside another. */
function withBoundOptions(run: Run, bound: DecodeOptions): Run {
  const names = NESTABLE.filter((name) => bound[name] !== undefined)
  return (input, ctx) => {
    const { options, blocking } = ctx
    const unset = names.filter((name) => options[name] === undefined)
    if (unset.length === 0) return run(input, ctx)
    ctx.options = { ...options, ...Object.fromEntries(unset.map((name) => [name, bound[name]])) }
    if (ctx.options.errors === 'all') ctx.blocking = 0
    const value = run(input, ctx)
    ctx.options = options
    ctx.blocking = blocking
    return value
  }
}

/**
 * Binds options, for callers that pass none, such as form libraries. Options given to `decode` win. Inside another
 * schema, `maxDepth`, `maxIssues` and `errors: 'first'` are the outermost one's.
 */
export function withOptions(given: DecodeOptions): Rule<unknown> {
  const options = { ...given, now: copyOf(given?.now) }
  // Throws for a bad option now, and not at the first decode.
  contextOf(options)
  return (schema: Schema) => {
    const def = defOf(schema)
    const around = (run: Run, self: Def): Run =>
      withBoundOptions(def.around?.(run, self) ?? run, self.options!())
    const bound = def.options?.(options) ?? options
    return make({
      ...def,
      options: (given) => (given ? merged(bound, given) : bound),
      around: def.options ? def.around : around,
    })
  }
}
