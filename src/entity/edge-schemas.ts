import { make } from '../define/schema.js'
import type { Schema } from '../core/types.js'
import { min } from '../steps/rules/bounds.js'
import { array } from '../schemas/array.js'
import { strictObject } from '../schemas/object.js'
import { nullish, optional } from '../schemas/optional.js'
import { bigint, int, string } from '../schemas/primitives.js'
import { union } from '../schemas/union.js'
import type { Edge } from './edges.js'
import { immutableFault } from './faults.js'
import { forbidden } from './patch.js'

/** The id of an entity that no `graph` has linked yet. */
export const anyId = (): Schema => union(int(), string(), bigint())

const idList = (edge: Edge, id: Schema): Schema => (edge.required ? array(id).pipe(min(1)) : array(id))

// An edge with a field is set through that field. Its own name is refused, since dropping it would lose the link.

export function edgeOnCreate(edge: Edge, id: Schema): Schema {
  if (edge.field !== undefined) return make(forbidden())
  if (edge.unique) return edge.required ? id : nullish(id)
  return edge.required ? idList(edge, id) : optional(idList(edge, id))
}

export function edgeOnUpdate(edge: Edge, id: Schema): Schema {
  if (edge.field !== undefined) return make(forbidden())
  if (edge.immutable) return make(forbidden(immutableFault()))
  if (edge.unique) return edge.required ? optional(id) : nullish(id)
  const ids = optional(array(id))
  return optional(union(idList(edge, id), strictObject({ add: ids, remove: ids })))
}
