import { parseStructTag, type StructTag } from '../../../go/struct-tag.js'
import { MAX_TEXT_LENGTH } from '../../../go/tag-error.js'
import { embeddedIn } from '../../types/members.js'
import { fieldsOf, type Type } from '../../types/type.js'
import type { FieldSyntax } from '../../syntax/tree.js'

/** Where a struct is filled from: a JSON body, or the text of a form, a query or a path. */
export type KeySource = 'json' | 'form'

/** Each names a key of such text. A struct may mix them, and is then bound from several places in turn. */
export const FORM_TAGS = ['form', 'uri', 'query'] as const

const parsed = new WeakMap<FieldSyntax, StructTag>()

/** The tag of a field as it is declared, as far as it is well formed. */
export function tagsOf(field: FieldSyntax): StructTag {
  if (!parsed.has(field))
    parsed.set(
      field,
      parseStructTag(field.tag.slice(0, MAX_TEXT_LENGTH), () => undefined),
    )
  return parsed.get(field)!
}

const sources = new WeakMap<Type, KeySource>()

/** `form` for a struct that names its keys for a form and never for JSON. */
export function naturalKeySource(struct: Type): KeySource {
  if (sources.has(struct)) return sources.get(struct)!
  const fields = [...embeddedIn(struct)].flat().flatMap(({ type }) => fieldsOf(type))
  const names = (key: string): boolean =>
    fields.some(({ syntax }) => (tagsOf(syntax).get(key) ?? '-') !== '-')
  return sources.set(struct, !names('json') && FORM_TAGS.some(names) ? 'form' : 'json').get(struct)!
}
