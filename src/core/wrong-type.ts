import { type Context, report, unfit, type Unfit } from './context.js'
import type { Def, Fault, Params } from './description.js'
import { faultOf, labelled } from './fault.js'
import { holdsEntries } from './value-type.js'

/** The fault of a base. `phrase` completes "must be". */
export const typeFault = (expected: string, phrase: string, params?: Params): Fault =>
  faultOf('type', `must be ${phrase}`, { expected, ...params })

/** What a base reports for an input that is absent. */
export const missingFault = (fault: Fault, { rewordAbsent = (missing) => missing }: Def): Fault =>
  rewordAbsent({
    ...fault,
    params: Object.freeze({ ...fault.params, missing: true }),
    message: fault.params.custom ? fault.message : 'is required',
  })

/** What a base that wants an object reports for one that `holdsEntries`. */
export const entriesFault = (fault: Fault, { entriesReader: reader = 'form()' }: Def): Fault =>
  fault.params.expected !== 'object' || fault.params.custom
    ? fault
    : {
        ...fault,
        ...typeFault('object', `a plain object: read it with ${reader} or Object.fromEntries()`, {
          reason: 'entries',
          reader,
        }),
      }

/** Builds the function with which a base refuses an input. */
export function refuser(def: Def): (input: unknown, ctx: Context) => Unfit {
  let missing: Fault | undefined
  return (input, ctx) => {
    const wrong = labelled(def.fault, def)
    report(
      ctx,
      input === undefined
        ? (missing ??= missingFault(wrong, def))
        : holdsEntries(input)
          ? entriesFault(wrong, def)
          : wrong,
    )
    return unfit(ctx)
  }
}
