import type { Either } from 'fp-ts/lib/Either.js'
import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import { asyncDecoderOf, awaited } from '../../core/async.js'
import { BROKEN, FAILED, INNER_FAILED, SKIP_RULES } from '../../core/constants.js'
import type { Context } from '../../core/context.js'
import type { Def, Run } from '../../core/description.js'
import { labelled } from '../../core/fault.js'
import { append } from '../../define/schema.js'
import type { RuleNode } from '../../core/nodes.js'
import { fail } from '../../core/pipeline.js'
import { ruleNode } from '../../define/rule.js'
import { scopeFor } from '../../core/scope.js'
import type { DecodeOptions, Message, Schema, Scope, ScopedStep } from '../../core/types.js'
import { linker } from '../../core/fields/linker.js'
import { callWith, conversion, type Conversion, unwrap } from '../filters/convert.js'
import { markUnproven } from '../../core/narrowing.js'
import { checkWords, type CheckOptions, requireFunction } from './check.js'
import { refinement, type RefineOptions, type RefineStep } from './refine.js'

/** A call of an async step's function. */
export interface Question {
  readonly callback: object
  readonly value: unknown
  readonly options: DecodeOptions
  readonly start: () => unknown
  /** Stands for the answer where the function is not called: a pass, or an issue with the code `UNASKED`. */
  readonly unasked: unknown
}

/** The option with which a form answers from memory what it has asked before. */
export interface Asking {
  readonly ask?: (question: Question) => unknown
}

export const UNASKED = '~unasked'

function asked<T>({ options }: Context, callback: object, value: unknown, start: () => T, unasked: T): T {
  const { ask } = options as Asking
  return ask ? (ask({ callback, value, options, start, unasked }) as T) : start()
}

function buildAsyncRule(node: RuleNode, owner: Def): Run {
  const fault = labelled(node.fault, owner)
  return (value, ctx) => {
    // Even when all errors are wanted, a value that has failed is not worth a request.
    if (ctx.status & (FAILED | INNER_FAILED | BROKEN | SKIP_RULES)) return value
    if (value == null && node.onNil !== 'test') {
      if (node.onNil === 'fail') fail(ctx, fault)
      return value
    }
    const answer = awaited(ctx, node, () =>
      asked(ctx, node.args![0] as object, value, () => node.test(value, ctx), true),
    )
    if (!answer || answer.result) return value
    fail(ctx, fault)
    if (node.narrows) markUnproven(ctx.findings)
    return value
  }
}

const appendAsync = (schema: Schema, node: RuleNode, predicate: object): never =>
  append(schema, { ...node, args: [predicate], async: asyncDecoderOf, link: linker, build: buildAsyncRule })

/** Your own async rule, for `decodeAsync`. It is skipped for a value that has already failed. */
export function checkAsync<A, C = unknown>(
  predicate: (value: A & {}, scope: Scope<C>) => PromiseLike<boolean> | boolean,
  message?: Message | CheckOptions,
): ScopedStep<A, C> {
  requireFunction('checkAsync', predicate)
  const scope = scopeFor(predicate, 1)
  return (schema: Schema) => {
    const node = ruleNode<A & {}>({
      ...checkWords('checkAsync', message),
      impure: true,
      test: (value, ctx) => predicate(value, scope(ctx) as Scope<C>) as boolean,
    })
    return appendAsync(schema, node, predicate)
  }
}

/** `refine` for a promise, and for `decodeAsync`. It is skipped for a value that has already failed. */
export function refineAsync<A, C = unknown>(
  predicate: (value: A, scope: Scope<C>) => unknown,
  message?: Message | RefineOptions,
): RefineStep<A, unknown, C> {
  const node = refinement('refineAsync', predicate, message, (answer) => answer)
  return (schema: Schema) => appendAsync(schema, node, predicate)
}

/** `chain` for a function that gives a TaskEither, or a promise of an Either. For `decodeAsync`. */
export function chainAsync<A, B>(
  change: (value: A) => TaskEither<unknown, B> | PromiseLike<Either<unknown, B>>,
): Conversion<A, B> {
  requireFunction('chainAsync', change)
  const start = (value: unknown, ctx: Context): PromiseLike<Either<unknown, B>> => {
    const task = callWith(change, value, ctx)
    return typeof task === 'function' ? task() : task
  }
  const unasked = { _tag: 'Left', left: { code: UNASKED, message: '' } }
  const step = (schema: Schema): Schema => {
    // The same step may stand twice in one pipeline, and each use has its own answer.
    const use = {}
    const convert: (schema: Schema) => Schema = conversion({
      code: 'chainAsync',
      async: asyncDecoderOf,
      link: linker,
      apply(value, ctx) {
        const answer = awaited(ctx, use, () =>
          asked<unknown>(ctx, change, value, () => start(value, ctx), unasked),
        )
        return answer && unwrap('chainAsync', answer.result as Either<unknown, B>)
      },
    })
    return convert(schema)
  }
  return step as Conversion<A, B>
}
