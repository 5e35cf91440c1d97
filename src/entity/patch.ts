import { NULL, UNDEFINED } from '../core/constants.js'
import type { Def } from '../core/description.js'
import { faultOf } from '../core/fault.js'
import { base, defOf, make } from '../define/schema.js'
import type { Node } from '../core/nodes.js'
import type { Schema } from '../core/types.js'
import { allNodes } from '../core/walk.js'
import { withDefault } from '../steps/filters/default.js'
import { omitEmpty } from '../steps/logic/omit-empty.js'
import { leaf } from '../schemas/leaf.js'
import { allowNil } from '../schemas/optional.js'
import { unknown } from '../schemas/primitives.js'
import { type Declared, judgingCurrent, readsOf, withCurrent } from './current.js'
import { immutableFault } from './faults.js'
import type { Field } from './field.js'
import { keepingSecrets } from './secrets.js'
import { converts, flattened, isDefault, opened, replaceSteps } from './steps.js'

/** A key that must be absent. */
export const forbidden = (fault = faultOf('never', 'is not allowed')): Def =>
  ({
    ...allowNil(defOf(base(leaf('never', 'unknown', 'absent', () => false))), UNDEFINED),
    fault,
    keywords: { not: {} },
  }) as Def

function stopIfAbsent(): Node {
  const [step] = defOf(unknown().pipe(omitEmpty({ empty: 'nil' }))).steps
  return { ...step, test: (value: unknown) => value === undefined } as Node
}

/** The schema with these steps first. They, and no others, see an absent value. */
const startingWith = (first: readonly Node[], def: Def): Def => ({
  ...allowNil(def, UNDEFINED),
  steps: [...first, stopIfAbsent(), ...def.steps],
  undefinedAt: 0,
  nullAt: def.nullAt === undefined ? undefined : def.nullAt + first.length + 1,
  link: first[0]?.link ?? def.link,
})

const withoutDefaults = (def: Def): Def =>
  replaceSteps(def, (step) =>
    opened(step).some(isDefault) ? opened(step).filter((inner) => !isDefault(inner)) : [step],
  )

/** Lets `null` go the way that `undefined` goes on create. */
function clearable(def: Def): Def {
  if (def.nil & NULL || def.nullAt !== undefined) return def
  const at = def.undefinedAt ?? def.steps.length
  return { ...allowNil(def, NULL), nullAt: def.steps.slice(at).some(converts) ? def.steps.length : at }
}

function withUpdateDefault(def: Def, fallback: unknown, at: number): Def {
  const before = withoutDefaults({ ...def, steps: def.steps.slice(0, at) }).steps
  const after = withoutDefaults({ ...def, steps: def.steps.slice(at) }).steps
  const converted = def.steps.slice(at).some(converts)
  const subject = make<Schema>({ ...def, steps: [], output: converted ? 'unknown' : def.output })
  const filling = defOf(subject.pipe(withDefault(fallback))).steps
  const { nullAt } = withoutDefaults(def)
  return {
    ...def,
    steps: [...before, ...filling, ...after],
    nil: def.nil & ~UNDEFINED,
    zero: def.zero && { ...def.zero, when: def.zero.when & ~UNDEFINED },
    undefinedAt: before.length,
    nullAt: nullAt !== undefined && nullAt > before.length ? nullAt + 1 : nullAt,
  }
}

const refusing = ({ def }: Field): Def => ({
  ...forbidden(immutableFault()),
  ...(def.label !== undefined && { label: def.label }),
})

/** The field as `update` reads it. */
export function patchDef(field: Field, declared: Declared): Def {
  const linked: Def = {
    ...keepingSecrets(withCurrent(field.def, declared, field.key), field.key),
    view: undefined,
  }
  const given = field.optional ? clearable(linked) : linked
  const { updateDefault } = field.marks
  if (updateDefault) return withUpdateDefault(given, updateDefault.fallback, updateDefault.at)

  const flat = flattened(given)
  const reading = flat.steps.filter((step) => readsOf(step, flat).length > 0)
  const first = reading.length > 0 ? [judgingCurrent(field.key, flat, reading, false)] : []
  if (field.immutable) return first.length > 0 ? startingWith(first, refusing(field)) : refusing(field)
  // Conditional steps run even for a value that `optional` lets through.
  const isConditional = first.length > 0 || allNodes(given.steps).some(({ code }) => code === 'on')
  return isConditional ? startingWith(first, withoutDefaults(given)) : allowNil(given, UNDEFINED)
}

export const isForDelete = (step: Node): boolean =>
  allNodes([step]).some(
    ({ code, params }) => code === 'on' && (params.triggers as string[]).includes('delete'),
  )

/** The field in an empty patch that judges the current value by its `on('delete', ...)` steps. */
export function deleteDef(field: Field, declared: Declared): Def {
  const flat = flattened(withCurrent(field.def, declared, field.key))
  const chosen = flat.steps.filter(isForDelete)
  if (chosen.length === 0) return refusing(field)
  return startingWith([judgingCurrent(field.key, flat, chosen, true)], refusing(field))
}
