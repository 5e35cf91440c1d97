import type { Issue } from '../core/types.js'

/** What a message is made from. The rules inside `anyOf` and `not` have this much too. */
export type Summary = Pick<Issue, 'code' | 'params' | 'message'>

/** A param that only some uses of a rule have makes a variant of its own name. */
const VARIANT_PARAMS = ['options', 'field', 'version', 'length']

/** The keys under which an issue's message may stand, the most specific first. */
export function keysOf({ code, params }: Summary): string[] {
  const { missing, expected, reason, unit } = params
  if (code === 'type') {
    if (missing) return ['type.missing', 'required']
    const variants = reason ? [`${expected}.${reason}`, reason] : [expected]
    return [...variants.map((variant) => `type.${variant}`), code]
  }
  if (code === 'not' && params.rule) return ['not.opposite', 'not.rule', code]
  const variants = unit ? [unit] : VARIANT_PARAMS.filter((name) => params[name] !== undefined)
  return [...variants.map((variant) => `${code}.${variant}`), code]
}

/** A path as `fields` and `labels` may name it: in full, and with `*` for each index. */
export const pathKeysOf = (path: Issue['path']): string[] => [
  path.join('.'),
  path.map((key) => (typeof key === 'number' ? '*' : key)).join('.'),
]
