import type { Either } from 'fp-ts/lib/Either.js'
import type { Rule, Schema } from '../../src/index.js'
import type { FieldSpecs, StructOptions } from '../go/define.js'
import type { Types } from '../go/named-types.js'
import type { TagError } from '../go/tag-error.js'
import type { CreateOptions } from './dialect.js'

/** The five functions of a dialect. */
export interface Dialect {
  /** A tag as a step. Throws a `SchemaError` for a bad one. */
  readonly tag: (text: string) => Rule<unknown>
  /** `tag` for text that arrives at run time. */
  readonly parseTag: (text: string, goType?: string) => Either<TagError, Rule<unknown>>
  /** The schema of a Go type, as encoding/json decodes it. */
  readonly goType: (text: string, options?: { readonly types?: Types }) => Schema
  /** The object schema of a Go struct. */
  readonly struct: (fields: FieldSpecs, options?: StructOptions) => Schema<Record<string, unknown>>
  /** The same five functions under more options. */
  readonly create: (options?: CreateOptions) => Dialect
}
