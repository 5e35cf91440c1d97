import { compile } from 'zod'
import { decoder as plainDecoder } from './zod.mjs'

export { issuesOf, schemas } from './zod.mjs'
export const decoder = (schema) => plainDecoder(compile(schema, { strict: true }))
