import type { Either } from 'fp-ts/lib/Either.js'
import { DEFAULT_MAX_DEPTH, DEFAULT_MAX_ISSUES, FAILED, INNER_FAILED } from './constants.js'
import type { Context, Finding } from './context.js'
import type { Accept, Decode, Def, Run } from './description.js'
import { buildRunner } from './interpreter.js'
import { SchemaError } from './schema-error.js'
import type { DecodeOptions, Issue, Issues } from './types.js'

const NO_OPTIONS: DecodeOptions = {}

export function contextOf(options?: DecodeOptions): Context {
  options ??= NO_OPTIONS
  const { errors = 'field', maxDepth = DEFAULT_MAX_DEPTH, maxIssues = DEFAULT_MAX_ISSUES } = options
  if (!(maxDepth >= 1 && maxIssues >= 1 && (errors === 'field' || errors === 'all' || errors === 'first'))) {
    throw new SchemaError('errors must be field, all or first; maxDepth and maxIssues at least 1')
  }
  return {
    options,
    findings: [],
    status: 0,
    start: 0,
    blocking: errors === 'all' ? 0 : FAILED | INNER_FAILED,
    unfit: 0,
    room: maxDepth,
    limit: errors === 'first' ? 1 : maxIssues + 1,
    halted: false,
    tooDeep: false,
    frame: undefined,
    waiting: 0,
    branching: 0,
    items: 0,
    memo: undefined,
    stretch: undefined,
  }
}

export function issueOf(finding: Finding): Issue {
  const path: (string | number)[] = []
  for (; 'key' in finding; finding = finding.inner) path.push(finding.key)
  // Spelt out, since spreading takes several times as long.
  const { code, params, message, label, tag, say } = finding
  const issue: { -readonly [Key in keyof Issue]: Issue[Key] } = { path, code, params, message }
  if (tag !== undefined) issue.tag = tag
  if (label !== undefined) issue.label = label
  if (say) issue.message = say(issue) ?? message
  return issue
}

/** The result of a finished run. `Left` and `Right` are built structurally: fp-ts does not tree-shake. */
export const resultOf = (value: unknown, ctx: Context): Either<Issues, unknown> =>
  ctx.findings.length === 0 ? { _tag: 'Right', right: value } : failureOf(ctx.findings.map(issueOf), ctx)

/** The `Left` of a run, which says so if a limit ended it. */
export function failureOf(issues: Issue[], ctx: Context): Either<Issues, never> {
  const { maxDepth = DEFAULT_MAX_DEPTH, maxIssues = DEFAULT_MAX_ISSUES } = ctx.options
  if (ctx.tooDeep) {
    issues = [
      { path: issues.pop()!.path, code: 'maxDepth', params: { maxDepth }, message: 'is nested too deeply' },
    ]
  } else if (issues.length > maxIssues) {
    issues[issues.length - 1] = {
      path: [],
      code: 'maxIssues',
      params: { maxIssues },
      message: `has more than ${maxIssues} issues, so decoding stopped`,
    }
  }
  return { _tag: 'Left', left: (ctx.options.reword?.(issues) ?? issues) as Issues }
}

/** The interpreter's `decode`. Nothing is built until its first call. `meter` learns how many items each call met. */
export function decoderOf(def: Def, meter?: (items: number) => void): Decode {
  let run: Run | undefined
  return (input, options) => {
    run ??= def.link?.root(def) ?? buildRunner(def)
    const ctx = contextOf(def.options?.(options) ?? options)
    const value = run(input, ctx)
    meter?.(ctx.items)
    return resultOf(value, ctx)
  }
}

export const acceptorOf =
  (decode: Decode): Accept =>
  (input, options = { errors: 'first' }) =>
    decode(input, options)._tag === 'Right'
