import type { Either } from 'fp-ts/lib/Either.js'
import { autoCompile } from '../compiler/auto-compile.js'
import { decoderOf } from './decoder.js'
import type { Decode, Def } from './description.js'
import { SchemaError } from './schema-error.js'
import type { StandardResult } from './standard.js'
import type { DecodeOptions, Issues, Schema } from './types.js'

/** A step as the implementation sees it. */
export type AnyStep = (schema: Schema) => Schema

const toStandard = (result: Either<Issues, unknown>): StandardResult<unknown> =>
  result._tag === 'Right' ? { value: result.right } : { issues: result.left }

/** Turns a description into a schema. The caller's signature says which type it has. */
export function make<S extends Schema = never>(def: Def): S {
  const decode = (def.engine ?? autoCompile)?.<Decode>(def) ?? decoderOf(def)
  const schema = {
    def: Object.freeze(def),
    decode,
    pipe: (...steps: AnyStep[]) => applySteps(schema as unknown as Schema, steps),
    '~standard': {
      version: 1,
      vendor: 'tagpipe',
      validate: (input: unknown, options?: { libraryOptions?: DecodeOptions }) =>
        def.link?.async(def)?.(input, options?.libraryOptions).then(toStandard) ??
        toStandard(decode(input, options?.libraryOptions)),
    },
  }
  return Object.freeze(schema) as unknown as S
}

export const applySteps = (schema: Schema, steps: readonly AnyStep[]): Schema =>
  steps.reduce((current, step) => {
    if (typeof step !== 'function')
      throw new SchemaError(`pipe takes steps, got ${(step as Schema)?.def ? 'a schema' : typeof step}`)
    const next = step(current)
    if (typeof next === 'function') throw new SchemaError(`call the step: ${step.name}()`)
    return next
  }, schema)

export function defOf(schema: Schema): Def {
  if (!schema?.def) throw new SchemaError(`expected a schema, got ${typeof schema}`)
  return schema.def as Def
}

export type BaseSpec<D extends Def> = Omit<D, 'children' | 'steps' | 'nil'> & { readonly nil?: number }

/** `base`, for a scalar or an object. */
export const plainBase = <D extends Def>(def: BaseSpec<D>, children: readonly Def[] = []): never =>
  make({
    steps: [],
    nil: 0,
    children,
    link: children.find((child) => child.link)?.link,
    ...def,
  } as unknown as D)
