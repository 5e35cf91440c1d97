import { type Context, type Finding, isUnfit, markUnfit, report, unfit } from '../core/context.js'
import type { Def, Run } from '../core/description.js'
import { faultOf, labelled } from '../core/fault.js'
import { base, defOf } from '../define/schema.js'
import { adopt, cacheOf, isolate } from '../core/isolate.js'
import type { InputOf, ReadsOf, Schema, TypeOf } from '../core/types.js'
import { isDictionary, setOwn } from '../core/value-type.js'
import { equalValues } from '../core/equality.js'
import { runnerBeside } from './joint-keys.js'

export const CONFLICT = /* @__PURE__ */ Symbol('conflict')

/** The two values that each earlier join was made of. */
type Joins = Map<unknown, readonly [unknown, unknown]>

/**
 * Joins what two schemas made of one input. A loose object keeps a subtree as it came, so a recursion would join that
 * again at every level above it: `joins` tells when one side holds the other already.
 */
export function merge(
  a: unknown,
  b: unknown,
  equal: (a: unknown, b: unknown) => boolean,
  joins?: Joins,
): unknown {
  if (Object.is(a, b) || joins?.get(a)?.includes(b)) return a
  if (joins?.has(b) && joins.get(b)![0] === a) return b
  if (Array.isArray(a) && Array.isArray(b) && a.length === b.length) {
    const items = a.map((item, i) => merge(item, b[i], equal, joins))
    joins?.set(items, [a, b])
    return items.includes(CONFLICT) ? CONFLICT : items
  }
  if (!isDictionary(a) || !isDictionary(b)) return equal(a, b) ? a : CONFLICT
  const joined = { ...a }
  for (const key of Object.keys(b)) {
    const value = Object.hasOwn(a, key) ? merge(a[key], b[key], equal, joins) : b[key]
    if (value === CONFLICT) return CONFLICT
    setOwn(joined, key, value)
  }
  joins?.set(joined, [a, b])
  return joined
}

/** What rules may still read when a side has failed: the fields on which the two do not differ. */
function soundPart(left: unknown, right: unknown): unknown {
  const [a, b] = [left, right].map((side) => (isUnfit(side) ? side.partial : side))
  if (!isDictionary(a) || !isDictionary(b)) return undefined
  const joined = { ...a, ...b }
  for (const key of Object.keys(b))
    if (Object.hasOwn(a, key) && a[key] !== b[key]) setOwn(joined, key, markUnfit())
  return joined
}

/** A number that findings share when they say the same of one place. A recursion spells out each key only once. */
function numberOf(finding: Finding, numbers: Map<Finding | string, number>): number {
  if (!numbers.has(finding)) {
    const text = JSON.stringify(
      'key' in finding ? [finding.key, numberOf(finding.inner, numbers)] : [finding.code, finding.message],
    )
    numbers.set(finding, numbers.get(text) ?? numbers.set(text, numbers.size).get(text)!)
  }
  return numbers.get(finding)!
}

/** Runs the second side, without the issues that the first has reported since `from`. */
function runWithoutRepeats(run: Run, input: unknown, ctx: Context, from: number): unknown {
  const numbers = cacheOf(ctx, numberOf, () => new Map())
  const reported = new Set(ctx.findings.slice(from).map((finding) => numberOf(finding, numbers)))
  const outcome = isolate(run, input, ctx)
  return adopt(ctx, {
    ...outcome,
    findings: outcome.findings.filter((finding) => !reported.has(numberOf(finding, numbers))),
  })
}

function intersectionParser(def: Def): Run {
  const [a, b] = def.children as [Def, Def]
  const [runLeft, runRight] = [runnerBeside(a, b), runnerBeside(b, a)]
  const conflict = labelled(faultOf('intersection', 'decodes to two different values'), def)
  return (input, ctx) => {
    const found = ctx.findings.length
    ctx.branching++
    const left = runLeft(input, ctx)
    // When the input itself has the wrong type, the other side would only say so again.
    const first = ctx.findings[found]
    const isHopeless = ctx.halted || (first && !('key' in first) && first.code === 'type')
    const right = isHopeless
      ? left
      : first
        ? runWithoutRepeats(runRight, input, ctx, found)
        : runRight(input, ctx)
    ctx.branching--
    if (isUnfit(left) || isUnfit(right)) return unfit(ctx, soundPart(left, right))
    const joins = def.link && cacheOf<Joins>(ctx, merge, () => new Map())
    const value = merge(left, right, (one, other) => equalValues(one, other, ctx), joins)
    if (value !== CONFLICT) return value
    report(ctx, conflict)
    return unfit(ctx)
  }
}

/** An input that both schemas accept. Their outputs are joined; where they differ, that is an issue. */
export function intersection<A extends Schema, B extends Schema>(
  a: A,
  b: B,
): Schema<TypeOf<A> & TypeOf<B>, InputOf<A> & InputOf<B>, ReadsOf<A> & ReadsOf<B>> {
  const [left, right] = [defOf(a), defOf(b)]
  const output = left.output === 'unknown' ? right.output : left.output
  return base<Def>(
    {
      kind: 'intersection',
      output,
      nil: left.nil & right.nil,
      fault: left.fault,
      parser: intersectionParser,
    },
    [left, right],
  )
}
