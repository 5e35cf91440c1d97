import type { Def, ObjectDef, Params } from '../../src/core/description.js'
import type { Node } from '../../src/core/nodes.js'
import { type Definition, type Formula, type Gap, says } from './formula.js'
import type { JsonSchemaOptions, Unsupported } from './types.js'

/** An enclosing object, whose fields a rule may read. */
export interface Enclosing {
  /** The schema that reads the object from JSON. */
  readonly def: ObjectDef
  /** The fields that a later pass over the object changes. */
  readonly changed: readonly string[]
  /** A step's condition is made once, so that `hoist` knows it again. */
  readonly conditions: Map<Node, Formula>
}

/** Where in a schema the conversion stands. */
export interface Place {
  readonly options: JsonSchemaOptions
  readonly side: 'input' | 'output'
  readonly trigger: string | undefined
  /** The value here is shared with the other side of an intersection, which may add keys. */
  readonly isJoined?: boolean
  readonly path: Unsupported['path']
  /** Innermost first. */
  readonly frames: readonly Enclosing[]
  /** The recursive schemas met so far, with all that their formula depends on. */
  readonly definitions: { readonly identity: readonly unknown[]; readonly definition: Definition }[]
}

export const below = (place: Place, key: string | number): Place => ({ ...place, path: [...place.path, key] })

/** A trigger that `withOptions` bound applies unless one is given already. */
export function within(place: Place, { options }: Def): Place {
  const trigger = place.trigger ?? options?.().trigger
  return trigger === place.trigger ? place : { ...place, trigger }
}

/** A sensitive field is in the output, but not in its JSON. */
export const isUnwritten = ({ omitOnEncode }: Def, { side }: Place): boolean =>
  side === 'output' && omitOnEncode === true

export const gap = ({ path }: Place, name: string, reason: string): Gap => ({ op: 'gap', name, path, reason })

/** The gap of a step, which says what the step demands if its message does. */
export const stepGap = (place: Place, { code, fault }: Node, reason: string): Gap => ({
  ...gap(place, code, reason),
  demand: fault?.message === 'is invalid' ? undefined : fault?.message,
})

export const isNearest = ({ options }: Place): boolean => options.unsupported === 'nearest'

/** An output has one form only, so `style` has nothing to choose there. */
export const isReadable = ({ options, side }: Place): boolean =>
  options.style === 'readable' && side === 'input'

export const USER_CODE = 'runs your own code'

export const echoes = (place: Place, names: readonly string[]): Gap[] =>
  names.map((name) => ({ ...gap(place, name, 'cannot be judged for an absent value'), echo: true }))

/** The keywords that the caller gave for a rule or a kind. */
export function supplied(
  { options: { keywords = {} } }: Place,
  name: string,
  params: Params,
): Formula | undefined {
  const given = Object.hasOwn(keywords, name) ? keywords[name] : undefined
  return given && says(typeof given === 'function' ? given(params) : given)
}
