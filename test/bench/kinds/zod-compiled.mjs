import * as z from 'zod'
import { runnersOf } from './zod.mjs'

export { outputOf } from './zod.mjs'
export const runners = runnersOf(z.compile)
