import { copyOf } from '../../core/copy.js'
import type { Def } from '../../core/description.js'
import { SchemaError } from '../../core/schema-error.js'
import type { Rule, Schema } from '../../core/types.js'
import { isDictionary } from '../../core/value-type.js'
import { defOf, make } from '../../define/schema.js'

/** What `meta` notes of a schema. JSON Schema gets every key as it is, and `id` as the name of a definition. */
export interface Meta {
  /** Letters, digits, `_`, `.` and `-`. */
  readonly id?: string
  readonly title?: string
  readonly description?: string
  readonly examples?: readonly unknown[]
  readonly deprecated?: boolean
  readonly [keyword: string]: unknown
}

/** What `meta` leaves in `Def.meta.notes`. */
interface Notes {
  readonly keywords: Meta
  /** The schema as it was when it got its id. */
  readonly named?: { readonly id: string; readonly def: Def } | undefined
}

const notesOf = (def: Def): Notes => (def.meta?.notes as Notes | undefined) ?? { keywords: {} }

export const keywordsOf = (def: Def): Meta => notesOf(def).keywords

/** The id of a schema, and the schema that has it. A schema that has been made from that, as by `pick`, has none. */
export function namedIn(def: Def): Notes['named'] {
  const { named } = notesOf(def)
  const added = named && def.steps.slice(named.def.steps.length)
  const isSame =
    named?.def.children === def.children &&
    def.steps.length >= named.def.steps.length &&
    added!.every(({ code }) => code === 'withDefault' || code === 'readonly')
  return isSame ? named : undefined
}

/**
 * Notes facts about a schema, for JSON Schema and for `metaOf`. Decoding ignores them. They add to earlier ones.
 * `optional`, `nullable`, `withDefault` and `readonly` keep the `id`; a further rule, or `pick` and its kin, drop it.
 */
export function meta(facts: Meta): Rule<unknown> {
  if (!isDictionary(facts)) throw new SchemaError("meta needs an object: meta({ title: 'User' })")
  const { id, description, ...given } = copyOf(facts) as Meta
  // OpenAPI allows only these in the name of a component, and they need no escaping in a reference.
  if (id !== undefined && !(typeof id === 'string' && /^[\w.-]+$/.test(id))) {
    throw new SchemaError(`meta: the id "${id}" may hold only letters, digits, _, . and -`)
  }
  return (schema: Schema) => {
    const def = { ...defOf(schema), ...(description !== undefined && { description }) }
    const keywords = { ...keywordsOf(def), ...given }
    const noting = (named?: Notes['named']): Def => ({
      ...def,
      meta: { ...def.meta, notes: { keywords, named } },
    })
    return make(noting(id === undefined ? notesOf(def).named : { id, def: noting() }))
  }
}

/** What `meta` and `describe` have noted of a schema. */
export function metaOf(schema: Schema): Meta {
  const def = defOf(schema)
  const [id, { description }] = [namedIn(def)?.id, def]
  return copyOf({
    ...(id && { id }),
    ...(description !== undefined && { description }),
    ...keywordsOf(def),
  }) as Meta
}
