// How huma reads the parameters of the path, the query and the headers.
import { type Finding, nested } from '../../core/context.js'
import type { Input, Run } from '../../core/description.js'
import { runnerOf } from '../../core/interpreter.js'
import { isolate } from '../../core/isolate.js'
import type { Schema } from '../../core/types.js'
import { setOwn } from '../../core/value-type.js'
import { type AnyStep, applySteps, defOf } from '../../define/schema.js'
import { object } from '../../schemas/object.js'
import { nullable } from '../../schemas/optional.js'
import type { FormBinding } from '../form/binding.js'
import { isMultiValued } from '../form/source.js'
import { UNREADABLE } from '../form/text.js'
import { integerFromText } from '../numbers.js'
import type { ByKey } from '../object.js'
import { withoutRules } from '../phases.js'
import {
  fieldSchema,
  type ParametersReader,
  type ParsedParameter,
  type RequestParameter,
  requestParameters,
} from '../request/endpoint/parameters.js'
import { type RequestReader, requiredFault } from '../request/endpoint/reader.js'
import { textWire } from '../request/endpoint/wire.js'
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
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : (integer ?? UNREADABLE)
}

/** For `humaParameters`: text that huma parses, and then holds to `schema`. Empty text is absent. */
export function humaParameter(schema: Schema, options: HumaParameterOptions): ParsedParameter {
  const { as, list, default: fallback = '' } = options
  return {
    ...options,
    schema,
    zero: list ? null : as === 'text' ? '' : as === 'bool' ? false : 0,
    read(values) {
      const first = values[0] || fallback
      if (first === '') return undefined
      if (!list) return valueOf(first, as)
      return (list === 'joined' ? first.split(',') : values).map((text) => valueOf(text, as))
    },
  }
}

function join(items: readonly unknown[]): [string] {
  if (items.some((item) => String(item).includes(','))) throw new TypeError('has an item with a comma')
  return [items.join()]
}

const bindingOf = ({ parsed }: RequestParameter): FormBinding => ({
  as: 'text',
  ...(parsed?.list && { list: true }),
  ...(parsed?.list === 'joined' && { separator: ',', join }),
})

/** The schema of what a guard gets. */
const guardedSchema = (parameter: RequestParameter, { parsed } = parameter): Schema =>
  parsed
    ? parsed.list
      ? nullable(withoutRules(parsed.schema))
      : withoutRules(parsed.schema)
    : fieldSchema(parameter)

const isAt = (finding: Finding, { part, name }: RequestParameter): boolean =>
  'key' in finding && finding.key === part && 'key' in finding.inner && finding.inner.key === name

/** `requestParameters`, of which huma has `parsed` some. The guards get those as Go values. */
export function humaParameters(fields: ByKey<RequestParameter>, ...guards: AnyStep[]): RequestReader {
  const parameters = Object.entries<RequestParameter>(fields)
  const mapped = <T>(change: (parameter: RequestParameter) => T): Record<string, T> =>
    Object.fromEntries(parameters.map(([field, each]) => [field, change(each)]))
  const texts = requestParameters(mapped((each) => (each.parsed ? { ...each, reads: 'all' } : each)))
  const struct = defOf(applySteps(object(mapped((each) => guardedSchema(each))), guards))
  const reader: ParametersReader = {
    ...(texts as ParametersReader),
    parameters,
    struct,
    judge: () => struct,
    wire: (part) =>
      textWire(parameters.flatMap(([, each]) => (each.part === part ? [[each.name, bindingOf(each)]] : []))),
    open: (run, only) => (request, ctx) => {
      const judged: [RequestParameter, value: unknown, readonly Finding[]][] = []
      const parseAndRun: Run = (given, inner) => {
        const input = { ...(given as Input) }
        for (const [field, parameter] of parameters) {
          const { parsed, part } = parameter
          if (!parsed || (only ?? part) !== part) continue
          const all = (input[field] ?? []) as string[]
          // A client joins the items of an object's list.
          const sent = parsed.read(
            parsed.list === 'joined' && !isMultiValued(request[part]) ? [all.join()] : all,
          )
          const { value, findings } =
            sent === undefined
              ? { value: sent, findings: parsed.required ? [requiredFault()] : [] }
              : isolate(runnerOf(defOf(parsed.schema)), sent, inner)
          judged.push([parameter, value, findings])
          // A field without a value silences the guards that read it.
          input[field] = findings.length > 0 ? undefined : (value ?? parsed.zero)
        }
        return run(input, inner)
      }
      const outcome = texts.open(parseAndRun, only)(request, ctx)
      const parts = outcome.value as Record<string, Record<string, unknown>>
      for (const [{ part, name }, value] of judged)
        if (value === undefined) delete parts[part]![name]
        else setOwn(parts[part]!, name, value)
      const refused = judged.filter(([, , findings]) => findings.length > 0)
      const findings = [
        ...refused.flatMap(([{ part, name }, , own]) => own.map((each) => nested([part, name], each))),
        ...outcome.findings.filter((each) => !refused.some(([parameter]) => isAt(each, parameter))),
      ]
      return { ...outcome, findings }
    },
  }
  return reader
}
