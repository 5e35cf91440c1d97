export { issuesOf, schemas } from './tagpipe-tags.mjs'

export const readsText = true
export const decoder = (schema) => (text) => schema.decode(JSON.parse(text))
