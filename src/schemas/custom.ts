import { report, unfit } from '../core/context.js'
import type { Def, Run } from '../core/description.js'
import { faultOf, labelled } from '../core/fault.js'
import { once } from '../core/isolate.js'
import { SchemaError } from '../core/schema-error.js'
import type { Message, Schema } from '../core/types.js'
import { missingFault, typeFault } from '../core/wrong-type.js'
import { base } from '../define/schema.js'
import { worded } from '../define/message.js'

/** Kind `custom`. It is no leaf, since the engines may try a leaf's test any number of times. */
export interface CustomDef extends Def {
  readonly guard: (input: unknown) => unknown
}

function customParser(def: CustomDef): Run {
  const wrong = labelled(def.fault, def)
  const missing = wrong.params.custom
    ? wrong
    : labelled(missingFault(typeFault('unknown', 'anything'), def), def)
  return (input, ctx) => {
    const verdict = once(ctx, def, () => def.guard(input))
    if (verdict instanceof Promise) throw new SchemaError('custom got a promise: use checkAsync')
    if (verdict) return input
    report(ctx, input === undefined ? missing : wrong)
    return unfit(ctx)
  }
}

/**
 * A type of your own: any input that `guard` takes, passed on as it is. The guard sees `undefined` and `null` too. Its
 * issue has the code `check`.
 */
export function custom<T>(guard: (input: unknown) => input is T, message?: Message): Schema<T, T>
export function custom<T = unknown>(guard: (input: unknown) => boolean, message?: Message): Schema<T, T>
export function custom(guard: (input: unknown) => boolean, message?: Message): Schema {
  if (typeof guard !== 'function') throw new SchemaError(`custom needs a function, got ${typeof guard}`)
  const fault = worded(faultOf('check', 'is invalid'), message)
  return base<CustomDef>({ kind: 'custom', output: 'unknown', fault, guard, parser: customParser })
}
