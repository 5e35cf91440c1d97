import type { Either } from 'fp-ts/lib/Either.js'
import { autoCompile } from '../compiler/auto-compile.js'
import { takingOptions } from '../core/decode-mark.js'
import { decoderOf } from '../core/decoder.js'
import type { Decode, Def } from '../core/description.js'
import type { Node } from '../core/nodes.js'
import { SchemaError } from '../core/schema-error.js'
import type { StandardResult } from '../core/standard.js'
import type { DecodeOptions, Issues, Schema } from '../core/types.js'

/** A step as the implementation sees it. */
export type AnyStep = (schema: Schema) => Schema

const toStandard = (result: Either<Issues, unknown>): StandardResult<unknown> =>
  result._tag === 'Right' ? { value: result.right } : { issues: result.left }

/** Turns a description into a schema. The caller's signature says which type it has. */
export function make<S extends Schema = never>(def: Def): S {
  const decode = (def.engine ?? autoCompile)?.<Decode>(def) ?? decoderOf(def)
  const schema = {
    def: Object.freeze(def),
    decode: takingOptions(decode),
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

/** A schema of a new base, with no steps. */
export const base = <D extends Def>(def: BaseSpec<D>, children: readonly Def[] = []): never =>
  make(
    Object.assign(
      {
        steps: [],
        nil: 0,
        children,
        link: children.find((child) => child.link)?.link,
        runners: children[0] && new WeakMap(),
      },
      def,
    ) as unknown as D,
  )

/** The schema with one more step, and with what that step changes in its description. */
export function append(schema: Schema, node: Node, changes?: Partial<Def>): never {
  const def = defOf(schema)
  return make(Object.assign({}, def, { steps: [...def.steps, node], link: def.link ?? node.link }, changes))
}
