// The text that a handler asks for by name, as one reader of its request.
import * as go from '../../../../../src/go/index.js'
import { BOOL, type GoType, sliceOf, STRING, type StructModel } from '../../../../go/model.js'
import { call } from '../../../../go/recipe.js'
import type { Handling, Parameter } from '../model.js'
import type { Reading, RequestSite } from './bindings.js'
import { guardChecks, unread } from './guards.js'
import { humaParameterOf } from './huma.js'

const TYPES = { first: STRING, all: sliceOf(STRING), presence: BOOL, file: BOOL }

function structOf(
  parameters: readonly Parameter[],
  name: string,
  types: readonly (GoType | undefined)[],
): GoType {
  const struct: StructModel = {
    name,
    fields: parameters.map(({ field, reads }, i) => ({
      name: field,
      type: () => types[i] ?? TYPES[reads],
      tag: new Map(),
      embedded: false,
    })),
  }
  return { kind: 'struct', text: name, model: () => struct }
}

/** `takesJson`: the body is JSON, so what may come in a form or in the query comes in the query. */
export function parameterReadings(
  { parameters, guards }: Handling,
  site: RequestSite,
  takesJson: boolean,
): Reading[] {
  if (parameters.length === 0) return []
  const { project, label, leave } = site
  const parsed = parameters.map(({ declared }) => declared && humaParameterOf(declared, site))
  const type = structOf(
    parameters,
    `${label}$Parameters`,
    parsed.map((each) => each?.type),
  )
  const checks = guards.map((guard) => guardChecks(project, guard, unread(type), 'json'))
  checks.flatMap(({ gaps }) => gaps).forEach(leave)
  const fields = parameters.map(
    ({ field, part, name, reads, parsedAs, orQuery }, i): [string, Omit<go.RequestParameter, 'parsed'>] => [
      field,
      {
        part: orQuery && takesJson ? 'query' : part,
        name,
        ...(orQuery && !takesJson && part === 'body' && { orQuery }),
        ...(reads !== 'first' && { reads }),
        ...(parsed[i] ? { parsed: parsed[i].recipe } : parsedAs && { parsedAs }),
      },
    ],
  )
  const inForm = fields.filter(([, { part }]) => part === 'body').map(([, { reads }]) => reads)
  return [
    {
      recipe: call(
        parsed.some(Boolean) ? go.humaParameters : go.requestParameters,
        Object.fromEntries(fields),
        ...checks.flatMap(({ steps }) => steps),
      ),
      bodies: inForm.length === 0 ? [] : [inForm.includes('file') ? 'multipart' : 'form'],
    },
  ]
}
