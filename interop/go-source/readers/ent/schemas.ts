import type { Place } from '../../workspace/text.js'
import type { TypeDeclaration } from '../../syntax/tree.js'
import { Annotations } from './annotations.js'
import { embeds, typeFor } from './find.js'
import { Gaps } from './gaps.js'
import { entTable } from './names.js'
import type { Machine } from '../../analysis/run/machine.js'
import { isOutside, typeText } from '../../analysis/run/types.js'
import {
  ENT,
  is,
  isBuilder,
  itemsOf,
  type Link,
  plain,
  textOf,
  type Value,
} from '../../analysis/run/values.js'

/** Code that ent runs around reads or writes. */
export interface Middleware {
  readonly sort: 'Hooks' | 'Interceptors' | 'Policy'
  readonly place: Place
  /** The schema or the mixin that has it. */
  readonly owner: string
}

/** One ent schema, with what its mixins add. */
export interface EntSchema {
  readonly name: string
  readonly declaration: TypeDeclaration
  readonly table: string
  readonly isView: boolean
  readonly fields: readonly (readonly Link[])[]
  readonly edges: readonly (readonly Link[])[]
  readonly indexes: readonly (readonly Link[])[]
  /** The two fields that are its primary key, for an edge schema without an id. */
  readonly compositeId: readonly string[] | undefined
  readonly middleware: readonly Middleware[]
  readonly gaps: Gaps
}

export function readSchema(declaration: TypeDeclaration, machine: Machine): EntSchema {
  const { name, place } = declaration
  const gaps = new Gaps()
  const self = machine.zeroOf(typeFor(declaration))
  const placeOf = (owner: Value, method: string): Place => {
    const type = machine.typeOf(owner)
    const found = type && machine.types.methodOf(type, method)?.declaration
    return found?.file.package.folder === undefined ? place : found.place
  }
  const listFrom = (owner: Value, method: string): Value[] => {
    const result = machine.callMethod(owner, method, place)
    return itemsOf(result) ?? [result]
  }
  const isReadable = (mixin: Value): boolean => {
    const isKnown =
      machine.typeOf(mixin)?.kind === 'declared' ||
      (is(mixin, 'struct') && isOutside(mixin.type, `${ENT}/schema/mixin`, 'Schema'))
    if (isKnown) return true
    const mend = `${name} lacks its fields, edges and indexes, and any hooks or policy that it has`
    if (is(mixin, 'struct'))
      gaps.add(placeOf(self, 'Mixin'), `the source of the mixin ${typeText(mixin.type)} is not at hand`, mend)
    else gaps.unread(mixin, placeOf(self, 'Mixin'), 'a mixin', mend)
    return false
  }
  const owners = [...listFrom(self, 'Mixin').filter(isReadable), self]

  const builders = (method: string, sort: string): (readonly Link[])[] =>
    owners.flatMap((owner) =>
      listFrom(owner, method).flatMap((item) => {
        if (isBuilder(item, sort)) return [item.links]
        gaps.unread(item, placeOf(owner, method), `a part of ${method}`, `${name} lacks it`)
        return []
      }),
    )

  const annotations = new Annotations(gaps)
  for (const owner of owners) {
    for (const item of listFrom(owner, 'Annotations')) annotations.add(item, placeOf(owner, 'Annotations'))
  }
  const config = machine.callMethod(self, 'Config', place)
  const table =
    annotations.take<string>('Table') ??
    (is(config, 'struct') ? textOf(config.fields.get('Table')) : undefined)
  const compositeId = annotations.take<string[]>('ID')
  const isView = embeds(machine.types, declaration, 'View')
  annotations.finish()

  const middleware = owners.flatMap((owner) =>
    (['Hooks', 'Interceptors', 'Policy'] as const)
      .filter((sort) => listFrom(owner, sort).some((item) => plain(item) !== null))
      .map((sort) => ({ sort, place: placeOf(owner, sort), owner: typeText(machine.typeOf(owner)!) })),
  )
  return {
    name,
    declaration,
    table: table || entTable(name),
    isView,
    fields: builders('Fields', 'field'),
    edges: builders('Edges', 'edge'),
    indexes: builders('Indexes', 'index'),
    compositeId,
    middleware,
    gaps: isView ? new Gaps() : gaps,
  }
}
