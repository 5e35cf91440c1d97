import * as v from 'tagpipe'
import { parseJson } from 'tagpipe/go'
import { create, fiber, fieldErrors, requestParts } from 'tagpipe/go-playground'
import type { Field } from '../go-playground/question.js'

/** An entry of `multipart` with a third item is a file of that name. */
export interface Request {
  path?: Record<string, string>
  query?: string
  headers?: Record<string, string>
  json?: string
  form?: string
  multipart?: string[][]
}

/** One of each minor version that binds in its own way. The oracle's go.mod has the newest. */
export const OLDER_GINS = ['v1.9.1', 'v1.10.1', 'v1.11.0']

/** What the oracle is asked: a type of oracle/service, or structs of which the last is bound. */
export interface Question {
  type?: string
  structs?: { name: string; fields: Field[] }[]
  binder: 'gin' | 'echo4' | 'echo5' | 'fiber2' | 'fiber3'
  /** fiber's `EnableSplittingOnParsers`. */
  splitsCommas?: boolean
  ginVersion?: string | undefined
  /** Those that the handler binds beside the body. */
  parts: string[]
  requests: Request[]
}

/** Without a `value`, the binder refused the request. A failure is [namespace, tag, actual tag, param]. */
export interface Answer {
  failures?: string[][]
  value?: unknown
  marshal?: string
  panic?: boolean
}

export const binderOf = ({ binder, splitsCommas }: Question) =>
  binder.startsWith('fiber')
    ? fiber(binder === 'fiber2' ? 2 : 3, { splitsCommas })
    : binder === 'gin'
      ? 'gin'
      : 'echo'

export function structOf({ structs }: Question): v.Schema {
  const { struct } = create({ int: 'exact' })
  const types = {}
  for (const { name, fields } of structs!) {
    const specs = Object.fromEntries(fields.map(([field, ...spec]) => [field, spec]))
    types[name] = struct(specs, { types: { ...types } })
  }
  return types[structs!.at(-1)!.name]
}

export const partsOf = (question: Question) =>
  requestParts(structOf(question), { binder: binderOf(question), ginVersion: question.ginVersion })

function formData(entries: string[][]): FormData {
  const form = new FormData()
  for (const [name, text, file] of entries)
    form.append(name, file === undefined ? text : new File([text], file))
  return form
}

export const inputOf = ({ path, query, headers, json, form, multipart }: Request) => ({
  path,
  query: query === undefined ? undefined : new URLSearchParams(query),
  headers,
  body:
    json !== undefined
      ? parseJson(json)
      : form !== undefined
        ? new URLSearchParams(form)
        : multipart && formData(multipart),
})

/** A verdict in one spelling. The root's name is left out, since a struct that reflection built has none. */
export const goVerdict = ({ value, failures = [] }: Answer, root = ''): string[] =>
  value === undefined
    ? ['refused by the binder']
    : failures.map((row) => row.join(' ~ ').replace(root && `${root}.`, '')).sort()

export function ourVerdict(schema: v.Schema, input: unknown, root = ''): string[] {
  const result = schema.decode(input)
  if (result._tag === 'Right') return []
  if (result.left.some(({ code, tag }) => code === 'type' || (code === 'required' && !tag)))
    return ['refused by the binder']
  return fieldErrors(schema)(result.left)
    .map((e) => [e.structNamespace, e.tag, e.actualTag, e.param].join(' ~ ').replace(root && `${root}.`, ''))
    .sort()
}

/** A merged value as the oracle dumps it. Every key is its Go name in some case, or ends with that. */
export function dumped(value: unknown): unknown {
  if (value instanceof Date) return value.getTime()
  if (value instanceof File) return value.name
  if (Array.isArray(value)) return value.map(dumped)
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [key.replace(/.*\./, '').toUpperCase(), dumped(field)]),
  )
}
