import type { Fault } from '../core/description.js'
import type { Message, MessageOrIndex } from '../core/types.js'

export const isMessage = (value: unknown): value is Message =>
  typeof value === 'string' || typeof value === 'function'

/**
 * A fault in its author's words. `{min}` and the like are filled from its params, which never hold input. What is no
 * message, such as the index that an array's `map` passes, changes nothing.
 */
export function worded(fault: Fault, message: MessageOrIndex | undefined): Fault {
  if (!isMessage(message)) return fault
  const params: Fault['params'] = Object.freeze({ ...fault.params, custom: true })
  if (typeof message === 'function') return { ...fault, params, say: message }
  const text = message.replace(/{(\w+)}/g, (whole, name: string) =>
    Object.hasOwn(params, name) ? [params[name]].flat().join(', ') : whole,
  )
  return { ...fault, params, say: undefined, message: text }
}
