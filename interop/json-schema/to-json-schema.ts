import type { Def } from '../../src/core/description.js'
import { SchemaError } from '../../src/core/schema-error.js'
import { defOf } from '../../src/define/schema.js'
import { listOf } from '../../src/core/show.js'
import type { Schema } from '../../src/core/types.js'
import { checkWhole } from '../../src/core/fields/linker.js'
import { shapeOf } from '../../src/core/walk.js'
import { inlineSlotOf, referredBy } from './describe.js'
import { all, type Formula, type Gap, nullable, type Ref, relaxed } from './formula.js'
import { both } from './keywords.js'
import { commented } from './nearest.js'
import type { Place } from './place.js'
import { render } from './render.js'
import { valueIn } from './slot.js'
import { strictly } from './strict.js'
import { DIALECTS, rewrite } from './targets.js'
import { type JsonSchema, type JsonSchemaOptions, type Unsupported, UnsupportedError } from './types.js'

function checkOptions({ target, side, unsupported, filters, style, name }: JsonSchemaOptions): void {
  const choices: [string, unknown, string[]][] = [
    ['target', target, Object.keys(DIALECTS)],
    ['side', side, ['input', 'output']],
    [
      'unsupported',
      typeof unsupported === 'function' ? undefined : unsupported,
      ['throw', 'omit', 'nearest'],
    ],
    ['filters', filters, ['respect', 'ignore']],
    ['style', style, ['exact', 'readable']],
  ]
  for (const [option, value, allowed] of choices) {
    if (value !== undefined && !allowed.includes(value as string)) {
      throw new SchemaError(`toJsonSchema: ${option} must be ${listOf(allowed, 'or')}, not ${String(value)}`)
    }
  }
  // OpenAPI allows only these in the name of a component, and they need no escaping in a reference.
  if (name !== undefined && !/^[\w.-]+$/.test(name)) {
    throw new SchemaError(`toJsonSchema: the name "${name}" may hold only letters, digits, _, . and -`)
  }
}

/** Each gap once, without the echoes of those that were met at their own place. */
function distinct(gaps: readonly Gap[]): Gap[] {
  const direct = gaps.filter(({ echo }) => !echo)
  const lone = gaps.filter(({ echo, name }) => echo && !direct.some((gap) => gap.name === name))
  return [...new Map([...direct, ...lone].map((gap) => [JSON.stringify([gap.name, gap.path]), gap])).values()]
}

/** The root and the definitions that it needs, in draft 2020-12. */
interface Bodies {
  readonly root: JsonSchema
  readonly definitions: Map<string, JsonSchema>
}

function bodiesOf(root: Formula, options: JsonSchemaOptions, pointerTo: (key: string) => string): Bodies {
  const { unsupported = 'throw', name = 'Schema' } = options
  const refs = new Map<string, { readonly key: string; readonly ref: Ref }>()
  const freeKey = (stem: string, count = 1): string => {
    const key = count === 1 ? stem : `${stem}${count}`
    return [...refs.values()].some((taken) => taken.key === key) ? freeKey(stem, count + 1) : key
  }
  const refOf = (ref: Ref): string => {
    const ids = String(ref.definitions.map(({ id }) => id).sort())
    if (!refs.has(ids)) refs.set(ids, { key: freeKey(ref.definitions[0]!.name ?? name), ref })
    return pointerTo(refs.get(ids)!.key)
  }
  const gaps: Gap[] = []
  const write = (formula: Formula, depth: number): JsonSchema => {
    const from = gaps.length
    const onGap = (gap: Gap): Gap['hint'] => (
      gaps.push(gap),
      unsupported === 'nearest' ? gap.hint : undefined
    )
    const body = render(relaxed(formula, onGap), refOf)
    return unsupported === 'nearest' ? commented(body, distinct(gaps.slice(from)), depth) : body
  }

  const bodies: Bodies = { root: write(root, 0), definitions: new Map() }
  // Writing one definition can add others, which this loop then reaches.
  for (const { key, ref } of refs.values()) {
    const formula = nullable(false, all(...ref.definitions.map(({ body }) => body())))
    bodies.definitions.set(key, write(formula, ref.definitions[0]!.path.length))
  }

  const left = distinct(gaps).map(({ name, path, reason }): Unsupported => ({ name, path, reason }))
  if (left.length > 0 && unsupported === 'throw') throw new UnsupportedError(left)
  if (typeof unsupported === 'function') for (const each of left) unsupported(each)
  return bodies
}

/** Go reads `null` as a struct's zero value. That is no reason to send it. */
function isStruct(def: Def): boolean {
  if (def.kind === 'goRequest' || def.kind === 'goEndpoint') return def.nullAt === undefined
  const shape = shapeOf({ ...def, converted: false }, true)
  return (
    def.nullAt === undefined &&
    shape?.kind === 'object' &&
    shape.zero !== undefined &&
    shape.nullAt === undefined
  )
}

/** Tools look at the root alone to see that it is an object. */
function plainRoot(root: JsonSchema, resolve: (pointer: string) => JsonSchema | undefined): JsonSchema {
  const { $ref, ...beside } = root
  const body = $ref === undefined ? root : both(beside, resolve($ref as string)!)
  const isObject = (part: JsonSchema): boolean =>
    (resolve(part.$ref as string) ?? part).type === 'object' ||
    (Array.isArray(part.anyOf) && part.anyOf.every(isObject))
  return isObject(body) ? { type: 'object', ...body } : body
}

/** `toJsonSchema`. A published schema is for tools, which have their own demands on its root. */
export function documentOf(schema: Schema, options: JsonSchemaOptions, isPublished: boolean): JsonSchema {
  checkOptions(options)
  const { target = 'draft-2020-12', side = 'input', trigger } = options
  const { header, convert, home } = DIALECTS[target]
  const def = defOf(schema)
  checkWhole(def, true)

  const pointerTo = (key: string): string => ['#', ...home, key].join('/')
  const place: Place = { options, side, trigger, path: [], frames: [], definitions: [] }
  const slot = inlineSlotOf(def, place)
  const formula = isPublished && isStruct(def) ? nullable(false, slot.sent) : valueIn(slot)
  const { root: written, definitions } = bodiesOf(formula, options, pointerTo)
  const targets = new Map([...definitions].map(([key, body]) => [pointerTo(key), body]))
  const resolve = (pointer: string): JsonSchema | undefined => targets.get(pointer)
  const root = isPublished ? plainRoot(written, resolve) : written

  // Inside an OpenAPI document, `#` is the document and not the schema.
  const self = target.startsWith('openapi')
    ? undefined
    : [...definitions].find(([, body]) => JSON.stringify(body) === JSON.stringify(root))?.[0]
  if (self) definitions.delete(self)
  // A root that has an id is written in place all the same, since tools read it there.
  const id = def.nullAt === undefined ? referredBy(def, place)?.id : undefined
  if (id !== undefined && target.startsWith('openapi') && !definitions.has(id)) definitions.set(id, root)
  const naming = id === undefined || target.startsWith('openapi') ? {} : { $id: id }
  const finish = (body: JsonSchema): JsonSchema =>
    rewrite(target === 'openapi-3.0' ? body : strictly(body, resolve), (part) =>
      convert(self && part.$ref === pointerTo(self) ? { ...part, $ref: '#' } : part),
    )
  const finished = Object.fromEntries([...definitions].map(([key, body]) => [key, finish(body)]))
  const housed = home.reduceRight<JsonSchema>((inner, key) => ({ [key]: inner }), finished)
  return { ...header, ...naming, ...finish(root), ...(definitions.size > 0 && housed) }
}

/**
 * The JSON Schema of what a schema accepts, or of what it gives. Throws an `UnsupportedError` that lists whatever JSON
 * Schema cannot express, unless `options.unsupported` says to leave that out. It runs none of your code, except the
 * guard of a `custom`, on `undefined` and `null`.
 */
export const toJsonSchema = (schema: Schema, options: JsonSchemaOptions = {}): JsonSchema =>
  documentOf(schema, options, options.unsupported === 'nearest')
