import { type Context, nested, report } from './context.js'
import type { Def, Fault } from './description.js'
import { labelled } from './fault.js'
import type { Issue } from './types.js'

/** Why a value was refused. What it leaves out comes from the step's own fault. */
export type Reason = Partial<Issue>

const refusalMark = /* @__PURE__ */ Symbol.for('tagpipe.refusal')

/** What a reader or a conversion gives in place of a value. */
export interface Refusal {
  readonly [refusalMark]: true
  readonly reasons: readonly Reason[]
}

export const refusal = (reasons: readonly Reason[]): Refusal => ({ [refusalMark]: true, reasons })

export const isRefusal = (value: unknown): value is Refusal =>
  typeof value === 'object' && (value as Partial<Refusal> | null)?.[refusalMark] === true

/** Reads what a user's function gave as its error: text, an Error, an issue, or a list of those. */
export function reasonsOf(error: unknown): Reason[] {
  if (Array.isArray(error)) return error.length > 0 ? error.flatMap(reasonsOf) : [{}]
  const given: Reason = typeof error === 'string' ? { message: error } : Object(error)
  if (typeof given.message !== 'string') return [Array.isArray(given.path) ? { path: given.path } : {}]
  // An Error, or an API's error object, may carry a `code` and a `path` of its own, which mean something else.
  const isIssue =
    !(error instanceof Error) && Array.isArray(given.path ?? []) && typeof (given.code ?? '') === 'string'
  const reason: Reason = isIssue ? given : { message: given.message }
  const params = reason.code && reason.params ? reason.params : { ...reason.params, custom: true }
  return [{ ...reason, params }]
}

/** A message that the schema's author set wins over the reason's. */
export function faultFor({ code, params, message, label, tag }: Reason, own: Fault): Fault {
  const custom = own.params.custom === true
  return {
    ...own,
    code: code ?? own.code,
    params: custom ? { ...params, ...own.params } : (params ?? own.params),
    message: custom ? own.message : (message ?? own.message),
    ...(label !== undefined && { label }),
    ...(tag !== undefined && { tag }),
  }
}

export function reportReasons(ctx: Context, reasons: readonly Reason[], own: Fault, owner: Def): void {
  for (const reason of reasons) {
    const path = reason.path ?? []
    const fault = faultFor(reason, path.length === 0 ? labelled(own, owner) : own)
    report(ctx, nested(path, fault))
  }
}
