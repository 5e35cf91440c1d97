import { NULL, UNDEFINED } from '../core/constants.js'
import { contextOf } from '../core/decoder.js'
import type { DecodedDef, Def, ObjectDef, ReaderDef, ValueType } from '../core/description.js'
import { equalValues } from '../core/equality.js'
import { base, defOf, make } from '../define/schema.js'
import type { ConvertNode, Node } from '../core/nodes.js'
import { isDate, typeOfValue } from '../core/value-type.js'
import { allNodes, mapChildren, memoized } from '../core/walk.js'
import { leaf } from '../schemas/leaf.js'
import { rejectUnknown } from '../schemas/object.js'
import { unknown } from '../schemas/primitives.js'
import { isReader } from '../schemas/reader.js'
import { union } from '../schemas/union.js'
import type { FallbackDef } from '../steps/filters/fallback.js'

const changesValue = (step: Node): boolean =>
  allNodes([step]).some(({ op, code }) => (op === 'filter' && code !== 'readonly') || op === 'convert')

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

/** Whether a reader gives a value back from what it writes for it. */
function survives(def: ReaderDef, value: unknown): boolean {
  const again = def.read(def.write(value))
  return typeof again === typeof value && equalValues(again, value, contextOf())
}

function readerOutput(def: ReaderDef, isWhole: boolean): Def {
  const hasType = (value: unknown): boolean => {
    if (def.reads === 'date') return isDate(value) && !Number.isNaN(Number(value))
    // Go's wide integers are numbers while that is safe, and may be bigints beyond.
    if (def.reads === 'number')
      return typeof value === 'bigint'
        ? def.kind.startsWith('go') && survives(def, value)
        : Number.isFinite(value)
    return value != null && typeOfValue(value) === def.reads
  }
  return leafOf(def.reads, isWhole ? (value) => hasType(value) && survives(def, value) : hasType)
}

function objectOutput(shape: ObjectDef, isWhole: boolean): Def {
  const { children, hidden = [], finisher, preparer, unknownKeys, rest } = shape
  const keys = shape.keys.filter((key) => !hidden.includes(key))
  const isClosed = isWhole && unknownKeys !== 'keep' && !rest
  return {
    ...shape,
    keys,
    children: children.filter((_, i) => !hidden.includes(shape.keys[i]!)),
    preparer: undefined,
    finisher: isClosed ? () => rejectUnknown((key) => keys.includes(key)) : preparer ? undefined : finisher,
  } as Def
}

function baseOf(def: Def, isWhole: boolean): Def {
  const of = isWhole ? wholeOutputOf : outputOf
  const conversion = allNodes(def.steps).findLast((node): node is ConvertNode => node.op === 'convert')
  if (conversion?.children) return of(conversion.children[0]!)
  if (conversion) return conversion.is ? leafOf('unknown', conversion.is) : defOf(unknown())
  if (isReader(def)) return readerOutput(def, isWhole)
  if (def.kind === 'decoded') return of((def as DecodedDef).of)
  if (def.kind === 'json') return of(def.children[0]!)
  if (def.kind === 'variant') return defOf(union(...def.children.map((option) => make(of(option)))))
  if (def.kind === 'fallback') {
    const { fixed, output } = def as FallbackDef
    const isSpare = (value: unknown): boolean =>
      fixed
        ? equalValues(value, fixed.value, contextOf())
        : !isWhole && (value == null || typeOfValue(value) === output)
    return defOf(union(make(of(def.children[0]!)), make(leafOf('unknown', isSpare))))
  }
  // Keys are text in the output whatever they were read as.
  if (def.kind === 'record') {
    const key = def.children[0]!.output === 'string' ? of(def.children[0]!) : defOf(unknown())
    return { ...def, children: [key, of(def.children[1]!)], steps: [] }
  }
  // Each side of an intersection meets the other's keys.
  const shape = { ...mapChildren(def, def.kind === 'intersection' ? outputOf : of), steps: [] }
  return def.kind === 'object' ? objectOutput(shape as unknown as ObjectDef, isWhole) : shape
}

function recogniserOf(def: Def, isWhole: boolean): Def {
  const base = baseOf(def, isWhole)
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
}

/**
 * A schema that recognises the outputs of another: its output type, and the rules that judged the final value on
 * their own. What `map` and `chain` give cannot be known, so anything passes there.
 */
export const outputOf: (def: Def) => Def = /* @__PURE__ */ memoized((def) => recogniserOf(def, false))

/** `outputOf`, for only those values of which `encode` loses nothing: no key, and no part of a number or a Date. */
export const wholeOutputOf: (def: Def) => Def = /* @__PURE__ */ memoized((def) => recogniserOf(def, true))
