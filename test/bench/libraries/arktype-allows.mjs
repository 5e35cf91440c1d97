export { schemas } from './arktype.mjs'
export const guard = (schema) => schema.allows
