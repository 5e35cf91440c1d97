import type { GoType } from '../../../go/model.js'
import type { Diagnostic } from '../diagnostics.js'
import type { TypeDeclaration } from '../../syntax/tree.js'
import { declarationOf } from './definition.js'

/** For a type that writes its own JSON, and reads it in the usual way. */
export function encoderNotes({ name, file: { package: owner } }: TypeDeclaration): Diagnostic[] {
  const method = owner.functions.get(`${name}.MarshalJSON`) ?? owner.functions.get(`${name}.MarshalText`)
  if (!method || ['UnmarshalJSON', 'UnmarshalText'].some((each) => owner.functions.has(`${name}.${each}`)))
    return []
  const message = `${owner.name}.${name} has its own ${method.name}, so responses may differ from the requests that this schema describes`
  return [{ code: 'note', place: method.place, message, mend: 'do not decode responses with it' }]
}

/** Those of a field's type, or of its items. A struct has the note on its own schema. */
export function encoderNotesIn(type: GoType): Diagnostic[] {
  const declaration = type.kind === 'struct' ? undefined : declarationOf(type)
  return [
    ...(declaration ? encoderNotes(declaration) : []),
    ...('elem' in type ? encoderNotesIn(type.elem) : []),
  ]
}
