import type { Accepts, Gives, Nil, OnceKnown, Schema } from '../../core/types.js'

/** What tidying can make of an `A`. */
type Tidy<A> = [A] extends [never] ? unknown : A | Nil | (A extends string ? string : never)

/** A step inside another. It gets a `Given` and makes a `Made` of it: it may judge and tidy an `A`, but not convert it. */
export type InnerStep<A, Reads = unknown, Made = Tidy<NoInfer<A>>, Given = A> = (
  schema: Schema<NoInfer<Given>>,
) => Schema<Made, unknown, Reads> & NoInfer<Schema<Tidy<A>>>

/**
 * One or more steps on an `A`, of which `N` may be nil. The paths that the first three read are checked by the
 * compiler, all of them at run time.
 */
export type Steps<A, R1, R2, R3, N, B1, B2, B3, B4> = readonly [
  first: InnerStep<A, R1, B1, A | Extract<N, Nil>>,
  second?: InnerStep<A, R2, B2, B1>,
  third?: InnerStep<A, R3, B3, B2>,
  ...rest: InnerStep<A, unknown, B4, B3>[],
]

/** The same, where each step gets the value as it came. */
export type Alternatives<A, R1, R2, R3, N, B1, B2, B3, B4, Given = A | Extract<N, Nil>> = readonly [
  first: InnerStep<A, R1, B1, Given>,
  second?: InnerStep<A, R2, B2, Given>,
  third?: InnerStep<A, R3, B3, Given>,
  ...rest: InnerStep<A, unknown, B4, Given>[],
]

/** Lets `N` be inferred as the schema's whole output. It refuses nothing. */
interface Showing<N> {
  readonly '~types': { readonly output: N } | { readonly input: unknown }
}

/** A step on an `A` whose inner steps can add values to the type: `Made`, less what they were given. */
export type GroupStep<A, Needs, N, Made> = <O, I, R>(
  schema: Schema<O, I, R> & Accepts<A, O> & Showing<N>,
) => Schema<OnceKnown<O, O | NoInfer<Exclude<Made, A | Extract<N, Nil>>>, O>, I, R & Needs>

/** A collection of `A`. */
export type CollectionOf<A> =
  readonly A[] | ReadonlySet<A> | ReadonlyMap<unknown, A> | Readonly<Record<string, A>>

/** The collection `O`, whose items may also be `More`. */
export type WithItems<O, More> = [More] extends [never]
  ? O
  : O extends Nil | Uint8Array
    ? O
    : O extends CollectionOf<infer Item>
      ? [More] extends [Item]
        ? O
        : O extends readonly unknown[]
          ? (Item | More)[]
          : O extends ReadonlyMap<infer Key, unknown>
            ? Map<Key, Item | More>
            : O extends ReadonlySet<unknown>
              ? Set<Item | More>
              : { [K in keyof O]: O[K] | More }
      : O

/** The record or map `O`, whose keys may also be `More`. */
export type WithKeys<O, More> = [More] extends [never]
  ? O
  : O extends ReadonlyMap<infer Key, infer Item>
    ? Map<Key | More, Item>
    : O extends Nil
      ? O
      : string extends keyof O
        ? O
        : Record<string, Required<O>[keyof O]>

/** What the steps on the items read. An item that they omit does not end the collection's own steps. */
export type ItemReads<Needs> = Needs extends { '~omits': unknown } ? Omit<Needs, '~omits'> : Needs

/** A step on a collection of `A`. */
export type EachStep<A, Needs, Made> = <O, I, R>(
  schema: Schema<O, I, R> & (Gives<CollectionOf<A> | Nil, O> | ([A] extends [never] ? unknown : never)),
) => Schema<OnceKnown<O | A, WithItems<O, NoInfer<Exclude<Made, A>>>, O>, I, R & ItemReads<Needs>>

/** A step on the keys of a record or a map. */
export type EachKeyStep<Needs, Made> = <O, I, R>(
  schema: Schema<O, I, R> & Accepts<ReadonlyMap<unknown, unknown> | Readonly<Record<string, unknown>>, O>,
) => Schema<OnceKnown<O, WithKeys<O, Made>, O>, I, R & ItemReads<Needs>>
