import { type CustomRule, goRule } from '../../src/go/index.js'
import * as v from '../../src/index.js'
import { flatTypeOf, requireOptions } from '../go/flat-dialect.js'
import { lookUp } from '../go/flat-rules.js'
import type { TagDialect } from '../go/functions.js'
import { type DecoderOptions, jsonShape } from '../go/json-shape.js'
import { BOOL, type FieldModel, type GoType, isExported, pointerTo } from '../go/model.js'
import { call, Named, type Recipe } from '../go/recipe.js'
import type { Hooks } from '../go/rule-use.js'
import type { EmbeddingPlan, FieldPlan, FieldSite } from '../go/struct-recipe.js'
import { subjectOf } from '../go/subject.js'
import { type Demands, stepsOf, withInnerRules } from './field-plan.js'
import { type Option, parseOptions } from './parse.js'
import { builtInValidators, type Validator } from './validators.js'

/** The options of `create`. */
export interface CreateOptions extends DecoderOptions {
  /** Your own validators of text, as in `TagMap` and `ParamTagMap`. The param is what stands between the brackets. */
  readonly rules?: Readonly<Record<string, CustomRule>>
  /** Your own validators of a whole field of any type, as in `CustomTypeTagMap`. */
  readonly typeRules?: Readonly<Record<string, CustomRule>>
  /** Go's `SetFieldsRequiredByDefault`. */
  readonly fieldsRequiredByDefault?: boolean
  /** Go's `SetNilPtrAllowedByRequired`. */
  readonly nilPtrAllowedByRequired?: boolean
}

/** Options on top of others. Rules add up. */
export function combine(base: CreateOptions, more: CreateOptions): CreateOptions {
  requireOptions(more, ['rules', 'typeRules', 'fieldsRequiredByDefault', 'nilPtrAllowedByRequired'])
  const [rules, typeRules] = [
    { ...base.rules, ...more.rules },
    { ...base.typeRules, ...more.typeRules },
  ]
  return { ...base, ...more, rules, typeRules }
}

export const TAG = 'valid'

export const isPresence = (text: string): boolean => text === 'required' || text === 'optional'

/** Gives the validator that a Go program registers for an option. It replaces a built-in one. */
export type Registered = (option: Option) => Validator | undefined

function suppliedBy({ rules = {}, typeRules = {} }: CreateOptions): Map<string, Validator> {
  function stepFor(name: string, rule: CustomRule): (option: Option) => Recipe {
    if (isPresence(name) || !/^[^\s,~(!]+$/.test(name))
      throw new v.SchemaError(`${JSON.stringify(name)} cannot name a rule`)
    const named = new Named('rule', name, () => rule)
    return ({ param }) => call(goRule, name, named, ...(param ? [param] : []))
  }
  return new Map<string, Validator>([
    ...Object.entries(rules).map(([name, rule]) => [name, { onText: stepFor(name, rule) }] as const),
    ...Object.entries(typeRules).map(
      ([name, rule]) => [name, { onValue: stepFor(name, rule), isCustom: true }] as const,
    ),
  ])
}

export function govalidator(
  options: CreateOptions & { readonly keySource?: string } = {},
  hooks: Hooks & { readonly registered?: Registered } = {},
): TagDialect {
  const { fieldsRequiredByDefault: isRequiredByDefault = false, nilPtrAllowedByRequired: allowsNil = false } =
    options
  const supplied = suppliedBy(options)
  const validators = new Map([...builtInValidators(hooks), ...supplied])
  const ownShape = jsonShape(options)
  const tagOf = ({ tag }: FieldModel): string => tag.get(TAG) ?? ''

  function validatorOf(option: Option): Validator | undefined {
    const { name, text, isNegated, isIgnored, refuse } = option
    if (isIgnored) refuse('Go ignores this option, since it has a character that no option may have')
    const own = supplied.get(name) ?? hooks.registered?.(option)
    if (!own && /^(?:in|matches)\(/.test(name))
      refuse('this bracket is not closed: a comma or a ~ ends the option')
    const validator = own ?? (isPresence(text) ? undefined : lookUp('validator', validators, option, hooks))
    if (isNegated && (isPresence(text) || (validator && 'onValue' in validator && validator.isCustom)))
      refuse(`${name} cannot be negated`)
    return validator
  }

  function demandsOf(tag: string): Demands {
    const all = parseOptions(tag)
    const find = (word: string): Option | undefined => all.find(({ text }) => text === word)
    return {
      isTagged: tag !== '',
      required:
        find('required') ?? (isRequiredByDefault && !find('optional') ? { message: undefined } : undefined),
      isRequiredByDefault,
      allowsNil,
      uses: all.flatMap((option) => {
        const validator = validatorOf(option)
        return validator ? [[option, validator] as const] : []
      }),
    }
  }

  function read(tag: string): (type: GoType) => Recipe[] {
    if (tag === '-') return () => []
    const demands = demandsOf(tag)
    return (type) => {
      const { isProjected, type: judged } = subjectOf(type)
      if (!isProjected || judged.kind === 'slice') return stepsOf(type, demands)
      // Go would judge the type itself, of which only a projection is known.
      const asking = parseOptions(tag).find(({ text }) => text !== 'optional')
      return asking?.refuse(`${asking.name} does not apply to ${type.text}`) ?? []
    }
  }

  function planField({ field, type, shape }: FieldSite): FieldPlan {
    const tag = tagOf(field)
    if (tag === '-' || !isExported(field.name)) return { base: shape(type), steps: [] }
    return { base: withInnerRules(type, shape, tag !== ''), steps: read(tag)(type) }
  }

  function planEmbedding({ field, type }: FieldSite): EmbeddingPlan {
    const tag = tagOf(field)
    if (tag === '-' || !isExported(field.name)) return { rules: 'skip', steps: [] }
    const demands = demandsOf(tag)
    const reason = 'needs the embedded struct as one value: give the field a json name'
    const asking = parseOptions(tag).find(({ text }) => text !== 'optional')
    asking?.refuse(`${asking.name} ${reason}`)
    if (demands.required && (tag !== '' || type.kind !== 'pointer'))
      throw new v.SchemaError(
        `under fieldsRequiredByDefault, an embedded struct needs the tag ${TAG}:"optional"`,
      )
    return { rules: 'run', steps: tag === '' ? stepsOf(pointerTo(BOOL), demands) : [] }
  }

  return {
    typeOf: flatTypeOf,
    keyTag: options.keySource ?? 'json',
    shape: ownShape,
    disallowUnknownFields: options.disallowUnknownFields,
    onError: hooks.onError,
    hasRules: (field) => !['', '-'].includes(tagOf(field)),
    untagged: (type) => withInnerRules(type, ownShape, false),
    read,
    planField,
    planEmbedding,
  }
}
