import type { CustomRule } from '../../src/go/index.js'
import * as v from '../../src/index.js'
import type { FindField } from '../go/field-path.js'
import { type DecoderOptions, jsonShape } from '../go/json-shape.js'
import type { FieldModel } from '../go/model.js'
import { call } from '../go/recipe.js'
import type { Hooks } from '../go/rule-use.js'
import type { StructDialect } from '../go/struct-recipe.js'
import { planEmbedding, planField } from './field-plan.js'
import { CONTROL_WORDS, type Item, parseItems, type Vocabulary } from './parse.js'
import type { RuleEntry } from '../go/rule-entry.js'
import { builtInAliases, builtInRules, customEntry } from './rules.js'
import type { Setting } from './steps.js'

/** The options of `create`. */
export interface CreateOptions extends DecoderOptions {
  /** The key of the struct tag that holds the rules. Default: `validate`; gin uses `binding`. */
  readonly tagName?: string
  /** The struct tag that names the keys. Any but `json`, the default, reads text values as gin binds them. */
  readonly keySource?: 'json' | 'form' | 'uri' | 'query'
  /** Your own rules, by the name that tags use. One with a built-in's name replaces it. */
  readonly rules?: Readonly<Record<string, CustomRule>>
  /** Names for lists of rules: `{ name: 'min=1,max=50' }`. */
  readonly aliases?: Readonly<Record<string, string>>
  /** The key of a struct tag whose value labels the field's issues. */
  readonly labelTag?: string
  /** Go's `WithRequiredStructEnabled`: `required` rejects a struct whose fields are all zero. */
  readonly requiredStruct?: boolean
}

export interface Playground extends StructDialect {
  readonly parse: (text: string) => Item[] | undefined
  readonly itemsOf: (field: FieldModel) => Item[] | undefined
  readonly labelOf: (field: FieldModel) => string | undefined
  readonly settingFor: (find: FindField) => Setting
}

function requireFreeName(role: string, name: string): void {
  const isReserved = [...CONTROL_WORDS, '-', 'required', 'isdefault', '0x2C', '0x7C'].includes(name)
  if (isReserved || !/^[^\s.[\],|=+()`~!@#$%^&*\\"/?<>{}]+$/.test(name)) {
    throw new v.SchemaError(
      `${JSON.stringify(name)} cannot name ${role}: Go reserves that word, or a character in it`,
    )
  }
}

const PASSES: RuleEntry = { runsOnNil: true, atSite: () => true }

export function playground(
  options: CreateOptions = {},
  { onUnknownRule, onMisfit, onError }: Hooks = {},
): Playground {
  const {
    tagName = 'validate',
    keySource = 'json',
    labelTag,
    requiredStruct = false,
    disallowUnknownFields,
  } = options
  if (!['json', 'form', 'uri', 'query'].includes(keySource)) {
    throw new v.SchemaError(`keySource must be json, form, uri or query, not ${JSON.stringify(keySource)}`)
  }
  const rules = new Map(builtInRules())
  for (const [name, rule] of Object.entries(options.rules ?? {})) {
    requireFreeName('a rule', name)
    rules.set(name, customEntry(name, rule))
  }
  for (const [name, text] of Object.entries(options.aliases ?? {})) {
    requireFreeName('an alias', name)
    if (typeof text !== 'string' || text === '')
      throw new v.SchemaError(`the alias ${name} needs a list of rules`)
  }
  const vocabulary: Vocabulary = {
    rules: [...rules.keys()],
    hasRule: (name) => rules.has(name),
    aliases: new Map(Object.entries({ ...builtInAliases, ...options.aliases })),
    onUnknown: onUnknownRule,
  }
  const parse = (text: string): Item[] | undefined => parseItems(text, vocabulary)
  // A cycle or an unknown rule in an alias is a mistake even while no tag uses it.
  for (const name of Object.keys(options.aliases ?? {})) parse(name)

  const itemsOf = ({ tag }: FieldModel): Item[] | undefined => parse(tag.get(tagName) ?? '')
  const labelOf = ({ tag }: FieldModel): string | undefined => (labelTag && tag.get(labelTag)) || undefined
  const settingFor = (find: FindField): Setting => ({
    entryOf: ({ name }) => rules.get(name) ?? PASSES,
    find,
    requiredStruct,
    onMisfit,
  })

  return {
    keyTag: keySource,
    shape: jsonShape(options),
    disallowUnknownFields,
    onError,
    parse,
    itemsOf,
    labelOf,
    settingFor,
    hasRules: ({ tag }) => (tag.get(tagName) ?? '-').replace(/^-$/, '') !== '',
    planField({ field, type, shape, find, gated }) {
      const [items, label] = [itemsOf(field), labelOf(field)]
      const plan = items
        ? planField(type, items, shape, settingFor(find), gated)
        : { base: shape(type), steps: [] }
      return { ...plan, annotations: label === undefined ? [] : [call(v.label, label)] }
    },
    planEmbedding: ({ field, type, find }) => planEmbedding(type, itemsOf(field), settingFor(find)),
  }
}
