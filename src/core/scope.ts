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

/** A scope whose `now` is inherited. An own getter takes far longer to make than a small object takes to decode. */
class LightScope implements Scope {
  readonly timeZone: string
  readonly trigger: string | undefined
  readonly context: unknown
  readonly #ctx: Context

  constructor(ctx: Context) {
    this.timeZone = ctx.options.timeZone ?? 'UTC'
    this.trigger = ctx.options.trigger
    this.context = ctx.options.context
    this.#ctx = ctx
  }

  get now(): Date {
    return new Date(nowOf(this.#ctx))
  }
}

const lightScopeOf = (ctx: Context): Scope => new LightScope(ctx)

/** How to make the scope of a callback that takes it after `arity` arguments. Most declare no parameter for it. */
export const scopeFor = (
  callback: (...args: never[]) => unknown,
  arity: number,
): ((ctx: Context) => Scope) => (callback.length === arity ? lightScopeOf : scopeOf)
