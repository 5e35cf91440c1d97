import { NULL, UNDEFINED } from '../core/constants.js'
import type { Def, LiteralDef, ObjectDef, ValueType } from '../core/description.js'
import { defOf, make } from '../define/schema.js'
import type { Schema } from '../core/types.js'
import { allNodes, mapChildren, memoized, reachable } from '../core/walk.js'
import { codec } from '../steps/filters/convert.js'
import { goFloat, type GoIntDef } from '../go/numbers.js'
import { sealed } from '../go/phases.js'
import { goBytes } from '../go/scalars.js'
import { outputOf } from '../run/output.js'
import { array, tuple } from '../schemas/array.js'
import { dateFromString } from '../schemas/date-from-string.js'
import { bigint, boolean, bytes, date, int, number, string, unknown } from '../schemas/primitives.js'
import { isReader } from '../schemas/reader.js'
import { eitherOutput } from '../schemas/union.js'
import { hidingSensitive } from './hiding.js'
import { jsonBigint, jsonGoInt } from './json-integers.js'
import { marksOf } from './marks.js'
import { mayHide } from './secrets.js'
import { converts, flattened, isDefault, replaceSteps } from './steps.js'

// A field's schema reads input. Its stored form reads what a column holds: the base's value, and then the codecs.
// Rules and filters are left out, since a row that was valid when it was written must stay readable.

/** The type that the base gives, before any step. */
export function baseType(def: Def): ValueType {
  if (!def.converted) return def.output
  if (isReader(def)) return def.reads
  if (def.kind === 'union') return eitherOutput(def.children).output
  if (def.kind === 'int') return 'number'
  const kinds = def.kind === 'literal' ? (def as LiteralDef).values.map((value) => typeof value) : [def.kind]
  const isPrimitive = ['string', 'number', 'bigint', 'boolean'].includes(kinds[0]!)
  return isPrimitive && new Set(kinds).size === 1 ? (kinds[0] as ValueType) : 'unknown'
}

/** Where a value is: in a column of its own, or in JSON that holds large integers as text or as numbers. */
type Place = 'column' | 'json' | 'numericJson'

function scalarBase(def: Def, place: Place, isExact: boolean): Def | undefined {
  const type = baseType(def)
  const inJson = place !== 'column'
  if (def.kind === 'goInt' && inJson) return jsonGoInt(def as GoIntDef, place === 'numericJson')
  if (['goInt', 'goFloat32', 'decimal'].includes(def.kind)) return { ...def, output: type }
  if (def.kind === 'literal' && isExact && !(inJson && type === 'bigint')) return { ...def, output: type }
  const schemas: Partial<Record<ValueType, () => Schema>> = {
    string,
    boolean,
    // In JSON a float may have the digits of a large integer, which is read as a bigint.
    number: ['int', 'intFromString', 'coerceInt'].includes(def.kind) ? int : inJson ? goFloat : number,
    bigint: inJson ? () => jsonBigint(place === 'numericJson') : bigint,
    date: inJson ? dateFromString : date,
    bytes: inJson ? goBytes : bytes,
  }
  const schema = schemas[type]?.()
  return schema && defOf(schema)
}

const isScalar = (def: Def): boolean => scalarBase(def, 'column', true) !== undefined

const collection = <T extends Iterable<unknown>>(item: Schema, collect: (items: never) => T): Def =>
  defOf(
    array(item).pipe(
      codec(
        (items: unknown[]) => ({ _tag: 'Right', right: collect(items as never) }),
        (collected: T) => [...collected],
      ),
    ),
  )

/** Whether its outputs are JSON as they are. */
const isPlainJson = (root: Def): boolean =>
  reachable(root).every(
    (def) => !def.converted && !isReader(def) && !['bigint', 'set', 'map'].includes(def.output),
  )

function objectBase(def: ObjectDef, inJsonColumn: (def: Def) => Def): Def {
  const { keys, children, hidden = [], preparer, finisher } = def
  const isShown = (_: unknown, i: number): boolean => !hidden.includes(keys[i]!)
  const base: ObjectDef = {
    ...def,
    keys: keys.filter(isShown),
    children: children.filter(isShown).map(inJsonColumn),
    rest: def.rest && inJsonColumn(def.rest),
    preparer: undefined,
    finisher: preparer ? undefined : finisher,
  }
  return base
}

function containerBase(def: Def, inJsonColumn: (def: Def) => Def): Def {
  const items = (): Schema[] => def.children.map((child) => make(inJsonColumn(child)))
  switch (def.kind) {
    case 'set':
      return collection(items()[0]!, (values) => new Set(values))
    case 'map':
      return collection(tuple(...items()), (entries) => new Map(entries))
    case 'record':
      return { ...def, steps: [], children: [defOf(string()), inJsonColumn(def.children[1]!)] }
    case 'object':
      return objectBase({ ...def, steps: [] } as unknown as ObjectDef, inJsonColumn)
    case 'union': {
      // Only their rules may tell the options apart, and the wrong one would drop keys.
      const option = (child: Def): Def =>
        (mayHide(child) || !isPlainJson(child) ? inJsonColumn : outputOf)(child)
      return { ...mapChildren(def, option), steps: [] }
    }
    default:
      return { ...mapChildren(def, inJsonColumn), steps: [] }
  }
}

/** `isExact` is false after `map` and its kin: the value is then taken to be of the base's type. */
function storedBase(def: Def, place: Place, isExact: boolean): Def {
  // A fallback is for input: in a row it would hide what is stored.
  if (def.kind === 'json' || def.kind === 'sealed' || (def.kind === 'fallback' && isExact)) {
    return defOf(isExact ? sealed(make(storedForm(def.children[0]!, place))) : unknown())
  }
  const scalar = scalarBase(def, place, isExact)
  if (scalar) return { ...scalar, steps: [] }
  return isExact ? containerBase(def, place === 'numericJson' ? inNumericJson : inJson) : defOf(unknown())
}

function storedForm(given: Def, place: Place): Def {
  const { storedAs, sensitive, goJson } = marksOf(given)
  const def = flattened(storedAs ?? given)
  const lastOneWay = def.steps.findLastIndex(
    (step) => converts(step) && !(step.op === 'convert' && step.back),
  )
  const lastCodec = def.steps.findLastIndex(converts)
  const kept = replaceSteps(def, (step, index) => {
    // A constant default lets a document that was stored before its key existed be read.
    const fillsKey = place !== 'column' && isDefault(step) && !step.impure
    const leadsToCodec = step.op === 'convert' || (step.op === 'omit' && index < lastCodec)
    return index > lastOneWay && (fillsKey || leadsToCodec) ? [step] : []
  })
  const base = storedBase(
    def,
    goJson && (place !== 'column' || !isScalar(def)) ? 'numericJson' : place,
    lastOneWay < 0,
  )
  const steps = [...base.steps, ...kept.steps]
  const joins = (bit: number, at: number | undefined): number | undefined =>
    given.nil & bit ? steps.length : at === undefined ? undefined : base.steps.length + at
  const lostDefault = def.steps.some(isDefault) && !kept.steps.some(isDefault)
  const converted = allNodes(steps).some(converts)
  return hidingSensitive({
    ...base,
    steps,
    converted,
    output: converted ? 'unknown' : baseType(base),
    nil: given.nil,
    undefinedAt: joins(UNDEFINED, lostDefault ? undefined : kept.undefinedAt),
    nullAt: joins(NULL, kept.nullAt),
    zero: undefined,
    view: undefined,
    around: undefined,
    options: undefined,
    omitOnEncode: sensitive === true || given.omitOnEncode === true,
    ...(given.label !== undefined && { label: given.label }),
    ...(given.description !== undefined && { description: given.description }),
  })
}

const inJson: (def: Def) => Def = /* @__PURE__ */ memoized((def) => storedForm(def, 'json'))

const inNumericJson: (def: Def) => Def = /* @__PURE__ */ memoized((def) => storedForm(def, 'numericJson'))

/** The schema that reads a field's column. */
export const storedOf = (field: Def): Def => storedForm(field, 'column')

/** The same, for writing: `encode` then leaves nothing out. */
export const withNothingOmitted: (def: Def) => Def = /* @__PURE__ */ memoized((def) => ({
  ...mapChildren(def, withNothingOmitted),
  omitOnEncode: false,
}))
