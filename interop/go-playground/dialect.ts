import type { CustomRule } from '../../src/go/index.js'
import * as v from '../../src/index.js'
import { findByKey, type FindField } from '../go/field-path.js'
import { withForms } from '../go/form-binding.js'
import type { TagDialect } from '../go/functions.js'
import { type DecoderOptions, jsonShape } from '../go/json-shape.js'
import { type FieldModel, type GoType, pointee } from '../go/model.js'
import { call } from '../go/recipe.js'
import type { Hooks } from '../go/rule-use.js'
import { planEmbedding, planField } from './field-plan.js'
import { withOwnRules } from './own-rules.js'
import { type Item, parseItems } from './parse.js'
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
  /** Present with the option `labelTag`. */
  readonly labelOf?: (field: FieldModel) => string | undefined
}

const PASSES: RuleEntry = { runsOnNil: true, atSite: () => true }

/** The dialect with every rule of the version that the options name. */
export const playground = (options: CreateOptions = {}, hooks: Hooks = {}): Playground =>
  customized(rulebookFor(options, hooks), options, hooks)

/** The dialect with all that options can add. It stands apart, so that a bundle without `create` has none of that. */
export function customized(rulebook: Rulebook, options: CreateOptions, hooks: Hooks = {}): Playground {
  const { keySource = 'json', labelTag } = options
  if (!['json', 'form', 'uri', 'query'].includes(keySource)) {
    throw new v.SchemaError(`keySource must be json, form, uri or query, not ${JSON.stringify(keySource)}`)
  }
  const dialect = withForms(playgroundOf(withOwnRules(rulebook, options, hooks), options, hooks))
  return labelTag ? withLabels(dialect, labelTag) : dialect
}

function withLabels(dialect: Playground, labelTag: string): Playground {
  const labelOf = ({ tag }: FieldModel): string | undefined => tag.get(labelTag) || undefined
  return {
    ...dialect,
    labelOf,
    planField(site) {
      const label = labelOf(site.field)
      return { ...dialect.planField(site), annotations: label === undefined ? [] : [call(v.label, label)] }
    },
  }
}

/** The dialect of a rulebook. */
export function playgroundOf(
  rulebook: Rulebook,
  options: Omit<CreateOptions, 'rules' | 'aliases' | 'labelTag' | 'version'> = {},
  { onMisfit, onError }: Hooks = {},
): Playground {
  const { tagName = 'validate', keySource = 'json', disallowUnknownFields } = options
  const restated = (type: () => GoType, items: Item[]): Item[] => rulebook.restate?.(type(), items) ?? items
  function itemsOf({ tag, type }: FieldModel): Item[] | undefined {
    const items = parseItems(tag.get(tagName) ?? '', rulebook)
    return items && restated(type, items)
  }
  const settingFor = (find: FindField): Setting => ({
    entryOf: ({ name }) => rulebook.rules.get(name) ?? PASSES,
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
    untagged: (type) => shape(type, { withRules: true }),
    read(text, find: FindField = findByKey) {
      const items = parseItems(text, rulebook) ?? []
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
      const items = itemsOf(field)
      return items ? planField(type, items, shape, settingFor(find), gated) : { base: shape(type), steps: [] }
    },
    planEmbedding: ({ field, type, find }) => planEmbedding(type, itemsOf(field), settingFor(find)),
  }
}
