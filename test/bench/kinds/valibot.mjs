import * as v from 'valibot'
import { isFree } from './workloads.mjs'

const parsing = (schema) => (input) => v.safeParse(schema, input)
const int = () => v.pipe(v.number(), v.integer())

const Json = v.union([
  v.string(),
  v.number(),
  v.boolean(),
  v.null(),
  v.array(v.lazy(() => Json)),
  v.record(
    v.string(),
    v.lazy(() => Json),
  ),
])
const Tree = v.object({ id: int(), name: v.string(), children: v.array(v.lazy(() => Tree)) })

const User = v.objectAsync({
  name: v.pipeAsync(v.string(), v.minLength(2), v.checkAsync(isFree)),
  email: v.pipe(v.string(), v.email()),
  age: int(),
})

export const runners = {
  async: (input) => v.safeParseAsync(User, input),
  tidy: parsing(
    v.object({
      title: v.pipe(v.string(), v.trim(), v.minLength(1)),
      published: v.pipe(v.string(), v.toDate()),
      link: v.pipe(v.string(), v.url()),
      tags: v.pipe(
        v.string(),
        v.transform((text) => text.split(',')),
      ),
      page: v.optional(int(), 1),
    }),
  ),
  json: parsing(Json),
  tree: parsing(Tree),
  record: parsing(v.record(v.string(), v.object({ price: v.pipe(v.number(), v.minValue(0)), stock: int() }))),
}

export const outputOf = (result) => (result.success ? result.output : undefined)
