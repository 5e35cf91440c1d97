import * as go from '../../../../src/go/index.js'
import * as v from '../../../../src/index.js'
import { ANY, DURATION, type GoType, TIME } from '../../../go/model.js'
import { call, type Recipe } from '../../../go/recipe.js'
import type { Parsing } from '../../libraries/index.js'
import { closedStruct, type Unreadable } from './unreadable.js'

// The types that read their own JSON in a way that is known.

/** One whose decoded value is its Go value, so that rules and translated code can judge it. */
export type Held = GoType & { readonly kind: 'custom'; readonly heldAs: GoType }

/** `judged` is what tags see: a struct around a time is not a time to them. */
export const heldType = (text: string, schema: Recipe, heldAs: GoType, judged = heldAs): Held => ({
  kind: 'custom',
  text,
  schema,
  judged,
  heldAs,
  mayBeNil: false,
})

export const isHeld = (type: GoType): type is Held => 'heldAs' in type

/** One whose JSON is known, and whose Go value is not: it is given as it was sent. */
export const sentType = (text: string, schema: Recipe, isStruct: boolean): Unreadable => ({
  kind: 'custom',
  unreadable: 'decodesItself',
  isWireKnown: true,
  text,
  schema,
  judged: isStruct ? closedStruct(text) : ANY,
  mayBeNil: !isStruct,
})

/** The schema of such a type. An absent value stays absent, since `null` may mean something else to the type. */
export const asSent = (wire: Recipe, passesNull: boolean): Recipe =>
  call(passesNull ? v.nullish : v.optional, call(go.sealed, wire))

export const unmarshaler = (schema: Recipe, skipsNull: boolean): Recipe =>
  call(go.goUnmarshaler, schema, ...(skipsNull ? [{ skipsNull }] : []))

/** The schema of text that is parsed as a time or a duration, and the type of its value. */
export function parsedText({ layout, allowsEmpty, skipsNull }: Parsing): { recipe: Recipe; value: GoType } {
  const options = allowsEmpty ? [{ allowsEmpty }] : []
  const text =
    layout === undefined ? call(go.goDurationText, ...options) : call(go.goTimeText, layout, ...options)
  return { recipe: unmarshaler(text, skipsNull), value: layout === undefined ? DURATION : TIME }
}
