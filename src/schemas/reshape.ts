import { UNDEFINED } from '../core/constants.js'
import type { Def, ObjectDef } from '../core/description.js'
import type { Node } from '../core/nodes.js'
import { SchemaError } from '../core/schema-error.js'
import { defOf, make } from '../define/schema.js'
import { didYouMean } from '../core/suggest.js'
import type { InputOf, Plain, ReadsOf, Schema, TypeOf } from '../core/types.js'
import { allNodes, mapNode } from '../core/walk.js'
import type { CheckedFields, Fields, InputOfFields, OuterReads, OutputOfFields } from './object-types.js'
import { allowNil } from './optional.js'

type Entries = readonly (readonly [string, Def])[]

function objectDefOf(name: string, schema: Schema, keys: readonly string[] = []): ObjectDef {
  const def = defOf(schema) as ObjectDef
  if (def.kind !== 'object') throw new SchemaError(`${name} needs an object schema, not ${def.kind}`)
  const absent = keys.find((key) => !def.keys.includes(key))
  if (absent !== undefined) {
    throw new SchemaError(`${name}: there is no field "${absent}"${didYouMean(absent, def.keys)}`)
  }
  return def
}

const entriesOf = (def: ObjectDef): Entries => def.keys.map((key, i) => [key, def.children[i]!])

/** Why a step on the whole object cannot be carried over to other fields, if it cannot. */
function obstacle(node: Node, keys: readonly string[], narrowed: boolean): string | undefined {
  if (node.op === 'convert') return `${node.code} has replaced the object: reshape first, then ${node.code}`
  if (node.op === 'objectRule') {
    const lost = node.paths.find((path) => path.up === 0 && path.keys[0] && !keys.includes(path.keys[0]))
    return lost && `checkFields reads "${lost.text}", which would be dropped`
  }
  if (narrowed && node.impure && node.op === 'rule') {
    return `${node.code} may read any field: use checkFields, or reshape first`
  }
  return undefined
}

function reshape(name: string, def: ObjectDef, entries: Entries, narrowed = true): never {
  const keys = entries.map(([key]) => key)
  const children = entries.map(([, child]) => child)
  for (const node of allNodes(def.steps)) {
    const reason = obstacle(node, keys, narrowed)
    if (reason) throw new SchemaError(`${name}: ${reason}`)
  }
  const link = def.link ?? children.find((child) => child.link)?.link
  const reshaped: ObjectDef = { ...def, keys, children, link }
  link?.check(reshaped)
  return make(reshaped)
}

/** The marker of an embedded struct stays as long as any of its fields does. */
function keeping(name: string, def: ObjectDef, keeps: (key: string) => boolean): never {
  const stays = (key: string): boolean => {
    const members = def.embedded && Object.hasOwn(def.embedded, key) ? def.embedded[key] : undefined
    return members ? members.some(keeps) : keeps(key)
  }
  return reshape(
    name,
    def,
    entriesOf(def).filter(([key]) => stays(key)),
  )
}

type Only<T, K> = Plain<{ [P in keyof T as P extends K ? P : never]: T[P] }>
type Without<T, K> = Plain<{ [P in keyof T as P extends K ? never : P]: T[P] }>
type Optional<T, K, Absent = never> = Plain<
  Without<T, K> & { [P in keyof T as P extends K ? P : never]?: T[P] | Absent }
>

/** The schema of one field of an object. */
export function field<S extends Schema<object>, K extends keyof TypeOf<S> & string>(
  schema: S,
  key: K,
): Schema<TypeOf<S>[K], K extends keyof InputOf<S> ? InputOf<S>[K] : unknown> {
  const def = objectDefOf('field', schema, [key])
  return make(def.children[def.keys.indexOf(key)]!)
}

/** Only these fields, with their rules. Dropping a field that a kept rule reads is a `SchemaError`. */
export const pick = <S extends Schema<object>, const K extends keyof TypeOf<S> & string>(
  schema: S,
  keys: readonly K[],
): Schema<Only<TypeOf<S>, K>, Only<InputOf<S>, K>, ReadsOf<S>> =>
  keeping('pick', objectDefOf('pick', schema, keys), (key) => keys.includes(key as K))

/** All but these fields, with their rules. Dropping a field that a kept rule reads is a `SchemaError`. */
export const omit = <S extends Schema<object>, const K extends keyof TypeOf<S> & string>(
  schema: S,
  keys: readonly K[],
): Schema<Without<TypeOf<S>, K>, Without<InputOf<S>, K>, ReadsOf<S>> =>
  keeping('omit', objectDefOf('omit', schema, keys), (key) => !keys.includes(key as K))

/** Keeps a `checkFields` from running without a field that it was written to count on. */
function needing(keys: readonly string[], node: Node): Node {
  if (node.op !== 'objectRule') return node
  const needed = node.paths.filter(
    (path) => path.up === 0 && path.keys.length === 1 && keys.includes(path.keys[0]!),
  )
  return {
    ...node,
    judge: (values, ctx) => needed.some(({ text }) => values[text] === undefined) || node.judge(values, ctx),
  }
}

/** Makes these fields optional, or all of them. An absent field stays absent: it gets no default. */
export function partial<
  S extends Schema<object>,
  const K extends keyof TypeOf<S> & string = keyof TypeOf<S> & string,
>(
  schema: S,
  keys?: readonly K[],
): Schema<Optional<TypeOf<S>, K>, Optional<InputOf<S>, K, undefined>, ReadsOf<S>> {
  const def = objectDefOf('partial', schema, keys)
  const isChosen = (key: string): boolean => keys?.includes(key as K) ?? true
  const loosened = def.keys.filter((key, i) => isChosen(key) && !(def.children[i]!.nil & UNDEFINED))
  return reshape(
    'partial',
    { ...def, steps: def.steps.map((step) => mapNode(step, (node) => needing(loosened, node))) },
    entriesOf(def).map(([key, child]) => [key, isChosen(key) ? allowNil(child, UNDEFINED) : child]),
  )
}

type Extended<Old, New> = Plain<Without<Old, keyof New> & New>

/** Adds fields, or replaces those of the same name. New rules may read old fields. */
export function extend<S extends Schema<object>, F extends Fields>(
  schema: S,
  fields: F & NoInfer<CheckedFields<F, Extended<TypeOf<S>, OutputOfFields<F>>>>,
): Schema<
  Extended<TypeOf<S>, OutputOfFields<F>>,
  Extended<InputOf<S>, InputOfFields<F>>,
  ReadsOf<S> & OuterReads<F>
> {
  const def = objectDefOf('extend', schema)
  const added: Entries = Object.entries<Schema>(fields).map(([key, child]) => [key, defOf(child)])
  const replaces = added.some(([key]) => def.keys.includes(key))
  return reshape('extend', def, [...new Map([...entriesOf(def), ...added])], replaces)
}
