import type { Mentions } from './mentions.js'
import type { AnyBinder } from '../../../../src/go/form/text.js'
import { type GoType, pointee } from '../../../go/model.js'
import { parseStructTag } from '../../../go/struct-tag.js'
import { TagError } from '../../../go/tag-error.js'
import type { Quirks } from '../../../go/text-reading.js'
import type { Diagnostic, Diagnostics } from '../diagnostics.js'
import { bindingTagsOf } from '../../../go/request-fields.js'
import { typeInForm } from '../requests/text-traits.js'
import type { FieldSyntax } from '../../syntax/tree.js'
import type { Place } from '../../workspace/text.js'
import { definitionOf, type SourceField } from './definition.js'
import { unenforced } from './enums.js'
import { FORM_TAGS, type KeySource } from './key-source.js'
import { isUnreadable } from './unreadable.js'

export interface FieldContext {
  readonly diagnostics: Diagnostics
  /** The keys of a struct tag that hold rules. */
  readonly ruleTags: readonly string[]
  readonly mentioned: Mentions
  readonly quirks: Quirks
  readonly binder: AnyBinder | undefined
}

const inTag = ({ tagPlace }: FieldSyntax, offset: number): Place => ({
  ...tagPlace,
  offset: tagPlace.offset + offset,
})

/** The place of a column in the value of one key of a field's tag. */
export function placeInTag(syntax: FieldSyntax, key: string, column = 1): Place {
  const pairs = [...syntax.tag.matchAll(/([^\s:"]+):"(?:[^"\\]|\\.)*"/g)]
  const pair = pairs.find((match) => match[1] === key)
  return inTag(syntax, pair ? pair.index + key.length + 1 + column : 0)
}

function tagOf(syntax: FieldSyntax, { diagnostics }: FieldContext): Map<string, string> {
  const report = ({ reason, column, suggestion }: TagError): void =>
    diagnostics.add({
      code: 'malformed-tag',
      place: inTag(syntax, column - 1),
      message: `the tag of ${syntax.name} is malformed: ${reason}`,
      mend:
        suggestion === undefined
          ? 'write key:"value" pairs with one space between them'
          : reason.startsWith('a comma')
            ? 'put a space in its place'
            : `write ${suggestion}`,
    })
  try {
    return new Map(parseStructTag(syntax.tag, report))
  } catch (error) {
    if (!(error instanceof TagError)) throw error
    report(error)
    return new Map()
  }
}

/** A field as the dialects take it, or why it is left out. `resolve` is called only if its type matters. */
export function fieldsOf(
  syntax: FieldSyntax,
  keySource: KeySource,
  resolve: () => GoType,
  context: FieldContext,
): (SourceField | Diagnostic)[] {
  const { name, embedded, place } = syntax
  if (name === '_') return []
  const tag = tagOf(syntax, context)
  const formKey =
    FORM_TAGS.find((key) => (tag.get(key) ?? '-') !== '-') ?? FORM_TAGS.find((key) => tag.has(key))
  if (formKey) tag.set('form', tag.get(formKey)!)
  const isSkipped = tag.get(keySource) === '-'
  const [givenName, ...keyOptions] = (tag.get(keySource) ?? '').split(',')
  const hasRules = context.ruleTags.some((key) => (tag.get(key) ?? '-') !== '-')

  let known: GoType | undefined
  function type(): GoType {
    // Such a field often holds a database handle or a context, which would bring in half the program.
    const isUnused =
      isSkipped && bindingTagsOf(tag).length === 0 && !hasRules && !embedded && !context.mentioned.has(name)
    const { binder, quirks } = context
    const site = { binder: binder ?? 'gin', tag, options: keyOptions, ...quirks }
    if (!isUnused || syntax.type.kind === 'name')
      known ??= keySource === 'form' && !embedded ? typeInForm(resolve(), site, place) : resolve()
    if (!known || (isUnused && known.kind !== 'struct'))
      throw new TagError(`${name} is never filled, and no rule reads it`, { text: name, column: 1 })
    return keyOptions.includes('string') ? unenforced(known) : known
  }

  const field: SourceField = { name, tag, type, embedded, syntax }
  if (!embedded) return [field]
  const target = pointee(type())
  const isOpaque = isUnreadable(target) || (target.kind === 'custom' && 'heldAs' in target)
  if (!isOpaque) return [field]
  if (isSkipped && !hasRules) return []
  if (givenName || (isUnreadable(target) && target.unreadable === 'other'))
    return [{ ...field, embedded: false }]
  const caveats = definitionOf(target)?.caveats ?? []
  return [
    caveats.find(({ code }) => code === 'syntax') ?? {
      code: 'unreadable-type',
      place,
      message: `the fields of the embedded ${target.text} are not known, so they are left out`,
      mend: 'describe it with struct() under `types` in the --rules file',
    },
  ]
}
