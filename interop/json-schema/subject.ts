import type { ArrayDef, DecodedDef, Def, ValueType } from '../../src/core/description.js'
import type { Node } from '../../src/core/nodes.js'
import { allNodes, isLazy, reachable } from '../../src/core/walk.js'
import { isReader } from '../../src/schemas/reader.js'
import { boolean, int, number } from '../../src/schemas/primitives.js'
import type { Schema } from '../../src/core/types.js'
import { isReadable, type Place } from './place.js'

/** A value that is known beforehand. `status` says which steps it skips. */
export interface Known {
  readonly value: unknown
  readonly status: number
}

/** Whatever JSON holds at a place, other than null, as a step sees it. */
export interface Sent {
  /** The schema that read it. */
  readonly shape: Def
  readonly type: ValueType
  /** What has made the value differ from the JSON. Keywords see only the JSON. */
  readonly changes: readonly string[]
}

export type Subject = Known | Sent

export const known = (value: unknown, status = 0): Known => ({ value, status })

export const isKnown = (subject: Subject): subject is Known => 'status' in subject

export const changed = (subject: Sent, change: string): Sent => ({
  ...subject,
  changes: [...subject.changes, change],
})

export const TIDYING = ['trim', 'toLowerCase', 'toUpperCase', 'normalize']

/** On the output side, this starts the name of a change that comes after the step that is being read. */
export const LATER = 'a later '

export const isTidying = (change: string): boolean => TIDYING.includes(change.replace(LATER, ''))

/** Whether a step by itself changes a value that is there. */
export const isChange = ({ op, code }: Node, { options }: Place): boolean =>
  op === 'convert' ||
  (op === 'filter' &&
    code !== 'withDefault' &&
    code !== 'readonly' &&
    !(options.filters === 'ignore' && TIDYING.includes(code)))

export const changesAnything = (def: Def, place: Place): boolean =>
  reachable(def).some(({ steps }) =>
    steps.some((step) => allNodes([step]).some((node) => isChange(node, place))),
  )

/** Whether a step, or one inside it, changes the value or a part of it. */
export const mayChange = (step: Node, place: Place): boolean =>
  allNodes([step]).some(
    (node) => isChange(node, place) || node.children?.some((child) => changesAnything(child, place)),
  )

/** The steps with `allOf` spelt out. */
export const inlined = (steps: readonly Node[]): Node[] =>
  steps.flatMap((node) => (node.op === 'group' && !node.bind ? inlined(node.branches[0]) : [node]))

/** The readers that take a typed value as well as text, and the schema of that value. */
export const TYPED_KINDS: Readonly<Record<string, () => Schema>> = {
  coerceInt: int,
  coerceNumber: number,
  coerceBoolean: boolean,
}

const PLAIN_NUMBERS = ['goInt', 'goFloat32', 'goFloat64']

/** The value that the base of a schema gives. */
export function baseSubject(def: Def, place: Place, seen: readonly Def[] = []): Sent {
  const plain = (type: ValueType): Sent => ({ shape: def, type, changes: [] })
  const inner = (child: Def): Sent => finalSubject(child, place, [...seen, def])
  if (seen.includes(def)) return plain('unknown')
  if (isLazy(def)) return inner(def.target())
  if (isReader(def)) {
    const isWritten = place.side === 'output' && ['string', 'number', 'boolean'].includes(def.reads)
    const isTyped = isReadable(place) && Object.hasOwn(TYPED_KINDS, def.kind)
    return isWritten || isTyped || PLAIN_NUMBERS.includes(def.kind)
      ? plain(def.reads)
      : changed(plain(def.reads), def.kind)
  }
  switch (def.kind) {
    case 'decoded':
      return inner((def as DecodedDef).of)
    case 'sealed':
      return inner(def.children[0]!)
    case 'json':
      return place.side === 'output' ? inner(def.children[0]!) : changed(plain('unknown'), 'json')
    case 'union':
    case 'variant':
    case 'intersection': {
      const options = def.children.map(inner)
      const type = options.every((option) => option.type === options[0]!.type) ? options[0]!.type : 'unknown'
      // Among other types an object counts as a record, of the keys that it kept.
      const differs = options.some(
        (option) => option.changes.length > 0 || (option.type === 'object' && type !== 'object'),
      )
      return differs ? changed(plain(type), def.kind) : plain(type)
    }
    case 'array':
      return (def as ArrayDef).fixedLength === undefined || place.side === 'output'
        ? plain('array')
        : changed(plain('array'), 'goArray')
    case 'fallback':
      return changed(plain(def.converted ? 'unknown' : def.output), def.kind)
    case 'tuple':
    case 'restTuple':
      return plain('array')
    case 'int':
      return plain('number')
    case 'string':
    case 'number':
    case 'boolean':
    case 'object':
    case 'record':
      return plain(def.kind)
    default:
      return plain(def.converted ? 'unknown' : def.output)
  }
}

/** The value after all the steps of a schema. */
export function finalSubject(def: Def, place: Place, seen: readonly Def[] = []): Sent {
  const base = baseSubject(def, place, seen)
  const changes = inlined(def.steps).filter((node) =>
    place.side === 'output' ? node.op === 'convert' : mayChange(node, place),
  )
  return { ...base, changes: [...base.changes, ...changes.map(({ code }) => code)] }
}
