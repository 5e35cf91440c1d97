import { type CustomFilter, goFilter, goTrim, spellOutFilter } from '../../src/go/library/filters.js'
import * as v from '../../src/index.js'
import type { RuleUse } from '../go/rule-use.js'
import { call, Named, type Recipe } from '../go/recipe.js'
import type { Subject } from '../go/subject.js'
import { requireNoArguments } from './validators.js'

export type FilterEntry = (use: RuleUse, subject: Subject) => Recipe

function requireText(use: RuleUse, { type }: Subject): void {
  requireNoArguments(use)
  if (type.kind !== 'string') use.refuse(`${use.name} does not apply to ${type.text}`)
}

const trim: FilterEntry = (use, subject) => {
  requireText(use, subject)
  return call(goTrim)
}

const nullIfEmpty: FilterEntry = (use, subject) => {
  requireText(use, subject)
  if (!subject.nil) use.refuse(`${use.name} needs a pointer, and ${subject.declared.text} cannot be nil`)
  return call(v.nullIfEmpty)
}

export const builtInFilters = (): Map<string, FilterEntry> =>
  new Map(Object.entries({ trim, null_if_empty: nullIfEmpty }))

export function customFilter(name: string, filter: CustomFilter): FilterEntry {
  spellOutFilter(name, filter)
  const named = new Named('rule', name, () => filter)
  return ({ param }) => call(goFilter, name, named, ...(param ? [param] : []))
}
