import { concealed, goTrim } from '../../src/go/library/index.js'
import { type CustomRule, spellOut } from '../../src/go/custom-rule.js'
import * as go from '../../src/go/index.js'
import * as v from '../../src/index.js'
import type { Hooks } from '../go/rule-use.js'
import type { RuleUse } from '../go/rule-use.js'
import type { RuleEntry } from '../go/rule-entry.js'
import { jsonShape, type Shape } from '../go/json-shape.js'
import { BOOL, type FieldModel, type GoType, isCollection, pointee, pointerTo } from '../go/model.js'
import { call, piped, type Recipe } from '../go/recipe.js'
import type { EmbeddingPlan, FieldPlan, FieldSite } from '../go/struct-recipe.js'
import { subjectOf } from '../go/subject.js'
import { flatTypeOf } from '../go/flat-dialect.js'
import type { TagDialect } from '../go/functions.js'
import { customEntry, lookUp, onSubject, reported, ruleStep } from '../go/flat-rules.js'
import { builtInFilters, customFilter } from './filters.js'
import { type CreateOptions, requireFreeName } from './options.js'
import { allowsZero, parseCalls, parseTriggers } from './parse.js'
import { builtInValidators } from './validators.js'

function customValidator(name: string, rule: CustomRule, exposesName = false): RuleEntry {
  const entry = customEntry(name, rule)
  const spelt = spellOut(name, rule)
  const hasOwnWords = 'step' in spelt || spelt.message !== undefined
  return exposesName || hasOwnWords
    ? entry
    : { atSite: (use, site) => call(concealed, entry.atSite(use, site)) }
}

/** The schema of a type in which every string is trimmed. */
function trimmed(type: GoType, shape: Shape, withRules: boolean): Recipe {
  const target = pointee(type)
  const item = isCollection(target) ? trimmed(target.elem, shape, false) : undefined
  return piped(shape(type, { withRules, item }), target.kind === 'string' ? [call(goTrim)] : [])
}

export function structValidator(options: CreateOptions = {}, hooks: Hooks = {}): TagDialect {
  const { tagName = 'validator', filterTag = 'filter', triggerTag = 'trigger' } = options
  const { flagsTag = 'flags', labelTag = 'label', messageTag = 'message' } = options
  const [validators, filters] = [builtInValidators(options.exposeEnumValues), builtInFilters()]
  for (const [name, rule] of Object.entries(options.rules ?? {})) {
    requireFreeName('validator', name, validators.has(name), options)
    validators.set(name, customValidator(name, rule, options.exposeValidatorNames))
  }
  for (const [name, filter] of Object.entries(options.filters ?? {})) {
    requireFreeName('filter', name, filters.has(name), options)
    filters.set(name, customFilter(name, filter))
  }

  const ownShape = jsonShape(options)
  const baseOf = (type: GoType, shape: Shape, withRules: boolean): Recipe =>
    options.autoTrim ? trimmed(type, shape, withRules) : shape(type, { withRules })

  function validatorSteps(uses: readonly RuleUse[], type: GoType, message?: string): Recipe[] {
    const subject = subjectOf(type)
    const steps = uses.flatMap((use) => {
      const entry = lookUp('validator', validators, use, hooks)
      // A nil pointer is an optional value, and a nil slice or map one without items.
      const step = entry && ruleStep(entry, use, subject, subject.nil === 'collection')
      return step ? [reported(step, use.name, message, Object.hasOwn(options.rules ?? {}, use.name))] : []
    })
    return onSubject(subject, steps)
  }

  /** A field's validators, then its filters, then `inner`, all behind its flags and triggers. */
  function fieldSteps({ tag }: FieldModel, type: GoType, inner: readonly Recipe[] = []): Recipe[] {
    const subject = subjectOf(type)
    const own = [
      ...validatorSteps(parseCalls(tag.get(tagName) ?? ''), type, tag.get(messageTag)),
      ...parseCalls(tag.get(filterTag) ?? '').flatMap(
        (use) => lookUp('filter', filters, use, hooks)?.(use, subject) ?? [],
      ),
      ...inner,
    ]
    const skipsZero = allowsZero(tag.get(flagsTag) ?? '')
    if (own.length === 0) return own
    const empty = subject.nil === 'interface' ? 'nil' : 'zero'
    const steps = skipsZero ? [call(v.omitEmpty, { empty }), ...own] : own
    const triggers = parseTriggers(tag.get(triggerTag))
    return triggers ? [call(v.on, triggers, ...steps)] : steps
  }

  function planField({ field, type, shape }: FieldSite): FieldPlan {
    const target = pointee(type)
    const isGated = field.tag.has(triggerTag) || field.tag.has(flagsTag)
    const inner =
      isGated && target.kind === 'struct' && target.schema ? [call(go.rulesOf, target.schema)] : []
    const label = field.tag.get(labelTag)
    return {
      base: baseOf(type, shape, inner.length === 0),
      steps: fieldSteps(field, type, inner),
      annotations: label ? [call(v.label, label)] : [],
    }
  }

  function planEmbedding({ field, type }: FieldSite): EmbeddingPlan {
    const uses = [tagName, filterTag].flatMap((key) => parseCalls(field.tag.get(key) ?? ''))
    uses
      .find(({ name }) => name !== 'required')
      ?.refuse('this needs the embedded struct as one value: give the field a json name')
    return { rules: 'run', steps: type.kind === 'pointer' ? fieldSteps(field, pointerTo(BOOL)) : [] }
  }

  return {
    typeOf: flatTypeOf,
    keyTag: 'json',
    shape: ownShape,
    disallowUnknownFields: options.disallowUnknownFields,
    onError: hooks.onError,
    structSteps: [call(v.withOptions, { errors: options.stopOnFirstError ? 'first' : 'all' })],
    hasRules: ({ tag }) => Boolean(tag.get(tagName) || tag.get(filterTag)),
    untagged: (type) => baseOf(type, ownShape, true),
    read(text) {
      const uses = parseCalls(text)
      return (type) => validatorSteps(uses, type)
    },
    planField,
    planEmbedding,
  }
}
