import { parseStructTag } from '../../../go/struct-tag.js'
import { MAX_TEXT_LENGTH } from '../../../go/tag-error.js'
import type { Origins } from '../../types/origins.js'
import type { GoFile, TypeSyntax } from '../../syntax/tree.js'

/** Where a struct is filled from: a JSON body, or the text of a form, a query or a path. */
export type KeySource = 'json' | 'form'

/** Each names a key of such text. A struct may mix them, and is then bound from several places in turn. */
export const FORM_TAGS = ['form', 'uri', 'query'] as const

function tagKeys(type: TypeSyntax, file: GoFile, scopes: Origins, seen: Set<TypeSyntax>): string[] {
  if (seen.has(type)) return []
  seen.add(type)
  if (type.kind === 'pointer') return tagKeys(type.elem, file, scopes, seen)
  if (type.kind === 'name') {
    const { qualifier, name } = type
    const declaration = scopes
      .originOf(file, qualifier, ({ types }) => types.has(name))
      ?.package?.types.get(name)
    return declaration ? tagKeys(declaration.type, declaration.file, scopes, seen) : []
  }
  if (type.kind !== 'struct') return []
  return type.fields.flatMap((field) => {
    const pairs = [...parseStructTag(field.tag.slice(0, MAX_TEXT_LENGTH), () => undefined)]
    const own = pairs.filter(([, value]) => value !== '-').map(([key]) => key)
    return field.embedded ? [...own, ...tagKeys(field.type, file, scopes, seen)] : own
  })
}

/** `form` for a struct that names its keys for a form and never for JSON. */
export function naturalKeySource(type: TypeSyntax, file: GoFile, scopes: Origins): KeySource {
  const keys = tagKeys(type, file, scopes, new Set())
  return !keys.includes('json') && FORM_TAGS.some((key) => keys.includes(key)) ? 'form' : 'json'
}
