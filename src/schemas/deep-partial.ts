import type { Def, VariantDef } from '../core/description.js'
import { targetOf } from '../core/fields/path.js'
import type { Node } from '../core/nodes.js'
import { SchemaError } from '../core/schema-error.js'
import type { InputOf, ReadsOf, Schema, TypeOf } from '../core/types.js'
import { allNodes, mapChildren, mapNode, memoized, reachable } from '../core/walk.js'
import { defOf, make } from '../define/schema.js'
import { partial } from './reshape.js'

// A union is left whole: with its fields optional, its first object would take every input and drop the others' keys.
const ENTERED = ['object', 'variant', 'intersection', 'array', 'tuple', 'restTuple', 'record', 'lazy']

const isEntered = (def: Def): boolean => ENTERED.includes(def.kind) && !def.converted

const isLoosened = (def: Def): boolean =>
  isEntered(def) &&
  (def.kind === 'object' ||
    def.kind === 'lazy' ||
    [...def.children, def.rest].some((part) => part && isLoosened(part)))

/** Whether a step hands your own code a value from which fields could now be absent. */
function countsOnFields(node: Node, def: Def): boolean {
  if (node.op === 'objectRule') {
    return node.paths.some((path) => {
      const target = path.up === 0 && targetOf(def, path, node.code, false)
      return target === undefined || (target && isLoosened(target))
    })
  }
  if (node.op !== 'inner') return node.op !== 'filter' && node.op !== 'group' && node.impure === true
  const isOwn = ({ steps }: Def): boolean => allNodes(steps).some(({ impure }) => impure)
  return node.code !== 'rulesOf' && reachable(node.children[0]).some(isOwn)
}

/** `tags` are the keys by which enclosing variants choose this schema, and so stay required. */
function loosen(def: Def, tags: readonly string[]): Def {
  if (!isLoosened(def)) return def
  const blind = allNodes(def.steps).find((node) => countsOnFields(node, def))
  if (blind) {
    throw new SchemaError(
      `deepPartial: ${blind.code} counts on fields that may now be absent: add it afterwards`,
    )
  }
  const { discriminator } = def as Partial<VariantDef>
  const kept = discriminator ? [...tags, discriminator] : def.kind === 'intersection' ? tags : []
  const inside = mapChildren(def, kept.length > 0 ? (part) => loosen(part, kept) : loosened)
  // A Go struct's rules run in a second pass, which has a schema of its own.
  const inPass = (node: Node): Node =>
    node.op === 'inner' && node.code === 'rulesOf'
      ? { ...node, children: [loosened(node.children[0])] }
      : node
  const whole = { ...inside, steps: def.steps.map((step) => mapNode(step, inPass)) }
  const keys = def.keys?.filter((key) => !tags.includes(key))
  return keys ? defOf(partial(make<Schema<Record<string, unknown>>>(whole), keys)) : whole
}

const loosened: (def: Def) => Def = /* @__PURE__ */ memoized((def) => loosen(def, []))

/** A type whose keys are optional at every level. An input may also hold `Absent` under them. */
export type DeepPartial<T, Absent = never> = T extends
  | string
  | number
  | bigint
  | boolean
  | Date
  | Uint8Array
  | Blob
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | ((...args: never[]) => unknown)
  ? T
  : T extends readonly unknown[]
    ? { [K in keyof T]: DeepPartial<T[K], Absent> }
    : T extends object
      ? { [K in keyof T]?: DeepPartial<T[K], Absent> | Absent }
      : T

/**
 * `partial` at every level: inside objects, arrays, tuples, records, intersections and `lazy`. A variant keeps its
 * discriminator. A union, a set, a map and a value that a step converts stay whole. So does a `fallback`, though the
 * input type shows the fields of all these as optional. A `check` or `checkFields` that would get an object with absent
 * fields is a `SchemaError`.
 */
export function deepPartial<S extends Schema<object>>(
  schema: S,
): Schema<DeepPartial<TypeOf<S>>, DeepPartial<InputOf<S>, undefined>, ReadsOf<S>> {
  const def = defOf(schema)
  if (isLoosened(def)) return make(loosened(def))
  throw new SchemaError(
    `deepPartial needs an object schema, not ${def.converted ? 'a converted one' : def.kind}`,
  )
}
