import type { Schema } from '../../src/index.js'

/**
 * A call of a public combinator, kept as data. Dialects build recipes and never schemas, so that one table
 * serves decoding (`evaluate`), generated source and the docs, and so that a tag can do nothing that code cannot.
 */
export class Call {
  constructor(
    readonly combinator: (...args: never[]) => unknown,
    /** Plain data, other recipes, or lists and records of those. */
    readonly args: readonly unknown[],
  ) {}
}

/** `schema.pipe(...steps)`. */
export class Piped {
  constructor(
    readonly schema: Recipe,
    readonly steps: readonly Recipe[],
  ) {}
}

/** Something that is defined elsewhere: a named struct, or what the user supplied for a type or a rule. */
export class Named {
  constructor(
    readonly role: 'struct' | 'type' | 'rule',
    readonly name: string,
    readonly resolve: () => unknown,
  ) {}
}

/** `() => recipe`, for `lazy`. */
export class Thunk {
  constructor(readonly body: Recipe) {}
}

export type Recipe = Call | Piped | Named | Thunk

export const call = (combinator: (...args: never[]) => unknown, ...args: readonly unknown[]): Call =>
  new Call(combinator, args)

/** The last argument of a call, unless it is empty and so only clutters generated source. */
export const unlessEmpty = (options: object): object[] => (Object.keys(options).length > 0 ? [options] : [])

export const piped = (schema: Recipe, steps: readonly Recipe[]): Recipe =>
  steps.length === 0
    ? schema
    : schema instanceof Piped
      ? new Piped(schema.schema, [...schema.steps, ...steps])
      : new Piped(schema, steps)

/** Makes the schema, step or value that a recipe stands for. */
export function evaluate<T = Schema>(recipe: unknown): T {
  if (recipe instanceof Call) return recipe.combinator(...evaluate<never[]>(recipe.args)) as T
  if (recipe instanceof Named) return recipe.resolve() as T
  if (recipe instanceof Thunk) return (() => evaluate(recipe.body)) as T
  if (recipe instanceof Piped) {
    const steps = evaluate<((schema: Schema) => Schema)[]>(recipe.steps)
    return steps.reduce((schema, step) => step(schema), evaluate<Schema>(recipe.schema)) as T
  }
  if (Array.isArray(recipe)) return recipe.map(evaluate) as T
  if (typeof recipe === 'object' && recipe !== null && Object.getPrototypeOf(recipe) === Object.prototype) {
    return Object.fromEntries(Object.entries(recipe).map(([key, value]) => [key, evaluate(value)])) as T
  }
  return recipe as T
}
