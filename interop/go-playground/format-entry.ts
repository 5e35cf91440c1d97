import { len, SchemaError } from '../../src/index.js'
import { type GoType, isBytes, isCollection } from '../go/model.js'
import { call, type Call } from '../go/recipe.js'
import { passes, placeholder, type ValueRule } from '../go/rule-entry.js'
import type { RuleUse } from '../go/rule-use.js'

/** The kinds of Go value that some format judges. */
export type FormatType = 'string' | 'int' | 'uint' | 'float32' | 'float64' | 'bool' | 'bytes'

export interface FormatRule {
  /** The step for a type in `on`, or undefined when Go passes every value. A bad param is a SchemaError. */
  readonly step: (param: string, type: FormatType) => Call | undefined
  readonly on: readonly FormatType[]
  /** What Go does with any other kind. 'text': it judges reflect's placeholder, such as `<int Value>`. */
  readonly otherwise: 'text' | 'fail' | 'panic'
  /** Replaces `otherwise` for slices, arrays and maps, where Go asks for a length first. 'empty': only those pass. */
  readonly onCollections?: 'fail' | 'empty'
}

type Combinator = Call['combinator']

/** Go panics on any type but these. */
export function on(types: readonly FormatType[], combinator: Combinator, ...args: unknown[]): FormatRule {
  return { step: () => call(combinator, ...args), on: types, otherwise: 'panic' }
}

/** Go insists on a string. */
export function only(combinator: Combinator, ...args: unknown[]): FormatRule {
  return on(['string'], combinator, ...args)
}

/** Go takes whatever text reflect gives it. */
export function text(combinator: Combinator, ...args: unknown[]): FormatRule {
  return { ...only(combinator, ...args), otherwise: 'text' }
}

/** The text of some types, whose own values always pass. */
export function textOf(types: readonly FormatType[], combinator: Combinator): FormatRule {
  return {
    step: (_, type) => (type === 'string' ? call(combinator) : undefined),
    on: ['string', ...types],
    otherwise: 'text',
  }
}

function formatTypeOf(type: GoType, { on }: FormatRule): FormatType | undefined {
  if (type.kind === 'int') return type.integer.startsWith('int') ? 'int' : 'uint'
  if (type.kind === 'float64' && type.maybeInteger && !on.includes('float64')) return 'int'
  return isBytes(type)
    ? 'bytes'
    : (['string', 'bool', 'float32', 'float64'] as const).find((kind) => kind === type.kind)
}

/** Reports a combinator's objection to its argument at the rule's place in the tag. */
function atPlace<T>(use: RuleUse, build: () => T): T {
  try {
    return build()
  } catch (error) {
    if (error instanceof SchemaError) use.refuse(error.message)
    throw error
  }
}

export const formatEntry = (format: FormatRule): ValueRule => ({
  judge(use, type) {
    // What an `any` holds is not known beforehand, so it is no mistake that this may be a collection.
    if (format.onCollections === 'empty' && isCollection(type) && type.elem.kind === 'any')
      return call(len, 0)
    const formatType = formatTypeOf(type, format)
    if (!formatType || !format.on.includes(formatType)) return undefined
    return atPlace(use, () => format.step(use.param, formatType)) ?? true
  },
  otherwise(use, typeText) {
    if (format.onCollections === 'fail' && /^(?:\[|map\[)/.test(typeText)) return false
    if (format.otherwise !== 'text') return format.otherwise === 'fail' ? false : undefined
    const step = atPlace(use, () => format.step(use.param, 'string'))
    return !step || passes(step, placeholder(typeText))
  },
})

/** The entries of a table of formats. */
export const formatEntries = <Name extends string>(
  formats: Readonly<Record<Name, FormatRule>>,
): Record<Name, ValueRule> =>
  Object.fromEntries(
    Object.entries<FormatRule>(formats).map(([name, format]) => [name, formatEntry(format)]),
  ) as never
