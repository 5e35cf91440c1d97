import { NULL, UNDEFINED } from '../../../core/constants.js'
import { nested } from '../../../core/context.js'
import { isolate, type Outcome } from '../../../core/isolate.js'
import type { Schema } from '../../../core/types.js'
import { typeFault } from '../../../core/wrong-type.js'
import { defOf, make } from '../../../define/schema.js'
import { NOTHING_READ, type Received, type RequestReader, requiredFault } from './reader.js'

/** What a handler does where binding has nothing to read, or fails. */
export interface BodyOptions {
  /** Without a body the request is `refused`, which is the default, the zero value is `judged`, or the checks are `skipped`. */
  readonly withoutBody?: 'refused' | 'judged' | 'skipped'
  /** The handler goes on where binding fails, so nothing is refused. */
  readonly lenient?: boolean
}

/** The options of `jsonBody`. */
export interface JsonBodyOptions extends BodyOptions {
  /** A form is not refused, since the handler reads that in another way. */
  readonly skipsForms?: boolean
}

export interface JsonReader extends RequestReader {
  readonly kind: 'json'
  readonly schema: Schema
  readonly skipsForms: boolean | undefined
  readonly withoutBody: BodyOptions['withoutBody']
}

/** The refusal of a body that is absent, or is written in a way that the handler does not read. */
export function bodyRefusal(
  { body, formType }: Received,
  withoutBody: BodyOptions['withoutBody'],
  takesForms = false,
): Outcome | undefined {
  const fault =
    body === undefined
      ? withoutBody === 'refused' && requiredFault()
      : formType && !takesForms && typeFault('json', 'JSON')
  return fault ? { ...NOTHING_READ, findings: [nested(['body'], fault)] } : undefined
}

/** For `endpointRequest`: a handler decodes a JSON body into the type that `schema` describes. */
export function jsonBody(
  schema: Schema,
  { withoutBody = 'refused', lenient, skipsForms }: JsonBodyOptions = {},
): RequestReader {
  const reader: JsonReader = {
    kind: 'json',
    parts: ['body'],
    isLenient: lenient,
    schema,
    withoutBody,
    skipsForms,
    judge: () => defOf(schema),
    wire: () => defOf(schema),
    open: (run) => (request, ctx) => {
      if (skipsForms && request.formType) return NOTHING_READ
      const refusal = bodyRefusal(request, withoutBody)
      if (refusal) return refusal
      if (request.body === undefined && withoutBody === 'skipped') return NOTHING_READ
      // A struct reads `null` as its zero value, and any other type reads no input so.
      const input = request.body === undefined && defOf(schema).kind === 'object' ? null : request.body
      const { value, findings, waiting } = isolate(run, input, ctx)
      return { value: { body: value }, findings: findings.map((each) => nested(['body'], each)), waiting }
    },
  }
  return reader
}

/** A field that a handler sets before it binds. It keeps this input's value where it is absent, or is `null` and cannot be nil. */
export const preset =
  (input: unknown) =>
  <S extends Schema>(schema: S): S => {
    const def = defOf(schema)
    const zero = { input, when: def.nil & NULL ? UNDEFINED : UNDEFINED | NULL }
    return make({ ...def, zero, meta: { ...def.meta, isPreset: true } })
  }
