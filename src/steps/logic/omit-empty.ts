import { BROKEN, DONE } from '../../core/constants.js'
import type { Run } from '../../core/description.js'
import { append, defOf } from '../../define/schema.js'
import type { OmitNode } from '../../core/nodes.js'
import type { Nil, Omitting, Schema } from '../../core/types.js'
import { type Emptiness, emptyParams, emptyTest } from '../rules/emptiness.js'

const buildOmit =
  ({ test }: OmitNode): Run =>
  (value, ctx) => {
    if (!(ctx.status & BROKEN) && test(value)) ctx.status |= DONE
    return value
  }

type Zero<O> = unknown extends O
  ? O
  : O extends string | number | bigint | boolean | Nil
    ? O & (Nil | '' | 0 | 0n | false)
    : O

type Blank<O> = O extends string | Nil ? O & (Nil | '') : Extract<Nil | '', O>

type EmptyOf<O, E> = E extends 'nil' ? O & Nil : E extends 'blank' ? Blank<O> : Zero<O>

/** Skips the steps after it when the value is empty. An empty value is then the output, as it is. */
export const omitEmpty =
  <E extends Emptiness = 'blank'>(options: { readonly empty?: E } = {}) =>
  <O, I, R>(schema: Schema<O, I, R>): Schema<O, I, R & Omitting<EmptyOf<O, E>>> => {
    const test = emptyTest(options.empty, defOf(schema))
    return append(schema, {
      op: 'omit',
      code: 'omitEmpty',
      params: emptyParams(options),
      test,
      build: buildOmit,
    })
  }
