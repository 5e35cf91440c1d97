// The objects by which the value of an endpoint's part is written. They have no rules.
import type { Def, Input, ObjectDef } from '../../../core/description.js'
import { defOf } from '../../../define/schema.js'
import { object } from '../../../schemas/object.js'
import { unknown } from '../../../schemas/primitives.js'
import type { FormBinding } from '../../form/binding.js'
import { formEncoder } from '../../form/writer.js'

/** For names whose values are text already, or files. */
export const textWire = (bindings: readonly (readonly [string, FormBinding])[]): Def => ({
  ...defOf(object(Object.fromEntries(bindings.map(([name]) => [name, unknown()])))),
  meta: { bindings: Object.fromEntries(bindings) },
  encoder: formEncoder,
})

/** Of the objects that have one key, the first writes it. */
export function mergedWire(wires: readonly Def[]): Def {
  const [first = defOf(unknown())] = wires
  if (wires.length < 2 || wires.some(({ kind }) => kind !== 'object')) return first
  const objects = (wires as readonly ObjectDef[]).toReversed()
  const fields = new Map(
    objects.flatMap(({ keys, children, hidden }) =>
      keys.flatMap((key, i) => (hidden?.includes(key) ? [] : [[key, children[i]!] as const])),
    ),
  )
  const tables = ['bindings', 'omit']
    .filter((name) => first.meta?.[name])
    .map((name) => [
      name,
      Object.fromEntries(objects.flatMap(({ meta }) => Object.entries((meta?.[name] ?? {}) as Input))),
    ])
  const meta = { ...first.meta, ...Object.fromEntries(tables) } as Input
  return {
    ...first,
    keys: [...fields.keys()],
    children: [...fields.values()],
    hidden: [],
    steps: [],
    meta,
  } as Def
}
