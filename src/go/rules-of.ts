import type { Def, Params } from '../core/description.js'
import { targetOf } from '../core/fields/path.js'
import type { FieldPath, Node } from '../core/nodes.js'
import type { Rule, Schema } from '../core/types.js'
import { isLazy, mapChildren, mapNode, memoized } from '../core/walk.js'
import { defOf } from '../define/schema.js'
import { appendInner } from '../steps/logic/each.js'
import { ownRules, postponed } from './phases.js'
import { provenBy } from './proof.js'

/** Calls the user's code. Where it throws and `excuse` has a verdict, that stands in its place. */
function excused<T>(call: () => T, excuse: () => T | undefined): T {
  try {
    return call()
  } catch (error) {
    const verdict = excuse()
    if (verdict === undefined) throw error
    return verdict
  }
}

/**
 * Without the fields' rules, a callback may get a value that lacks its declared type, as Go's function does. One that
 * copes gives Go's verdict. Where one throws over such a value Go would panic, so the value is refused.
 */
function forUncheckedFields(node: Node, struct: Def): Node {
  if (node.op === 'rule' && node.impure) {
    const isProven = provenBy({ ...struct, steps: [] })
    const test: typeof node.test = (value, ctx) =>
      excused(
        () => node.test(value, ctx),
        () => (isProven(value) ? undefined : false),
      )
    return { ...node, test }
  }
  if (node.op !== 'objectRule') return node
  const isUnproven = (path: FieldPath, values: Params): boolean => {
    const field = path.up === 0 && targetOf(struct, path, node.code, true)
    return Boolean(field) && !provenBy(field as Def)(values[path.text])
  }
  const blames = (values: Params): unknown => {
    const paths = node.paths.filter((path) => isUnproven(path, values))
    return paths.length > 0 ? paths.map(({ keys }) => ({ path: keys })) : undefined
  }
  const judge: typeof node.judge = (values, ctx) =>
    excused(
      () => node.judge(values, ctx),
      () => blames(values),
    )
  return { ...node, judge }
}

const wholeValueRules: (def: Def) => Def = /* @__PURE__ */ memoized((def) => {
  if (isLazy(def)) return mapChildren(def, wholeValueRules)
  const own = ownRules(def)
  return { ...own, steps: own.steps.map((step) => mapNode(step, (node) => forUncheckedFields(node, def))) }
})

/** Runs what `withoutRules(schema)` left out. With `fields: false`, only the steps on the value as a whole. */
export const rulesOf =
  (schema: Schema, { fields = true }: { readonly fields?: boolean } = {}): Rule<unknown> =>
  (target: Schema) => {
    const def = defOf(schema)
    return appendInner(target, 'rulesOf', fields ? postponed(def) : wholeValueRules(def))
  }
