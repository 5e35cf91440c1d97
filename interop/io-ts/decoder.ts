import * as E from 'fp-ts/lib/Either.js'
import * as DE from 'io-ts/lib/DecodeError.js'
import type { DecodeError, Decoder } from 'io-ts/lib/Decoder.js'
import * as FS from 'io-ts/lib/FreeSemigroup.js'
import { SchemaError } from '../../src/core/schema-error.js'
import type { DecodeOptions, Issue, Schema, TypeOf } from '../../src/core/types.js'
import { chain, codec } from '../../src/steps/filters/convert.js'
import { unknown } from '../../src/schemas/primitives.js'
import { type Failure, issuesOf, origins, type Path, valueAt, worded } from './issues.js'

/** `D.draw` prints a leaf after the words "should be". */
function expectationOf({ message }: Issue): string {
  if (message.startsWith('must be ')) return message.slice('must be '.length)
  return message === 'is required' ? 'present' : `valid (${message})`
}

/** The issues below one place as a tree, in which those under the same key share a branch. */
function errorOf(issues: readonly Issue[], input: unknown, depth: number): DecodeError {
  const errors: DE.DecodeError<string>[] = []
  const byKey = new Map<Path[number], Issue[]>()
  for (const issue of issues) {
    const key = issue.path[depth]
    if (key === undefined) {
      const leaf = DE.leaf(input, expectationOf(issue))
      origins.set(leaf, issue)
      errors.push(leaf)
    } else if (byKey.has(key)) byKey.get(key)!.push(issue)
    else byKey.set(key, [issue])
  }
  for (const [key, inside] of byKey) {
    const inner = errorOf(inside, valueAt(input, key), depth + 1)
    errors.push(typeof key === 'number' ? DE.index(key, DE.optional, inner) : DE.key(key, DE.required, inner))
  }
  return errors.map(FS.of).reduce((all, next) => FS.concat(all, next))
}

/** The schema as a `Decoder` of `io-ts/Decoder`, whose errors `D.draw` prints as a tree. */
export function toDecoder<S extends Schema>(schema: S, options?: DecodeOptions): Decoder<unknown, TypeOf<S>> {
  return {
    decode(input) {
      const result = schema.decode(input, options)
      return E.isRight(result) ? result : E.left(errorOf(result.left, input, 0))
    },
  }
}

/** Without recursion: the errors of a long array are nested as deep as the array is long. */
function listed(errors: DecodeError): DE.DecodeError<string>[] {
  const list: DE.DecodeError<string>[] = []
  const pending = [errors]
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next._tag === 'Of') list.push(next.value)
    else pending.push(next.right, next.left)
  }
  return list
}

function failuresOf(errors: DecodeError, path: Path): Failure[] {
  return listed(errors).flatMap((error): Failure[] => {
    switch (error._tag) {
      case 'Leaf': {
        const origin = origins.get(error)
        return [
          origin ? { ...origin, path } : { path, expected: error.error, missing: error.actual === undefined },
        ]
      }
      case 'Key':
        return failuresOf(error.errors, [...path, error.key])
      case 'Index':
        return failuresOf(error.errors, [...path, error.index])
      case 'Wrap': {
        const deeper = failuresOf(error.errors, path).filter((failure) => failure.path.length > path.length)
        return [worded(path, error.error), ...deeper]
      }
      default:
        return failuresOf(error.errors, path)
    }
  })
}

/** A `Decoder` of `io-ts/Decoder` as a schema, with nested paths. One from `io-ts/Codec` keeps its way back. */
export function fromDecoder<A, O = unknown>(
  decoder: Decoder<unknown, A> & { readonly encode?: (value: A) => O },
): Schema<A, O> {
  if (typeof decoder?.decode !== 'function' || 'validate' in decoder) {
    throw new SchemaError('fromDecoder needs a decoder from io-ts/Decoder; for a t.Type use fromType')
  }
  const toIssues = E.mapLeft((errors: DecodeError) => issuesOf(failuresOf(errors, [])))
  const decode = (input: unknown): E.Either<Issue[], A> => toIssues(decoder.decode(input))
  const step = decoder.encode ? codec<unknown, A>(decode, decoder.encode) : chain(decode)
  return step(unknown()) as Schema<A, O>
}
