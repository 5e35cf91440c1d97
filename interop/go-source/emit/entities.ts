import * as e from '../../../src/entity/index.js'
import { briefly } from '../readers/diagnostics.js'
import type { EntryPoint } from './entry-points.js'
import { Expressions, type Layout, render } from './expression.js'
import { Imports } from './imports.js'
import type { Names } from './names.js'
import { docLines, literalKey, markLines, quoted } from '../../typescript/text.js'
import { NOTICE } from './typescript.js'
import type { Context } from '../readers/ent/context.js'
import type { Entity, Member, Model } from '../readers/ent/model.js'
import type { Middleware } from '../readers/ent/schemas.js'

const WHAT_IT_DOES: Readonly<Record<Middleware['sort'], string>> = {
  Hooks: 'hooks, which may change or refuse any write, or turn a delete into a soft delete',
  Interceptors: 'interceptors, which may hide rows from any read',
  Policy: 'a policy, which may refuse any read or write',
}

export const middlewareText = ({ sort, owner }: Middleware): string => `${owner} has ${WHAT_IT_DOES[sort]}`

const block = (
  open: string,
  items: readonly { comments?: string[]; layout: Layout }[],
  close: string,
): Layout => [{ open, items, close, alwaysBreaks: true }]

/** The module of a model. `names` has given out the names of its entities. */
export function modelText(
  model: Model,
  context: Context,
  names: Names,
  entryPoints: readonly EntryPoint[],
): string {
  const imports = new Imports(names, entryPoints)
  const expressions = new Expressions(names, imports, new Set())
  const members = (key: string, all: readonly Member[]): Layout =>
    block(
      `${key}: {`,
      all.map(({ name, recipe, marks }) => ({
        comments: markLines(marks),
        layout: [`${literalKey(name)}: `, ...expressions.of(recipe)],
      })),
      '}',
    )

  function entityText({
    name,
    declaration,
    table,
    fields,
    edges,
    indexes,
    middleware,
    marks,
  }: Entity): string {
    const options = [
      table !== undefined && [`table: ${quoted(table)}`],
      ["conventions: 'ent'"],
      fields.length > 0 && members('fields', fields),
      edges.length > 0 && members('edges', edges),
      indexes.length > 0 &&
        block(
          'indexes: [',
          indexes.map((index) => ({ layout: expressions.of(index) })),
          ']',
        ),
    ].filter((layout) => layout !== false)
    const warnings = middleware.map(
      (each) => `WARNING: ${middlewareText(each)}. This model does not (${briefly(each.place)}).`,
    )
    const start = `export const ${names.of(declaration)} = ${imports.combinator(e.entity)}(${quoted(name)}, {`
    return [
      ...markLines([...warnings, ...marks]),
      ...docLines(declaration.doc),
      render(
        block(
          start,
          options.map((layout) => ({ layout })),
          '})',
        ),
      ),
    ].join('\n')
  }

  const structs = context.json.structs.map(({ name, doc, recipe }) =>
    [...docLines(doc), render([`const ${name} = `, ...expressions.of(recipe, new Map())])].join('\n'),
  )
  const entities = model.entities.map(entityText)
  const all = model.entities.map(({ declaration }) => ({ layout: [names.of(declaration)] }))
  const graph = render([
    { open: `export const model = ${imports.combinator(e.graph)}(`, items: all, close: ')' },
  ])
  const translated = context.translator
    .print(model.entities.flatMap(({ fields }) => fields.map(({ recipe }) => recipe)))
    .text.trim()
  const body = [...context.helpers, translated, ...structs, ...entities, graph]
    .filter((text) => text !== '')
    .join('\n\n')
  const importLines = imports.lines('')
  const std = "import * as std from 'tagpipe/go/std'"
  if (/\bstd\.\w/.test(body) && !importLines.includes(std)) importLines.push(std)
  const marks = markLines([
    ...(model.middleware.length > 0
      ? ['WARNING: ent runs hooks, interceptors or policies that this model lacks. See the other warnings.']
      : []),
    ...model.leftOut.map(({ message, mend }) => `${message}; ${mend}`),
  ])
  return `${[`// ${NOTICE}`, '/* eslint-disable */', ...marks].join('\n')}\n\n${importLines.join('\n')}\n\n${body}\n`
}
