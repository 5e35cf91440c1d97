import { inTurn } from '../../../../../src/go/std/index.js'
import { layoutOf } from '../../../../go/layout.js'
import type { GoType } from '../../../../go/model.js'
import type { Call } from '../../../../go/recipe.js'
import type { Project } from '../../project.js'
import { type Checks, definitionOf } from '../../structs/definition.js'
import { checksOf } from '../../structs/whole-checks.js'
import type { Guard } from '../model.js'

/** A guard as a step on a value of this type. Its code is made up, so what it leaves out there is told at the guard. */
export function guardChecks({ translator }: Project, guard: Guard, type: GoType, keyTag: string): Checks {
  const translation = translator.validator(guard.code, type, keyTag)
  const omissions = translation.omissions.map((omission) =>
    omission.place.source === guard.code.file.source ? { ...omission, place: guard.place } : omission,
  )
  return checksOf({ ...translation, omissions: guard.isBeyondStop ? [] : omissions })
}

/** A step waits for each field that any code has read of its struct. On this copy none has, so it may run on one part. */
export function unread(type: GoType): GoType {
  const struct = type.kind === 'struct' && type.model()
  const copy = struct && { ...struct, fields: [...struct.fields] }
  return copy ? { ...type, model: () => copy } : type
}

const keysRead = (step: unknown): unknown[] => {
  const { combinator, args } = step as Call
  return combinator === inTurn ? args.flatMap(keysRead) : [args[0]].flat()
}

/** Whether some checks, or those of its `UnmarshalJSON`, may read a field of a struct. */
export function fieldsRead(
  type: GoType,
  keyTag: string,
  checks: readonly Checks[],
): (field: string) => boolean {
  const struct = type.kind === 'struct' && type.model()
  if (!struct || definitionOf(type)?.decoding) return () => true
  const keys = checks.flatMap(({ steps }) => steps).flatMap(keysRead)
  const read = keys.length > 0 ? layoutOf(struct, keyTag).slots.filter(({ key }) => keys.includes(key)) : []
  return (name) => read.some(({ field }) => field.name === name)
}
