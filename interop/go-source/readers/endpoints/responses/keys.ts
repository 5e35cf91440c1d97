// The keys that Go writes for a struct.
import { layoutOf } from '../../../../go/layout.js'
import { ANY, type FieldModel, type GoType, pointerTo, type StructModel } from '../../../../go/model.js'
import { parseStructTag } from '../../../../go/struct-tag.js'
import { type Field, fieldsOf, pointee, type Type, underlying } from '../../../types/type.js'
import { cached } from '../../../workspace/cached.js'

export interface WrittenField {
  readonly key: string
  readonly field: Field
  /** The embedded fields that lead to it, outermost first. */
  readonly within: readonly Field[]
  /** The words after the name in its tag. */
  readonly options: readonly string[]
}

type Member = FieldModel & { readonly field: Field }

/** `seen` gives the type that JSON takes an embedded one for. */
export function writtenFieldsOf(root: Type, seen: (type: Type) => Type): WrittenField[] {
  // The layout knows a struct that embeds itself by its list of fields.
  const models = new Map<unknown, StructModel>()
  const modelOf = (type: Type): StructModel => {
    const form = underlying(type)
    return cached(models, form.kind === 'struct' ? form.syntax : form, () => ({
      name: '',
      fields: fieldsOf(type).map(memberOf),
    }))
  }
  function embedded(type: Type): GoType {
    const target = seen(pointee(type))
    if (underlying(target).kind !== 'struct') return ANY
    const struct: GoType = { kind: 'struct', text: '', model: () => modelOf(target) }
    return type.kind === 'pointer' ? pointerTo(struct) : struct
  }
  const memberOf = (field: Field): Member => ({
    field,
    name: field.syntax.name,
    embedded: field.syntax.embedded,
    // Go passes over a malformed pair.
    tag: parseStructTag(field.syntax.tag, () => undefined),
    type: () => embedded(field.type()),
  })
  return layoutOf(modelOf(root), 'json')
    .slots.filter(({ hidden }) => !hidden)
    .map(({ key, field, within, options }) => ({
      key,
      options,
      field: (field as Member).field,
      within: within.map((embedding) => (embedding.field as Member).field),
    }))
}
