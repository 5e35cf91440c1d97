import { scopeFor } from '../../core/scope.js'
import type { Gives, Message, NeedsContext, Omitted, Provides, Schema, Scope } from '../../core/types.js'
import { ruleNode } from '../../define/rule.js'
import { append } from '../../define/schema.js'
import type { RuleNode } from '../../core/nodes.js'
import { SKIP_FILTERS } from '../../core/constants.js'
import type { Def, Run } from '../../core/description.js'
import { builderOf } from '../../core/pipeline.js'
import { type CheckOptions, checkWords, requireFunction, settled } from './check.js'

/** How `refine` reports. */
export type RefineOptions = Omit<CheckOptions, 'onNil' | 'narrows'>

/** A rule whose function takes every value of the schema, and after which the value is a `B`. */
export type RefineStep<A, B = unknown, C = unknown> = <O, I, R>(
  schema: Schema<O, I, R> & Gives<A, O> & Provides<C>,
) => Schema<(O & B) | (O & Omitted<R>), I, R & NeedsContext<C>>

/** The function is written for the type before it, so a nil that a later `optional` adds passes it by. */
function besideAddedNil(node: RuleNode): RuleNode {
  const build = (self: RuleNode, owner: Def): Run => {
    const run = builderOf(node)(self as never, owner)
    return (value, ctx) => (ctx.status & SKIP_FILTERS ? value : run(value, ctx))
  }
  return { ...node, underCondition: undefined, build }
}

export function refinement(
  name: string,
  predicate: (value: never, scope: Scope<never>) => unknown,
  message: Message | RefineOptions | undefined,
  verdictOf: (answer: unknown) => unknown,
): RuleNode {
  requireFunction(name, predicate)
  const scope = scopeFor(predicate, 1)
  const node = ruleNode<never>({
    ...checkWords('check', message),
    onNil: 'test',
    narrows: true,
    impure: true,
    test: (value, ctx) => verdictOf(predicate(value, scope(ctx) as Scope<never>)) as boolean,
  })
  return { ...node, underCondition: besideAddedNil }
}

/**
 * Your own rule, which unlike `check` sees `undefined` and `null` too. No later callback gets a value that has failed
 * it, so a type guard is sound. Its issue has the code `check`.
 */
export function refine<A, B extends A, C = unknown>(
  guard: (value: A, scope: Scope<C>) => value is B,
  message?: Message | RefineOptions,
): RefineStep<A, B, C>
export function refine<A, C = unknown>(
  predicate: (value: A, scope: Scope<C>) => unknown,
  message?: Message | RefineOptions,
): RefineStep<A, unknown, C>
export function refine(
  predicate: (value: never, scope: Scope<never>) => unknown,
  message?: Message | RefineOptions,
): unknown {
  const node = refinement('refine', predicate, message, (answer) =>
    Boolean(settled('refine', answer, 'refineAsync')),
  )
  return (schema: Schema) => append(schema, node)
}
