import * as z from 'zod'
import { isFree } from './workloads.mjs'

const Json = z.union([
  z.string(),
  z.number(),
  z.boolean(),
  z.null(),
  z.array(z.lazy(() => Json)),
  z.record(
    z.string(),
    z.lazy(() => Json),
  ),
])
const Tree = z.object({ id: z.int(), name: z.string(), children: z.array(z.lazy(() => Tree)) })

export function runnersOf(prepare) {
  const parsing = (schema) => {
    const prepared = prepare(schema)
    return (input) => prepared.safeParse(input)
  }
  const User = prepare(z.object({ name: z.string().min(2).refine(isFree), email: z.email(), age: z.int() }))
  return {
    async: (input) => User.safeParseAsync(input),
    tidy: parsing(
      z.object({
        title: z.string().trim().min(1),
        published: z.coerce.date(),
        link: z.url(),
        tags: z.string().transform((text) => text.split(',')),
        page: z.int().default(1),
      }),
    ),
    json: parsing(Json),
    tree: parsing(Tree),
    record: parsing(z.record(z.string(), z.object({ price: z.number().min(0), stock: z.int() }))),
  }
}

export const runners = runnersOf((schema) => schema)
export const outputOf = (result) => result.data
