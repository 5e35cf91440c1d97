import { parseGoFloat } from '../../../src/go/text.js'
import { comparisonRules } from '../../go/comparison-rules.js'
import { fieldFinder } from '../../go/field-path.js'
import { type GoType, isCollection, pointee } from '../../go/model.js'
import type { Judgement, SiteRule, ValueRule } from '../../go/rule-entry.js'
import type { RuleUse } from '../../go/rule-use.js'
import type { Changes } from './pinned.js'

type Outcome = keyof typeof comparisonRules | boolean

/**
 * A float32 was compared with its param read as a float64, so `max=0.1` refused 0.1. Where the nearest float32 lies
 * `above` the param, or `below` it, another rule on that float32 says the same.
 */
function widened(above: Outcome, below: Outcome): Changes[string] {
  const judge = (newest: ValueRule, use: RuleUse, type: GoType): Judgement | undefined => {
    const limit = type.kind === 'float32' ? parseGoFloat(use.param) : undefined
    if (!limit || Math.fround(limit) === limit) return newest.judge(use, type)
    if (!Number.isFinite(Math.fround(limit))) return newest.judge(use, { kind: 'float64', text: type.text })
    const outcome = Math.fround(limit) > limit ? above : below
    return typeof outcome === 'boolean' ? outcome : comparisonRules[outcome].judge(use, type)
  }
  return ['10.15.1', (_, newest) => ({ judge: (use, type) => judge(newest as ValueRule, use, type) })]
}

/** Whether `unique=Field` may meet a nil pointer in that field. */
function mayMeetNil(use: RuleUse, type: GoType): boolean {
  const item = isCollection(type) && type.kind !== 'map' && use.param !== '' ? pointee(type.elem) : undefined
  const struct = item?.kind === 'struct' && item.schema ? item.model() : undefined
  const find = struct && fieldFinder(struct, [], struct.dialect?.keyTag ?? 'json')
  return find?.(use.param, use.refuse).type?.kind === 'pointer'
}

export const valueChanges = (): Changes => ({
  min: widened('gte', 'gt'),
  gte: widened('gte', 'gt'),
  gt: widened('gte', 'gt'),
  max: widened('lt', 'lte'),
  lte: widened('lt', 'lte'),
  lt: widened('lt', 'lte'),
  eq: widened(false, false),
  len: widened(false, false),
  ne: widened(true, true),
  unique: [
    '10.30.2',
    ({ warn }, newest) => ({
      atSite(use, site) {
        if (mayMeetNil(use, site.subject.type)) warn(use, `lets several items have a nil ${use.param}`)
        return (newest as SiteRule).atSite(use, site)
      },
    }),
  ],
})
