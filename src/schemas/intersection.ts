import { type Context, type Finding, isUnfit, markUnfit, report, unfit } from '../core/context.js'
import type { Def, IntersectionDef, Literal, Run } from '../core/description.js'
import { faultOf, labelled } from '../core/fault.js'
import { base, defOf } from '../define/schema.js'
import { adopt, cacheOf, isolate } from '../core/isolate.js'
import type { InputOf, ReadsOf, Schema, TypeOf } from '../core/types.js'
import { isDictionary, setOwn } from '../core/value-type.js'
import { equalValues } from '../core/equality.js'
import { tagsOf } from '../core/options.js'
import { CONFLICT, join } from './join.js'
import { runnerBeside } from './joint-keys.js'

const keepsAsItCame = ({ kind, keys, children, rest, converted }: Def, key: string): boolean =>
  !converted &&
  (kind === 'intersection'
    ? children.every((side) => keepsAsItCame(side, key))
    : !rest && keys?.includes(key) === false)

/** What rules may still read when a side has failed: the fields on which the two do not differ. */
function soundPart(sides: readonly Def[], left: unknown, right: unknown): unknown {
  const [a, b] = [left, right].map((side) => (isUnfit(side) ? side.partial : side))
  if (!isDictionary(a) || !isDictionary(b)) return undefined
  const joined = { ...a, ...b }
  for (const key of Object.keys(b)) {
    if (!Object.hasOwn(a, key) || a[key] === b[key]) continue
    const lacking = sides.findIndex((side) => keepsAsItCame(side, key))
    setOwn(joined, key, lacking < 0 ? markUnfit() : [b, a][lacking]![key])
  }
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
    if (isUnfit(left) || isUnfit(right)) return unfit(ctx, soundPart(def.children, left, right))
    const value = join({ value: left, defs: [a] }, { value: right, defs: [b] }, input, {
      ctx,
      settle: (one, other) => (equalValues(one, other, ctx) ? one : CONFLICT),
      fits: ({ is }, joined) => is?.(joined) ?? true,
      joins: def.link && cacheOf(ctx, join, () => new Map()),
    })
    if (value !== CONFLICT) return value
    report(ctx, conflict)
    return unfit(ctx)
  }
}

const hasTag = ({ keys, children }: Def, key: string): boolean =>
  keys ? children[keys.indexOf(key)]?.kind === 'literal' : children.some((part) => hasTag(part, key))

function sharedTags(sides: readonly Def[], key: string): Literal[] {
  // Where no side has a tag, the first says why.
  const [first = sides[0]!, second = first] = sides.filter((side) => hasTag(side, key))
  const allowed = tagsOf(second, key)
  return tagsOf(first, key).filter((tag) => allowed.includes(tag))
}

/**
 * An input that both schemas accept. Their outputs are joined. A side that declares a key wins over one that only lets
 * it through; where both declare it and differ, that is an issue. A key that one side declares is not unknown to the
 * other, so strict objects combine.
 */
export function intersection<A extends Schema, B extends Schema>(
  a: A,
  b: B,
): Schema<TypeOf<A> & TypeOf<B>, InputOf<A> & InputOf<B>, ReadsOf<A> & ReadsOf<B>> {
  const [left, right] = [defOf(a), defOf(b)]
  const output = left.output === 'unknown' ? right.output : left.output
  return base<IntersectionDef>(
    {
      kind: 'intersection',
      output,
      nil: left.nil & right.nil,
      fault: left.fault,
      parser: intersectionParser,
      tagsOf: sharedTags,
    },
    [left, right],
  )
}
