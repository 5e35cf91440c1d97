import { foldCase } from '../../../../src/go/text.js'
import type { FieldModel } from '../../../go/model.js'
import type { Twin } from '../decoders/twin.js'
import type { ResolverContext } from './context.js'
import type { SourceField, SourceStruct } from './definition.js'
import { sentType } from './wire-types.js'

const keyOf = ({ tag, name }: FieldModel): string => tag.get('json')?.split(',')[0] || name

const withTags = (field: FieldModel, tags: Readonly<Record<string, string>>): FieldModel => ({
  ...field,
  tag: new Map([...field.tag, ...Object.entries(tags)]),
})

/** A field under the key and the options of its twin. Go matches keys in any case, so its own spelling may stay. */
function keyedAs(field: FieldModel, source: FieldModel): FieldModel {
  const [given = '', ...options] = source.tag.get('json')?.split(',') ?? []
  if (field.embedded && given === '') return withTags(field, { json: '' })
  const isSameKey = foldCase(keyOf(field)) === foldCase(keyOf(source))
  const own = (field.tag.get('json')?.split(',').slice(1) ?? []).filter((option) => option.startsWith('omit'))
  const json = [keyOf(isSameKey ? field : source), ...options.filter((option) => option === 'string'), ...own]
  return withTags(field, { json: source.tag.get('json') === '-' ? '-' : json.join() })
}

/** The fields of a struct as its `UnmarshalJSON` fills them: the twin decides the keys, and the struct the rules. */
export function withTwin(
  own: SourceStruct,
  other: SourceStruct,
  { isWhole, copies, changes }: Twin,
  { shape, ruleTags }: Pick<ResolverContext, 'shape' | 'ruleTags'>,
): SourceStruct {
  const spare = new Set(other.fields.filter(({ name }) => ![...copies.values()].includes(name)))
  const fields = own.fields.map((field): FieldModel => {
    const copied = other.fields.find(({ name }) => name === copies.get(field.name))
    const isShadowed = [...spare].some((each) => !each.embedded && keyOf(each) === keyOf(field))
    const rival = [...spare].find(
      (each) =>
        changes.has(field.name) &&
        !each.embedded &&
        (each.name === field.name || keyOf(each) === keyOf(field)),
    )
    const source = copied ?? rival
    const isFilled = (isWhole || copies.has(field.name)) && !isShadowed
    const keyed = source ? keyedAs(field, source) : isFilled ? field : withTags(field, { json: '-' })
    if (!changes.has(field.name)) return keyed
    if (rival) spare.delete(rival)
    const type = (): ReturnType<FieldModel['type']> => {
      const quoted = keyed.tag.get('json')?.split(',').includes('string') === true
      return sentType(field.type().text, shape((source ?? field).type(), { quoted }), false)
    }
    return { ...keyed, type, isChanged: true } as SourceField
  })
  const names = new Set(fields.map(({ name }) => name))
  const unjudged = Object.fromEntries(ruleTags.map((key) => [key, '-']))
  // What the twin alone has must still be of the right type.
  const extras = [...spare].map((field) => ({
    ...withTags(field, {
      ...unjudged,
      ...(!field.embedded && { json: field.tag.get('json') || field.name }),
    }),
    name: names.has(field.name) ? `${field.name}_` : field.name,
  }))
  return { name: own.name, fields: [...fields, ...extras], omissions: [...own.omissions, ...other.omissions] }
}
