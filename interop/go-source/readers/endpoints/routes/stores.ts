// The fields and package variables that routers are kept in.
import { ESCAPED } from '../../../analysis/statements.js'
import {
  type Holder,
  is,
  plain,
  possible,
  typeOf,
  type Unknown,
  type Value,
} from '../../../analysis/values.js'
import { memberOf } from '../../../types/members.js'
import { fieldsOf, type Type, underlying } from '../../../types/type.js'
import { cached } from '../../../workspace/cached.js'
import type { Place } from '../../../workspace/text.js'
import type { Routers } from './routers.js'
import { HOLE, sketchOf } from './sketches.js'

export const placeOf = (holder: Holder): Place => ('syntax' in holder ? holder.syntax : holder).place

/** A value of which only the type is known. */
export const instanceOf = (type: Type, doubt: Unknown): Value =>
  underlying(type).kind === 'struct'
    ? { kind: 'struct', type, fields: new Map([[ESCAPED, doubt]]), isPointer: true }
    : { kind: 'typed', type, value: doubt }

/** Whether a value is a router, or a struct or a slice with one close inside. */
export function holdsRouter(given: Value, routers: Routers, depth = 2): boolean {
  const value = plain(possible(given))
  if (routers.of(value)) return true
  const parts = is(value, 'struct') ? [...value.fields.values()] : is(value, 'list') ? value.items : []
  return depth > 0 && parts.some((part) => holdsRouter(part, routers, depth - 1))
}

/** Whether a value may serve a request: a function, a router, a value with `ServeHTTP`, or what another module made of one. */
export function isCallable(given: Value, routers: Routers, depth = 8): boolean {
  const value = plain(possible(given))
  const type = typeOf(possible(given))
  if (is(value, 'func') || routers.of(value)) return true
  if (is(value, 'unknown'))
    return depth > 0 && value.either?.some((each) => isCallable(each, routers, depth - 1)) === true
  if (!is(value, 'outside'))
    return (
      type !== undefined &&
      (memberOf(type, 'ServeHTTP')?.kind === 'method' ||
        (depth > 0 && embeddedIn(value, routers, depth - 1) !== undefined))
    )
  return (
    depth > 0 &&
    value.links.some(({ args }) => args?.some((arg) => isCallable(arg.value, routers, depth - 1)))
  )
}

/** The embedded field that gives a struct its `ServeHTTP`. */
export function embeddedIn(value: Value | undefined, routers: Routers, depth?: number): Value | undefined {
  if (!is(value, 'struct')) return undefined
  return fieldsOf(value.type)
    .flatMap(({ syntax }) => (syntax.embedded && value.fields.get(syntax.name)) || [])
    .find((part) => isCallable(part, routers, depth))
}

/** Lets code that is run on its own find the router that other code has put in a field or a variable. */
export class Stores {
  private readonly held = new Map<Place, Map<unknown, Value>>()

  constructor(private readonly routers: Routers) {}

  note(holder: Holder, given: Value): void {
    const value = possible(given)
    const identity =
      this.routers.of(value) ??
      (is(value, 'struct') ? value.fields : sketchOf(value) === HOLE ? value : sketchOf(value))
    cached(this.held, placeOf(holder), () => new Map()).set(identity, value)
  }

  noteFields(value: Value): void {
    if (!is(value, 'struct')) return
    for (const [name, part] of value.fields) {
      const field =
        holdsRouter(part, this.routers) && fieldsOf(value.type).find(({ syntax }) => syntax.name === name)
      if (field) this.note(field, part)
    }
  }

  /** What is there, if only one such value has ever been put there. */
  soleIn(holder: Holder): Value | undefined {
    const values = this.held.get(placeOf(holder))
    return values?.size === 1 ? [...values.values()][0] : undefined
  }
}
