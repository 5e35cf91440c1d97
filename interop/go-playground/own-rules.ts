import { type CustomRule, spellOut } from '../../src/go/custom-rule.js'
import * as go from '../../src/go/index.js'
import { SchemaError } from '../../src/index.js'
import { call, Named } from '../go/recipe.js'
import type { SiteRule } from '../go/rule-entry.js'
import type { Hooks } from '../go/rule-use.js'
import type { CreateOptions } from './dialect.js'
import { CONTROL_WORDS, parseItems } from './parse.js'
import type { Rulebook } from './rules.js'

function requireFreeName(role: string, name: string): void {
  const isReserved = [...CONTROL_WORDS, '-', 'required', 'isdefault', '0x2C', '0x7C'].includes(name)
  if (isReserved || !/^[^\s.[\],|=+()`~!@#$%^&*\\"/?<>{}]+$/.test(name)) {
    throw new SchemaError(
      `${JSON.stringify(name)} cannot name ${role}: Go reserves that word, or a character in it`,
    )
  }
}

function customEntry(name: string, rule: CustomRule): SiteRule {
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

/** The rulebook with the rules that a Go program registers, and the rules and aliases of the options. */
export function withOwnRules(
  builtIn: Rulebook,
  options: CreateOptions,
  { onUnknownRule, entries = new Map() }: Hooks,
): Rulebook {
  const rules = new Map([...builtIn.rules, ...entries])
  for (const [name, rule] of Object.entries(options.rules ?? {})) {
    requireFreeName('a rule', name)
    rules.set(name, customEntry(name, rule))
  }
  const aliases = new Map([...builtIn.aliases].filter(([name]) => !entries.has(name)))
  for (const [name, text] of Object.entries(options.aliases ?? {})) {
    requireFreeName('an alias', name)
    if (typeof text !== 'string' || text === '')
      throw new SchemaError(`the alias ${name} needs a list of rules`)
    aliases.set(name, text)
  }
  const rulebook = { ...builtIn, rules, aliases, onUnknown: onUnknownRule }
  // A cycle or an unknown rule in an alias is a mistake even while no tag uses it.
  for (const name of Object.keys(options.aliases ?? {})) parseItems(name, rulebook)
  return rulebook
}
