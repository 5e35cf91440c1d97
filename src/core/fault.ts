import { frozenCopyOf } from './copy.js'
import type { Def, Fault, Params } from './description.js'

/** Every issue of a fault shares its params, so they are frozen, lists included. */
export function faultOf(code: string, message: string, params: Params = {}): Fault {
  for (const name in params) {
    if (typeof params[name] === 'object') return { code, params: frozenCopyOf(params), message }
  }
  return { code, params: Object.freeze(params), message }
}

export const labelled = (fault: Fault, { label }: Def): Fault => (label ? { ...fault, label } : fault)
