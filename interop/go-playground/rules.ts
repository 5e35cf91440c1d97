import { postcodeOfField } from '../../src/formats/index.js'
import { type CustomRule, spellOut } from '../../src/go/custom-rule.js'
import * as go from '../../src/go/index.js'
import { len, SchemaError } from '../../src/index.js'
import { type GoType, isBytes, isCollection } from '../go/model.js'
import { call, Named } from '../go/recipe.js'
import { comparisonRules } from '../go/comparison-rules.js'
import { fieldRules, textField } from './field-rules.js'
import { type FormatRule, formatRules, type FormatType } from './format-rules.js'
import { type RuleUse, wordsOf } from '../go/rule-use.js'
import { presenceRules } from './presence-rules.js'
import { passes, placeholder, type RuleEntry, type SiteRule, type ValueRule } from '../go/rule-entry.js'
import { textRules } from './text-rules.js'

function formatTypeOf(type: GoType, { on }: FormatRule): FormatType | undefined {
  if (type.kind === 'int') return type.integer.startsWith('int') ? 'int' : 'uint'
  if (type.kind === 'float64' && type.maybeInteger && !on.includes('float64')) return 'int'
  return isBytes(type)
    ? 'bytes'
    : (['string', 'bool', 'float32', 'float64'] as const).find((kind) => kind === type.kind)
}

/** Reports a combinator's objection to its argument at the rule's place in the tag. */
function atPlace<T>(use: RuleUse, build: () => T): T {
  try {
    return build()
  } catch (error) {
    if (error instanceof SchemaError) use.refuse(error.message)
    throw error
  }
}

const formatEntry = (format: FormatRule): ValueRule => ({
  judge(use, type) {
    // What an `any` holds is not known beforehand, so it is no mistake that this may be a collection.
    if (format.onCollections === 'empty' && isCollection(type) && type.elem.kind === 'any')
      return call(len, 0)
    const formatType = formatTypeOf(type, format)
    if (!formatType || !format.on.includes(formatType)) return undefined
    return atPlace(use, () => format.step(use.param, formatType)) ?? true
  },
  otherwise(use, typeText) {
    if (format.onCollections === 'fail' && /^(?:\[|map\[)/.test(typeText)) return false
    if (format.otherwise !== 'text') return format.otherwise === 'fail' ? false : undefined
    const step = atPlace(use, () => format.step(use.param, 'string'))
    return !step || passes(step, placeholder(typeText))
  },
})

const postcodeField: SiteRule = {
  atSite(use, site) {
    const [name, ...more] = wordsOf(use.param)
    if (name === undefined || more.length > 0) return use.refuse(`${use.name} needs one field`)
    const step = call(postcodeOfField, textField(use, site, name).path)
    return site.seesNil ? call(go.failOnNil, step) : step
  },
}

const FILE_TAGS = ['file', 'dir', 'filepath', 'dirpath', 'image', 'mimetype', 'uds_exists'] as const

/** The built-in rules that work only once the user has supplied them. */
export type SuppliedRuleName = (typeof FILE_TAGS)[number] | 'validateFn'

const unsupplied = (name: string): SiteRule => ({
  atSite: (use) =>
    use.refuse(
      name === 'validateFn'
        ? 'validateFn calls a Go method: supply it with create({ rules: { validateFn: (value, method) => ... } })'
        : `${name} reads the file system: pass fileRules from tagpipe/node to create({ rules: fileRules })`,
    ),
})

const ownRules = () => ({
  ...presenceRules,
  ...comparisonRules,
  ...textRules,
  ...fieldRules,
  postcode_iso3166_alpha2_field: postcodeField,
})

/** The name of any built-in rule. */
export type BuiltInRuleName = keyof ReturnType<typeof ownRules> | keyof typeof formatRules | SuppliedRuleName

let builtIns: ReadonlyMap<string, RuleEntry> | undefined

export const builtInRules = (): ReadonlyMap<string, RuleEntry> =>
  (builtIns ??= new Map<string, RuleEntry>([
    ...Object.entries(ownRules()),
    ...Object.entries<FormatRule>(formatRules).map(([name, format]) => [name, formatEntry(format)] as const),
    ...[...FILE_TAGS, 'validateFn'].map((name) => [name, unsupplied(name)] as const),
  ]))

export const builtInAliases = {
  iscolor: 'hexcolor|rgb|rgba|hsl|hsla|cmyk',
  country_code: 'iso3166_1_alpha2|iso3166_1_alpha3|iso3166_1_alpha_numeric',
  eu_country_code: 'iso3166_1_alpha2_eu|iso3166_1_alpha3_eu|iso3166_1_alpha_numeric_eu',
} as const

export function customEntry(name: string, rule: CustomRule): SiteRule {
  const spelt = spellOut(name, rule)
  const runsOnNil = spelt.onNil === true
  return {
    runsOnNil,
    atSite({ param }, { seesNil, subject }) {
      const named = new Named('rule', name, () => rule)
      // A nil slice or map is a value to Go, and a rule that did not ask for a nil pointer fails it.
      if (seesNil && (runsOnNil || subject.nil === 'collection'))
        return call(go.goRule, name, named, param, { onNil: true })
      const step = call(go.goRule, name, named, ...(param === '' ? [] : [param]))
      return seesNil ? call(go.failOnNil, step) : step
    },
  }
}
