import { NULL, UNDEFINED } from '../core/constants.js'
import type { DecodedDef, Def, ObjectDef, ValueType } from '../core/description.js'
import { base, defOf, make } from '../define/schema.js'
import type { ConvertNode, Node } from '../core/nodes.js'
import { isDate, typeOfValue } from '../core/value-type.js'
import { allNodes, mapChildren, memoized } from '../core/walk.js'
import { leaf } from '../schemas/leaf.js'
import { unknown } from '../schemas/primitives.js'
import { isReader } from '../schemas/reader.js'
import { union } from '../schemas/union.js'

const changesValue = (step: Node): boolean =>
  allNodes([step]).some(({ op }) => op === 'filter' || op === 'convert')

/** A rule whose verdict depends on the value alone. */
const standsAlone = (step: Node): boolean =>
  allNodes([step]).every(
    (node) =>
      !node.reads?.length &&
      !node.async &&
      node.op !== 'objectRule' &&
      node.op !== 'inner' &&
      node.code !== 'on',
  )

const leafOf = (type: ValueType, accepts: (value: unknown) => boolean): Def =>
  defOf(base(leaf(type, type, `of type ${type}`, accepts)))

function baseOf(def: Def): Def {
  const conversion = allNodes(def.steps).findLast((node): node is ConvertNode => node.op === 'convert')
  if (conversion) return conversion.is ? leafOf('unknown', conversion.is) : defOf(unknown())
  if (isReader(def)) {
    const isNumeric = (value: unknown): boolean => typeof value === 'bigint' || Number.isFinite(value)
    if (def.reads === 'date') return leafOf('date', (value) => isDate(value) && !Number.isNaN(Number(value)))
    return leafOf(def.reads, (value) =>
      def.reads === 'number' ? isNumeric(value) : value != null && typeOfValue(value) === def.reads,
    )
  }
  if (def.kind === 'decoded') return outputOf((def as DecodedDef).of)
  if (def.kind === 'json') return outputOf(def.children[0]!)
  if (def.kind === 'variant') return defOf(union(...def.children.map((option) => make(outputOf(option)))))
  // Keys are text in the output whatever they were read as.
  if (def.kind === 'record') {
    const key = def.children[0]!.output === 'string' ? outputOf(def.children[0]!) : defOf(unknown())
    return { ...def, children: [key, outputOf(def.children[1]!)], steps: [] }
  }
  const shape = { ...mapChildren(def, outputOf), steps: [] }
  if (def.kind !== 'object') return shape
  const { keys, children, hidden = [], finisher } = shape as unknown as ObjectDef
  return {
    ...shape,
    keys: keys.filter((key) => !hidden.includes(key)),
    children: children.filter((_, i) => !hidden.includes(keys[i]!)),
    preparer: undefined,
    finisher: (def as ObjectDef).preparer ? undefined : finisher,
  } as Def
}

/**
 * A schema that recognises the outputs of another: its output type, and the rules that judged the final value on
 * their own. What `map` and `chain` give cannot be known, so anything passes there.
 */
export const outputOf: (def: Def) => Def = /* @__PURE__ */ memoized((def) => {
  const base = baseOf(def)
  const settled = def.steps.findLastIndex(changesValue) + 1
  const mayHaveStopped = allNodes(def.steps.slice(0, settled)).some(({ op }) => op === 'omit')
  const rules = mayHaveStopped ? [] : def.steps.slice(settled).filter(standsAlone)
  const steps = [...base.steps, ...rules]
  // A nil that was let past some steps never met their rules.
  const joins = (bit: number, at: number | undefined, inBase: number | undefined): number | undefined =>
    def.nil & bit || (def.converted && at !== undefined && at >= settled)
      ? (at ?? 0) > settled
        ? steps.length
        : base.steps.length
      : def.steps.length === 0
        ? inBase
        : undefined
  return {
    ...base,
    steps,
    zero: undefined,
    around: undefined,
    options: undefined,
    undefinedAt: joins(UNDEFINED, def.undefinedAt, base.undefinedAt),
    nullAt: joins(NULL, def.nullAt, base.nullAt),
  }
})
