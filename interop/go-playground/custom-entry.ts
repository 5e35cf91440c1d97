import { type CustomRule, spellOut } from '../../src/go/custom-rule.js'
import * as go from '../../src/go/index.js'
import { call, Named } from '../go/recipe.js'
import type { SiteRule } from '../go/rule-entry.js'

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
