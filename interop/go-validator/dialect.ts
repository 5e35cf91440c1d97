import type { CustomRule } from '../../src/go/index.js'
import * as v from '../../src/index.js'
import type { Hooks } from '../go/rule-use.js'
import { flatTypeOf, requireOptions } from '../go/flat-dialect.js'
import type { TagDialect } from '../go/functions.js'
import { customEntry, lookUp, onSubject, reported, ruleStep } from '../go/flat-rules.js'
import { type DecoderOptions, jsonShape, type Shape } from '../go/json-shape.js'
import { BOOL, type FieldModel, type GoType, isCollection, pointee, pointerTo } from '../go/model.js'
import { call, type Recipe } from '../go/recipe.js'
import type { EmbeddingPlan, FieldPlan, FieldSite } from '../go/struct-recipe.js'
import { type Subject, subjectOf } from '../go/subject.js'
import { suggest } from '../go/tag-error.js'
import { type Item, parseItems } from './parse.js'
import { builtInRules, type Entry } from './rules.js'

/** The options of `create`. */
export interface CreateOptions extends DecoderOptions {
  /** The key of the struct tag that holds the rules. Default: `validate`. */
  readonly tagName?: string
  /** Your own rules, by the name that tags use. One with a built-in's name replaces it, and `null` removes a rule. */
  readonly rules?: Readonly<Record<string, CustomRule | null>>
}

/** Options on top of others. Rules add up. */
export function combine(base: CreateOptions, more: CreateOptions): CreateOptions {
  requireOptions(more, ['tagName', 'rules'])
  return { ...base, ...more, rules: { ...base.rules, ...more.rules } }
}

export interface GoValidator extends TagDialect {
  /** The name that `attr=` gives a field. */
  readonly attrOf: (field: FieldModel) => string | undefined
}

const MESSAGE = 'msg_'
/** The built-in rules that end a list without quotes. `empty` is too likely to be one of its values. */
const PRESENCE_RULES = ['nonzero', 'notempty', 'nonnil']

const isRule = ({ name }: Item): boolean => name !== 'attr' && !name.startsWith(MESSAGE)

const paramOf = (items: readonly Item[], name: string): string | undefined =>
  items.find((item) => item.name === name)?.param

/** `{param}` is the param of the rule that failed; `{min}` and `{max}` are those of the tag's `min` and `max`. */
const messageOf = (items: readonly Item[], { name, param }: Item): string | undefined =>
  paramOf(items, MESSAGE + name)?.replace(/\{(param|min|max)\}/g, (whole, key: string) =>
    key === 'param' || key === name ? param : (paramOf(items, key) ?? whole),
  )

/** A nil slice or map has no items, and a nil interface has no type that a rule supports. */
const seesNil = ({ nil }: Subject, { failsNilPointer = false }: Entry): boolean =>
  nil === 'collection' || nil === 'interface' || (nil !== undefined && failsNilPointer)

/** The schema of a type with the rules of every struct inside it. */
function withInnerRules(type: GoType, shape: Shape): Recipe {
  const target = pointee(type)
  return shape(type, {
    withRules: true,
    item: isCollection(target) ? withInnerRules(target.elem, shape) : undefined,
  })
}

function rulesOf(options: CreateOptions, hooks: Hooks): Map<string, Entry> {
  const rules = builtInRules(hooks)
  for (const [name, rule] of Object.entries(options.rules ?? {})) {
    if (!/^(?!attr$|msg_|-$)[^\s,='\\]+$/.test(name))
      throw new v.SchemaError(`${JSON.stringify(name)} cannot name a rule`)
    if (rule === null) rules.delete(name)
    else rules.set(name, customEntry(name, rule))
  }
  return rules
}

export function goValidator(options: CreateOptions = {}, hooks: Hooks = {}): GoValidator {
  const { tagName = 'validate' } = options
  const rules = rulesOf(options, hooks)
  const ownShape = jsonShape(options)
  const isCustom = (name: string): boolean => rules.has(name) && Object.hasOwn(options.rules ?? {}, name)

  /** Gives `undefined` for `-`, which skips the value and all inside it. */
  function parse(text: string): Item[] | undefined {
    if (text === '-') return undefined
    const items = parseItems(text, (word) => PRESENCE_RULES.includes(word) || isCustom(word))
    for (const [i, { name, param, refuse }] of items.entries()) {
      if (name === 'attr' && param === '') refuse('attr needs a name')
      const rule = name.startsWith(MESSAGE) ? name.slice(MESSAGE.length) : undefined
      if (rule !== undefined && !rules.has(rule) && paramOf(items, rule) === undefined) {
        const nearest = suggest(rule, rules.keys())
        refuse(`there is no rule ${JSON.stringify(rule)} for this message`, nearest && MESSAGE + nearest)
      }
      if (items[i - 1]?.name === 'regexp' && !/^[\p{L}_][\p{L}\d_.-]*$/u.test(name) && !rules.has(name))
        refuse('a comma ends the regexp: escape it as \\, or put the expression in single quotes')
    }
    return items
  }

  const itemsOf = ({ tag }: FieldModel): Item[] | undefined => parse(tag.get(tagName) ?? '')

  function stepsFor(items: readonly Item[], type: GoType): Recipe[] {
    const subject = subjectOf(type)
    const steps = items.filter(isRule).flatMap((item) => {
      const entry = lookUp('rule', rules, item, hooks)
      const step = entry && ruleStep(entry, item, subject, seesNil(subject, entry))
      return step ? [reported(step, item.name, messageOf(items, item), isCustom(item.name))] : []
    })
    return onSubject(subject, steps)
  }

  function labelOf(items: readonly Item[]): Recipe[] {
    const attr = paramOf(items, 'attr')
    return attr === undefined ? [] : [call(v.label, attr)]
  }

  function planField({ field, type, shape }: FieldSite): FieldPlan {
    const items = itemsOf(field)
    if (!items) return { base: shape(type), steps: [] }
    return { base: withInnerRules(type, shape), steps: stepsFor(items, type), annotations: labelOf(items) }
  }

  function planEmbedding({ field, type }: FieldSite): EmbeddingPlan {
    const items = itemsOf(field)
    if (!items) return { rules: 'skip', steps: [] }
    items
      .find(
        (item) => isRule(item) && (isCustom(item.name) || ![...PRESENCE_RULES, 'empty'].includes(item.name)),
      )
      ?.refuse('this rule needs the embedded struct as one value: give the field a json name')
    return { rules: 'run', steps: type.kind === 'pointer' ? stepsFor(items, pointerTo(BOOL)) : [] }
  }

  return {
    typeOf: flatTypeOf,
    keyTag: 'json',
    shape: ownShape,
    disallowUnknownFields: options.disallowUnknownFields,
    onError: hooks.onError,
    structSteps: [call(v.withOptions, { errors: 'all' })],
    hasRules: ({ tag }) => !['', '-'].includes(tag.get(tagName) ?? ''),
    untagged: (type) => withInnerRules(type, ownShape),
    attrOf: (field) => paramOf(itemsOf(field) ?? [], 'attr'),
    read(text) {
      const items = parse(text) ?? []
      return (type) => [...stepsFor(items, type), ...labelOf(items)]
    },
    planField,
    planEmbedding,
  }
}
