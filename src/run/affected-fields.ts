import type { DecodedDef, Def, VariantDef } from '../core/description.js'
import { dig, escapeKey } from '../core/fields/path.js'
import type { FieldPath } from '../core/nodes.js'
import type { Schema } from '../core/types.js'
import { allNodes, isLazy } from '../core/walk.js'
import { defOf } from '../define/schema.js'
import { ANY, type FieldArgument, type FieldName, keysIn, type NamesIn, overlap } from './field-paths.js'

type Keys = readonly string[]

/** The issues at `field` depend on the value at `reads`, a path that starts at the container `from`. */
interface Dependency {
  readonly field: Keys
  readonly from: Keys
  readonly reads: Keys
  /** What other rules see at `field` depends on it too. */
  readonly spreads: boolean
}

/** Where the walk stands. */
interface Site {
  readonly at: Keys
  /** The paths of the enclosing objects, innermost first. */
  readonly objects: readonly Keys[]
  /** The `lazy` schemas that it is inside, and their paths. */
  readonly lazies: readonly (readonly [Def, Keys])[]
  /** A verdict here decides a value further out, as under a union or before a conversion. */
  readonly decides: boolean
}

/** Each schema inside a base, with the key that leads to it, if one does. */
function placesIn(def: Def): (readonly [key: string | undefined, inner: Def])[] {
  const { kind, keys, children, rest } = def
  if (isLazy(def)) return [[undefined, def.target()]]
  const keyOf = (i: number): string | undefined => {
    if (kind === 'tuple' || kind === 'restTuple') return String(i)
    return keys?.[i] ?? (['array', 'set', 'record', 'map'].includes(kind) ? ANY : undefined)
  }
  return [...children.map((child, i) => [keyOf(i), child] as const), ...(rest ? [[ANY, rest] as const] : [])]
}

/** The fields of a container, or the container itself if it names none. */
function fieldsOf(def: Def, at: Keys): Keys[] {
  if (def.kind === 'decoded') return fieldsOf((def as DecodedDef).of, at)
  if (def.keys) return def.keys.map((key) => [...at, key])
  const places = placesIn(def)
  return places.length === 0
    ? [at]
    : places.flatMap(([key, inner]) => (key ? [[...at, key]] : fieldsOf(inner, at)))
}

/** What a base itself makes depend on its parts. */
function dependenciesOfBase(def: Def, at: Keys): Dependency[] {
  // Which option is judged, and so which fields, turns on the discriminator, or on any of them.
  const { kind, discriminator } = def as Def & Partial<VariantDef>
  const reads = discriminator === undefined ? at : [...at, discriminator]
  const fields = kind === 'variant' || kind === 'union' ? fieldsOf(def, at) : []
  const chosen = fields.map((field) => ({ field, from: at, reads, spreads: false }))
  // Such a value is made anew when any part of it changes.
  const isRemade = def.converted || ['fallback', 'union', 'intersection'].includes(kind)
  return isRemade && at.length > 0 ? [...chosen, { field: at, from: at, reads: at, spreads: true }] : chosen
}

function dependenciesIn(def: Def, outer: Site, changed: Keys): Dependency[] {
  const { at, objects, lazies } = outer
  // Recursion is followed along the changed path, and one turn beyond it.
  const last = lazies.findLast(([lazy]) => lazy === def)?.[1]
  if (last && !(last.length < changed.length && last.length < at.length && overlap(last, changed))) return []
  const nodes = allNodes(def.steps)
  const decides = outer.decides || def.converted === true || def.kind === 'fallback'
  const changes = decides || nodes.some(({ op, narrows }) => op === 'filter' || op === 'omit' || narrows)
  const reading = (field: Keys, from: Keys | undefined, { keys }: FieldPath): Dependency[] =>
    from ? [{ field, from, reads: [...from, ...keys], spreads: changes }] : []

  const own = nodes.flatMap((node): Dependency[] => {
    // `checkFields` may blame any field of its object.
    if (node.op === 'objectRule') {
      const starts = [at, ...objects]
      return fieldsOf(def, at).flatMap((field) =>
        node.paths.flatMap((path) => reading(field, starts[path.up], path)),
      )
    }
    if (node.op === 'rule' && node.blames) {
      const field = [...at, ANY, ...node.blames]
      return [{ field, from: at, reads: field, spreads: false }]
    }
    // A rule on a container reads all of it, and a conversion may blame any part too. A second pass, such as `each`,
    // waits until every part has the right type.
    const blamed = node.op === 'convert' && node.code !== 'map' ? fieldsOf(def, at) : []
    const whole = node.op === 'inner' || (node.fault && node.code !== 'map') ? [at, ...blamed] : []
    return [
      ...whole.map((field) => ({ field, from: at, reads: at, spreads: false })),
      ...(node.reads ?? []).flatMap((path) => reading(at, objects[path.up], path)),
      ...(node.children ?? []).flatMap((inner) => dependenciesIn(inner, { ...outer, decides }, changed)),
    ]
  })
  const inside = placesIn(def).flatMap(([key, inner]) =>
    dependenciesIn(
      inner,
      {
        at: key === undefined ? at : [...at, key],
        objects: def.keys && inner !== def.rest ? [at, ...objects] : objects,
        lazies: isLazy(def) ? [...lazies, [def, at]] : lazies,
        decides: decides || def.kind === 'union',
      },
      changed,
    ),
  )
  return [...own, ...dependenciesOfBase(def, at), ...inside]
}

/** The paths that these keys stand for in a value, with each `*` replaced by the keys that are there. */
function spelledOut(keys: Keys, value: unknown): Keys[] {
  const at = keys.indexOf(ANY)
  if (at < 0) return [keys]
  const items = dig(value, keys.slice(0, at), 0)
  const names = typeof items === 'object' && items !== null ? Object.keys(items) : []
  return names.flatMap((name) =>
    spelledOut(keys.slice(at + 1), dig(items, [name], 0)).map((rest) => [
      ...keys.slice(0, at),
      name,
      ...rest,
    ]),
  )
}

/**
 * The fields to validate again when the one at `path` has changed: itself first, then those whose issues may depend on
 * it. `*` stands for every item of a list, and `validateField` takes it. Given the form's `values`, it names each item
 * that is there instead, as the `deps` of react-hook-form need. It may name too many fields, but never too few.
 */
export function affectedFields<S extends Schema, P extends string = never>(
  schema: S,
  path: FieldArgument<S, P>,
): FieldName<S>[]
export function affectedFields<S extends Schema, Values, P extends string = never>(
  schema: S,
  path: FieldArgument<S, P>,
  values: Values,
): NamesIn<Values>[]
export function affectedFields(
  schema: Schema,
  path: string | readonly (string | number)[],
  ...given: unknown[]
): string[] {
  const def = defOf(schema)
  const start = keysIn('affectedFields', def, path)
  const dependencies = dependenciesIn(def, { at: [], objects: [], lazies: [], decides: false }, start)
  const textOf = (keys: Keys): string => keys.map(escapeKey).join('.')
  const affected = new Map([[textOf(start), start]])
  const changed = new Map(affected)
  for (const keys of changed.values()) {
    for (const { field, from, reads, spreads } of dependencies) {
      if (field.length === 0 || !overlap(reads, keys)) continue
      // A rule inside an item reads that item's fields, and so is affected there alone.
      const bound = field.map((key, i) => (key === ANY && i < from.length ? (keys[i] ?? key) : key))
      affected.set(textOf(bound), bound)
      if (spreads) changed.set(textOf(bound), bound)
    }
  }
  // A field's issues include those below it.
  const isBelowStart = (keys: Keys): boolean =>
    keys.length > start.length && start.every((key, i) => key === keys[i])
  const fields = [...affected.values()].filter((keys) => !isBelowStart(keys))
  return [
    ...new Set(
      (given.length > 0 ? fields.flatMap((keys) => spelledOut(keys, given[0])) : fields).map(textOf),
    ),
  ]
}
