import type { ObjectDef } from '../../src/core/description.js'
import { defOf } from '../../src/define/schema.js'
import { type Binder, goRequest, goRequestPart } from '../../src/go/index.js'
import { PARTS } from '../../src/go/request/fields.js'
import { type Schema, SchemaError } from '../../src/index.js'
import { goMetaOf } from '../go/named-types.js'
import { requestFieldsOf, type RequestReader } from '../go/request-fields.js'
import { ginMinorOf } from '../go/text-reading.js'
import type { FiberBinder, RequestParts } from './request-types.js'

/**
 * The schemas of a struct's request, as gin, echo or {@link fiber} binds it from tags such as `json`, `form` and
 * `query`: one for each part, and `request` for them all together. `ginVersion`, such as `v1.10.1`, is that
 * of the service; without it gin binds as 1.12 does.
 */
export function requestParts<S extends Schema, B extends Binder | FiberBinder>(
  schema: S,
  options: { readonly binder: B; readonly ginVersion?: string | undefined },
): RequestParts<S, B> {
  const { binder, ginVersion } = Object(options) as { binder: Binder; ginVersion?: string }
  // What `fiber` made brings its own code.
  const { reader, request: requestOf = goRequest } = Object(binder) as {
    reader?: Partial<RequestReader>
    request?: typeof goRequest
  }
  if (binder !== 'gin' && binder !== 'echo' && !reader)
    throw new SchemaError(
      `requestParts: binder must be gin or echo, not ${JSON.stringify(binder)}, or else fiber(2) or fiber(3)`,
    )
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
  const declared = requestFieldsOf(struct, keyTag, { binder, quirks, tagOf: ({ tag }) => tag, ...reader })
  // A key that `extend` added is in the body.
  const { keys = [], hidden = [] } = defOf(schema) as Partial<ObjectDef>
  const added = keys.filter((key) => !hidden.includes(key) && !Object.hasOwn(declared, key))
  const fields = { ...declared, ...Object.fromEntries(added.map((key) => [key, { json: key }])) }
  const request = requestOf(schema, { binder, fields, strict: disallowUnknownFields === true })
  return {
    request,
    ...Object.fromEntries(PARTS.map((part) => [part, goRequestPart(request, part)])),
  } as RequestParts<S, B>
}
