import type { Place } from '../../workspace/text.js'
import type { TypeDeclaration } from '../../syntax/tree.js'
import { Annotations } from './annotations.js'
import { embeds } from './find.js'
import { Gaps } from './gaps.js'
import { entTable } from './names.js'
import type { Evaluator } from '../../analysis/evaluator.js'
import { isNamed } from '../../types/type.js'
import { methodOf, outsideName, shortText } from './types.js'
import { ENT } from '../../libraries/modules/ent.js'
import {
  is,
  isBuilder,
  itemsOf,
  type Link,
  plain,
  textOf,
  typeOf,
  type Value,
  zeroOf,
} from '../../analysis/values.js'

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

export function readSchema(declaration: TypeDeclaration, evaluator: Evaluator): EntSchema {
  const { name, place } = declaration
  const gaps = new Gaps()
  const self = zeroOf(evaluator.checker.declaredType(declaration))
  const placeOf = (owner: Value, method: string): Place => {
    const type = typeOf(owner)
    const found = type && methodOf(type, method)
    return found?.file.package.folder === undefined ? place : found.place
  }
  const listFrom = (owner: Value, method: string): Value[] => {
    const result = evaluator.callMethod(owner, method, place)
    return itemsOf(result) ?? [result]
  }
  const isReadable = (mixin: Value): boolean => {
    const type = typeOf(mixin)
    const isKnown =
      (type?.kind === 'named' && !outsideName(type)) ||
      (is(mixin, 'struct') && isNamed(mixin.type, `${ENT}/schema/mixin`, 'Schema'))
    if (isKnown) return true
    const mend = `${name} lacks its fields, edges and indexes, and any hooks or policy that it has`
    if (is(mixin, 'struct'))
      gaps.add(
        placeOf(self, 'Mixin'),
        `the source of the mixin ${shortText(mixin.type)} is not at hand`,
        mend,
      )
    else gaps.unread(mixin, placeOf(self, 'Mixin'), 'a mixin', mend)
    return false
  }
  const owners = [...listFrom(self, 'Mixin').filter(isReadable), self]

  const builders = (method: string, sort: string): (readonly Link[])[] =>
    owners.flatMap((owner) =>
      listFrom(owner, method).flatMap((item) => {
        if (isBuilder(item) && item.path === `${ENT}/schema/${sort}`) return [item.links]
        gaps.unread(item, placeOf(owner, method), `a part of ${method}`, `${name} lacks it`)
        return []
      }),
    )

  const annotations = new Annotations(gaps)
  for (const owner of owners) {
    for (const item of listFrom(owner, 'Annotations')) annotations.add(item, placeOf(owner, 'Annotations'))
  }
  const config = evaluator.callMethod(self, 'Config', place)
  const table =
    annotations.take<string>('Table') ??
    (is(config, 'struct') ? textOf(config.fields.get('Table')) : undefined)
  const compositeId = annotations.take<string[]>('ID')
  const isView = embeds(evaluator.checker, declaration, 'View')
  annotations.finish()

  const middleware = owners.flatMap((owner) =>
    (['Hooks', 'Interceptors', 'Policy'] as const)
      .filter((sort) => listFrom(owner, sort).some((item) => plain(item) !== null))
      .map((sort) => ({ sort, place: placeOf(owner, sort), owner: shortText(typeOf(owner)!) })),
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
