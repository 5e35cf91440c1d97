import type { ArrayDef, Def, ObjectDef } from '../../src/core/description.js'
import { getField } from '../../src/core/value-type.js'
import { memoized, shapeOf } from '../../src/core/walk.js'
import { make } from '../../src/define/schema.js'
import type { RuleParams, StructNames } from '../../src/go/object.js'
import { isPointer } from '../../src/steps/rules/emptiness.js'
import { type FieldModel, type GoType, mapOf, pointerTo, sliceOf, type StructModel } from './model.js'
import { typeOfDef } from './named-types.js'
import { Named } from './recipe.js'
import { builtInTypes } from './type-parser.js'

// A generated schema carries no model, only the option `struct`. This rebuilds as much of one as reporters need.

function structType(def: Def): GoType {
  const model = describedStruct(def)
  return { kind: 'struct', text: model?.name ?? 'struct', model: () => model }
}

function fieldType(def: Def): GoType {
  const shape = shapeOf(def, true)
  const item = (): GoType => fieldType(shape!.children.at(-1)!)
  if (shape?.kind === 'goRawMessage') return builtInTypes().get('json.RawMessage')!
  if (def.view)
    return { ...typeOfDef({ ...def, nil: 0 }), schema: new Named('type', '', () => make(def)) } as GoType
  if (shape?.kind === 'record') return mapOf(typeOfDef(shape.children[0]!), item())
  const length = (shape as ArrayDef | undefined)?.fixedLength
  if (shape?.kind === 'array' && length === undefined) return sliceOf(item())
  if (shape?.kind !== 'array' && shape?.kind !== 'object') return typeOfDef(def)
  const type: GoType =
    length === undefined
      ? structType(shape)
      : { kind: 'array', text: `[${length}]${item().text}`, length, elem: item() }
  return isPointer(def) ? pointerTo(type) : type
}

/** The struct of an object that has the option `struct`. */
export const describedStruct: (def: Def) => StructModel | undefined = /* @__PURE__ */ memoized((def) => {
  const names = def.meta?.struct as StructNames | undefined
  if (!names || def.kind !== 'object') return undefined
  const { keys, children, embedded = {} } = def as ObjectDef
  const root: FieldModel[] = []
  const embeddings = new Map<string, FieldModel[]>([['', root]])

  /** The fields of the embedded struct at a Go path. A marker is that path, with underscores if it was taken. */
  function fieldsAt(path: readonly string[]): FieldModel[] {
    const [joined, name] = [path.join('.'), path.at(-1)!]
    if (embeddings.has(joined)) return embeddings.get(joined)!
    const struct = { name, fields: [] }
    const type: GoType = { kind: 'struct', text: name, model: () => struct }
    const isBehindPointer = Object.keys(embedded).some((marker) => marker.replace(/_+$/, '') === joined)
    const declared = isBehindPointer ? pointerTo(type) : type
    fieldsAt(path.slice(0, -1)).push({ name, type: () => declared, tag: new Map(), embedded: true })
    embeddings.set(joined, struct.fields)
    return struct.fields
  }

  for (const [i, key] of keys.entries()) {
    if (Object.hasOwn(embedded, key)) continue
    const entry = (getField(names.fields, key) ?? key) as string | [string, RuleParams]
    const [goPath, params = {}] = typeof entry === 'string' ? [entry] : entry
    const path = goPath.split('.')
    fieldsAt(path.slice(0, -1)).push({
      name: path.at(-1)!,
      type: () => fieldType(children[i]!),
      tag: new Map([['json', `${key},`]]),
      embedded: false,
      params,
    })
  }
  return { name: names.name, fields: root }
})
