import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import { report } from '../reporters/report.js'
import { defOf } from './schema.js'
import type { DecodeOptions, InputOf, Issues, Schema, TypeOf } from './types.js'

/** What `decodeOrThrow` throws. Its message is the `report` of its issues. */
export class DecodeError extends Error {
  override name = 'DecodeError'

  constructor(readonly issues: Issues) {
    super(report(issues))
  }
}

/** A type guard: whether the input would decode. It narrows to the input type, since it converts nothing. */
export function is<S extends Schema>(
  schema: S,
  options?: DecodeOptions,
): (input: unknown) => input is InputOf<S> {
  const firstOnly: DecodeOptions = { ...options, errors: 'first' }
  return (input): input is InputOf<S> => schema.decode(input, firstOnly)._tag === 'Right'
}

/** Decodes, and throws a `DecodeError` in place of a `Left`. */
export const decodeOrThrow =
  <S extends Schema>(schema: S) =>
  (input: unknown, options?: DecodeOptions): TypeOf<S> => {
    const result = schema.decode(input, options)
    if (result._tag === 'Left') throw new DecodeError(result.left)
    return result.right
  }

/** Decodes any schema, async or not. Independent async steps run concurrently; issues keep field order. */
export const decodeAsync =
  <S extends Schema>(schema: S) =>
  (input: unknown, options?: DecodeOptions): TaskEither<Issues, TypeOf<S>> =>
  async () => {
    const def = defOf(schema)
    return (def.link?.asyncDecoder(def) ?? schema.decode)(input, options)
  }
