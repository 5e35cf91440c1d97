import { NULL } from '../core/constants.js'
import type { Def, Encode, Finish, Input, ObjectDef } from '../core/description.js'
import type { Schema } from '../core/types.js'
import { getField } from '../core/value-type.js'
import type { Fields, InputOfFields, OuterReads, OutputOfFields } from '../schemas/object-types.js'
import { forStrayKeys, objectOf, rejectUnknown } from '../schemas/object.js'
import { literalDepth, memberOf, restorers } from './number-literals.js'
import { foldCase } from './text.js'

/** A record. Without the second choice, the compiler widens a literal under a key such as `constructor`. */
export type ByKey<T> =
  Readonly<Record<string, T>> | Readonly<Record<string, T> & Record<keyof typeof Object.prototype, T>>

/** The options of `goObject`. */
export interface GoObjectOptions<Hidden extends string = string> {
  /** Go's `DisallowUnknownFields`. */
  readonly strict?: boolean
  /** Fields that JSON never fills, such as those tagged `json:"-"`. Their rules judge the zero value. */
  readonly hidden?: readonly Hidden[]
  /**
   * Embedded pointers: a hidden field, and the fields behind it. When the input has one of those, the hidden field
   * reads `true` and the absent ones `null`. Otherwise they all read `undefined`.
   */
  readonly embedded?: { readonly [Marker in NoInfer<Hidden>]?: readonly string[] }
  /** The fields that `json.Marshal` leaves out, by `omitempty` or `omitzero`, and when. Decoding ignores this. */
  readonly omit?: ByKey<'nil' | 'zero' | 'zeroOrEmpty'>
  /** What `fieldErrors` and `structPartial` need to know of the Go struct. Decoding ignores this. */
  readonly struct?: StructNames
}

/** A Go struct's name, and for each key its Go path, or that and the `RuleParams`. No tuples: a key `constructor` would not fit one. */
export interface StructNames {
  readonly name: string
  readonly fields: Readonly<Record<string, string | readonly (string | RuleParams)[]>>
}

/** The params of a field's rules, by their tag after the `dive` and `keys` that lead to it. An alias has `[actual tag, param]`. */
export type RuleParams = Readonly<Record<string, string | readonly string[]>>

/** Finds the field that a key of the input fills: the one spelt the same, else the first that differs in case. */
export function keyMatcher({
  keys,
  hidden = [],
}: Pick<ObjectDef, 'keys' | 'hidden'>): (key: string) => string | undefined {
  const visible = keys.filter((key) => !hidden.includes(key))
  const exact = new Set(visible)
  const folded = new Map(visible.toReversed().map((key) => [foldCase(key), key]))
  const longest = Math.max(0, ...visible.map((key) => key.length))
  return (key) => (exact.has(key) ? key : key.length > longest ? undefined : folded.get(foldCase(key)))
}

const meansSomething = (def: Def | undefined): boolean =>
  def?.kind === 'goRawMessage' || (def !== undefined && !def.zero && ['sealed', 'unknown'].includes(def.kind))

/** Whether a field is of a type that decodes itself, and has `null` only because it was absent. */
export const nullMeansAbsent = ({ kind, zero, children }: Def): boolean =>
  kind === 'sealed' && zero?.input === null && !(children[0]!.nil & NULL)

/** Such a type's own decoder would be called with a `null` that nobody sent. */
function encoder(def: Def, usual: Encode): Encode {
  const keys = (def as ObjectDef).keys.filter((_, i) => nullMeansAbsent(def.children[i]!))
  return (value) => {
    const encoded = usual(value) as Record<string, unknown>
    for (const key of keys) if (encoded[key] === null) delete encoded[key]
    return encoded
  }
}

export function fillEmbedded(
  spelt: Record<string, unknown>,
  { embedded = {}, keys, children }: ObjectDef,
): void {
  const groups = Object.entries(embedded)
  const nilGroups = groups.filter(([, members]) => members.every((key) => spelt[key] === undefined))
  const isBehindNil = (key: string): boolean =>
    nilGroups.some(([marker, members]) => marker === key || members.includes(key))
  for (const [marker] of groups) if (!isBehindNil(marker)) spelt[marker] = true
  // To a field without a zero value, such as a RawMessage, null is something that was sent.
  for (const key of groups.flatMap(([, members]) => members))
    if (!isBehindNil(key) && !meansSomething(children[keys.indexOf(key)])) spelt[key] ??= null
}

/** Whether the input's keys differ in number from the fields that it defines. */
function hasSpareKeys(input: Input, keys: readonly string[]): boolean {
  const given: string[] = []
  for (const key in input) given.push(key)
  return given.length !== keys.filter((key) => getField(input, key) !== undefined).length
}

function preparer(def: ObjectDef): (input: Input) => Input {
  const { keys, children, hidden = [], embedded } = def
  const fieldFor = keyMatcher(def)
  const isSpeltExactly = (input: Input): boolean => {
    for (const key in input) if ((fieldFor(key) ?? key) !== key) return false
    return hidden.every((key) => !(key in input))
  }
  const depths = children.map(literalDepth)
  const readsLiterals = depths.some((depth) => depth !== undefined)
  const onlyForSpareKeys = !embedded && hidden.length === 0 && !readsLiterals
  const prepare = (input: Input): Input => {
    if (!embedded && !(readsLiterals && restorers.has(input)) && isSpeltExactly(input)) return input
    if (onlyForSpareKeys && !hasSpareKeys(input, keys)) return input
    const spelt = Object.create(null) as Record<string, unknown>
    for (const [key, value] of Object.entries(input)) {
      const field = fieldFor(key)
      if (field === undefined || value === undefined) continue
      // The last spelling wins, but null leaves a field that cannot be nil as it is.
      const at = keys.indexOf(field)
      const clears = (children[at]!.nil & NULL) !== 0
      if (value !== null || clears || !(field in spelt))
        spelt[field] = memberOf(input, key, value, depths[at])
    }
    if (embedded) fillEmbedded(spelt, def)
    return spelt
  }
  return Object.assign(prepare, { onlyForSpareKeys })
}

function finisher(def: ObjectDef): Finish {
  const fieldFor = keyMatcher(def)
  const reject =
    def.unknownKeys === 'reject' ? rejectUnknown((key) => fieldFor(key) !== undefined) : undefined
  const finish: Finish = (input, output, ctx) => {
    reject?.(input, output, ctx)
    // They stay readable, for the rules of enclosing objects.
    for (const key of def.hidden ?? []) {
      if (Object.hasOwn(output, key)) Object.defineProperty(output, key, { enumerable: false })
    }
  }
  return forStrayKeys(finish, !def.hidden?.length)
}

/** An object read as encoding/json reads a struct: keys match without regard to case, and `null` is `{}`. */
export const goObject = <F extends Fields, const Hidden extends keyof F & string = never>(
  fields: F,
  { strict, hidden, embedded, omit, struct }: GoObjectOptions<Hidden> = {},
): Schema<OutputOfFields<Omit<F, Hidden>>, InputOfFields<Omit<F, Hidden>>, OuterReads<F>> =>
  objectOf(fields, {
    ...(strict && { unknownKeys: 'reject' }),
    preparer,
    encoder,
    entriesReader: 'X_query, X_request, requestParts()',
    ...((omit ?? struct) && { meta: { omit, struct } }),
    zero: { input: {}, when: NULL },
    ...((strict || hidden?.length) && { finisher }),
    ...(hidden?.length && { hidden }),
    ...(embedded && { embedded: embedded as NonNullable<ObjectDef['embedded']> }),
  })
