import type { Issue } from '../../core/types.js'
import { ADDED_VARIANTS } from './additions.js'
import { plain } from './template.js'

/** What a message is made from. The rules inside `anyOf` and `not` have this much too. */
export type Summary = Pick<Issue, 'code' | 'params' | 'message'>

/** A param that only some uses of a rule have makes a variant of its own name. */
const VARIANT_PARAMS = ['options', 'repeated', 'field', 'version', 'length', 'lowercase', 'layout', 'schemes']

function variantsThenCode(
  code: string,
  variants: readonly (string | undefined)[],
  isOverride: boolean,
): string[] {
  const keys = variants.map((variant) => `${code}.${variant}`)
  return isOverride || !keys.some((key) => ADDED_VARIANTS.includes(key)) ? [...keys, code] : keys
}

/** The keys under which an issue's message may stand, the most specific first. */
export function keysOf({ code, params }: Summary, isOverride: boolean): string[] {
  const { missing, expected, reason, unit, rule, concealed, custom } = params
  // The locale's wording of the code would be wrong for a custom tag rule that replaces a built-in one.
  if (concealed || rule === code) {
    return [...(isOverride ? [code] : []), ...(custom ? [] : [concealed ? 'check' : 'customRule'])]
  }
  if (code === 'type') {
    if (missing) return ['type.missing', 'required']
    const variants = reason ? [`${plain(expected)}.${plain(reason)}`, plain(reason)] : [plain(expected)]
    return variantsThenCode(code, variants, isOverride)
  }
  if (code === 'not' && rule) return ['not.opposite', 'not.rule', code]
  const variants = unit ? [plain(unit)] : VARIANT_PARAMS.filter((name) => params[name] !== undefined)
  return variantsThenCode(code, variants, isOverride)
}

/**
 * A path as `fields` and `labels` may name it: in full, and with `*` for each index. The input chooses its keys, so
 * one that is longer than the `longest` name is not spelt out.
 */
export function pathKeysOf(path: Issue['path'], longest: number): string[] {
  const starred = path.map((key) => (typeof key === 'number' ? '*' : key))
  const length = starred.reduce((sum, key) => sum + key.length + 1, -1)
  return length > longest ? [] : [path.join('.'), starred.join('.')]
}
