import type { Fault } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import type { Message } from '../core/types.js'
import { isObject } from '../core/value-type.js'

export const isMessage = (value: unknown): value is Message =>
  typeof value === 'string' || typeof value === 'function'

/** A fault in its author's words. `{min}` and the like are filled from its params, which never hold input. */
export const reworded = (fault: Fault, message: Message): Fault => ({
  ...fault,
  params: Object.freeze({ ...fault.params, custom: true }),
  ...(typeof message === 'function'
    ? { say: message }
    : {
        say: undefined,
        message: message.replace(/\{(\w+)\}/g, (whole, name: string) =>
          Object.hasOwn(fault.params, name) ? [fault.params[name]].flat().join(', ') : whole,
        ),
      }),
})

/** The fault of a rule, with the message that its caller gave. An index, as an array's `map` passes one, is none. */
export function worded(fault: Fault, message: Message | undefined): Fault {
  if (isObject(message)) throw new SchemaError('a message is text or a function')
  return isMessage(message) ? reworded(fault, message) : fault
}
