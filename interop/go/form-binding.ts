import { type FormBinding, ginForm } from '../../src/go/index.js'
import { SchemaError } from '../../src/index.js'
import { readersFor } from './form-readers.js'
import { layoutOf, type Slot } from './layout.js'
import { isExported, pointee, type StructModel } from './model.js'
import { call, unlessEmpty } from './recipe.js'
import type { StructDialect } from './struct-recipe.js'
import { inField } from './tag-error.js'
import { type Quirks, textReadingOf, withoutMethod } from './text-reading.js'

const isBound = ({ field }: Slot, keyTag: string): boolean =>
  field.tag.get(keyTag) !== '-' && (isExported(field.name) || field.embedded)

const nameOf = ({ field }: Slot, keyTag: string): string => field.tag.get(keyTag)?.split(',')[0] || field.name

const defaultOf = ({ options }: Slot): string | undefined =>
  options.findLast((option) => option.split('=')[0] === 'default')?.slice('default='.length)

/** The names that make gin allocate a pointer to this struct. A default inside always does. */
function namesInside(
  struct: StructModel,
  keyTag: string,
  outer: readonly StructModel[] = [],
): 'always' | string[] {
  if (outer.some(({ fields }) => fields === struct.fields))
    throw new SchemaError('gin cannot bind a struct that holds itself')
  const names = layoutOf(struct, keyTag)
    .slots.filter((slot) => isBound(slot, keyTag))
    .map((slot) => {
      const type = pointee(slot.field.type())
      const inner = type.kind === 'struct' ? type.model() : undefined
      const below = inner ? namesInside(inner, keyTag, [...outer, struct]) : []
      return defaultOf(slot) !== undefined || below === 'always' ? 'always' : [nameOf(slot, keyTag), ...below]
    })
  return names.includes('always') ? 'always' : names.flat()
}

/** How gin fills a field, or `undefined` when it never does. */
function bindingOf(slot: Slot, keyTag: string, quirks?: Quirks): FormBinding | undefined {
  if (!isBound(slot, keyTag)) return undefined
  const declared = slot.field.type()
  const type = pointee(declared)
  const site = { binder: 'gin', tag: slot.field.tag, options: slot.options, ...quirks } as const
  const { as, ...reading } = withoutMethod(textReadingOf(declared, site))
  const name = nameOf(slot, keyTag)
  const struct = type.kind === 'struct' ? type.model() : undefined
  const inside = struct && namesInside(struct, keyTag)
  return {
    as,
    ...(name !== slot.key && { name }),
    ...reading,
    ...(inside && { nested: declared === type ? 'always' : inside }),
  }
}

/**
 * The dialect, able to read forms. It is added apart so that a bundle of JSON structs has none of this.
 */
export const withForms = <Dialect extends StructDialect>(dialect: Dialect, quirks?: Quirks): Dialect => ({
  ...dialect,
  formObject(slots: readonly Slot[], fields: object, options?: object) {
    const bindings = slots.flatMap((slot) => {
      const binding = inField(slot.field.name, () => bindingOf(slot, dialect.keyTag, quirks))
      return binding ? [[slot.key, binding] as const] : []
    })
    const readers = readersFor(bindings.map(([, binding]) => binding))
    return call(ginForm, fields, Object.fromEntries(bindings), ...unlessEmpty({ ...readers, ...options }))
  },
})
