import * as v from 'tagpipe'
import { isFree } from './workloads.mjs'

const Json = v.union(
  v.string(),
  v.number(),
  v.boolean(),
  v.literal(null),
  v.array(v.lazy(() => Json)),
  v.record(v.lazy(() => Json)),
)
const Tree = v.object({ id: v.int(), name: v.string(), children: v.array(v.lazy(() => Tree)) })

const decodeUser = v.decodeAsync(
  v.object({
    name: v.string().pipe(v.min(2), v.checkAsync(isFree)),
    email: v.string().pipe(v.email()),
    age: v.int(),
  }),
)

export const runners = {
  async: (input) => decodeUser(input)(),
  tidy: v.object({
    title: v.string().pipe(v.trim(), v.min(1)),
    published: v.dateFromString(),
    link: v.string().pipe(v.url()),
    tags: v.string().pipe(v.map((text) => text.split(','))),
    page: v.int().pipe(v.withDefault(1)),
  }).decode,
  json: Json.decode,
  tree: Tree.decode,
  record: v.record(v.object({ price: v.number().pipe(v.min(0)), stock: v.int() })).decode,
}

export const outputOf = (result) => result.right
