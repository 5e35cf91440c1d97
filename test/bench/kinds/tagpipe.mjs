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
  define: (input) =>
    v
      .object({
        name: v.string().pipe(v.min(2)),
        email: v.string().pipe(v.email()),
        age: v.int().pipe(v.min(0)),
        active: v.boolean(),
        note: v.optional(v.string()),
      })
      .decode(input),
  tidy: v.object({
    title: v.string().pipe(v.trim(), v.min(1)),
    published: v.dateFromString(),
    link: v.string().pipe(v.url()),
    tags: v.string().pipe(v.map((text) => text.split(','))),
    page: v.int().pipe(v.withDefault(1)),
  }).decode,
  variants: v.object({
    events: v.array(
      v.variant(
        'type',
        v.object({ type: v.literal('click'), x: v.number(), y: v.number() }),
        v.object({ type: v.literal('key'), key: v.string(), repeat: v.boolean() }),
        v.object({ type: v.literal('scroll'), delta: v.number() }),
      ),
    ),
  }).decode,
  json: Json.decode,
  tree: Tree.decode,
  record: v.record(v.object({ price: v.number().pipe(v.min(0)), stock: v.int() })).decode,
}

export const outputOf = (result) => result.right
