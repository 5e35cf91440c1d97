import type { GoType } from '../../../../go/model.js'
import { knownTypeOf } from '../../../../go/request-fields.js'
import { declarationOf } from '../../structs/definition.js'
import { isHeld } from '../../structs/wire-types.js'
import type { Runner, Validators } from '../../validators.js'

/** Whether a validator has anything to check in a type: a tag under its key, or what is registered for a struct. */
export function hasSay(validators: Validators, runner: Runner, root: GoType): boolean {
  const reached = new Set([root])
  for (const type of reached) {
    if ('elem' in type) reached.add(type.elem)
    if (isHeld(type)) reached.add(type.heldAs)
    const struct = type.kind === 'struct' && type.model()
    if (!struct) continue
    const declaration = declarationOf(type)
    const { ruleTags = [], registrations, doubt } = validators.of(declaration, { runners: [runner] })
    const isRegistered =
      declaration && (registrations.structs.has(declaration) || registrations.fieldRules.has(declaration))
    if (doubt || isRegistered || struct.fields.some(({ tag }) => ruleTags.some((key) => tag.has(key))))
      return true
    for (const field of struct.fields) reached.add(knownTypeOf(field) ?? root)
  }
  return false
}
