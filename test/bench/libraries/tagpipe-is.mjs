import { is } from 'tagpipe'

export { schemas } from './tagpipe.mjs'
export const guard = is
