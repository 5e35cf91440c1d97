import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import { autoCompile } from '../compiler/auto-compile.js'
import { isErrorOf, markError } from '../core/across-copies.js'
import { takingOptions } from '../core/decode-mark.js'
import { report } from '../messages/reporters/report.js'
import { acceptorOf, decoderOf } from '../core/decoder.js'
import type { Accept, AsyncDecode } from '../core/description.js'
import { defOf } from '../define/schema.js'
import type { ContextOf, DecodeOptions, InputOf, Issues, Schema, TypeOf } from '../core/types.js'
import { memoized } from '../core/walk.js'

/** What `decodeOrThrow` throws. Its message is the `report` of its issues. */
export class DecodeError extends Error {
  override name = 'DecodeError'

  constructor(readonly issues: Issues) {
    super(report(issues))
    markError(this, 'DecodeError')
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return isErrorOf(this, DecodeError, 'DecodeError', value)
  }
}

/** Kept for each schema, so that `is(schema)(x)` grows hot though it makes a new guard each time. */
const acceptFor = /* @__PURE__ */ memoized(
  (def): Accept => (def.engine ?? autoCompile)?.<Accept>(def, 'is') ?? acceptorOf(decoderOf(def)),
)

/** A type guard: whether the input would decode. It narrows to the input type, since it converts nothing. */
export function is<S extends Schema>(
  schema: S,
  options?: DecodeOptions<ContextOf<S>>,
): (input: unknown) => input is InputOf<S> {
  const firstOnly: DecodeOptions | undefined = options && { ...options, errors: 'first' }
  const accept = acceptFor(defOf(schema))
  return (input): input is InputOf<S> => accept(input, firstOnly)
}

/** Decodes, and throws a `DecodeError` in place of a `Left`. */
export const decodeOrThrow =
  <S extends Schema>(schema: S) =>
  (input: unknown, options?: DecodeOptions<ContextOf<S>>): TypeOf<S> => {
    const result = schema.decode(input, options)
    if (result._tag === 'Left') throw new DecodeError(result.left)
    return result.right
  }

/** Decodes any schema, async or not. Independent async steps run concurrently; issues keep field order. */
export function decodeAsync<S extends Schema>(
  schema: S,
): (input: unknown, options?: DecodeOptions<ContextOf<S>>) => TaskEither<Issues, TypeOf<S>> {
  let decode: AsyncDecode | undefined
  // Found at the first run, when every `lazy` can be looked into.
  const first: AsyncDecode = async (input, options) => {
    const def = defOf(schema)
    decode = def.link?.async(def) ?? (async (value, given) => schema.decode(value, given))
    return decode(input, options)
  }
  return takingOptions((input, options) => () => (decode ?? first)(input, options))
}
