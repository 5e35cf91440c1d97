import * as ts from '../../typescript/build.js'
import { print } from '../../typescript/print.js'
import { referencesIn } from '../../typescript/walk.js'
import * as e from '../../../src/entity/index.js'
import { briefly } from '../readers/diagnostics.js'
import type { EntryPoint } from '../readers/entry-points.js'
import { Expressions } from './expression.js'
import { Imports } from './imports.js'
import type { Names } from './names.js'
import { HEADER, marked } from './doc.js'
import type { Context } from '../readers/ent/context.js'
import type { Entity, Member, Model } from '../readers/ent/model.js'
import type { Middleware } from '../readers/ent/schemas.js'

const WHAT_IT_DOES: Readonly<Record<Middleware['sort'], string>> = {
  Hooks: 'hooks, which may change or refuse any write, or turn a delete into a soft delete',
  Interceptors: 'interceptors, which may hide rows from any read',
  Policy: 'a policy, which may refuse any read or write',
}

export const middlewareText = ({ sort, owner }: Middleware): string => `${owner} has ${WHAT_IT_DOES[sort]}`

/** The module of a model. `names` has given out the names of its entities. */
export function modelText(
  model: Model,
  context: Context,
  names: Names,
  entryPoints: readonly EntryPoint[],
): string {
  const imports = new Imports(names, entryPoints)
  const expressions = new Expressions(names, imports, new Set())
  const members = (all: readonly Member[]): ts.Expression =>
    ts.object(
      all.map(({ name, recipe, marks }) => ts.property(name, expressions.of(recipe), marked(marks))),
      true,
    )

  function entityOf({
    name,
    declaration,
    table,
    fields,
    edges,
    indexes,
    middleware,
    marks,
  }: Entity): ts.Block {
    const options = [
      table !== undefined && ts.property('table', ts.literal(table)),
      ts.property('conventions', ts.literal('ent')),
      fields.length > 0 && ts.property('fields', members(fields)),
      edges.length > 0 && ts.property('edges', members(edges)),
      indexes.length > 0 &&
        ts.property('indexes', {
          kind: 'array',
          items: indexes.map((each) => expressions.of(each)),
          isTall: true,
        }),
    ].filter((option) => option !== false)
    const warnings = middleware.map(
      (each) => `WARNING: ${middlewareText(each)}. This model does not (${briefly(each.place)}).`,
    )
    const entity = ts.call(imports.combinator(e.entity), [ts.literal(name), ts.object(options, true)])
    return [
      ...marked([...warnings, ...marks]),
      ...ts.doc(declaration.doc),
      ts.exported(names.of(declaration), entity),
    ]
  }

  const structs = context.json.structs.map(({ name, doc, recipe }) => [
    ...ts.doc(doc),
    ts.constant(name, expressions.of(recipe, new Map())),
  ])
  const entities = model.entities.map(entityOf)
  const all = model.entities.map(({ declaration }) => ts.name(names.of(declaration)))
  const recipes = model.entities.flatMap(({ fields }) => fields.map(({ recipe }) => recipe))
  const body: ts.Block[] = [
    ...[...context.helpers].map((text): ts.Block => [{ kind: 'verbatim', text }]),
    ...context.translator.declarationsFor(recipes),
    ...structs,
    ...entities,
    [ts.exported('model', ts.call(imports.combinator(e.graph), all))],
  ]
  const imported = imports.statements('')
  if (referencesIn(body.flat()).has('std') && imported.every(({ alias }) => alias !== 'std'))
    imported.push({ kind: 'import', alias: 'std', specifier: 'tagpipe/go/std' })
  const marks = marked([
    ...(model.middleware.length > 0
      ? ['WARNING: ent runs hooks, interceptors or policies that this model lacks. See the other warnings.']
      : []),
    ...model.leftOut.map(({ message, mend }) => `${message}; ${mend}`),
  ])
  return `${print([[...HEADER, ...marks], imported, ...body])}\n`
}
