import type { Fault } from '../core/description.js'
import { faultOf, labelled } from '../core/fault.js'
import type { Issue } from '../core/types.js'
import type { Definition } from './definition.js'

export const immutableFault = (): Fault => faultOf('immutable', 'cannot be changed')

/** Another row has the same values for these fields and edges. */
export const takenFault = (fields: readonly string[]): Fault =>
  faultOf('taken', 'is already taken', { fields })

/** No row of this entity has the id. */
export const notFoundFault = (entity: string): Fault => faultOf('notFound', 'does not exist', { entity })

/** A row of this entity, where that is known, cannot do without the one that would go. */
export const inUseFault = (entity?: string): Fault =>
  faultOf('inUse', 'is still in use', entity === undefined ? {} : { entity })

/** The value is valid, but its column would refuse it or change it. */
export const unstorableFault = (): Fault => faultOf('unstorable', 'cannot be stored')

/** An issue on a field or an edge, with the field's label. */
export function issueAt({ fields }: Definition, path: Issue['path'], fault: Fault): Issue {
  const field = fields.find(({ key }) => key === path[0])
  return { path, ...(field ? labelled(fault, field.def) : fault) }
}
