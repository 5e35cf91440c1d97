import type { Either } from 'fp-ts/lib/Either.js'
import { autoCompile } from '../compiler/auto-compile.js'
import type { Engine, Hot } from '../compiler/engine.js'
import { decoderOf } from './decoder.js'
import type { AsyncDecode, Decode, Def, Fault, Params } from './description.js'
import type { Node } from './nodes.js'
import { SchemaError } from './schema-error.js'
import type { StandardResult } from './standard.js'
import type { DecodeOptions, Issues, Schema } from './types.js'

/** A step as the implementation sees it. */
export type AnyStep = (schema: Schema) => Schema

const toStandard = (result: Either<Issues, unknown>): StandardResult<unknown> =>
  result._tag === 'Right' ? { value: result.right } : { issues: result.left }

/** Hands an interpreted function to the engine that `compile` chose, or else to the platform's. */
export const start: Engine = (def, interpreted, hot, task) =>
  (def.engine ?? autoCompile)?.(def, interpreted, hot, task) ?? interpreted

/** Turns a description into a schema. The caller's signature says which type it has. */
export function make<S extends Schema = never>(def: Def): S {
  const hot: Hot<Decode> = {}
  let decoder: Decode | undefined
  let asyncDecoder: AsyncDecode | undefined
  const decode: Decode = (input, options) =>
    (hot.compiled ?? (decoder ??= start(def, decoderOf(def), hot)))(input, options)
  const schema = {
    def: Object.freeze(def),
    decode,
    pipe: (...steps: AnyStep[]) => applySteps(schema as unknown as Schema, steps),
    '~standard': {
      version: 1,
      vendor: 'tagpipe',
      validate: (input: unknown, options?: { libraryOptions?: DecodeOptions }) =>
        (asyncDecoder ??= def.link?.asyncDecoder(def))?.(input, options?.libraryOptions).then(toStandard) ??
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

type BaseFields = 'children' | 'steps' | 'nil' | 'link'

/** A schema of a new base, with no steps. */
export function base<D extends Def>(
  def: Omit<D, BaseFields> & { readonly nil?: number; readonly link?: Def['link'] },
  children: readonly Def[] = [],
): never {
  const link = children.find((child) => child.link)?.link
  return make({ steps: [], nil: 0, children, link, ...def } as unknown as D)
}

/** The schema with one more step, and with what that step changes in its description. */
export function append(schema: Schema, node: Node, changes?: Partial<Def>): never {
  const def = defOf(schema)
  return make({ ...def, steps: [...def.steps, node], link: def.link ?? node.link, ...changes })
}

export const faultOf = (code: string, message: string, params: Params = {}): Fault => ({
  code,
  params: Object.freeze(params),
  message,
})

export const labelled = (fault: Fault, { label }: Def): Fault => (label ? { ...fault, label } : fault)
