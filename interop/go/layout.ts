import { SchemaError } from '../../src/index.js'
import { type FieldModel, type GoType, isExported, pointee, type StructModel } from './model.js'
import { inField } from './tag-error.js'

/** An embedded struct whose fields JSON spells as the outer struct's own. */
export interface Embedding {
  readonly field: FieldModel
  readonly struct: StructModel
  /** The embeddings around it, outermost first. */
  readonly within: readonly Embedding[]
  /** For a pointer: the hidden key that says whether it is nil. */
  marker?: string
}

/** One key of the object that a struct becomes. */
export interface Slot {
  readonly field: FieldModel
  readonly within: readonly Embedding[]
  readonly key: string
  /** The input never fills it: it is tagged `-`, is unexported, or lost its name to another field. */
  readonly hidden: boolean
  /** The words after the name in its tag, such as `string`. */
  readonly options: readonly string[]
}

/** A struct's fields in Go's order, with the embedded structs opened. */
export interface Layout {
  readonly members: readonly (Slot | Embedding)[]
  readonly slots: readonly Slot[]
}

export const isSlot = (member: Slot | Embedding): member is Slot => 'key' in member

/** The Go names from the outer struct down to a member. */
export const goNamesOf = ({ within, field }: Pick<Slot, 'within' | 'field'>): string[] => [
  ...within.map((embedding) => embedding.field.name),
  field.name,
]

const VALID_NAME = /^[\p{L}\p{Nd}!#$%&()*+\-./:;<=>?@[\]^_{|}~ ]+$/u

interface Candidate extends Omit<Slot, 'key' | 'hidden'> {
  /** The name that it claims in the input, if it claims one. */
  readonly name: string | undefined
  readonly isNamedByTag: boolean
}

function embeddedStruct(field: FieldModel): StructModel | undefined {
  const type: GoType = pointee(field.type())
  if (type.kind === 'time') {
    throw new SchemaError(
      'an embedded time.Time makes Go read the whole struct as a time: use time.Time itself',
    )
  }
  const struct = type.kind === 'struct' ? type.model() : undefined
  if (
    !struct &&
    (type.kind === 'struct' ||
      (type.kind === 'custom' && type.judged !== 'projection' && type.judged.kind === 'struct'))
  ) {
    throw new SchemaError('only a schema that struct() made can be embedded')
  }
  return struct
}

function collect(
  struct: StructModel,
  keyTag: string,
  within: readonly Embedding[],
  roots: readonly StructModel[],
): (Candidate | Embedding)[] {
  return struct.fields.flatMap((field): (Candidate | Embedding)[] => {
    const tag = field.tag.get(keyTag) ?? ''
    const [given = '', ...options] = tag.split(',')
    const isNamedByTag = VALID_NAME.test(given)
    const inner = field.embedded && tag !== '-' ? inField(field.name, () => embeddedStruct(field)) : undefined
    if (inner && !isNamedByTag) {
      // A struct that embeds itself can only do so through a pointer, which JSON never fills.
      if (roots.some((outer) => outer.fields === inner.fields)) return []
      const embedding: Embedding = { field, struct: inner, within }
      return [embedding, ...collect(inner, keyTag, [...within, embedding], [...roots, inner])]
    }
    const isInput = tag !== '-' && (isExported(field.name) || inner !== undefined)
    return [
      {
        field,
        within,
        options,
        isNamedByTag,
        name: isInput ? (isNamedByTag ? given : field.name) : undefined,
      },
    ]
  })
}

/**
 * Of the fields that claim one name, the shallowest wins, then the tagged one. In JSON a tie leaves the name to none.
 * A form fills them all, and the first stands for them in the output.
 */
function winnerOf(rivals: readonly Candidate[], keyTag: string): Candidate | undefined {
  const rank = ({ within, isNamedByTag }: Candidate): number => 2 * within.length + Number(!isNamedByTag)
  const [first, second] = rivals.toSorted((a, b) => rank(a) - rank(b))
  return keyTag === 'json' && second && rank(second) === rank(first!) ? undefined : first
}

const layouts = /* @__PURE__ */ new WeakMap<object, Map<string, Layout>>()

function computeLayout(struct: StructModel, keyTag: string): Layout {
  const found = collect(struct, keyTag, [], [struct])
  const rivals = new Map<string, Candidate[]>()
  for (const member of found) {
    if ('name' in member && member.name !== undefined)
      rivals.set(member.name, [...(rivals.get(member.name) ?? []), member])
  }
  const winners = new Set([...rivals.values()].map((each) => winnerOf(each, keyTag)))
  const taken = new Set(rivals.keys())
  const freeKey = (member: Candidate | Embedding): string => {
    let key = goNamesOf(member).join('.')
    while (taken.has(key)) key += '_'
    taken.add(key)
    return key
  }

  const members = found.map((member): Slot | Embedding => {
    if (!('name' in member)) {
      if (member.field.type().kind === 'pointer') member.marker = freeKey(member)
      return member
    }
    const { field, within, options, name } = member
    const hidden = !winners.has(member)
    return { field, within, options, hidden, key: hidden ? freeKey(member) : name! }
  })
  return { members, slots: members.filter(isSlot) }
}

/** The keys of a struct, by the rules of encoding/json. `keyTag` is the tag that names them. */
export function layoutOf(struct: StructModel, keyTag: string): Layout {
  const byTag = layouts.get(struct.fields) ?? new Map<string, Layout>()
  if (!byTag.has(keyTag)) layouts.set(struct.fields, byTag.set(keyTag, computeLayout(struct, keyTag)))
  return byTag.get(keyTag)!
}
