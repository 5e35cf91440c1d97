import type { Either } from 'fp-ts/lib/Either.js'
import type { Task } from 'fp-ts/lib/Task.js'
import type { Def } from '../core/description.js'
import { SchemaError } from '../core/schema-error.js'
import type { ContextOf, DecodeOptions, Issue, Issues, Schema } from '../core/types.js'
import { defOf, make } from '../define/schema.js'
import { type FieldArgument, keysIn, overlap } from './field-paths.js'
import { focused } from './focus.js'
import { decodeAsync } from './run.js'

/** The issues of a container that leave its fields unjudged. */
const HIDING = /^(?:type|required.*|maxDepth|maxIssues)$/

interface FieldJudge {
  readonly schema: Schema
  readonly optionsFor: (given?: DecodeOptions) => DecodeOptions | undefined
  readonly issuesIn: (result: Either<Issues, unknown>, given?: DecodeOptions) => Issue[]
}

function judgeOf(name: string, def: Def, path: string | readonly (string | number)[]): FieldJudge {
  const keys = keysIn(name, def, path)
  const wantsOne = (given?: DecodeOptions): boolean => (def.options?.(given) ?? given)?.errors === 'first'
  const isOwn = ({ path, code }: Issue): boolean =>
    code === 'maxDepth' || (overlap(path, keys) && (path.length >= keys.length || HIDING.test(code)))
  return {
    schema: make(focused(def, keys)),
    // The first issue of all may be another field's.
    optionsFor: (given) => (wantsOne(given) ? { ...given, errors: 'field' } : given),
    issuesIn: (result, given) =>
      result._tag === 'Right' ? [] : result.left.filter(isOwn).slice(0, wantsOne(given) ? 1 : undefined),
  }
}

/**
 * The issues that a decode of the whole input has at or below one field, cross-field rules included. An empty list
 * means that the field is valid, whatever the others are. If a container on the way is absent or of the wrong type, its
 * issue is given. Callbacks of unrelated fields do not run, unless they share a union or a converted container with
 * this one; those of the same field in other items do.
 */
export function validateField<S extends Schema, P extends string = never>(
  schema: S,
  path: FieldArgument<S, P>,
): (input: unknown, options?: DecodeOptions<ContextOf<S>>) => Issue[] {
  const { schema: part, optionsFor, issuesIn } = judgeOf('validateField', defOf(schema), path)
  if (defOf(part).link?.async(defOf(part))) {
    throw new SchemaError(`validateField: "${String(path)}" waits for an async step: use validateFieldAsync`)
  }
  return (input, options) => issuesIn(part.decode(input, optionsFor(options)), options)
}

/** `validateField` for a field that has an async step, or that waits for one. */
export function validateFieldAsync<S extends Schema, P extends string = never>(
  schema: S,
  path: FieldArgument<S, P>,
): (input: unknown, options?: DecodeOptions<ContextOf<S>>) => Task<Issue[]> {
  const { schema: part, optionsFor, issuesIn } = judgeOf('validateFieldAsync', defOf(schema), path)
  return (input, options) => async () =>
    issuesIn(await decodeAsync(part)(input, optionsFor(options))(), options)
}
