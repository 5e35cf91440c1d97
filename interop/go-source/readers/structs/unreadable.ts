import type { Type } from '../../types/type.js'
import * as go from '../../../../src/go/index.js'
import * as v from '../../../../src/index.js'
import { ANY, type GoType } from '../../../go/model.js'
import { call, type Recipe } from '../../../go/recipe.js'
import type { Diagnostic } from '../diagnostics.js'
import type { Place } from '../../workspace/text.js'
import { type Nameable, Reference } from './definition.js'

/** A type whose JSON cannot be known from its source. */
export type Unreadable = GoType & {
  readonly kind: 'custom'
  /** `decodesItself` passes to a struct that embeds it; `outside` may have fields, which would be promoted. */
  readonly unreadable: 'decodesItself' | 'outside' | 'other'
  /** Its schema is exact, and only its Go value is not known. */
  readonly isWireKnown?: true
}

export const isOpaque = (type: Type): boolean =>
  type.kind === 'interface'
    ? type.methods.length + type.embedded.length > 0
    : ['func', 'chan', 'union'].includes(type.kind)

export const isUnreadable = (type: GoType): type is Unreadable => 'unreadable' in type

/** An absent value stays absent, since the type's own code may tell that from `null`. */
export const anything = (): Recipe => call(v.optional, call(v.nullable, call(v.unknown)))

/** A struct whose fields rules cannot reach. */
export const closedStruct = (text: string): GoType => ({ kind: 'struct', text, model: () => undefined })

export const unreadableCaveat = (text: string, reason: string, place: Place): Diagnostic => ({
  code: 'unreadable-type',
  place,
  message: `${text} ${reason}, so it is read as unknown`,
  mend: /^[\p{L}\p{N}_.]+$/u.test(text)
    ? 'describe it under `types` in the --rules file'
    : 'tag the field json:"-" if it is not data',
})

export interface UnreadableSpec extends Nameable {
  readonly text: string
  readonly why: Unreadable['unreadable']
  /** Go's validator passes over `required` on a struct. */
  readonly isStruct?: boolean
  readonly caveat: Diagnostic
}

export function unreadableType({
  text,
  why,
  isStruct = false,
  caveat,
  ...nameable
}: UnreadableSpec): Unreadable {
  return {
    kind: 'custom',
    unreadable: why,
    text,
    schema: new Reference({
      ...nameable,
      place: caveat.place,
      // An interface, for one, has no code that could tell an absent value from `null`.
      content: { recipe: why === 'other' ? call(go.orZero, call(v.nullable, call(v.unknown))) : anything() },
      caveats: [caveat],
    }),
    judged: isStruct ? closedStruct(text) : ANY,
    mayBeNil: !isStruct,
  }
}

/** Whether a type has its own `UnmarshalJSON`, which passes to a struct that embeds it. */
export function decodesItself(type: GoType): boolean {
  if (isUnreadable(type)) return type.unreadable === 'decodesItself'
  return type.kind === 'custom'
    ? !type.text.startsWith('sql.')
    : type.kind === 'time' || type.kind === 'rawMessage' || 'decodes' in type
}
