// A struct as huma judges it in a body.
import * as go from '../../../../src/go/index.js'
import * as v from '../../../../src/index.js'
import { isSlot, layoutOf, type Slot } from '../../../go/layout.js'
import { type FieldModel, isExported, pointee, type StructModel } from '../../../go/model.js'
import { call, piped, type Recipe, unlessEmpty } from '../../../go/recipe.js'
import { TagError } from '../../../go/tag-error.js'
import type { SourceField, SourceStruct } from '../structs/definition.js'
import type { FieldNotes } from '../structs/field-notes.js'
import { placeInTag } from '../structs/fields.js'
import { leftCheck } from '../structs/whole-checks.js'
import { type Leave, valueIn } from './rules.js'
import { type HumaValues, isAnything, kindOf } from './values.js'

export class HumaStructs {
  constructor(
    readonly values: HumaValues,
    private readonly notes: FieldNotes,
    /** Whether the source names a setting. Its value is not traced, so the schema takes the lenient side. */
    readonly isSet: (name: string) => boolean,
  ) {}

  recipeOf(struct: StructModel): Recipe {
    const { members } = layoutOf(struct, 'json')
    const slots = members.filter(isSlot).filter(({ hidden }) => !hidden)
    const all = [struct, ...members.flatMap((each) => (isSlot(each) ? [] : each.struct))]
    const blank = all.find(({ blankTag }) => blankTag)?.blankTag
    const fields = slots.map((slot) => ({
      key: slot.key,
      ...this.fieldOf(slot, blank?.get('nullable') === 'true'),
    }))
    const present = fields.flatMap(({ key, recipe, isRequired }) =>
      isRequired && isAnything(recipe) ? key : [],
    )
    const dependents = slots.flatMap(({ key, field }) => {
      const others = field.tag.get('dependentRequired')
      return others?.trim() ? [[key, others.split(',')] as const] : []
    })
    const open = blank?.get('additionalProperties')
    const lacksFields = all.some((each) => (each as Partial<SourceStruct>).omissions?.length)
    const isOpen = lacksFields || (open ? open === 'true' : this.isSet('AllowAdditionalPropertiesByDefault'))
    const options = {
      ...(isOpen && { open: true }),
      ...(present.length > 0 && { present }),
      ...(dependents.length > 0 && { dependents: Object.fromEntries(dependents) }),
    }
    const object = call(go.goObject, Object.fromEntries(fields.map(({ key, recipe }) => [key, recipe])))
    return piped(object, [call(go.humaStruct, ...unlessEmpty(options))])
  }

  /** A request may leave out one that is `readOnly` all the same. */
  private isDue({ tag }: FieldModel): boolean {
    if (tag.get('hidden') === 'true') return false
    if (tag.has('required')) return tag.get('required') === 'true'
    return !/omitempty|omitzero/.test(tag.get('json') ?? '') && !this.isSet('FieldsOptionalByDefault')
  }

  /** In a struct that may be `null`, so may each field. */
  private fieldOf(
    { field, within, options }: Slot,
    isInNullable: boolean,
  ): { recipe: Recipe; isRequired: boolean } {
    const { tag, syntax } = field as SourceField
    const leave: Leave = (tagKey, reason) =>
      this.notes.add(field, leftCheck(tag.has(tagKey) ? placeInTag(syntax, tagKey) : syntax.place, reason))
    const unknown = (reason: string): ReturnType<HumaStructs['fieldOf']> => (
      leave('json', reason),
      { recipe: call(v.unknown), isRequired: false }
    )
    if (within.some((each) => !isExported(each.field.name)))
      return unknown(`huma does not see ${field.name}, since the struct that holds it is not exported`)
    if (options.includes('string')) return unknown('huma does not know the option string')
    if (options.includes('omitzero') && this.values.isBefore('2.34.1'))
      leave('json', 'this version of huma may not know omitzero')
    try {
      const [type, isDue] = [field.type(), this.isDue(field)]
      const isRequired = isDue && tag.get('readOnly') !== 'true'
      const value = this.values.present(type, tag, leave)
      if (isAnything(value)) return { recipe: value, isRequired }
      const isPlainPointer = type.kind === 'pointer' && /omitempty/.test(tag.get('json') ?? '')
      const isNullable =
        this.values.isNullable(type, tag) &&
        !(isPlainPointer && tag.get('nullable') !== 'true' && pointee(type).kind !== 'struct')
      const takesNull = isNullable || isInNullable
      if (isRequired) return { recipe: takesNull ? call(v.nullable, value) : value, isRequired }
      const optional = call(isDue && !takesNull ? v.optional : v.nullish, value)
      const kind = kindOf(pointee(type))
      const preset = kind && tag.get('default') ? valueIn(tag.get('default')!, kind) : undefined
      const steps = preset === undefined ? [] : [call(v.withDefault, preset)]
      return { recipe: piped(optional, steps), isRequired }
    } catch (error) {
      if (!(error instanceof TagError)) throw error
      return unknown(error.reason)
    }
  }
}
