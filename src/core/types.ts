import type { Either } from 'fp-ts/lib/Either.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import type { Pipeable } from './pipeable.js'
import type { StandardProps } from './standard.js'

/** One failure. Plain JSON-safe data that never holds the input value. */
export interface Issue {
  /** Keys as the input spells them: `['lines', 3, 'sku']`. */
  readonly path: readonly (string | number)[]
  /** The rule's name, such as `min` or `eqField`; `type` for a wrong type. */
  readonly code: string
  readonly params: Readonly<Record<string, unknown>>
  /** English, without the field's name: `must be at least 18`. */
  readonly message: string
  readonly label?: string
  /** For a rule that came from a Go tag: what Go's `FieldError.Tag()` gives. */
  readonly tag?: string
}

/** The failures of one decode, in field order. */
export type Issues = ReadonlyNonEmptyArray<Issue>

/** The options of one decode. */
export interface DecodeOptions {
  /** Switches on the `on([...])` steps that name it. */
  readonly trigger?: string | undefined
  /** The instant that rules on "now" and "today" read. Default: the clock, read once. */
  readonly now?: Date | number | undefined
  /** The IANA zone in which "today" is judged. Default: UTC. */
  readonly timeZone?: string | undefined
  /** Anything that your own callbacks need; they get it as `scope.context`. */
  readonly context?: unknown
  /** Report each value's first failure (`field`, the default), `all` failures, or only the `first`. */
  readonly errors?: 'field' | 'all' | 'first' | undefined
  /** How many containers may nest. Default: 512. */
  readonly maxDepth?: number | undefined
  /** How many issues to collect before stopping. Default: 1,000. */
  readonly maxIssues?: number | undefined
}

/** What a callback may know of the decode that runs it. */
export interface Scope {
  readonly now: Date
  readonly timeZone: string
  readonly trigger: string | undefined
  readonly context: unknown
}

/** The inspectable side of one step. */
export interface StepDescription {
  /** The name of the combinator that made it. */
  readonly code: string
  readonly params: Readonly<Record<string, unknown>>
  /** The steps inside `when`, `on`, `allOf`, `anyOf`, `not` and `byType`. */
  readonly branches?: readonly (readonly StepDescription[])[]
}

/** The inspectable side of a schema. */
export interface Description {
  readonly kind: string
  /** An array's item, a record's key and value, a union's options, an object's fields. */
  readonly children: readonly Description[]
  /** An object's keys, in the order of `children`. */
  readonly keys?: readonly string[]
  readonly steps: readonly StepDescription[]
  readonly label?: string
  readonly description?: string
}

/**
 * An immutable description of how to turn an `Input` into an `Output`. `Reads` lists the other fields that its
 * cross-field steps need, so that the enclosing `object` can check them.
 */
export interface Schema<out Output = unknown, out Input = unknown, out Reads = unknown> extends Pipeable {
  /** Never changes its input and never throws on any data. Bound, so `E.chain(schema.decode)` works. */
  readonly decode: (input: unknown, options?: DecodeOptions) => Either<Issues, Output>
  readonly def: Description
  readonly '~standard': StandardProps<Input, Output>
  /** For the type checker only: absent at run time. */
  readonly '~types': { readonly output: Output; readonly input: Input; readonly reads: Reads }
}

/** The type that a schema decodes to. */
export type TypeOf<S extends Schema> = S['~types']['output']

/** The type that a schema accepts. */
export type InputOf<S extends Schema> = S['~types']['input']

/** What a container must pass on to the enclosing object. */
export type ReadsOf<S extends Schema> = S['~types']['reads'] extends infer Reads
  ? Reads extends { '~omits': unknown }
    ? Omit<Reads, '~omits'>
    : Reads
  : never

/** The values that an earlier `omitEmpty()` lets past the later steps. */
export type Omitted<Reads> = Reads extends { '~omits': infer Empty } ? Empty : never

export type Nil = null | undefined

/** A step that judges or tidies an `A`, and leaves the schema's type as it is. */
export type Rule<A> = <S extends Schema<A | Nil>>(schema: S) => S

/**
 * Lets TypeScript infer `A` from the schema being piped, which it cannot do through the constraint of a
 * generic function. A step that was stored with nothing to infer from has `A` as `never`, and fits any schema.
 */
export type Accepts<A> =
  { readonly '~types': { readonly output: A | Nil } } | ([A] extends [never] ? unknown : never)

/** A step on an `A` that may read other fields. */
export type Step<A = unknown, Needs = unknown> = <O, I, R>(
  schema: Schema<O, I, R> & Accepts<A>,
) => Schema<O, I, R & Needs>

/** Spells an object type out, for readable hovers. */
export type Plain<T> = { [K in keyof T]: T[K] } & {}
