import type { CustomRule } from '../../src/go/index.js'
import * as v from '../../src/index.js'
import { findByKey, type FindField } from '../go/field-path.js'
import { withForms } from '../go/form-binding.js'
import type { TagDialect } from '../go/functions.js'
import { type DecoderOptions, jsonShape } from '../go/json-shape.js'
import { type FieldModel, type GoType, pointee } from '../go/model.js'
import { call } from '../go/recipe.js'
import type { Hooks } from '../go/rule-use.js'
import { customEntry } from './custom-entry.js'
import { planEmbedding, planField } from './field-plan.js'
import { CONTROL_WORDS, type Item, parseItems, type Vocabulary } from './parse.js'
import type { RuleEntry } from '../go/rule-entry.js'
import type { Rulebook } from './rules.js'
import { type Setting, stepsFor } from './steps.js'
import { rulebookFor } from './versions/index.js'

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
  /** The version of the library that the service is built with, as go.mod has it. Default: the newest, `10.30.6`. */
  readonly version?: string
  /** Told of a `version` outside the known range, and of a tag that it judges in a way that is not reproduced. Default: `console.warn`. */
  readonly onWarning?: (message: string) => void
}

export interface Playground extends TagDialect {
  /** `find` says where other fields are. By default they are named by their keys. */
  readonly read: (text: string, find?: FindField) => ReturnType<TagDialect['read']>
  readonly itemsOf: (field: FieldModel) => Item[] | undefined
  readonly labelOf: (field: FieldModel) => string | undefined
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

/** The dialect with every rule of the version that the options name. */
export const playground = (options: CreateOptions = {}, hooks: Hooks = {}): Playground =>
  withForms(playgroundOf(rulebookFor(options, hooks), options, hooks))

export function playgroundOf(
  rulebook: Rulebook,
  options: CreateOptions,
  { onUnknownRule, onMisfit, onError, entries = new Map() }: Hooks = {},
): Playground {
  const { tagName = 'validate', keySource = 'json', labelTag, disallowUnknownFields } = options
  if (!['json', 'form', 'uri', 'query'].includes(keySource)) {
    throw new v.SchemaError(`keySource must be json, form, uri or query, not ${JSON.stringify(keySource)}`)
  }
  const rules = new Map([...rulebook.rules, ...entries])
  for (const [name, rule] of Object.entries(options.rules ?? {})) {
    requireFreeName('a rule', name)
    rules.set(name, customEntry(name, rule))
  }
  for (const [name, text] of Object.entries(options.aliases ?? {})) {
    requireFreeName('an alias', name)
    if (typeof text !== 'string' || text === '')
      throw new v.SchemaError(`the alias ${name} needs a list of rules`)
  }
  const builtInAliases = Object.entries(rulebook.aliases).filter(([name]) => !entries.has(name))
  const vocabulary: Vocabulary = {
    rules: [...rules.keys()],
    hasRule: (name) => rules.has(name),
    aliases: new Map([...builtInAliases, ...Object.entries(options.aliases ?? {})]),
    absent: rulebook.absent,
    aliasesStandAlone: rulebook.aliasesStandAlone,
    onUnknown: onUnknownRule,
  }
  const parse = (text: string): Item[] | undefined => parseItems(text, vocabulary)
  // A cycle or an unknown rule in an alias is a mistake even while no tag uses it.
  for (const name of Object.keys(options.aliases ?? {})) parse(name)

  const restated = (type: () => GoType, items: Item[]): Item[] => rulebook.restate?.(type(), items) ?? items
  function itemsOf({ tag, type }: FieldModel): Item[] | undefined {
    const items = parse(tag.get(tagName) ?? '')
    return items && restated(type, items)
  }
  const labelOf = ({ tag }: FieldModel): string | undefined => (labelTag && tag.get(labelTag)) || undefined
  const settingFor = (find: FindField): Setting => ({
    entryOf: ({ name }) => rules.get(name) ?? PASSES,
    find,
    requiredStruct: options.requiredStruct || rulebook.requiredStruct === true,
    onMisfit,
  })

  const shape = jsonShape(options)

  return {
    keyTag: keySource,
    shape,
    disallowUnknownFields,
    onError,
    itemsOf,
    labelOf,
    untagged: (type) => shape(type, { withRules: true }),
    read(text, find: FindField = findByKey) {
      const items = parse(text) ?? []
      // A struct's own schema has run the rules inside it already.
      return (type) =>
        stepsFor(
          type,
          restated(() => type, items),
          settingFor(find),
          pointee(type).kind !== 'struct',
        )
    },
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
