import { type Context, type Finding, nest } from '../core/context.js'
import { contextOf, issueOf } from '../core/decoder.js'
import type { DecodeOptions, Issue } from '../core/types.js'

// What generated code calls to hand over to the interpreter, and to take its findings back.

type Path = readonly (string | number)[]

/** Brings the context up to date with the variables of generated code, making it first if need be. */
export function lend(
  given: Context | undefined,
  findings: Finding[],
  limit: number,
  room: number,
  options?: DecodeOptions,
): Context {
  const ctx = given ?? contextOf(options)
  ctx.findings = findings
  ctx.limit = limit
  ctx.room = room
  ctx.halted = false
  ctx.unfit = 0
  return ctx
}

/** Puts the findings from index `from` on under `path`. */
export function placeFindings(ctx: Context, from: number, path: Path): void {
  for (let i = path.length; i-- > 0;) nest(ctx, from, path[i]!)
}

/** The same, and makes issues of them. */
export function placeIssues(ctx: Context, from: number, path: Path): void {
  placeFindings(ctx, from, path)
  const list: (Finding | Issue)[] = ctx.findings
  for (let i = from; i < list.length; i++) list[i] = issueOf(list[i]!)
}

/** Ends the decode for a run on the side that went too deep. Its last finding holds the path. */
export function passOnTooDeep(ctx: Context, findings: readonly Finding[]): void {
  ctx.findings.push(findings.at(-1)!)
  ctx.halted = true
}
