import type { Input } from '../../src/core/description.js'
import type { DecodeOptions, Schema } from '../../src/core/types.js'
import { checkedHooks, requireKnown } from '../../src/entity/check.js'
import {
  type Definition,
  definitionOf,
  deleteSchema,
  idSchema,
  watchedKeys,
} from '../../src/entity/definition.js'
import type { AnyGraph } from '../../src/entity/graph.js'
import type { Hook } from '../../src/entity/hooks.js'
import type { AnyEntity, Id } from '../../src/entity/types.js'
import { report } from '../../src/messages/reporters/report.js'
import { decodeAsync } from '../../src/run/run.js'
import { Abort, abortWith, DatabaseError, notFound } from './errors.js'
import { idColumnOf, idParameter } from './rows.js'
import { calling, type Session } from './session.js'

/** The schemas with which the operations on one entity decode. */
export interface Model {
  readonly entity: AnyEntity
  readonly definition: Definition
  readonly id: Schema
  readonly onDelete: Schema<object> | undefined
  readonly watched: readonly string[]
  readonly hooks: readonly Hook[]
  /** Those of the whole graph, by name. */
  readonly all: ReadonlyMap<string, Model>
}

export function modelsOf(
  entities: AnyGraph,
  added: Readonly<Record<string, readonly Hook[] | undefined>>,
): ReadonlyMap<string, Model> {
  requireKnown('entity', Object.keys(added), Object.keys(entities))
  const all = new Map<string, Model>()
  for (const [name, entity] of Object.entries(entities)) {
    const definition = definitionOf(entity)
    const [id, onDelete, watched] = [idSchema(definition), deleteSchema(definition), watchedKeys(definition)]
    const hooks = checkedHooks([...definition.hooks, ...[added[name] ?? []].flat()])
    all.set(name, { entity, definition, id, onDelete, watched, hooks, all })
  }
  return all
}

export async function decodeInput(
  session: Session,
  schema: Schema<object>,
  input: unknown,
  options?: DecodeOptions,
): Promise<Input> {
  const result = await calling(session, 'rules', decodeAsync(schema)(input, options))
  if (result._tag === 'Left') throw new Abort({ _tag: 'Invalid', issues: result.left })
  return result.right as Input
}

export function checkId({ id }: Model, input: unknown): unknown {
  const result = id.decode(input)
  if (result._tag === 'Right') return result.right
  return abortWith(result.left.map((issue) => ({ ...issue, path: ['id'] })))
}

export function decodeId(session: Session, model: Model, input: unknown): Id {
  const parameter = idParameter(session, idColumnOf(session, model.definition), checkId(model, input))
  if (parameter === undefined) throw notFound(model.definition.name)
  return parameter
}

export function wholeRow({ entity }: Model, stored: Input | undefined): object {
  if (!stored) throw notFound(entity.name)
  const result = entity.row.decode(stored)
  if (result._tag === 'Right') return result.right
  throw new Abort(
    new DatabaseError(`a row of ${entity.table} does not fit ${entity.name}: ${report(result.left)}`),
  )
}

/** A row as callers get it, without its deprecated fields. */
export function shownRow(model: Model, stored: Input | undefined): object {
  const deprecated = model.definition.fields.filter((field) => field.deprecated !== undefined)
  return wholeRow(
    model,
    stored && { ...stored, ...Object.fromEntries(deprecated.map(({ key }) => [key, undefined])) },
  )
}
