import type { Context } from './context.js'
import { SchemaError } from './schema-error.js'
import type { Scope } from './types.js'

/** The instant of this decode. The clock is read only if a rule asks, and then once. */
export function nowOf(ctx: Context): Date {
  ctx.now ??= new Date(ctx.options.now ?? Date.now())
  if (Number.isNaN(ctx.now.getTime())) throw new SchemaError('options.now is not a valid date')
  return ctx.now
}

export const scopeOf = (ctx: Context): Scope =>
  (ctx.scope ??= {
    get now() {
      return new Date(nowOf(ctx))
    },
    timeZone: ctx.options.timeZone ?? 'UTC',
    trigger: ctx.options.trigger,
    context: ctx.options.context,
  })
