import { NULL } from '../../core/constants.js'
import { type Finding, nested } from '../../core/context.js'
import { contextOf } from '../../core/decoder.js'
import type { Def, Input, ReaderDef } from '../../core/description.js'
import { faultOf, labelled } from '../../core/fault.js'
import { runnerOf } from '../../core/interpreter.js'
import { once } from '../../core/on-first-use.js'
import type { Schema } from '../../core/types.js'
import { isDictionary } from '../../core/value-type.js'
import { defOf, make } from '../../define/schema.js'
import { fieldReader } from '../form/binding.js'
import type { Source } from '../form/source.js'
import { type AnyBinder, faultOfText, UNREADABLE } from '../form/text.js'
import { literalDepth, memberOf } from '../number-literals.js'
import { keyMatcher } from '../object.js'
import { withoutRules } from '../phases.js'
import { Draft, fieldDefOf, NoValue, type Path, structDefOf } from './draft.js'
import {
  type NamedBinding,
  type Plan,
  type RequestPart,
  type Slot,
  TEXT_TAGS,
  type TextTag,
} from './fields.js'
import { headerLookup, type Lookup } from './sources.js'

/** What a type's own method says against a text, or against each of a list. */
function refusalsOf(method: Schema, value: unknown): Finding[] {
  if (Array.isArray(value))
    return value.flatMap((item, key) => refusalsOf(method, item).map((inner) => ({ key, inner })))
  const ctx = contextOf()
  runnerOf(defOf(method))(value, ctx)
  return ctx.findings
}

/** Turns the values of a field's name into its value in a draft; `undefined` if they leave it alone. */
function valueReader(
  binding: NamedBinding,
  binder: AnyBinder,
  def: Def,
): (values: readonly unknown[]) => unknown {
  const read = fieldReader(binding, binder)
  const fault = labelled(faultOfText(binding) ?? (binding.list ? (def.children[0] ?? def) : def).fault, def)
  return (values) => {
    const value = read(values)
    if (value === undefined) return undefined
    if (value === UNREADABLE) return new NoValue([fault])
    if (Array.isArray(value) && value.includes(UNREADABLE))
      return new NoValue(value.flatMap((item, key) => (item === UNREADABLE ? [{ key, inner: fault }] : [])))
    const refusals = binding.method ? refusalsOf(binding.method, value) : []
    if (refusals.length > 0) return new NoValue(refusals)
    if (binding.byMethod) return new NoValue([], value)
    // The option `string` of a json tag concerns JSON alone.
    return def.kind === 'goQuoted' ? (def as ReaderDef).write(value) : value
  }
}

/** Fills one field of a draft. */
export class FieldFiller {
  readonly inner: StructFiller | undefined
  readonly literalDepth: number | undefined
  private readonly readers = new Map<TextTag, (values: readonly unknown[]) => unknown>()
  readonly bare: () => Schema

  constructor(
    readonly slot: Slot,
    readonly def: Def,
    plan: Plan,
  ) {
    this.inner = slot.inner && new StructFiller(slot.inner, def, plan)
    this.literalDepth = literalDepth(def)
    this.bare = once(() => withoutRules(make<Schema>(def)))
    for (const tag of TEXT_TAGS) {
      const binding = slot.bindings[tag]
      if (binding) this.readers.set(tag, valueReader(binding, plan.binder, def))
    }
  }

  /** Go stops at a value of the wrong type, so no later one replaces it. */
  isRefused(value: unknown): boolean {
    if (value instanceof NoValue) return value.findings.length > 0
    return value !== undefined && !(value instanceof Draft) && this.bare().decode(value)._tag === 'Left'
  }

  fromJson(draft: Draft, value: unknown, at: Path, findings: Finding[]): void {
    const { key } = this.slot
    const earlier = draft.values.get(key)
    if (this.isRefused(earlier)) return
    // null leaves a field that cannot be nil as it is.
    if (value === null && earlier !== undefined && !(this.def.nil & NULL)) return
    const isObject = isDictionary(value) && !(value instanceof NoValue)
    const inner = this.inner && isObject ? (draft.inner(key) ?? new Draft()) : undefined
    draft.values.set(key, inner ?? value)
    draft.origins.set(key, at)
    if (inner) this.inner!.fromJson(inner, value as Input, at, findings)
  }

  fromText(draft: Draft, source: Source, tag: TextTag, part: string, findings: Finding[]): void {
    const { key, bindings } = this.slot
    const name = bindings[tag]?.name
    const values = name === undefined ? [] : source(name)
    // A default does not replace what an earlier part gave.
    const value = values.length === 0 && draft.values.has(key) ? undefined : this.readers.get(tag)?.(values)
    if (value !== undefined) return this.fromJson(draft, value, [part, name!], findings)
    if (!this.inner || this.isRefused(draft.values.get(key))) return
    const inner = draft.inner(key) ?? new Draft()
    this.inner.fromText(inner, source, tag, part, findings)
    // A pointer to a struct stays nil until one of its fields is given.
    if (inner.values.size > 0) draft.values.set(key, inner)
  }
}

/** Fills a draft as a binder fills a struct. What is wrong beside the fields goes to `findings`. */
export class StructFiller {
  readonly fields: readonly FieldFiller[]
  private readonly fieldFor: (name: string) => FieldFiller | undefined
  private readonly isUnknown: (name: string) => boolean

  constructor(slots: readonly Slot[], def: Def, plan: Plan) {
    const struct = structDefOf(def)
    this.fields = slots.flatMap((slot) => {
      const field = fieldDefOf(struct, slot.key)
      return field ? [new FieldFiller(slot, field, plan)] : []
    })
    const byJsonName = new Map<unknown, FieldFiller>(this.fields.map((field) => [field.slot.json, field]))
    const match = keyMatcher({ keys: slots.flatMap(({ json }) => json ?? []) })
    this.fieldFor = (name) => byJsonName.get(match(name) ?? null)
    this.isUnknown = (name) => plan.strict === true && match(name) === undefined
  }

  fromJson(draft: Draft, object: Input, at: Path, findings: Finding[]): void {
    for (const [name, value] of Object.entries(object)) {
      const field = this.fieldFor(name)
      if (field && value !== undefined)
        field.fromJson(
          draft,
          memberOf(object, name, value, field.literalDepth),
          [...at, field.slot.json!],
          findings,
        )
      if (this.isUnknown(name))
        findings.push(nested([...at, name], faultOf('unknownKey', 'is not a known field')))
    }
  }

  fromText(draft: Draft, source: Source, tag: TextTag, part: string, findings: Finding[]): void {
    for (const field of this.fields) field.fromText(draft, source, tag, part, findings)
  }
}

/** How one binder fills a struct from the text of a part. The inputs are the part, and any that Go joins to it. */
export type TextFiller = (
  filler: StructFiller,
  draft: Draft,
  inputs: readonly object[],
  tag: TextTag,
  part: RequestPart,
  findings: Finding[],
) => void

/** gin and echo ask for each field by its name. */
export const byName =
  (lookup: Lookup): TextFiller =>
  (filler, draft, inputs, tag, part, findings) =>
    filler.fromText(draft, (part === 'headers' ? headerLookup : lookup)(inputs), tag, part, findings)
