import { BROKEN, FAILED, INNER_FAILED, SKIP_FILTERS } from '../../core/constants.js'
import type { Def, Run } from '../../core/description.js'
import { faultOf } from '../../core/fault.js'
import { runnerOf } from '../../core/interpreter.js'
import type { ConvertNode } from '../../core/nodes.js'
import type { Omitted, ReadsOf, Schema, TypeOf } from '../../core/types.js'
import { append, defOf } from '../../define/schema.js'
import { abandon, afterOmit, hidesAbsence } from './convert.js'

function buildInto({ children, fault }: ConvertNode, { label }: Def): Run {
  const run = runnerOf(children![0]!)
  const custom = fault.params.custom === true
  return (value, ctx) => {
    const { status, start, unfit, findings } = ctx
    if (status & SKIP_FILTERS) return value
    if (status & (FAILED | INNER_FAILED | BROKEN)) return abandon(ctx)
    const found = findings.length
    const result = run(value, ctx)
    // An issue on the value itself takes the name and the words that this schema has for it.
    for (let i = found; i < findings.length; i++) {
      const finding = findings[i]!
      if ('key' in finding) continue
      const words = custom && {
        message: fault.message,
        say: fault.say,
        params: Object.freeze({ ...finding.params, custom }),
      }
      findings[i] = { ...(label && { label }), ...finding, ...words }
    }
    ctx.start = start
    ctx.status = status | (findings.length > found ? FAILED : 0)
    return findings.length > found || ctx.unfit > unfit ? abandon(ctx) : result
  }
}

/** The step that `into` makes. It takes any schema, since the target decodes whatever it gets. */
export type IntoStep<S extends Schema> = <O, I, R>(
  schema: Schema<O, I, R>,
) => Schema<TypeOf<S> | Omitted<R>, I, R & ReadsOf<S>>

/**
 * Decodes a value that has passed the steps before with another schema. Options, paths, async steps, `encode` and
 * JSON Schema all carry through.
 */
export function into<S extends Schema>(target: S): IntoStep<S> {
  const inner = defOf(target)
  const node: ConvertNode = {
    op: 'convert',
    code: 'into',
    params: {},
    fault: faultOf('into', 'is invalid'),
    children: [inner],
    link: inner.link,
    impure: true,
    apply: (value) => value,
    build: buildInto,
  }
  return (schema: Schema) =>
    append(schema, node, {
      output: afterOmit(defOf(schema)) ? 'unknown' : inner.output,
      nil: inner.nil,
      converted: true,
      hidesAbsence: hidesAbsence(defOf(schema)),
      view: inner.view,
    })
}
