import type { ObjectDef } from '../../src/core/description.js'
import { defOf } from '../../src/define/schema.js'
import { type Binder, goRequest, goRequestPart } from '../../src/go/index.js'
import { type Schema, SchemaError } from '../../src/index.js'
import { goMetaOf } from '../go/named-types.js'
import { requestFieldsOf } from '../go/request-fields.js'
import { ginMinorOf } from '../go/text-reading.js'
import type { RequestParts } from './request-types.js'

/**
 * The schemas of a struct's request, as gin or echo binds it from the tags `json`, `form`, `query`, `uri`, `param`
 * and `header`: one for each part, and `request` for them all together. `ginVersion`, such as `v1.10.1`, is that
 * of the service; without it gin binds as 1.12 does.
 */
export function requestParts<S extends Schema, B extends Binder>(
  schema: S,
  options: { readonly binder: B; readonly ginVersion?: string | undefined },
): RequestParts<S, B> {
  const { binder } = Object(options) as { binder?: unknown }
  if (binder !== 'gin' && binder !== 'echo')
    throw new SchemaError(`requestParts: binder must be gin or echo, not ${JSON.stringify(binder)}`)
  const { ginVersion } = options
  if (ginVersion !== undefined && !/^v?1\.\d/.test(ginVersion))
    throw new SchemaError(
      `requestParts: ginVersion must be such as v1.10.1, not ${JSON.stringify(ginVersion)}`,
    )
  const quirks = { ginMinor: ginMinorOf(ginVersion) }
  const struct = goMetaOf(defOf(schema))?.struct
  if (!struct) {
    throw new SchemaError(
      'requestParts needs a schema that struct() made. For a generated X, import X_request and its parts',
    )
  }
  const { keyTag = 'json', disallowUnknownFields } = struct.dialect ?? {}
  const declared = requestFieldsOf(struct, keyTag, { binder, quirks, tagOf: ({ tag }) => tag })
  // A key that `extend` added is in the body.
  const { keys = [], hidden = [] } = defOf(schema) as Partial<ObjectDef>
  const added = keys.filter((key) => !hidden.includes(key) && !Object.hasOwn(declared, key))
  const fields = { ...declared, ...Object.fromEntries(added.map((key) => [key, { json: key }])) }
  const request = goRequest(schema, { binder, fields, strict: disallowUnknownFields === true })
  return {
    request,
    body: goRequestPart(request, 'body'),
    query: goRequestPart(request, 'query'),
    path: goRequestPart(request, 'path'),
    headers: goRequestPart(request, 'headers'),
  } as RequestParts<S, B>
}
