import { NULL } from '../../src/core/constants.js'
import type { Def } from '../../src/core/description.js'
import { defOf, make } from '../../src/define/schema.js'
import { shapeOf } from '../../src/core/walk.js'
import * as go from '../../src/go/index.js'
import type { GoIntDef } from '../../src/go/numbers.js'
import * as v from '../../src/index.js'
import { isPointer } from '../../src/steps/rules/emptiness.js'
import { itemDefOf } from '../../src/steps/rules/unique.js'
import * as model from './model.js'
import { type GoType, NotYetDefined, type StructModel } from './model.js'
import { call, Named, type Recipe, Thunk } from './recipe.js'
import { parseGoType, type TypeNames } from './type-parser.js'

/**
 * What a name in a Go type stands for: a `struct`, a thunk that gives one (for recursion), another Go type as text
 * (`type Role string`), or any schema (a type with its own `UnmarshalJSON`).
 */
export type TypeEntry = v.Schema | (() => v.Schema) | string

/** The named types that a Go type may use. */
export type Types = Readonly<Record<string, TypeEntry>>

/** What `struct` and `goType` leave on their schemas, for the tags and reporters that meet them later. */
export interface GoMeta {
  readonly type?: GoType
  readonly struct?: StructModel
  /** The fields when it was made: `pick` and its kin change them. */
  readonly children: Def['children']
}

export const goMetaOf = (def: Def): GoMeta | undefined => def.meta?.go as GoMeta | undefined

export function withGoMeta(schema: v.Schema, meta: Omit<GoMeta, 'children'>): v.Schema {
  const def = defOf(schema)
  return make({ ...def, meta: { ...def.meta, go: { ...goMetaOf(def), ...meta, children: def.children } } })
}

/** The Go type that a schema was made from, while it still has that shape. */
function currentMeta(def: Def): GoMeta | undefined {
  const meta = goMetaOf(def)
  return meta?.children === def.children && !def.converted ? meta : undefined
}

function projectedType({ meta }: Def): GoType | undefined {
  return typeof meta?.projects === 'string' ? parseGoType(meta.projects, typeNames()) : undefined
}

function baseTypeOf(def: Def, depth: number): GoType {
  const shape = shapeOf(def, false)
  const item = (): GoType => {
    const itemDef = itemDefOf(def, false)
    return itemDef ? typeOfDef(itemDef, depth + 1) : model.ANY
  }
  switch (def.output) {
    case 'string':
      return model.STRING
    case 'boolean':
      return model.BOOL
    case 'date':
      return model.TIME
    case 'bytes':
      return model.BYTES
    case 'bigint':
    case 'number': {
      const integer = (shape as GoIntDef | undefined)?.integer?.type
      if (integer || def.output === 'bigint' || shape?.kind === 'int')
        return model.integerType(integer ?? 'int')
      return shape?.kind === 'goFloat32' ? { kind: 'float32', text: 'float32' } : model.NUMBER
    }
    case 'array':
    case 'set':
      return model.sliceOf(item())
    case 'record':
    case 'map':
      return model.mapOf(
        shape?.children.length === 2 ? typeOfDef(shape.children[0]!, depth + 1) : model.STRING,
        item(),
      )
    case 'object':
      return { kind: 'struct', text: 'struct', model: () => shape && currentMeta(shape)?.struct }
    default:
      return model.ANY
  }
}

/** The Go type that a schema stands for: an optional or nullable one is a pointer, or a nil slice or map. */
export function typeOfDef(def: Def, depth = 0): GoType {
  const declared = depth === 0 ? currentMeta(def)?.type : undefined
  const custom = (): GoType => ({
    kind: 'custom',
    text: 'custom',
    schema: call(v.unknown),
    judged: 'projection',
    projects: projectedType(def),
    mayBeNil: true,
  })
  const type = declared ?? (def.view ? custom() : baseTypeOf(def, depth))
  const canBeNil = ['pointer', 'slice', 'map', 'any', 'rawMessage'].includes(type.kind)
  return isPointer(def) && !canBeNil ? model.pointerTo(type) : type
}

function structModelOf(name: string, schema: v.Schema): StructModel | undefined {
  const def = defOf(schema)
  const struct = currentMeta(def)?.struct
  const ownRules = call(go.rulesOf, new Named('struct', name, () => schema), { fields: false })
  return struct && def.steps.length > 0 ? { ...struct, wholeValueRules: ownRules } : struct
}

/** The type for a schema that stands for a type with its own `UnmarshalJSON`. `source` makes that schema. */
export function customType(name: string, schema: v.Schema, source: Recipe): GoType {
  const def = defOf(schema)
  const sealed = call(go.sealed, source)
  const mayBeNil = !def.zero || isPointer(def)
  const filled = def.zero ? sealed : call(v.nullable, sealed)
  // A type that takes null gives it a meaning, such as "clear this", which an absent value must not get.
  // To Go's `any` the two are the same.
  const takesNull =
    def.kind !== 'goAny' && (def.nullAt !== undefined || (def.nil & NULL) !== 0 || def.kind === 'unknown')
  const absent = def.undefinedAt !== undefined ? filled : takesNull && call(v.optional, filled)
  return {
    kind: 'custom',
    text: name,
    schema: (!def.zero && absent) || call(go.orZero, filled),
    judged: def.view ? 'projection' : baseTypeOf(def, 0),
    projects: projectedType(def),
    mayBeNil,
  }
}

function deferredType(name: string, thunk: () => v.Schema): GoType {
  const resolve = (): v.Schema => {
    const schema = thunk()
    return currentMeta(defOf(schema))?.struct ? schema : go.sealed(schema)
  }
  const structModel = (): StructModel | undefined => {
    let schema: v.Schema | undefined
    try {
      schema = thunk()
    } catch (error) {
      if (!(error instanceof ReferenceError)) throw error
    }
    if (!schema) throw new NotYetDefined(name)
    return structModelOf(name, schema)
  }
  return {
    kind: 'struct',
    text: name,
    schema: call(v.lazy, new Thunk(new Named('struct', name, resolve))),
    model: structModel,
  }
}

/** Resolves the names of the option `types`. */
export function typeNames(types: Types = {}): TypeNames {
  const resolved = new Map<string, GoType | 'pending'>()

  function resolve(name: string, entry: TypeEntry): GoType {
    if (typeof entry === 'function') return deferredType(name, entry)
    if (typeof entry === 'string') return renamed(parseGoType(entry, table), name)
    if (!entry?.def)
      throw new v.SchemaError(`types.${name} must be a schema, a function that gives one, or a Go type`)
    const def = defOf(entry)
    const meta = def.view ? undefined : currentMeta(def)
    if (meta?.type && def.steps.length === 0) return renamed(meta.type, name)
    if (!meta?.struct || meta.type) return customType(name, entry, new Named('type', name, () => entry))
    const struct = structModelOf(name, entry)
    return { kind: 'struct', text: name, schema: new Named('struct', name, () => entry), model: () => struct }
  }

  const table: TypeNames = {
    names: Object.keys(types),
    lookUp(name) {
      if (!Object.hasOwn(types, name)) return undefined
      const known = resolved.get(name)
      if (known === 'pending')
        throw new v.SchemaError(`types.${name} is defined by itself: recursion needs a struct and a thunk`)
      if (known) return known
      resolved.set(name, 'pending')
      try {
        const type = resolve(name, types[name]!)
        resolved.set(name, type)
        return type
      } finally {
        if (resolved.get(name) === 'pending') resolved.delete(name)
      }
    },
  }
  return table
}

/** `type Name T`. The new type loses T's identity, so `type Timeout time.Duration` reads no `5s` in a tag. */
export const renamed = (type: GoType, name: string): GoType =>
  type.kind === 'int' ? { ...type, text: name, isDuration: false } : { ...type, text: name }
