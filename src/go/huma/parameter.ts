// How huma reads a parameter of the path, the query or the headers.
import { runnerOf } from '../../core/interpreter.js'
import { isolate } from '../../core/isolate.js'
import type { Schema } from '../../core/types.js'
import { defOf } from '../../define/schema.js'
import { nullable } from '../../schemas/optional.js'
import { UNREADABLE } from '../form/text.js'
import { integerFromText } from '../numbers.js'
import { withoutRules } from '../phases.js'
import type { ParsedParameter } from '../request/endpoint/parameters.js'
import { requiredFault } from '../request/endpoint/reader.js'
import { parseGoBool, parseGoFloat } from '../text.js'

/** The options of `humaParameter`. */
export interface HumaParameterOptions extends Pick<ParsedParameter, 'as' | 'list' | 'required'> {
  /** The text that stands for one that is absent or empty. */
  readonly default?: string
}

function valueOf(text: string, as: ParsedParameter['as']): unknown {
  if (as === 'text') return text
  if (as === 'bool') return parseGoBool(text) ?? UNREADABLE
  if (as === 'float') return parseGoFloat(text) ?? UNREADABLE
  const integer = integerFromText(text, as === 'int')
  return integer === undefined
    ? UNREADABLE
    : Number.isSafeInteger(Number(integer))
      ? Number(integer)
      : integer
}

/** For `requestParameters`: text that huma parses, and then holds to `schema`. Empty text is absent. */
export function humaParameter(schema: Schema, options: HumaParameterOptions): ParsedParameter {
  const { as, list, default: fallback = '' } = options
  const read = (values: readonly string[]): unknown => {
    const first = values[0] || fallback
    if (first === '') return undefined
    if (!list) return valueOf(first, as)
    return (list === 'joined' ? first.split(',') : values).map((text) => valueOf(text, as))
  }
  return {
    ...options,
    schema,
    bare: list ? nullable(withoutRules(schema)) : withoutRules(schema),
    zero: list ? null : as === 'text' ? '' : as === 'bool' ? false : 0,
    read,
    judge(values, ctx) {
      const input = read(values)
      if (input !== undefined) return isolate(runnerOf(defOf(schema)), input, ctx)
      return { value: undefined, findings: options.required ? [requiredFault()] : [], waiting: 0 }
    },
  }
}
