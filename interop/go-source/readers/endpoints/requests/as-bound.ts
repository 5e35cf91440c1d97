// A struct as one handler has it when its tags run.
import { type FieldModel, type GoType, isExported, pointee, pointerTo } from '../../../../go/model.js'
import { bindingTagsOf, knownTypeOf } from '../../../../go/request-fields.js'
import type { StructTag } from '../../../../go/struct-tag.js'
import { once } from '../../../../../src/core/on-first-use.js'
import type { Primitive } from '../../../analysis/values.js'
import {
  type Definition,
  definitionOf,
  Reference,
  type SourceField,
  type SourceStruct,
} from '../../structs/definition.js'
import { plainValue } from '../../structs/enums.js'

/** What a handler does to the fields of a struct, by their Go paths. */
export interface Touches {
  readonly defaults: ReadonlyMap<string, Primitive>
  readonly filled: readonly string[]
  /** Whether translated code may write to a field before the tags run. */
  readonly changes?: ((field: string) => boolean) | undefined
  /** Whether a guard reads a field, which then needs its zero value. */
  readonly isRead: (field: string) => boolean
  /** A field's tag, less the keys of the parts that are not bound. */
  readonly tagOf: (field: FieldModel) => StructTag
}

/** How deep the structs in a filled field are copied. The ways through linked models multiply. */
const MAX_DEPTH = 2

/** The input that gives a field this value. Absent for a type that reads its JSON in its own way. */
function inputFor(field: FieldModel, value: NonNullable<Primitive>): unknown {
  const type = knownTypeOf(field)
  const kind = type && pointee(type).kind
  const isPlain = ['string', 'bool', 'int', 'float32', 'float64'].includes(kind ?? '')
  if (!isPlain || field.tag.get('json')?.split(',').slice(1).includes('string')) return undefined
  return typeof value === 'bigint' ? plainValue(value) : value
}

/** The touches inside a field. A path may leave out the name of an embedded struct. */
function inside({ name, embedded }: FieldModel, touches: Touches, siblings: readonly FieldModel[]): Touches {
  const below = (path: string): string[] =>
    path.startsWith(`${name}.`)
      ? [path.slice(name.length + 1)]
      : embedded && !siblings.some((each) => each.name === path.split('.')[0])
        ? [path]
        : []
  const { changes, isRead } = touches
  return {
    ...touches,
    defaults: new Map(
      [...touches.defaults].flatMap(([path, value]) => below(path).map((each) => [each, value])),
    ),
    filled: touches.filled.flatMap(below),
    isRead: (field) => isRead(embedded ? field : name) || isRead(name),
    changes: embedded && changes ? (field) => changes(name) || changes(field) : undefined,
  }
}

/** What the touches say of a field itself. */
function marksOf(
  field: FieldModel,
  { defaults, filled, changes, isRead, tagOf }: Touches,
): Partial<SourceField> {
  const { name, tag } = field
  const value = defaults.get(name) ?? undefined
  const preset = value === undefined ? undefined : inputFor(field, value)
  const own = preset === undefined ? {} : { preset }
  if (filled.includes(name)) return { ...own, isServers: true, staysAbsent: !isRead(name) }
  if (tag.get('json') === '-' && isExported(name) && bindingTagsOf(tagOf(field)).length === 0)
    return { ...own, isServers: true }
  if (value !== undefined && preset === undefined) return { isChanged: true, isServers: true }
  return changes?.(name) ? { ...own, isChanged: true } : own
}

function touched(
  field: FieldModel,
  touches: Touches,
  siblings: readonly FieldModel[],
  outer: readonly GoType[],
): FieldModel {
  const { name, embedded, tag } = field
  const type = knownTypeOf(field)
  const target = type && pointee(type)
  const isEmbedding = embedded && target?.kind === 'struct' && !tag.get('json')?.split(',')[0]
  const marks = isEmbedding ? {} : marksOf(field, touches)
  const marked = Object.keys(marks).length > 0 ? { ...field, ...marks } : field
  if (
    target?.kind !== 'struct' ||
    outer.includes(target) ||
    (!isEmbedding && tag.get('json') === '-' && marks.isServers)
  )
    return marked
  const within = inside(field, touches, siblings)
  const isFilled = touches.filled.includes(name) && (isEmbedding || outer.length < MAX_DEPTH)
  const filled = isFilled ? (target.model()?.fields.map((each) => each.name) ?? []) : within.filled
  if (!embedded && within.defaults.size + filled.length === 0) return marked
  const inner = asBound(target, { ...within, filled }, [...outer, target])
  if (inner === target) return marked
  // A pointer that leads to a default is not nil.
  const isSet = within.defaults.size > 0 && type !== target
  const own = type === target || (isSet && isEmbedding) ? inner : pointerTo(inner)
  return { ...marked, type: () => own, ...(isSet && !isEmbedding && { preset: {} }) }
}

/** A struct with the defaults that a handler gives it, and without the rules of what the server fills. */
export function asBound(type: GoType, touches: Touches, outer: readonly GoType[] = []): GoType {
  const original = definitionOf(type)
  const struct = type.kind === 'struct' ? type.model() : undefined
  if (!struct || !original || !('struct' in original.content)) return type
  const fields = struct.fields.map((field) => touched(field, touches, struct.fields, outer))
  if (fields.every((field, i) => field === struct.fields[i])) return type
  const model = once((): SourceStruct => ({ ...(struct as SourceStruct), fields, definition }))
  const { name, doc, place, manner, decoding, declared, caveats } = original
  const definition: Definition = {
    ...{ name, doc, place, manner, caveats: [...caveats] },
    ...(decoding && { decoding }),
    content: { ...original.content, struct: model },
  }
  const bound = { ...type, schema: new Reference(definition), model } as GoType
  if (declared) definition.declared = { ...declared, type: bound }
  return bound
}
