import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import type { Def } from '../../src/core/description.js'
import { SchemaError } from '../../src/core/schema-error.js'
import { defOf } from '../../src/define/schema.js'
import type { DecodeOptions, InputOf, Issue, Schema, TypeOf } from '../../src/core/types.js'
import { codec } from '../../src/steps/filters/convert.js'
import { encode, isOutputOf } from '../../src/run/encode.js'
import { report } from '../../src/messages/reporters/report.js'
import { unknown } from '../../src/schemas/primitives.js'
import { type Failure, issuesOf, origins, type Path, valueAt, worded } from './issues.js'

/** The options of `toType`: those of `decode`, and a name. */
export interface TypeOptions extends DecodeOptions {
  /** The codec's name in io-ts. Default: the schema's label, or else its kind. */
  readonly name?: string
}

/** A union or an intersection adds the index of its member to the context, and stays on the same value. */
function pathOf(context: t.Context): Path {
  return context.flatMap(({ key, actual }, i): Path => {
    const parent = context[i - 1]
    if (!parent) return []
    if (!/^\d+$/.test(key)) return [key]
    if (Object.is(actual, parent.actual)) return []
    return [Array.isArray(parent.actual) ? Number(key) : key]
  })
}

function errorOf(issue: Issue, input: unknown, outer: t.Context): t.ValidationError {
  const context = [...outer]
  let value = input
  for (const key of issue.path) {
    value = valueAt(value, key)
    context.push({ key: String(key), type: t.unknown, actual: value })
  }
  // PathReporter prints a message as it is, so the message has to say where.
  const whole = { ...issue, path: [...pathOf(outer), ...issue.path] }
  const error = { value, context, message: report([whole]) }
  origins.set(error, whole)
  return error
}

const nameOf = ({ label, kind, keys }: Def): string => label ?? (keys ? `{ ${keys.join(', ')} }` : kind)

/**
 * The schema as a `t.Type`. Its `is` recognises outputs. Its `encode` is tagpipe's, and so throws a `SchemaError` for a
 * schema with `map` or `chain`. An issue that crosses into io-ts and back keeps its code and params.
 */
export function toType<S extends Schema>(
  schema: S,
  { name, ...options }: TypeOptions = {},
): t.Type<TypeOf<S>, InputOf<S>, unknown> {
  const def = defOf(schema)
  // Made on first use: a schema without a way back still decodes, and a recursive one may not be complete yet.
  let encoder: ((value: TypeOf<S>) => InputOf<S>) | undefined
  return new t.Type(
    name ?? nameOf(def),
    (value): value is TypeOf<S> => isOutputOf(def, value),
    (input, context) => {
      const result = schema.decode(input, options)
      return E.isRight(result)
        ? result
        : t.failures(result.left.map((issue) => errorOf(issue, input, context)))
    },
    (value) => (encoder ??= encode(schema))(value),
  )
}

function failureOf(error: t.ValidationError): Failure {
  const origin = origins.get(error)
  if (origin) return origin
  const path = pathOf(error.context)
  if (error.message !== undefined) return worded(path, error.message)
  return { path, expected: error.context.at(-1)?.type.name ?? 'valid', missing: error.value === undefined }
}

/** An io-ts codec as a schema. Its errors become issues with their nested paths, and `encode` uses its own. */
export function fromType<A, O>(type: t.Type<A, O, unknown>): Schema<A, O> {
  if (typeof type?.validate !== 'function' || typeof type.encode !== 'function') {
    throw new SchemaError('fromType needs an io-ts codec; for one from io-ts/Decoder use fromDecoder')
  }
  const toIssues = E.mapLeft((errors: t.Errors) => issuesOf(errors.map(failureOf)))
  const step = codec<unknown, A>((input) => toIssues(type.decode(input)), type.encode, type.is)
  return step(unknown()) as Schema<A, O>
}
