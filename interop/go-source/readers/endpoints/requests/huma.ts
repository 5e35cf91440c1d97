// The parameters and the body of huma's input struct, as the readers of a request.
import * as formats from '../../../../../src/formats/index.js'
import * as go from '../../../../../src/go/index.js'
import * as v from '../../../../../src/index.js'
import { type GoType, integerType, isBytes, STRING } from '../../../../go/model.js'
import { call, piped, type Recipe, unlessEmpty } from '../../../../go/recipe.js'
import type { StructTag } from '../../../../go/struct-tag.js'
import { isPlainParameter, locationOf } from '../../huma/input.js'
import type { Leave } from '../../huma/rules.js'
import { kindOf, NO_TAG, readsText } from '../../huma/values.js'
import { distinct } from '../../structs/definition.js'
import { unenforced } from '../../structs/enums.js'
import { placeInTag } from '../../structs/fields.js'
import { tagsOf } from '../../structs/key-source.js'
import { leftCheck } from '../../structs/whole-checks.js'
import type { Binding, Declared } from '../model.js'
import { type Reading, readingsOf, type RequestSite } from './bindings.js'

/** Where the source names one of these, it is not traced what it is set to, or for which API. */
const BODY_SETTINGS = [
  'FieldsOptionalByDefault',
  'AllowAdditionalPropertiesByDefault',
  'DefaultArrayNullable',
  'ValidateStrictCasing',
  'RegisterTypeAlias',
]

const TIME_LAYOUTS = {
  headers: 'Mon, 02 Jan 2006 15:04:05 GMT',
  other: '2006-01-02T15:04:05.999999999Z07:00',
}

function opened({ field }: Declared, site: RequestSite): { type: GoType; tag: StructTag; leave: Leave } {
  const { syntax, file } = field
  const tag = tagsOf(syntax)
  const where = { file, place: syntax.place, keySource: 'json', args: new Map(), label: site.label } as const
  return {
    type: site.project.boundType(field.type(), { runners: [], isStrict: false, isHuma: true }, where),
    tag,
    leave: (key, reason) =>
      site.leave(leftCheck(tag.has(key) ? placeInTag(syntax, key) : syntax.place, reason)),
  }
}

/** huma judges the JSON, and then decodes it. The handler's own checks get the second value, with Go's zero values. */
export function humaBodyReadings(binding: Binding, site: RequestSite): Reading[] {
  const { huma } = site.project
  const { type, tag, leave } = opened(binding.declared!, site)
  for (const name of BODY_SETTINGS.filter(huma.isSet)) leave('', `the source sets huma's ${name}`)
  if (huma.values.isBefore('2.26.0')) leave('', 'huma before 2.26 may judge a body otherwise')
  const options = binding.withoutBody === 'refused' ? {} : { withoutBody: 'skipped' }
  const schema = huma.values.valueOf(type, tag, leave)
  const own: Reading = { recipe: call(go.jsonBody, schema, ...unlessEmpty(options)), bodies: ['json'] }
  if (binding.tags.length + binding.methods.length + binding.guards.length === 0) return [own]
  const checks = readingsOf(binding, site).map(({ recipe, bodies }) => ({
    recipe: call(go.judgingOnly, call(go.jsonBody, recipe.args[0], ...unlessEmpty(options))),
    bodies,
  }))
  return [own, ...checks]
}

function textKindOf(given: GoType): go.HumaParameterOptions['as'] {
  const type = unenforced(given)
  if (type.kind === 'int') return type.integer.startsWith('u') ? 'uint' : 'int'
  return type.kind === 'bool' ? 'bool' : type.kind.startsWith('float') ? 'float' : 'text'
}

/** The argument `parsed` of a parameter, and the type that a guard gets. */
export function humaParameterOf(declared: Declared, site: RequestSite): { recipe: Recipe; type: GoType } {
  const { values, isSet } = site.project.huma
  const { field, isChecked } = declared
  const { type, tag: written, leave } = opened(declared, site)
  const { part, options } = locationOf(field)!
  const isPlain = isPlainParameter(field.type())
  const item = type.kind === 'slice' ? type.elem : undefined
  const ownSchema = values.ownSchemaOf(type) ?? (item && values.ownSchemaOf(item))
  if (ownSchema && isChecked) leave('', `${type.text} gives huma its schema with the method ${ownSchema}`)
  if (part === 'query' && isSet('.RejectUnknownQueryParameters'))
    leave('', "the source sets huma's RejectUnknownQueryParameters")
  if (isBytes(type) || item?.kind === 'bool') leave('', `huma refuses any parameter of the type ${type.text}`)
  const tag = isChecked && !ownSchema ? written : NO_TAG

  function one(own: GoType, rules: StructTag, isItem: boolean): Recipe {
    const [kind, as] = [kindOf(own), textKindOf(own)]
    if (kind) {
      // Go parses a single number with 64 bits, whatever its type, and huma compares that with a `const` of another type.
      // It once did so with `enum` too.
      const wide: GoType =
        as === 'float' ? { kind: 'float64', text: 'float64' } : integerType(`${as as 'int'}64`)
      const isNumber = kind === 'integer' || kind === 'number'
      const odd = isNumber ? ['const', ...(values.isBefore('2.39.1') ? ['enum'] : [])] : []
      for (const key of odd)
        if (rules.get(key)) leave(key, `${key} is not followed on a number in a parameter`)
      const kept = new Map([...rules].filter(([key]) => !odd.includes(key)))
      const isWide = own.kind === 'int' && !/8|16|32/.test(own.integer)
      return piped(
        values.bare(isNumber && !isItem && !isWide ? wide : own),
        values.rulesOf(kept, kind, leave),
      )
    }
    const text = (last: Recipe): Recipe =>
      piped(call(v.string), distinct([...values.rulesOf(rules, 'string', leave), last]))
    const layout = written.get('timeFormat') ?? TIME_LAYOUTS[part === 'headers' ? part : 'other']
    if (own.kind === 'time' && !isItem) return text(call(formats.goDateTime, layout))
    if (readsText(own)) return text(call(go.readableAs, (own as { schema: Recipe }).schema))
    leave('', `huma reads a parameter of the type ${own.text} in a way that is not followed`)
    return call(v.string)
  }

  const schema =
    type.kind === 'slice'
      ? values.list(type, tag, leave, (each, rules) => one(each, rules, true))
      : one(type, tag, false)
  const fallback = written.get('default')
  const isRequired = part === 'path' || (isChecked && written.get('required') === 'true')
  const how: go.HumaParameterOptions = {
    as: textKindOf(item ?? type),
    ...(item && { list: options.includes('explode') ? 'repeated' : 'joined' }),
    ...(fallback
      ? { default: fallback }
      : isRequired && !options.includes('deepObject') && { required: true }),
  }
  return { recipe: call(go.humaParameter, schema, how), type: isPlain ? type : STRING }
}
