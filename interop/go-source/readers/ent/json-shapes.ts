import * as v from '../../../../src/index.js'
import { layoutOf, type Slot } from '../../../go/layout.js'
import { ANY, type FieldModel, type GoType, type StructModel } from '../../../go/model.js'
import { call, evaluate, Named, piped, type Recipe } from '../../../go/recipe.js'
import { parseStructTag } from '../../../go/struct-tag.js'
import type { Diagnostic } from '../diagnostics.js'
import { Snippet } from '../../translate/recipe-parts.js'
import type { Place } from '../../workspace/text.js'
import { Gaps } from './gaps.js'
import { fieldsOf, isNamed, pointee, type Type, type TypeOf, underlying, UNKNOWN } from '../../types/type.js'
import { typeKey } from '../../types/type-text.js'
import { formOf, methodOf, shortText, withEmbedded } from './types.js'
import { is, plain, type Value } from '../../analysis/values.js'
import {
  ANYTHING,
  basicShape,
  BYTES,
  knownShape,
  listShape,
  recordShape,
  type Shape,
  TEXT,
} from './shapes.js'

/** A struct that JSON columns hold. The output declares it once. */
export interface SharedStruct {
  readonly name: string
  readonly doc: string
  readonly recipe: Recipe
}

type SourceField = FieldModel & { readonly sourceType: Type; readonly place: Place }

const orNull = (shape: Shape): Recipe => (shape.isNilable ? call(v.nullable, shape.recipe) : shape.recipe)

/** The JSON that `encoding/json` writes for a type, and reads back. */
export class JsonShapes {
  readonly structs: SharedStruct[] = []
  /** By type. One that is being made has no shape yet. */
  private readonly made = new Map<string, { shape?: Shape; found: readonly Diagnostic[] }>()

  constructor(private readonly names: { claim(wish: string): string }) {}

  of(type: Type, place: Place, gaps: Gaps): Shape {
    const unreadable = (reason: string): Shape => {
      gaps.add(
        place,
        `${shortText(type)} ${reason}, so it is read as unknown`,
        'its JSON is kept as it is, unchecked',
        'unreadable-type',
      )
      return ANYTHING
    }
    const form = formOf(type)
    const written = underlying(type)
    const elem = 'elem' in written ? written.elem : UNKNOWN
    if (form === 'pointer') {
      const inner = this.of(elem, place, gaps)
      return { ...inner, zero: undefined, isNilable: inner !== ANYTHING }
    }
    if (form === 'any' || isNamed(type, 'encoding/json', 'RawMessage')) return ANYTHING
    if (isNamed(type, 'net', 'IP')) return TEXT
    const has = (...methods: string[]): string | undefined => methods.find((name) => methodOf(type, name))
    const own = has('MarshalJSON', 'UnmarshalJSON')
    if (own) return unreadable(`has its own ${own}`)
    if (has('MarshalText', 'UnmarshalText')) return { ...TEXT, convert: () => undefined, zero: undefined }
    const known = knownShape(type) ?? basicShape(form)
    if (known) return known
    if (form === 'slice' && formOf(elem) === 'uint8') return BYTES
    if (form === 'outside') return unreadable('is made from source that is not at hand')
    if (!['slice', 'array', 'map', 'struct'].includes(form)) return unreadable('has no fixed form in JSON')
    const outside = withEmbedded(type).find((each) => ['outside', 'opaque'].includes(formOf(each)))
    if (outside) return unreadable(`embeds ${shortText(outside)}`)

    const build = (inner: Gaps): Shape => {
      if (form === 'struct') return this.struct(type, inner)
      const item = this.of(elem, place, inner)
      return (form === 'map' ? recordShape : listShape)(item, orNull(item))
    }
    if (type.kind !== 'named') return build(gaps)
    const key = typeKey(type)
    if (!this.made.has(key) && this.made.size < 10_000) {
      const inner = new Gaps()
      this.made.set(key, { found: [] })
      const shape = build(inner)
      this.made.set(key, { shape: form === 'struct' ? this.shared(type, shape) : shape, found: inner.found })
    }
    const { shape, found = [] } = this.made.get(key) ?? {}
    gaps.found.push(...found)
    return shape ?? unreadable('holds itself')
  }

  private shared({ declaration }: TypeOf<'named'>, shape: Shape): Shape {
    const name = this.names.claim(`${declaration.file.package.name}$${declaration.name}`)
    this.structs.push({ name, doc: declaration.doc, recipe: shape.recipe })
    let schema: unknown
    const recipe: Named = Object.assign(new Snippet(name, () => {}), {
      resolve: () => (schema ??= evaluate(shape.recipe)),
    })
    return { ...shape, recipe }
  }

  private modelOf(type: Type, depth = 0): StructModel {
    const fields = fieldsOf(type).map(({ syntax, type: fieldType }): SourceField => {
      const sourceType = fieldType()
      const inner = pointee(sourceType)
      const isStruct = depth < 32 && formOf(inner) === 'struct'
      const asStruct: GoType = {
        kind: 'struct',
        text: syntax.name,
        model: () => this.modelOf(inner, depth + 1),
      }
      const { name, embedded, place } = syntax
      return {
        name,
        embedded,
        place,
        sourceType,
        tag: parseStructTag(syntax.tag, () => {}),
        type: () => (isStruct ? asStruct : ANY),
      }
    })
    return { name: shortText(type), fields }
  }

  /** Go reads a missing key as the zero value, and passes over a key that it does not know. */
  private struct(type: Type, gaps: Gaps): Shape {
    const keyOf = ({ key, field, options, within }: Slot): [string, Recipe, (value: Value) => unknown] => {
      const { sourceType, place } = field as SourceField
      const own = this.of(sourceType, place, gaps)
      const isQuoted = options.includes('string') && basicShape(formOf(pointee(sourceType)))
      const shape = isQuoted
        ? { ...TEXT, convert: () => undefined, zero: undefined, isNilable: own.isNilable === true }
        : own
      const mayLack =
        options.some((option) => /^omit(?:empty|zero)$/.test(option)) || within.some(({ marker }) => marker)
      const recipe = shape.isNilable
        ? call(v.nullish, shape.recipe)
        : mayLack || shape.zero === undefined
          ? call(v.optional, shape.recipe)
          : piped(shape.recipe, [call(v.withDefault, shape.zero)])
      const convert = (root: Value): unknown => {
        const path = [...within.map((each) => each.field.name), field.name]
        const value = path.reduce<Value | undefined>(
          (outer, name) => (is(outer, 'struct') ? outer.fields.get(name) : outer),
          root,
        )
        if (value === undefined || plain(value) === null)
          return mayLack || shape.zero === undefined ? ABSENT : shape.zero
        return shape.convert(value)
      }
      return [key, recipe, convert]
    }
    const keys = layoutOf(this.modelOf(type), 'json')
      .slots.filter(({ hidden }) => !hidden)
      .map(keyOf)
    return {
      recipe: call(v.looseObject, Object.fromEntries(keys.map(([key, recipe]) => [key, recipe]))),
      convert(value) {
        const entries = keys
          .map(([key, , convert]) => [key, convert(value)] as const)
          .filter(([, part]) => part !== ABSENT)
        return is(value, 'struct') && entries.every(([, part]) => part !== undefined)
          ? Object.fromEntries(entries)
          : undefined
      },
    }
  }
}

const ABSENT = Symbol('absent')
