/**
 * Entities: the schemas for creating, updating and reading a row, from one definition.
 *
 * @module tagpipe/entity
 */
export { entity, type EntityOptions } from './entity.js'
export { type AnyGraph, type Graph, graph } from './graph.js'
export { against } from './current.js'
export { findDuplicates } from './duplicates.js'
export { mixin, timestamps } from './mixins.js'
export { generatedUuid } from './generated-uuid.js'
export { decimal, type DecimalOptions } from './decimal.js'
export type { Hook, Mutation, MutationError } from './hooks.js'
export { negative, nonNegative, notEmpty, positive, range } from './validators.js'
export {
  type Edge,
  type EdgeOptions,
  type Edges,
  from,
  type FromOptions,
  to,
  type ToOptions,
} from './edges.js'
export {
  annotate,
  type Annotations,
  columnType,
  comment,
  deprecated,
  type Dialect,
  immutable,
  goJson,
  type Marked,
  type MarkStep,
  sensitive,
  sqlDefault,
  type SqlText,
  storageKey,
  storedAs,
  type StoredAsStep,
  unique,
  updateDefault,
  type UpdateDefaultStep,
} from './marks.js'
export type { AnyEntity, EdgePatch, Entity, FieldDescription, Id, Index, Mixin } from './types.js'
