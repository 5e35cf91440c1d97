import { allNodes, shapeOf } from '../../src/core/walk.js'
import { fieldDefOf, structDefOf } from '../../src/go/request/draft.js'
import { keysAt } from '../../src/go/request/paths.js'
import { isRequest } from '../../src/go/request/wire.js'
import { defOf } from '../../src/define/schema.js'
import { type Issue, type Schema, SchemaError } from '../../src/index.js'
import { describedStruct } from './described-struct.js'
import { goNamesOf, isSlot, type Layout, layoutOf } from './layout.js'
import { ANY, type FieldModel, type GoType, isCollection, pointee, type StructModel } from './model.js'
import { goMetaOf } from './named-types.js'

/** One part of a Go namespace: a field, with the indexes that follow its name. */
export interface Segment {
  readonly goName: string
  /** The key in the input. An embedded struct has none. */
  readonly key: string | undefined
  readonly field?: FieldModel
  readonly owner?: StructModel
  /** A number for an item of a slice, text for the key of a map. */
  readonly indexes: (string | number)[]
}

/** Where an issue stands, in Go's terms. */
export interface Location {
  readonly segments: readonly Segment[]
  readonly type: GoType | undefined
  /** The path in the output, where an integer key has one spelling. */
  readonly keys: readonly string[]
}

export function structOf(caller: string, schema: Schema): StructModel {
  const given = defOf(schema)
  const def = isRequest(given) ? given.struct : given
  const struct = goMetaOf(def)?.struct ?? describedStruct(shapeOf({ ...def, converted: false }, true) ?? def)
  if (!struct) throw new SchemaError(`${caller} needs a schema that struct() or the command made`)
  return struct
}

/** `locate` for the issues of a schema, which may be that of a request or of one part. */
export function locatorOf(caller: string, schema: Schema): (issue: Issue) => Location {
  const [struct, def] = [structOf(caller, schema), defOf(schema)]
  if (!isRequest(def)) return (issue) => locate(struct, issue)
  const hasRule = ([key]: Issue['path'], tag: string | undefined): boolean => {
    const field = fieldDefOf(structDefOf(def.struct), String(key))
    return allNodes(field?.steps ?? []).some(({ fault }) => fault?.tag === tag)
  }
  return (issue) => {
    const paths = keysAt(def.part ? [def.part, ...issue.path] : issue.path, def.plan)
    return locate(struct, { ...issue, path: paths.find((path) => hasRule(path, issue.tag)) ?? paths[0]! })
  }
}

/** Follows an issue's path through the Go types. Below a schema that is written in code, keys stand for names. */
export function locate(root: StructModel, { path, params }: Issue): Location {
  const segments: Segment[] = []
  const keys = path.map(String)
  let owner: StructModel | undefined = root
  let type: GoType | undefined
  for (const [i, key] of path.entries()) {
    const container: GoType | undefined = type && pointee(type)
    const members: Layout['members'] = owner ? layoutOf(owner, owner.dialect?.keyTag ?? 'json').members : []
    const member = members.find((candidate) => (isSlot(candidate) ? candidate.key : candidate.marker) === key)
    if (member) {
      for (const goName of goNamesOf(member).slice(0, -1))
        segments.push({ goName, key: undefined, indexes: [] })
      segments.push({
        goName: member.field.name,
        key: String(key),
        field: member.field,
        owner: owner!,
        indexes: [],
      })
      type = member.field.type()
    } else if (container && (container.kind === 'any' || isCollection(container))) {
      const isKey = params.key === true && i === path.length - 1
      const isIntegerKey =
        container.kind === 'map' && container.key.kind === 'int' && /^[+-]?\d{1,40}$/.test(`${key}`)
      if (isIntegerKey) keys[i] = String(BigInt(key))
      segments.at(-1)!.indexes.push(typeof key === 'number' ? key : keys[i]!)
      type =
        container.kind === 'any' ? ANY : isKey && container.kind === 'map' ? container.key : container.elem
    } else {
      segments.push({ goName: String(key), key: String(key), indexes: [] })
      type = undefined
    }
    const target: GoType | undefined = type && pointee(type)
    owner = target?.kind === 'struct' ? target.model() : undefined
  }
  return { segments, type, keys }
}

export const withIndexes = (name: string, { indexes }: Segment): string =>
  name + indexes.map((index) => `[${index}]`).join('')
