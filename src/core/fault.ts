import type { Def, Fault, Params } from './description.js'

export const faultOf = (code: string, message: string, params: Params = {}): Fault => ({
  code,
  params: Object.freeze(params),
  message,
})

export const labelled = (fault: Fault, { label }: Def): Fault => (label ? { ...fault, label } : fault)
