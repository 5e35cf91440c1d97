import { type Finding, nested } from '../../../core/context.js'
import type { Def } from '../../../core/description.js'
import { isolate } from '../../../core/isolate.js'
import type { Schema } from '../../../core/types.js'
import { setOwn } from '../../../core/value-type.js'
import { type AnyStep, applySteps, defOf, make } from '../../../define/schema.js'
import { array } from '../../../schemas/array.js'
import { object } from '../../../schemas/object.js'
import { nullable } from '../../../schemas/optional.js'
import { boolean, string } from '../../../schemas/primitives.js'
import { isFile } from '../../file.js'
import type { Source } from '../../form/source.js'
import type { ByKey } from '../../object.js'
import { PARTS, type RequestPart } from '../fields.js'
import { exactLookup, headerLookup } from '../sources.js'
import { textWire } from './wire.js'
import { type Received, type RequestReader, underPart } from './reader.js'

/** How huma parses and judges a parameter before the handler gets it. Only `humaParameter` makes one. */
export interface ParsedParameter {
  readonly as: 'text' | 'int' | 'uint' | 'float' | 'bool'
  /** Its items are `joined` by commas, or its name is `repeated`. */
  readonly list?: 'joined' | 'repeated'
  readonly required?: boolean
  readonly schema: Schema
  /** What the handler gets of one that is absent. */
  readonly zero: unknown
  /** Gives the input of `schema`, or nothing for a parameter that counts as absent. */
  read(values: readonly string[]): unknown
}

/** Text that a handler asks for by name, as with `c.Query("page")`. */
export interface RequestParameter {
  /** That of a `body` is in a form. */
  readonly part: RequestPart
  readonly name: string
  /** In place of its first value, the handler reads `all`, or asks for the `presence` of a value or of a `file`. */
  readonly reads?: 'all' | 'presence' | 'file'
  /** A field that the form lacks is taken from the query, as by `FormValue`. */
  readonly orQuery?: boolean
  /** What the handler parses it as. Only a guard refuses other text. */
  readonly parsedAs?: 'integer' | 'number' | 'boolean' | 'uuid'
  /** Only for `humaParameters`. */
  readonly parsed?: ParsedParameter
}

export interface ParametersReader extends RequestReader {
  readonly kind: 'parameters'
  readonly parameters: readonly (readonly [field: string, parameter: RequestParameter])[]
  readonly struct: Def
}

export const fieldSchema = ({ reads }: RequestParameter): Schema =>
  reads === undefined ? string() : reads === 'all' ? nullable(array(string())) : boolean()

/** What a handler gets of the values that a parameter has. */
function fieldValue({ reads }: RequestParameter, values: readonly unknown[]): unknown {
  if (reads === undefined) return values[0] ?? ''
  return reads !== 'all' ? values.length > 0 : values.length > 0 ? values : null
}

/** Whether the handler reads every value of a parameter's name, there or elsewhere. */
export const readsAll = (
  parameters: ParametersReader['parameters'],
  { part, name }: RequestParameter,
): boolean => parameters.some(([, each]) => each.part === part && each.name === name && each.reads === 'all')

function sourceIn(request: Received, part: RequestPart): Source {
  const input = part !== 'body' ? request[part] : request.formType ? (request.body as object) : {}
  return (part === 'headers' ? headerLookup : exactLookup)([input])
}

/** Whether a guard refuses a request without this parameter, whatever else the request has. */
export function isDueParameter({ parameters, struct }: ParametersReader, given: RequestParameter): boolean {
  if (given.parsed?.required) return true
  const absent = parameters
    .filter(([, { part, name }]) => part === given.part && name === given.name)
    .map(([field, each]) => [
      field,
      each.parsed ? (each.parsed.read([]) ?? each.parsed.zero) : fieldValue(each, []),
    ])
  const fields = Object.fromEntries(absent) as object
  const result = make<Schema>(struct).decode(fields)
  // The other fields have no value, which silences the guards that read them.
  return result._tag === 'Left' && result.left.some(({ code }) => code !== 'type')
}

/** For `endpointRequest`: the text that a handler asks for by name. The guards get an object of these fields. */
export function requestParameters(fields: ByKey<RequestParameter>, ...guards: AnyStep[]): RequestReader {
  const parameters = Object.entries<RequestParameter>(fields)
  const byField = new Map(parameters)
  const struct = defOf(
    applySteps(
      object(Object.fromEntries(parameters.map(([field, each]) => [field, fieldSchema(each)]))),
      guards,
    ),
  )
  const parts = PARTS.filter((part) => parameters.some(([, each]) => each.part === part))
  const reader: ParametersReader = {
    kind: 'parameters',
    parts,
    parameters,
    struct,
    judge: () => struct,
    wire: (part) =>
      textWire(
        parameters
          .filter(([, each]) => each.part === part)
          .map(([, { name, reads }]) => [
            name,
            {
              as: reads === 'file' ? 'file' : 'text',
              ...(readsAll(parameters, { part, name }) && { list: true }),
            },
          ]),
      ),
    open: (run, only) => (request, ctx) => {
      const read = only ? [only] : parts
      const input: Record<string, unknown> = {}
      const query = sourceIn(request, 'query')
      const value = read.map((part) => {
        const [source, sent] = [sourceIn(request, part), {}]
        for (const [field, parameter] of parameters.filter(([, each]) => each.part === part)) {
          const { name, reads, orQuery } = parameter
          const [own, queried] = [source(name), orQuery ? query(name) : []]
          // Go reads the query after a URL-encoded form, and before a multipart one.
          const given = request.formType === 'multipart' ? [...queried, ...own] : [...own, ...queried]
          const values = given.filter((each) => isFile(each) === (reads === 'file'))
          setOwn(input, field, fieldValue(parameter, values))
          if (values.length > 0) setOwn(sent, name, readsAll(parameters, parameter) ? values : values[0])
        }
        return [part, sent]
      })
      // A field of another part has no value here, which silences the guards that read it.
      const { findings, waiting } = isolate(run, input, ctx, Infinity)
      const placed = findings.flatMap((finding): Finding[] => {
        const parameter = 'key' in finding ? byField.get(`${finding.key}`) : undefined
        if (!parameter || !('key' in finding))
          return [underPart(read.length > 1 ? undefined : read[0], finding)]
        return read.includes(parameter.part) ? [nested([parameter.part, parameter.name], finding.inner)] : []
      })
      return { value: Object.fromEntries(value), findings: placed, waiting }
    },
  }
  return reader
}
