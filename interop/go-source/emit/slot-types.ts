import { getField } from '../../../src/core/value-type.js'
import type * as go from '../../../src/go/index.js'
import { membersOf, type NamedBinding, type Plan, type Slot, tagOf } from '../../../src/go/request/fields.js'
import { layoutOf } from '../../go/layout.js'
import { pointee } from '../../go/model.js'
import type { Recipe } from '../../go/recipe.js'
import * as ts from '../../typescript/build.js'
import { type Built, defersTags, objectCallOf } from '../readers/structs/builder.js'
import { type Definition, definitionOf } from '../readers/structs/definition.js'
import { zeroFails } from './narrowing.js'
import { isNil, type Types } from './types.js'

/** The types of the fields that a binder fills in a struct. */
export class SlotTypes {
  constructor(
    private readonly built: Built,
    private readonly plan: Plan,
    private readonly types: Types,
    /** Whether the value of a part may lack a field that has a zero value. */
    private readonly mayLack: (slot: Slot, part?: go.RequestPart) => boolean = () => false,
  ) {}

  objectType(definition: Definition, members: ReadonlyMap<string, Slot>, part?: go.RequestPart): ts.Type {
    const { types } = this
    const { recipe, keys } = types.built.get(definition)!
    const recipes = objectCallOf(recipe).args[0] as Record<string, Recipe>
    const fields = [...members].flatMap(([name, slot]) => {
      if (!Object.hasOwn(recipes, slot.key)) return []
      const own = types.ofField(this.built, recipes[slot.key]!, 'output')
      const texts = Object.values(slot.bindings).flatMap(({ byMethod }) => (byMethod ? ts.UNKNOWN : []))
      const union = [...(this.innerType(definition, slot, part) ?? own), ...texts]
      const isOptional =
        own.includes(ts.UNDEFINED) ||
        own.includes(ts.UNKNOWN) ||
        union.includes(ts.UNDEFINED) ||
        this.mayLack(slot, part)
      const type = union.includes(ts.UNKNOWN)
        ? ts.UNKNOWN
        : ts.union(...union.filter((member) => member !== ts.UNDEFINED))
      return ts.field(name, type, isOptional, ts.doc(keys?.get(slot.key)?.doc ?? ''))
    })
    return ts.record(fields, true)
  }

  /** The type of a struct inside another, as far as one part fills it. */
  private innerType(
    { content }: Definition,
    { key, inner }: Slot,
    part?: go.RequestPart,
  ): ts.Type[] | undefined {
    if (!inner || !('struct' in content)) return undefined
    const slot = layoutOf(content.struct(), content.keySource).slots.find((each) => each.key === key)!
    const type = slot.field.type()
    const definition = definitionOf(pointee(type))
    if (!definition || !this.types.built.get(definition)?.keys) return [ts.UNKNOWN]
    const members = part
      ? membersOf(inner, part, this.plan)
      : new Map(inner.filter(({ parts }) => parts.length > 0).map((each) => [each.key, each]))
    return [
      this.objectType(definition, members, part),
      ...(type.kind === 'pointer' ? [ts.NULL, ts.UNDEFINED] : []),
    ]
  }

  recipeOf({ key }: Slot): Recipe | undefined {
    return getField(objectCallOf(this.built.recipe).args[0] as Record<string, Recipe>, key) as
      Recipe | undefined
  }

  /** Whether a part fails without this field. */
  isDue(slot: Slot, part: go.RequestPart): boolean {
    const [recipe, binding] = [this.recipeOf(slot), slot.bindings[tagOf(part, this.plan.binder)]]
    if (binding?.required && !slot.inner && !(part === 'body' && slot.isJson))
      return slot.parts.includes(part)
    const hasDefault = binding?.default !== undefined && !(part === 'body' && slot.isJson)
    return (
      slot.parts.includes(part) &&
      !slot.inner &&
      !hasDefault &&
      !defersTags(this.built) &&
      recipe !== undefined &&
      zeroFails(recipe)
    )
  }

  /** The words that a field's rules allow, if it is text and they list them. */
  wordsOf(slot: Slot, { as, byMethod, list }: NamedBinding): ts.Type | undefined {
    const words = this.types
      .ofField(this.built, this.recipeOf(slot)!, 'output')
      .filter((member) => !isNil(member))
    const areWords = words.every((word) => word.kind === 'literal' && typeof word.value === 'string')
    return as === 'text' && !byMethod && !list && areWords ? ts.union(...words) : undefined
  }
}
