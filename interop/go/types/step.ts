import type { Nil, Omitted, Omitting, Schema } from '../../../src/core/types.js'
import type { Projected } from '../../../src/go/steps.js'
import type { Effect, Proves, TagReader, Unjudged } from './reader.js'
import type { Allowed, BigIntsIn, Indirect, NumbersIn } from './values.js'

type Among<Value, Words, Members> = string extends Words ? Value : [Members] extends [Value] ? Members : Value

/** Whether an effect can change a type at all. */
type Narrows<E extends Effect> = E extends Unjudged
  ? false
  : [E['rejectsNil'], string] extends ['no', E['oneOf']]
    ? Narrows<E['items']>
    : true

type WithItems<Value, E extends Effect> = Value extends readonly (infer Item)[]
  ? Item[] extends Value
    ? Narrowed<Item, E>[]
    : Value
  : string extends keyof Value
    ? Record<string, Value[keyof Value]> extends Value
      ? Record<string, Narrowed<Value[keyof Value], E>>
      : Value
    : Value

type Present<Value, E extends Effect, Skipped> = Value extends string
  ? Among<Value, Allowed<E['oneOf'], Skipped, ''>, Allowed<E['oneOf'], Skipped, ''>>
  : Value extends number
    ? Among<Value, Allowed<E['oneOf'], Skipped, '0'>, NumbersIn<Allowed<E['oneOf'], Skipped, '0'>>>
    : Value extends bigint
      ? Among<Value, Allowed<E['oneOf'], Skipped, '0'>, BigIntsIn<Allowed<E['oneOf'], Skipped, '0'>>>
      : [Narrows<E['items']>, Skipped] extends [true, 'nothing' | 'zero' | 'anyZero']
        ? WithItems<Value, E['items']>
        : Value

/** An optional or nullable scalar is a pointer. An object may be a map, whose nil is a value to Go. */
type IsPointer<Value, Input> = [Extract<Value, Nil>] extends [never]
  ? false
  : [null, Value] extends [Input, NonNullable<unknown> | undefined]
    ? false
    : [Value] extends [string | number | bigint | boolean | Date | Nil]
      ? true
      : false

type Narrowed<Value, E extends Effect, Input = never> = unknown extends Value
  ? Value
  : IsPointer<Value, Input> extends true
    ? | Present<Exclude<Value, Nil>, E, Indirect<E['skips']>>
      | (E['rejectsNil'] extends 'no' ? Extract<Value, Nil> : never)
    : | Present<Exclude<Value, Nil>, E, E['skips']>
      | (E['rejectsNil'] extends 'always' ? never : Extract<Value, Nil>)

/** Values that an earlier `omitEmpty()` let by stay. */
type Proved<Output, Input, Reads, E> = E extends Effect
  ? Narrows<E> extends true
    ? Narrowed<Output, E, Input> | (Output & Omitted<Reads>)
    : Output
  : Output

type Empty<Value> = Value extends object ? Value : Value & (Nil | '' | 0 | 0n | false)

type LetBy<Output, Input, E> = E extends Effect & { readonly omits: true }
  ? Omitting<
      [IsPointer<Output, Input>, E['skips']] extends [true, 'nothing' | 'zero'] ? Output & Nil : Empty<Output>
    >
  : unknown

/** What the enclosing `object` must have, for the paths that a tag names by key. */
type NeedsOf<Path> = [Path] extends [never]
  ? unknown
  : { [P in Exclude<Path & string, `${string}[${string}`>]: [unknown] }

/** Of a value that is judged by its projection, a tag proves only whether it is nil. */
type OnValue<E, Reads> = [Reads, E] extends [Projected, infer Known extends Effect]
  ? Proves<Known['rejectsNil']>
  : E

// While the output is a type parameter, these two wait, and keep names that a declaration file can use.

/** The output of a schema after a tag as a step. */
export type AfterTag<Output, Input, Reads, E> = [Output, Input, Reads] extends [unknown, unknown, unknown]
  ? Proved<Output, Input, Reads, OnValue<E, Reads>>
  : never

/** The values that a tag lets past the steps after it. */
export type OmitsOf<Output, Input, E> = [Output, Input] extends [unknown, unknown]
  ? LetBy<Output, Input, E>
  : never

/** The schema that a tag makes as a step. `Rules` is a `Read`. */
export type Tagged<Output, Input, Reads, Rules extends TagReader, E = Rules['effect']> = Schema<
  E extends Effect ? (Narrows<E> extends true ? AfterTag<Output, Input, Reads, E> : Output) : Output,
  Input,
  Reads & NeedsOf<Rules['paths']> & (E extends { readonly omits: true } ? OmitsOf<Output, Input, E> : unknown)
>
