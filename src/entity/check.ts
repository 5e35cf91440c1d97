import type { Node } from '../core/nodes.js'
import { allNodes } from '../core/walk.js'
import { SchemaError } from '../core/schema-error.js'
import { didYouMean } from '../core/suggest.js'
import { freeReads } from '../core/fields/reads.js'
import { type Definition, fieldAt, idOf } from './definition.js'
import type { Edge } from './edges.js'
import { constantDefault, type Field } from './field.js'
import type { Hook } from './hooks.js'
import { isSqlText, isText } from './marks.js'
import type { Index } from './types.js'

export function refuse(problem: string): never {
  throw new SchemaError(problem)
}

/** Runs a check, and says in its `SchemaError` where the mistake is. */
export function within<T>(place: string, check: () => T): T {
  try {
    return check()
  } catch (error) {
    throw error instanceof SchemaError ? new SchemaError(`${place}: ${error.message}`) : error
  }
}

export function requireKnown(sort: string, names: readonly string[], known: readonly string[]): void {
  const unknown = names.find((name) => !known.includes(name))
  if (unknown !== undefined) refuse(`there is no ${sort} "${unknown}"${didYouMean(String(unknown), known)}`)
}

/** Compares without case, as SQLite and MySQL compare names. */
export function requireDistinct(sort: string, names: readonly string[]): void {
  const folded = names.map((name) => name.toLowerCase())
  const twice = names.find((_, i) => folded.indexOf(folded[i]!) < i)
  if (twice !== undefined) refuse(`the ${sort} "${twice}" is used twice`)
}

export const checkedHooks = (hooks: readonly Hook[]): readonly Hook[] =>
  hooks.every((hook) => typeof hook === 'function')
    ? hooks
    : refuse('a hook is a function: (mutation, next) => next(mutation)')

export const isInteger = ({ stored }: Field): boolean => ['int', 'goInt', 'bigint'].includes(stored.kind)

/** The database gives an id to a row that comes without one. */
export const isCounted = (definition: Definition): boolean =>
  definition.hasImplicitId || idOf(definition).def.nil !== 0

function checkId(definition: Definition): void {
  const id = idOf(definition)
  if (
    id.stored.converted ||
    id.stored.kind === 'decimal' ||
    !(isInteger(id) || id.stored.output === 'string')
  ) {
    refuse('the id must be an integer or a string, without a codec')
  }
  if (isCounted(definition) && !isInteger(id)) refuse('only an integer id may be optional: give it a default')
  if (id.sensitive || id.deprecated !== undefined) refuse('the id cannot be sensitive or deprecated')
}

function checkField(field: Field, { fields }: Definition): void {
  if (field.immutable && field.marks.updateDefault) refuse('an immutable field cannot have an updateDefault')
  if (field.unique && constantDefault(field) != null) {
    refuse('a unique field cannot have a constant default: give withDefault a function')
  }
  // `row` takes both names, so it could not tell the two fields apart.
  if (field.column !== field.key && fields.some(({ key }) => key === field.column)) {
    refuse(`its storage key "${field.column}" is the name of another field`)
  }
  const sizing = (step: Node): boolean =>
    (step.op === 'rule' && step.subject === 'string') || /^[gl]te?Field$/.test(step.code)
  const misread = field.def.kind === 'decimal' && allNodes(field.def.steps).find(sizing)
  if (misread)
    refuse(`${misread.code} would take the decimal for text: use decimal({ min, max }) or checkFields`)
  const outside = freeReads(field.def, false).find(({ path }) => path.up > 0)
  if (outside) refuse(`${outside.code} reads "${outside.path.text}", which is outside the entity`)
}

const EDGE_OPTIONS = [
  'target',
  'unique',
  'required',
  'immutable',
  'field',
  'onDelete',
  'comment',
  'annotations',
]
const TO_OPTIONS = ['column', 'joinTable', 'joinColumns', 'constraints']

function checkEdge(edge: Edge, definition: Definition): void {
  if (!isText(edge?.target)) refuse("make it with to or from, and the target's name: to('Pet')")
  if (edge.ref === '') refuse("from needs the target's edge: from('User', { ref: 'pets' })")
  const options = [...EDGE_OPTIONS, ...(edge.ref === undefined ? TO_OPTIONS : ['ref'])]
  requireKnown('option', Object.keys(edge), options)
  if (edge.onDelete !== undefined)
    requireKnown('onDelete', [edge.onDelete], ['cascade', 'restrict', 'set null'])
  if (edge.joinColumns && edge.joinColumns.length !== 2) refuse('joinColumns needs two names')
  if (edge.constraints && !(Array.isArray(edge.constraints) && edge.constraints.every(isText)))
    refuse('constraints is a list of names')
  if (edge.field === undefined) return
  requireKnown(
    'field',
    [edge.field],
    definition.fields.slice(isCounted(definition) ? 1 : 0).map(({ key }) => key),
  )
  if (!edge.unique) refuse('a field holds one id, so an edge with a field must be unique')
  if (edge.required && fieldAt(definition, edge.field)!.optional) {
    refuse(`it is required, but its field "${edge.field}" is optional`)
  }
}

const INDEX_OPTIONS = [
  'fields',
  'edges',
  'unique',
  'name',
  'desc',
  'prefix',
  'type',
  'include',
  'where',
  'opClass',
]

function checkIndex(index: Index, definition: Definition): void {
  requireKnown('option', Object.keys(Object(index)), INDEX_OPTIONS)
  const { fields = [], edges = [], include = [], desc, prefix, opClass, name, type, where } = index
  if (![fields, edges, include].every(Array.isArray)) refuse('fields, edges and include are lists of names')
  const parts = [...fields, ...edges]
  if (parts.length === 0) refuse('it needs a field or an edge')
  requireDistinct('name', parts)
  requireKnown(
    'field',
    [...fields, ...include],
    definition.fields.map(({ key }) => key),
  )
  requireKnown('edge', edges, Object.keys(definition.edges))
  const many = edges.find((edge) => !definition.edges[edge]!.unique)
  if (many) refuse(`edge "${many}" leads to many rows, so it has no column to index`)
  if (Array.isArray(desc)) requireKnown('indexed field', desc, parts)
  for (const byField of [prefix, opClass]) {
    if (typeof byField === 'object') requireKnown('indexed field', Object.keys(byField), fields)
  }
  const lengths = typeof prefix === 'object' ? Object.values(prefix) : [prefix ?? 1]
  if (!lengths.every((length) => Number.isInteger(length) && length! > 0)) {
    refuse('a prefix is a whole number above 0')
  }
  if (name !== undefined && !isText(name)) refuse('its name must be text')
  if (![type, where].every((sql) => sql === undefined || isSqlText(sql))) {
    refuse('type and where need SQL text, or { postgres, mysql, sqlite }')
  }
}

/** Throws for every mistake that shows without the other entities. */
export function checkDefinition(definition: Definition): void {
  const { fields, edges, indexes } = definition
  checkId(definition)
  for (const field of fields) within(`field "${field.key}"`, () => checkField(field, definition))
  requireDistinct(
    'column',
    fields.map(({ column }) => column),
  )
  for (const [name, edge] of Object.entries(edges)) {
    if (fieldAt(definition, name)) refuse(`"${name}" is both a field and an edge`)
    within(`edge "${name}"`, () => checkEdge(edge, definition))
  }
  requireDistinct(
    'edge field',
    Object.values(edges).flatMap(({ field }) => field ?? []),
  )
  indexes.forEach((index, i) => within(`index ${i + 1}`, () => checkIndex(index, definition)))
}
