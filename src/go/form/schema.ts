import type { Def, Fault, Input, ObjectDef, Run } from '../../core/description.js'
import type { Schema } from '../../core/types.js'
import { refuser, typeFault } from '../../core/wrong-type.js'
import { defOf, make } from '../../define/schema.js'
import type { Fields, OuterReads, OutputOfFields } from '../../schemas/object-types.js'
import { fillEmbedded, goObject, type GoObjectOptions } from '../object.js'
import { fieldReader, type FormBinding } from './binding.js'
import { allReaders } from './readers.js'
import { type FormInput, sourceOf } from './source.js'
import { faultOfText, type FormReader, UNREADABLE, withReader } from './text.js'
import { fieldsEncoder } from './writer.js'

function filler(key: string, binding: FormBinding): (form: Input) => unknown {
  const { name = key, nested } = binding
  const read = fieldReader(binding, 'gin')
  return (form) => {
    const valuesOf = sourceOf(form)
    const value = read(valuesOf(name))
    const isInside = nested === 'always' || nested?.some((inner) => valuesOf(inner).length > 0)
    return value === undefined && isInside ? form : value
  }
}

/** A field's schema speaks of JSON, in which a time or a duration is written differently. */
function reworded(def: Def, fault: Fault | undefined): Def {
  const passesOn = def.kind === 'array' || def.kind === 'sealed'
  if (passesOn) return { ...def, children: def.children.map((child) => reworded(child, fault)) }
  if (def.kind !== 'unknown') return !fault || def.fault.params.custom ? def : { ...def, fault }
  // This one would take even text that could not be read.
  const refuse = refuser({ ...def, fault: fault ?? typeFault('json', 'JSON text') })
  const around = (inner: Run, self: Def): Run => {
    const run = def.around?.(inner, self) ?? inner
    return (input, ctx) => (input === UNREADABLE ? refuse : run)(input, ctx)
  }
  return { ...def, around }
}

/**
 * An object read as gin binds a form, a query or a path: from a URLSearchParams, a FormData, or an object of
 * strings. `bindings` say how each field's text is read, by one of the `readers` unless it stays text or is a file.
 * `fields` then decode it as they would JSON.
 */
export function ginForm<F extends Fields, const Hidden extends keyof F & string = never>(
  fields: F,
  bindings: { readonly [K in keyof NoInfer<F>]?: FormBinding },
  {
    readers = [],
    ...options
  }: Omit<GoObjectOptions<Hidden>, 'strict'> & { readonly readers?: readonly FormReader[] } = {},
): Schema<OutputOfFields<Omit<F, Hidden>>, FormInput, OuterReads<F>> {
  const byKey = new Map(
    Object.entries(bindings as Record<string, FormBinding>).map(([key, binding]) => [
      key,
      withReader(binding, readers),
    ]),
  )
  const fillers = [...byKey].map(([key, binding]) => [key, filler(key, binding)] as const)
  const preparer =
    (def: ObjectDef) =>
    (form: Input): Input => {
      const bound = Object.create(null) as Record<string, unknown>
      for (const [key, fill] of fillers) bound[key] = fill(form)
      if (def.embedded) fillEmbedded(bound, def)
      return bound
    }
  const def = defOf(goObject(fields, options)) as ObjectDef
  const children = def.children.map((child, i) => {
    const binding = byKey.get(def.keys[i]!)
    const fault = binding && faultOfText(binding)
    return fault || binding?.as === 'json' ? reworded(child, fault) : child
  })
  return make({
    ...def,
    children,
    preparer,
    readsEntries: true,
    encoder: fieldsEncoder,
    meta: { ...def.meta, bindings: Object.fromEntries(byKey) },
  } as ObjectDef)
}

/** {@link ginForm} with every reader. */
export const goForm = <F extends Fields, const Hidden extends keyof F & string = never>(
  fields: F,
  bindings: { readonly [K in keyof NoInfer<F>]?: FormBinding },
  options: Omit<GoObjectOptions<Hidden>, 'strict'> = {},
): Schema<OutputOfFields<Omit<F, Hidden>>, FormInput, OuterReads<F>> =>
  ginForm<F, Hidden>(fields, bindings, { ...options, readers: allReaders() })
