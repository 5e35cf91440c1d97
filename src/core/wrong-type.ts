import { type Context, report, unfit, type Unfit } from './context.js'
import type { Def, Fault, Params } from './description.js'
import { faultOf, labelled } from './fault.js'

/** The fault of a base. `phrase` completes "must be". */
export const typeFault = (expected: string, phrase: string, params?: Params): Fault =>
  faultOf('type', `must be ${phrase}`, { expected, ...params })

/** What a base reports for an input that is absent. */
export const missingFault = (fault: Fault, { absentMessage }: Def): Fault => ({
  ...fault,
  params: Object.freeze({
    ...fault.params,
    missing: true,
    ...(absentMessage !== undefined && { custom: true }),
  }),
  message: absentMessage ?? (fault.params.custom ? fault.message : 'is required'),
})

/** Builds the function with which a base refuses an input. */
export function refuser(def: Def): (input: unknown, ctx: Context) => Unfit {
  const wrong = labelled(def.fault, def)
  const missing = missingFault(wrong, def)
  return (input, ctx) => {
    report(ctx, input === undefined ? missing : wrong)
    return unfit(ctx)
  }
}
