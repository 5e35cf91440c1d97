import { FAILED, INNER_FAILED } from '../../core/constants.js'
import { type Context, type Finding, nested, report } from '../../core/context.js'
import type { Fault } from '../../core/description.js'
import type { Issue } from '../../core/types.js'

// How a rule on a container reports on its parts, which have had their own turn already.

/** A finding's path as text. One of more than `depth` keys is cut short, and so equals no path within that depth. */
function placeOf(finding: Finding, depth: number): string {
  const path: (string | number)[] = []
  for (; 'key' in finding && path.length <= depth; finding = finding.inner) path.push(finding.key)
  return JSON.stringify(path)
}

type RankOf = (key: string | number) => number | undefined

/** Moves the findings from index `from` on among the container's earlier ones, so that all stay in order. */
function mergeInOrder({ findings, start }: Context, from: number, rankOf: RankOf): void {
  const rank = (item: Finding): number => ('key' in item ? rankOf(item.key) : undefined) ?? Number.MAX_VALUE
  const added = findings.slice(from).sort((a, b) => rank(a) - rank(b))
  for (let at = findings.length - 1; added.length > 0; at--) {
    const isEarlierLast = from > start && rank(findings[from - 1]!) > rank(added.at(-1)!)
    findings[at] = isEarlierLast ? findings[--from]! : added.pop()!
  }
}

/** Reports faults below the value whose steps are running. `rankOf` gives the place of each of its keys. */
export function blame(
  ctx: Context,
  blames: readonly (readonly [Issue['path'], Fault])[],
  rankOf: RankOf,
): void {
  if (blames.length === 0) return
  const found = ctx.findings.length
  const depth = blames.reduce((most, [path]) => Math.max(most, path.length), 0)
  const failed = new Set(ctx.findings.slice(ctx.start).map((old) => placeOf(old, depth)))
  for (const [path, fault] of blames) {
    if (ctx.halted) break
    // Go reports a struct-level error beside the field's own, so a tagged one is never held back.
    if (ctx.blocking && !fault.tag && failed.has(JSON.stringify(path))) continue
    failed.add(JSON.stringify(path))
    report(ctx, nested(path, fault))
    ctx.status |= path.length === 0 ? FAILED : INNER_FAILED
  }
  mergeInOrder(ctx, found, rankOf)
}
