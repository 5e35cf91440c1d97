import type { Finding } from './context.js'
import type { Def } from './description.js'
import type { Node } from './nodes.js'
import { allNodes, memoized, reachable } from './walk.js'

// A value that has not passed a narrowing rule is unproven: it lacks the type that was declared for it. Built-in rules
// judge it all the same, but no callback may get it. Such a value always has a finding, and that carries the mark.

/** Marks the value whose steps are running, which the last finding is about. */
export function markUnproven(findings: Finding[]): void {
  findings.push({ ...findings.pop()!, unproven: true })
}

/** Marks the value that is `depth` keys down the last finding, since compiled code writes a path out at once. */
export function markUnprovenAt(findings: Finding[], depth: number): void {
  const mark = (finding: Finding, keys: number): Finding =>
    keys > 0 && 'key' in finding
      ? { ...finding, inner: mark(finding.inner, keys - 1) }
      : { ...finding, unproven: true }
  findings.push(mark(findings.pop()!, depth))
}

/** Whether a finding marks the value that it is about, or a part of that. */
function isMarked(finding: Finding): boolean {
  while (!finding.unproven && 'key' in finding) finding = finding.inner
  return finding.unproven === true
}

/** Whether the findings from index `from` on mark the value, or a part of it. */
export const isUnproven = (findings: readonly Finding[], from: number): boolean =>
  findings.slice(from).some(isMarked)

/** Whether they mark the value at `keys`, a part of it, or something that holds it. */
export const isUnprovenAt = (findings: readonly Finding[], from: number, keys: readonly string[]): boolean =>
  findings.slice(from).some((finding) => {
    for (let i = 0; !finding.unproven && i < keys.length; finding = finding.inner, i++) {
      if (!('key' in finding) || keys[i] !== `${finding.key}`) return false
    }
    return isMarked(finding)
  })

const stepsIn = (def: Def): Node[] => reachable(def).flatMap(({ steps }) => allNodes(steps))

export const narrowsInside = /* @__PURE__ */ memoized((def) => stepsIn(def).some(({ narrows }) => narrows))

export const needsProof = ({ impure, takesUnproven }: Node): boolean => impure === true && !takesUnproven

/** Whether a step, or one inside it, calls the user's code. */
export const callsBack = (step: Node): boolean =>
  allNodes([step]).some((node) => needsProof(node) || node.children?.flatMap(stepsIn).some(needsProof))
