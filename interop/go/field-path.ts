import { escapeKey } from '../../src/core/fields/path.js'
import { type Embedding, isSlot, layoutOf } from './layout.js'
import { ANY, type FieldModel, type GoType, isCollection, pointee, type StructModel } from './model.js'
import { suggest } from './tag-error.js'

/** Another field, as a cross-field step names it. Its type is unknown outside `struct`. */
export interface OtherField {
  readonly path: string
  readonly type?: GoType
}

/** Finds another field by its Go path, or calls `refuse`. */
export type FindField = (goPath: string, refuse: (reason: string, suggestion?: string) => never) => OtherField

function structBehind(field: FieldModel): StructModel | undefined {
  const type = pointee(field.type())
  return type.kind === 'struct' ? type.model() : undefined
}

/** Every field that a name can reach, level by level: Go promotes the fields of embedded structs. */
function* levelsOf(struct: StructModel): Generator<FieldModel[][]> {
  const seen = new Set([struct.fields])
  let chains = struct.fields.map((field) => [field])
  while (chains.length > 0) {
    yield chains
    const opened = chains.flatMap((chain) => {
      const inner = chain.at(-1)!.embedded ? structBehind(chain.at(-1)!) : undefined
      return inner && !seen.has(inner.fields) ? [{ chain, inner }] : []
    })
    for (const { inner } of opened) seen.add(inner.fields)
    chains = opened.flatMap(({ chain, inner }) => inner.fields.map((field) => [...chain, field]))
  }
}

function fieldByName(struct: StructModel, name: string, refuse: Parameters<FindField>[1]): FieldModel[] {
  const names: string[] = []
  for (const level of levelsOf(struct)) {
    const matches = level.filter((chain) => chain.at(-1)!.name === name)
    if (matches.length > 1) refuse(`two embedded structs have a field ${name}`)
    if (matches[0]) return matches[0]
    names.push(...level.map((chain) => chain.at(-1)!.name))
  }
  return refuse(`there is no field ${JSON.stringify(name)}`, suggest(name, names))
}

/** Splits `Items[0].Name` into names and bracketed keys. */
const partsOf = (goPath: string): string[] | undefined =>
  /^[^.[\]]+(?:\.[^.[\]]+|\[[^\]]*\])*$/.test(goPath) ? goPath.match(/\[[^\]]*\]|[^.[\]]+/g)! : undefined

/** The paths that the fields of `root`, or of a struct that it embeds, use for one another. */
export const fieldFinder =
  (root: StructModel, within: readonly Embedding[], keyTag: string): FindField =>
  (goPath, refuse) => {
    const keys: string[] = []
    // The object that holds the next key, and the embedded fields that were passed inside it.
    let object = root
    let passed: FieldModel[] = within.map(({ field }) => field)
    let struct: StructModel | undefined = within.at(-1)?.struct ?? root
    let type: GoType | undefined
    let marker: string | undefined

    const enter = (inner: GoType): void => {
      const target = pointee((type = inner))
      passed = []
      struct = undefined
      // Asked for only when the path goes on, since a recursive type may not be defined yet.
      pending = target.kind === 'struct' ? target.model : undefined
    }
    let pending: (() => StructModel | undefined) | undefined
    const open = (): StructModel | undefined => {
      if (pending) object = (struct = pending()) ?? object
      pending = undefined
      return struct
    }

    function takeField(field: FieldModel): void {
      open()
      const member = layoutOf(object, object.dialect?.keyTag ?? keyTag).members.find(
        (candidate) =>
          candidate.field === field &&
          candidate.within.length === passed.length &&
          candidate.within.every((embedding, i) => embedding.field === passed[i]),
      )
      if (!member) return refuse(`${field.name} is always nil here`)
      if (isSlot(member)) {
        keys.push(member.key)
        enter(field.type())
      } else {
        passed = [...passed, field]
        ;({ struct, marker } = member)
        type = field.type()
      }
    }

    function takeKey(key: string): void {
      const container = type && pointee(type)
      if (!container || !(container.kind === 'any' || isCollection(container))) {
        return refuse(`${container?.text ?? 'a struct'} has no items`)
      }
      const isIndex = container.kind !== 'any' && (container.kind !== 'map' || container.key.kind === 'int')
      if (isIndex && !(container.kind === 'map' ? /^-?\d+$/ : /^\d+$/).test(key))
        refuse(`${JSON.stringify(key)} is not an index`)
      keys.push(isIndex ? String(BigInt(key)) : key)
      enter(container.kind === 'any' ? ANY : container.elem)
    }

    for (const part of partsOf(goPath) ?? refuse(`${JSON.stringify(goPath)} is not the path of a field`)) {
      if (part.startsWith('[')) takeKey(part.slice(1, -1))
      else
        fieldByName(open() ?? refuse(`${type!.text} has no field ${part}`), part, refuse).forEach(takeField)
    }
    if (passed.length > 0) keys.push(marker ?? refuse(`${goPath} is embedded: name one of its fields`))
    return { path: keys.map(escapeKey).join('.'), type: type! }
  }

/** Outside `struct`, a tag names a field by its key, and `object` checks that it exists. */
export const findByKey: FindField = (goPath, refuse) => {
  const [, ups = '', rest = ''] = /^((?:\.\.\/)*)(.*)$/s.exec(goPath)!
  const parts = partsOf(rest) ?? refuse(`${JSON.stringify(goPath)} is not the path of a field`)
  return {
    path: ups + parts.map((part) => escapeKey(part.startsWith('[') ? part.slice(1, -1) : part)).join('.'),
  }
}
