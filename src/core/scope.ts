import type { Context } from './context.js'
import { cacheOf } from './isolate.js'
import { SchemaError } from './schema-error.js'
import type { DecodeOptions, Scope } from './types.js'

/** The instant of this decode. The clock is read only if a rule asks, and then once. */
export function nowOf(ctx: Context, options = ctx.options): Date {
  const now = new Date(options.now ?? (ctx.now ??= Date.now()))
  if (Number.isNaN(+now)) throw new SchemaError('options.now is not a valid date')
  return now
}

/** A scope whose `now` is inherited. An own getter takes far longer to make than a small object takes to decode. */
class LightScope implements Scope {
  declare readonly timeZone: string
  declare readonly trigger: string | undefined
  declare readonly context: unknown
  readonly #ctx: Context
  readonly #options: DecodeOptions

  constructor(ctx: Context) {
    const options = (this.#options = ctx.options)
    this.timeZone = options.timeZone ?? 'UTC'
    this.trigger = options.trigger
    this.context = options.context
    this.#ctx = ctx
  }

  get now(): Date {
    return nowOf(this.#ctx, this.#options)
  }
}

const lightScopeOf = (ctx: Context): Scope => new LightScope(ctx)

/** A scope that can be spread. There is one for each set of options. */
export const scopeOf = (ctx: Context): Scope =>
  cacheOf(ctx, ctx.options, () => {
    const light = lightScopeOf(ctx)
    return {
      get now() {
        return light.now
      },
      ...(light as Omit<Scope, 'now'>),
    }
  })

/** How to make the scope of a callback that takes it after `arity` arguments. Most declare no parameter for it. */
export const scopeFor = (
  callback: (...args: never[]) => unknown,
  arity: number,
): ((ctx: Context) => Scope) => (callback.length === arity ? lightScopeOf : scopeOf)
