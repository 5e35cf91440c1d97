import * as go from '../../../src/go/index.js'
import { parseGoBool, parseGoFloat } from '../../../src/go/text.js'
import * as v from '../../../src/index.js'
import { call, type Call } from '../../go/recipe.js'
import type { SiteRule } from '../../go/rule-entry.js'
import { emptinessOf, subjectOf } from '../../go/subject.js'
import { clausesOf, matcherFor, onValues } from '../presence-rules.js'
import type { Changes, Pinned } from './pinned.js'

const matcherAt =
  ({ isBefore, warn, lacks }: Pinned): typeof matcherFor =>
  (use, name, other, text) => {
    const { type, nil } = other.type ? subjectOf(other.type) : { type: undefined, nil: undefined }
    const flag = parseGoBool(text)
    if (!type && text === 'nil' && isBefore('10.27.0'))
      warn(use, `does not match nil with every type, and that of ${name} is not known`)
    if (nil === 'collection' && text === 'nil' && isBefore('10.27.0'))
      use.refuse(lacks('cannot compare a slice or a map with nil', '10.27.0'))
    if (!isBefore('10.22.1')) return matcherFor(use, name, other, text)

    if (nil === 'pointer' && text === 'nil')
      return type?.kind === 'string' ? text : call(go.goEquals, text, { nil: 'never' })
    if (type?.kind === 'bool')
      return (
        flag ??
        use.refuse(`${use.name} compares ${name} with ${JSON.stringify(text)}, which is not true or false`)
      )
    if ((!type || type.kind === 'any') && flag === true && text !== 'true')
      warn(use, `takes ${text} for true, should ${name} hold a bool`)
    const number = type?.kind === 'float32' && isBefore('10.15.1') ? parseGoFloat(text) : undefined
    // Read with 64 bits, most decimals equal no float32.
    return number !== undefined && Math.fround(number) !== number
      ? call(go.goEquals, 'nan', { nil: 'never' })
      : matcherFor(use, name, other, text)
  }

const readAt =
  (pinned: Pinned): typeof clausesOf =>
  (use, find) =>
    clausesOf(use, find, matcherAt(pinned))

/** Whether a param that is taken whole cannot name a field. Only a map's key may hold a space or a quote. */
export const namesNoField = (param: string): boolean => /[\s']/.test(param.trim().replace(/\[[^\]]*\]/g, ''))

/** These read their whole param as one name. A field that does not exist is empty, so then they always apply. */
const onOneField =
  (always: Call['combinator']): Changes[string][1] =>
  (_, newest) => ({
    ...newest,
    atSite: (use, site) =>
      namesNoField(use.param)
        ? call(always, emptinessOf(site.subject))
        : (newest as SiteRule).atSite(use, site),
  })

export const conditionChanges = (): Changes => ({
  skip_unless: ['10.27.0', (pinned) => onValues(v.requiredIf, 'all', true, readAt(pinned))],
  required_unless: ['10.27.0', (pinned) => onValues(v.requiredUnless, 'any', true, readAt(pinned))],
  excluded_if: ['10.27.0', (pinned) => onValues(v.excludedIf, 'all', false, readAt(pinned))],
  required_without: ['10.27.0', onOneField(v.required)],
  // It could name a field twice.
  required_if: ['10.28.0', (pinned) => onValues(v.requiredIf, 'all', true, readAt(pinned))],
  // Every pair had to match.
  excluded_unless: ['10.29.0', (pinned) => onValues(v.excludedUnless, 'all', false, readAt(pinned), v.allOf)],
  excluded_without: ['10.30.6', onOneField(v.excluded)],
})
