// The steps that only this dialect needs. Generated source calls them too.

import type { Def } from '../../src/core/description.js'
import { type Emptiness, emptyTest } from '../../src/steps/rules/emptiness.js'
import { itemDefOf } from '../../src/steps/rules/unique.js'
import { defOf, make } from '../../src/define/schema.js'
import { format, rule } from '../../src/define/rule.js'
import { compareStrings } from '../../src/go/std/encoding.js'
import { durationString } from '../../src/go/std/duration.js'
import { floatText } from '../../src/go/std/float-text.js'
import { projected, type TagStep } from '../../src/go/steps.js'
import type { Rule, Schema } from '../../src/index.js'

const onView =
  (view: (value: never) => unknown, steps: readonly TagStep[]): Rule<unknown> =>
  (schema: Schema) => {
    const def = defOf(schema)
    const viewed = make({ ...def, view: (value) => (value == null ? value : view(value as never)) })
    return make({ ...defOf(projected(...steps)(viewed)), view: def.view })
  }

/** @hidden Runs the steps on the digits of an integer. */
export const asDigits = (...steps: readonly TagStep[]): Rule<unknown> => onView(String, steps)

/** @hidden Runs the steps on a float as Go prints it. */
export const asFloatText = (bits: 32 | 64, ...steps: readonly TagStep[]): Rule<unknown> =>
  onView((value: number) => floatText(value, 'g', -1, bits), steps)

/** @hidden Runs the steps on a duration as Go prints it. */
export const asDurationText = (...steps: readonly TagStep[]): Rule<unknown> => onView(durationString, steps)

type Items = ArrayLike<unknown> | Readonly<Record<string, unknown>>

/** Go takes the values of a map in the order of their keys. */
function inOrder(items: Items): ArrayLike<unknown> {
  if (Array.isArray(items) || ArrayBuffer.isView(items)) return items as ArrayLike<unknown>
  const entries = Object.entries(items).sort(([a], [b]) => compareStrings(a, b))
  return entries.map(([, item]) => item)
}

/** @hidden Runs the steps on the first item of a list, or on the value of a map's least key. */
export const firstItem = (...steps: readonly TagStep[]): Rule<unknown> =>
  onView((items: Items) => inOrder(items)[0], steps)

/** Which of the empty values in a collection pass. */
export interface EmptyItems {
  /** How many collections are nested. */
  readonly depth: number
  /** What is empty at that depth. */
  readonly empty: Emptiness
  readonly allowsNil: boolean
  /** The first empty value uses the tag up, so the later ones fare otherwise. */
  readonly passes: 'first' | 'later'
}

/** @hidden Refuses the empty values that Go would, where that depends on their order. */
export const emptyItems = ({ depth, empty, allowsNil, passes }: EmptyItems): Rule<unknown> =>
  rule((def) => {
    let leaf: Def | undefined = def
    for (let level = 0; level < depth; level++) leaf &&= itemDefOf(leaf, true)
    const isEmpty = emptyTest(empty, leaf)
    /** For each empty value, whether it is a nil that is allowed. */
    function emptiesIn(value: unknown, left: number): boolean[] {
      if (left === 0) return isEmpty(value) ? [allowsNil && value == null] : []
      const items = Array.from(inOrder((value ?? []) as Items))
      return items.length === 0 ? [false] : items.flatMap((item) => emptiesIn(item, left - 1))
    }
    const test = (value: unknown): boolean =>
      emptiesIn(value, depth).every((isAllowed, i) => isAllowed || passes === (i === 0 ? 'first' : 'later'))
    return { code: 'check', message: 'is invalid', test }
  })

/** The locales have no words for these, and so name the rule. */
const OWN_CODES = /^(?:\w+width|imei|integer|range|rfc3339\w*)$/

/** @hidden A format that one of govalidator's functions decides. */
export const textFormat = (
  code: string,
  message: string,
  test: (text: string, params: string[]) => boolean,
  ...params: string[]
): Rule<string> =>
  format({
    code,
    message,
    params: OWN_CODES.test(code) ? { rule: code } : {},
    test: (text) => test(text, params),
  })
